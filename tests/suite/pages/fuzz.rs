//! Seeded mutation of sample files. `STATEBOOK_FUZZ_ROUNDS` and `STATEBOOK_FUZZ_SEED` make a longer run.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use statebook::{Document, ExportFormat};

use super::*;

const PAGES: [&str; 8] = [
    "[TOC]\n\n!!! note \"T $x$\"\n    ==a $y$== q~0~ :star: ^a1b2c3\n\n    === \"A\"\n\t\t- $$\n\t\t  b\n\t\t  $$\n    === \"B\"\n        ```c\n        c\n        ```\n# H\n",
    "1. :::: tip[T]\n   ::: code-group\n   ~~~c [a]\n   ~~~\n   :::\n   > [!faq]- $x$ [[page#H|*a* $y$]]\n   > ![[a.png|3]] (a)~n~ 2^n^\n   ::::\n\n/// details | S\n    open: True\n<hr>\n///\n",
    "---\nsolutions: hidden\n---\n$x$[^a] [b][r]\n??? solution\n    y[^b]\n\n    [^a]: z\n\n    [r]: a.md\n> [!tip] 答案\nlazy\n\n=== \"Answer\"\n    a\n=== \"B\"\n    b\n\n[^b]: c\n",
    "---\ntitle: T\nshow: [table]\n---\n# A $x_1$ {#a}\n\nText $a^*b$, $$\\frac{a}{b} \\tag{1}$$ `$c$` [l](#a) ![i $y$](a b.png)[^n] www.e.com\n\n[^n]: Note\n",
    "| $a|b$ | c |\n|---|---|\n| $E | id$ |\n| `a|b` | $\\|$ | x |\n\n> $$\n> \\begin{aligned} a &= \\text{if $x$} \\\\[2pt]\n>\n> - b \\end{aligned}\n> $$\n",
    "---\nsolutions: hidden\n---\n1. **注意：**是\n   <details><summary>解</summary>\n   ```automaton\n   start: p\n   ```\n   </details>\n\n## Answer\nx[^a]\n<div>\n\n[^a]: y\n</div>\n",
    "+++\nsolutions = 'folded'\n+++\n### 解答\n$\\newcommand{\\s}[2][a]{\\{#1#2\\}} \\s b \\mathop{x}\\limits^2 \\color{#f00} \\boxed{\\verb|a|}$\n\n$$\\begin{array}{c|c} \\left(a\\right) & \\sqrt[3]{b}' \\end{array}$$\n",
    "<table>\n\n    <tr><td id=a>$x$ <img src='a.png' srcset=\"a.png 2x\"></td></tr>\n</table>\n\n- ~~~automaton show=none\n\tstart: p\n  ~~~\n\n```c\nint a;\n```\n[r]: ..\\a.png\n",
];
const PAGE_PIECES: &str = "$¦$$¦\n¦\n\n¦\r¦\t¦    ¦> ¦- ¦|¦`¦```¦```automaton\n¦\\¦{¦}¦[¦]¦](¦)¦![¦[^a]¦[^a]: ¦<¦>¦<!--¦</div>¦<details>¦</details>¦\"¦**¦_¦^¦&¦#¦\n# Answer\n¦\n=\n¦---¦中¦，¦\u{fdd0}¦\u{feff}¦&#xfdd0;¦\\text{¦\\begin{cases}¦\\end{cases}¦\\left¦\\over¦\\not¦\\def\\a¦\\label{a}¦\\hline¦\\hspace{1em}¦\\big¦\\tag¦\\right¦\\\\¦\\limits¦\\sum¦\\mathbf¦\\frac¦\\operatorname¦\\sideset¦\\middle¦\\displaystyle¦'¦1.5¦\n!!! note\n    ¦??? ¦\n=== \"T\"\n    ¦\n::: tip\n¦\n:::\n¦\n///\n¦> [!tip]- ¦[[¦]]¦[[page|¦==¦~¦:star:¦%%¦ %% ¦\n%%\n¦\n[TOC]\n\n";

const MACHINES: [(&str, &str); 3] = [
    (
        "m.dot",
        "strict digraph G { rankdir=LR; alphabet=\"b, \\\",\\\"\"; node [shape=doublecircle]; q /* c */ node [shape=circle]\n\"\" [shape=none]; \"\" -> p; p:n -> {q r} [label=\"a, 0..2\\n&epsilon;\"]; subgraph c { r [label=<q<sub>1</sub>>] } }",
    ),
    (
        "m.dot",
        "digraph { i [style=invis]; i -> a -> b [label=\"$x$, (a,b)\" + \"|\"]; b -> a [dir=both label=\"[0 1]\"]; a, b [peripheries=2, label=\"\\N \\\\\"] }",
    ),
    (
        "m.jff",
        "<?xml version=\"1.0\" encoding=\"GBK\"?><structure><type>fa</type><automaton><state id=\"0\" name=\"p\"><final/></state><state id=\"1\" name=\"p\" added=\"true\"><initial/></state><transition><from>1</from><to>0</to><read/></transition><transition><from>0</from><to>0</to><read>a,bc,[0-2]</read></transition><alphabet><symbol>z</symbol></alphabet></automaton></structure>",
    ),
];
const MACHINE_PIECES: &str = "\"¦\\\"¦\\¦\\n¦,¦ ¦\n¦{¦}¦[¦]¦(¦->¦<¦>¦;¦=¦$¦&amp;¦&#9;¦&#160;¦&quot;¦ε¦中¦“¦'¦0¦a¦..¦<initial/>¦ whole=\"1\"¦[shape=point]";

