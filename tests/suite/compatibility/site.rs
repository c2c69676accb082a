//! A stored site, with every key of `statebook.toml` and every template variable and block.

use super::{block, stored};
use crate::support::{Folder, assert_has, assert_lacks};

fn built() -> Folder {
    let site = stored("site");
    site.run(&["build"]).expect_success();
    site
}

#[test]
fn the_output_has_the_same_files_and_withholds_the_same() {
    let site = built();
    let published = "index.html ch1/index.html ch1/notes.html ch2/index.html ch2/last.html img/dot.svg \
        extra.css CNAME handouts/one.txt .nojekyll .statebook _statebook/contents.html _statebook/site.css \
        _statebook/site.js _statebook/search-index.js _statebook/math.css _statebook/math.otf \
        _statebook/math-font-licence.txt";
    for path in published.split(' ') {
        assert!(site.path("_site").join(path).exists(), "{path}");
    }
    for path in ["drafts", "notes.old.html", "statebook.toml", "README.md", "templates"] {
        assert!(!site.path("_site").join(path).exists(), "{path}");
    }
    assert_has(
        &site.read("_site/index.html"),
        &["href=\"ch1/notes.html#first-part\"", "src=\"img/dot.svg\""],
    );
}

#[test]
fn an_output_folder_of_that_release_is_still_ours_to_replace() {
    let site = Folder::with(&[
        ("README.md", "# New"),
        ("_site/.statebook/files.json", "[\"gone.html\", \"index.html\"]"),
        ("_site/index.html", "old"),
        ("_site/gone.html", "old"),
        ("_site/theirs.txt", "kept"),
    ]);
    site.run(&["build"]).expect_success();
    assert_has(&site.read("_site/index.html"), &["New"]);
    assert!(!site.path("_site/gone.html").exists());
    assert_eq!(site.read("_site/theirs.txt"), "kept");
}

#[test]
fn every_key_of_the_configuration_takes_effect() {
    let site = built();
    let notes = site.read("_site/ch1/notes.html");
    assert_has(&notes, &["Kept answers", "extra.css", "zh-CN", "data-state=\"Z0\"", "λ", "∅"]);
    assert!(notes.find("<table").unwrap() < notes.find("<svg").unwrap());
    assert!(notes.find("<details").unwrap() < notes.find("A secret").unwrap());
    let check = |lines: &str| {
        site.write("extra.md", block(lines));
        site.run(&["check", "extra.md"])
    };
    check("regex: a+b\nexpect equivalent: a|b").expect_success();
    check("regex: a{60}").expect_status(1);

    site.write("statebook.toml", "style = \"eac\"");
    site.write("extra.md", block("regex: a"));
    assert_has(&site.run(&["render", "extra.md", "--to", "json"]).expect_success().stdout, &["\"s0\""]);
}

#[test]
fn templates_get_every_variable_and_block() {
    let site = built();
    let variables = "zh-CN true true (first-part First part 0)]";
    assert_has(
        &site.read("_site/ch1/notes.html"),
        &[
            "[head ../ Kept answers extra.css]",
            &format!("[header Notes ch1/notes.html {variables}"),
            "[content <h2",
            "[previous Chapter one ch1/index.html]",
            "[next Last ch2/last.html]",
            "[every word]",
            "[item Home index.html 0 false false]",
            "[item Notes ch1/notes.html 1 true false]",
        ],
    );
    let home = site.read("_site/index.html");
    assert_has(&home, &["[head  Kept answers", "[header Home index.html zh-CN false false]"]);
    assert_lacks(&home, &["[previous"]);
    assert_has(
        &site.read("_site/_statebook/contents.html"),
        &["[listed Last ../ch2/last.html 0 false false]"],
    );
    let alone = site.run(&["render", "ch1/notes.md"]).expect_success().stdout;
    let footer = format!("[footer Notes ch1/notes.html {variables}");
    assert_has(&alone, &["[head styles script]", "[content <h2", &footer, "[every word]"]);
}

#[test]
fn each_asset_can_be_replaced_by_its_name() {
    let joined = [
        (
            "site.css",
            "theme.css prose.css highlight.css blocks.css stepper.css layout.css search.css print.css",
        ),
        ("math.css", "math.css"),
        ("site.js", "common.js reading.js stepper.js layout.js search.js"),
    ];
    let site = Folder::with(&[("README.md", "$x$")]);
    for name in joined.iter().flat_map(|(_, names)| names.split(' ')) {
        site.write(&format!("templates/{name}"), format!("/* our {name} */"));
    }
    site.run(&["build"]).expect_clean();
    for (output, names) in joined {
        for name in names.split(' ') {
            assert_has(&site.read(&format!("_site/_statebook/{output}")), &[&format!("/* our {name} */")]);
        }
    }
}

#[test]
fn the_styles_use_every_variable_that_a_site_may_set() {
    let styles = built().read("_site/_statebook/site.css");
    for name in "paper ink accent muted rule shade lit serif sans mono column".split(' ') {
        assert_has(&styles, &[&format!("var(--sb-{name}")]);
    }
    assert_has(&styles, &[":root[data-theme=\"dark\"]", ":root:not([data-theme=\"light\"])"]);
}

#[test]
fn a_summary_and_front_matter_are_read_as_they_were() {
    let site = stored("site");
    site.write("SUMMARY.md", "# Summary\n\n[Preface](README.md)\n\n# Part\n\n- [One](ch1/README.md)\n  - [Own](own.md)\n- [Later]()\n");
    site.write("own.md", "---\nsolutions: hidden\n---\n# A {#chosen}\n\n## Working\n\nA secret.\n");
    site.run(&["build"]).expect_success();
    let own = site.read("_site/own.html");
    assert_has(
        &own,
        &["[item Preface index.html", "[item Part ", "[item Own own.html", "[item Later ", "id=\"chosen\""],
    );
    assert_lacks(&own, &["A secret"]);
}