fn from_environment(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn mutated(sample: &str, pieces: &[&str], max_changes: usize, random: &mut Rng) -> Vec<u8> {
    let mut text = sample.to_owned();
    for _ in 0..random.usize(1..=max_changes) {
        let [start, other] = [(); 2].map(|()| text.floor_char_boundary(random.usize(..=text.len())));
        let end = text.floor_char_boundary(start + random.usize(..12));
        match random.u8(..6) {
            0 => text.replace_range(start..end, ""),
            1 => text.insert_str(other, &text[start..end].repeat(random.usize(1..4))),
            2 => text.replace_range(start..end, pieces[random.usize(..pieces.len())]),
            _ => text.insert_str(start, pieces[random.usize(..pieces.len())]),
        }
    }
    let mut bytes = text.into_bytes();
    if random.u8(..20) == 0 {
        bytes.insert(random.usize(..=bytes.len()), random.u8(..));
    }
    bytes
}

/// Runs `test` on mutations of `samples`, and shows the input that it fails on.
pub(super) fn fuzz(samples: &[&str], pieces: &str, max_changes: usize, mut test: impl FnMut(usize, &[u8])) {
    let pieces: Vec<&str> = pieces.split('¦').collect();
    let mut random = Rng::with_seed(from_environment("STATEBOOK_FUZZ_SEED", 1));
    for round in 0..from_environment("STATEBOOK_FUZZ_ROUNDS", 1500) {
        let sample = random.usize(..samples.len());
        let input = mutated(samples[sample], &pieces, max_changes, &mut random);
        let outcome = catch_unwind(AssertUnwindSafe(|| test(sample, &input)));
        assert!(outcome.is_ok(), "round {round}: {:?}", String::from_utf8_lossy(&input));
    }
}

/// What the compiler puts in place of text that Markdown or TeX must not read: noncharacters, disguised
/// punctuation, and the colours that carry a class.
fn stand_in(text: &str) -> Option<&str> {
    let is_stand_in = |c| matches!(c, '\u{fdd0}'..='\u{fdef}' | '\u{f0000}'..='\u{f007f}');
    // In an address a stand-in is percent-encoded.
    let spelled = ["%EF%B7%9", "color:#01020"].into_iter().find(|spelling| text.contains(spelling));
    text.matches(is_stand_in).next().or(spelled)
}

#[test]
fn no_page_panics_or_lets_a_stand_in_out() {
    // A whole web page costs far more than a check, so the pages with no error are built as one site.
    let [folder, site] =
        [(); 2].map(|()| Folder::with(&[("statebook.toml", ""), (".obsidian/app.json", "{}")]));
    let (mut tried, mut published) = (0, Vec::new());
    fuzz(&PAGES, PAGE_PIECES, 12, |_, input| {
        folder.write("page.md", input);
        let document = Document::open(folder.path("page.md")).unwrap();
        let (report, written) = (document.check(), String::from_utf8_lossy(input).to_lowercase());
        tried += 1;
        // An author's own noncharacter is rightly passed through.
        if !written.contains("&#xfdd") && stand_in(&written).is_none() {
            for message in report.messages() {
                assert_eq!(stand_in(&message.to_string()), None, "{message}");
            }
            if report.errors() == 0 {
                site.write(&format!("{}.md", published.len()), input);
                published.push(String::from_utf8_lossy(input).into_owned());
            }
        }
        let markdown = document.to_markdown(None);
        if markdown.report().errors() == 0 && !written.contains("automaton") && !written.contains("hidden") {
            assert_eq!(markdown.bytes(), input);
        }
    });

    let headings =
        "{% for heading in page.headings %}{{ heading.anchor }}{{ heading.html | safe }}{% endfor %}";
    site.write(
        "templates/page.html",
        format!("{{{{ page.title }}}}{headings}<main>{{{{ page.content | safe }}}}"),
    );
    site.run(&["build"]).expect_success();
    let (mut with_text, mut with_math) = (0, 0);
    for (index, input) in published.iter().enumerate() {
        let html = site.read(&format!("_site/{index}.html"));
        assert_eq!(stand_in(&html), None, "{input:?} gives {html:?}");
        let content = html.split_once("<main>").unwrap().1;
        with_text += usize::from(!without_tags(content).trim().is_empty());
        with_math += usize::from(content.contains("<math"));
    }
    assert_eq!(stand_in(&site.read("_site/_statebook/search-index.js")), None);
    // An empty page holds no stand-in either, and proves nothing.
    assert!(
        with_text * 2 > tried && with_math * 4 > tried,
        "of {tried}: {with_text} with text, {with_math} with math"
    );
}

#[test]
fn no_machine_file_panics_and_each_that_loads_survives_export() {
    let folder = Folder::with(&[]);
    let open = |name: &str, content: &[u8]| {
        folder.write(name, content);
        folder.write("page.md", format!("```automaton\nload: {name}\n```\n"));
        Document::open(folder.path("page.md")).unwrap()
    };
    let machine = |document: &Document| {
        serde_json::from_slice::<Value>(document.to_json().bytes())
            .ok()
            .map(|page| page["steps"][0]["machine"].clone())
    };
    fuzz(&MACHINES.map(|(_, text)| text), MACHINE_PIECES, 4, |sample, input| {
        let document = open(MACHINES[sample].0, input);
        // XML cannot hold a control character.
        let Some(original) = machine(&document).filter(|machine| {
            !["\\u00", "\\b", "\\f"].iter().any(|control| machine.to_string().contains(control))
        }) else {
            return;
        };
        let formats = [("back.dot", ExportFormat::Dot), ("back.jff", ExportFormat::Jff)];
        for (name, exported) in formats.map(|(name, format)| (name, document.export(format, "out"))) {
            for (_, content) in exported.files() {
                assert_eq!(
                    machine(&open(name, content)).as_ref(),
                    Some(&original),
                    "{}",
                    String::from_utf8_lossy(content)
                );
            }
        }
    });
}
