//! The further closure constructions, GNFAs and paths, each against its definition.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::json;

use super::languages::{assert_language, for_random_blocks};
use super::random;
use super::steps::{Machine, States, fenced, last, render_page};

fn two_machines(rng: &mut Rng, lines: &str) -> (String, ()) {
    (format!("{}{}{lines}", random::machine(rng, "A"), random::machine(rng, "B")), ())
}

/// Whether some word leads each machine from a set of its states to acceptance.
fn can_both_accept<'a>(a: &'a Machine, from_a: States<'a>, b: &'a Machine, from_b: States<'a>) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(from_a, from_b)]);
    while let Some((p, q)) = pending.pop() {
        if p.iter().any(|state| a.is_accepting(state)) && q.iter().any(|state| b.is_accepting(state)) {
            return true;
        }
        if seen.insert((p.clone(), q.clone())) {
            pending
                .extend(["a", "b", "c"].map(|symbol| (a.read(p.clone(), symbol), b.read(q.clone(), symbol))));
        }
    }
    false
}

#[test]
fn unions_and_single_accepting_states() {
    let make = |rng: &mut Rng| two_machines(rng, "union A B method=nfa\nxor A B\nsingle-accept A");
    for_random_blocks(None, make, |steps, ()| {
        let (a, b) = (steps[0].machine(), steps[1].machine());
        assert_language(&steps[2], |word| a.accepts(word) || b.accepts(word));
        assert_eq!(steps[2].count(), a.states.len() + b.states.len() + 1);
        assert_language(&steps[3], |word| a.accepts(word) != b.accepts(word));
        assert_language(&steps[4], |word| a.accepts(word));
        assert_eq!(steps[4].machine().accept.len(), 1);
    });
}

#[test]
fn prefixes_suffixes_and_quotients() {
    let make = |rng: &mut Rng| two_machines(rng, "prefixes A\nsuffixes A\nquotient A B");
    for_random_blocks(None, make, |steps, ()| {
        let (a, b) = (steps[0].machine(), steps[1].machine());
        assert_language(&steps[2], |word| can_both_accept(a, a.after(word), a, a.after(word)));
        // No machine has more than eight states, so a longer beginning reaches nothing new.
        let beginnings = random::words(&a.alphabet.concat(), 7);
        let reached: States<'_> = beginnings.iter().flat_map(|beginning| a.after(beginning)).collect();
        assert_language(&steps[3], |word| {
            a.read(reached.clone(), word).iter().any(|state| a.is_accepting(state))
        });
        assert_language(&steps[4], |word| can_both_accept(a, a.after(word), b, b.after("")));
        for row in steps[4].tables().last().unwrap().body.iter().filter(|row| row[1] != "—") {
            let (state, word) = (row[0].trim_start_matches(['→', ' ', '*']), row[1].replace('ε', ""));
            assert!(
                b.accepts(&word)
                    && a.read(States::from([state]), &word).iter().any(|end| a.is_accepting(end))
            );
        }
    });
}

#[test]
fn a_shuffle_has_every_interleaving() {
    for_random_blocks(
        None,
        |rng| two_machines(rng, "shuffle A B"),
        |steps, ()| {
            let (a, b) = (steps[0].machine(), steps[1].machine());
            assert_language(&steps[2], |word| {
                let part = |mask: usize, side| {
                    word.chars()
                        .enumerate()
                        .filter(|(at, _)| mask >> at & 1 == side)
                        .map(|(_, c)| c)
                        .collect::<String>()
                };
                (0..1 << word.len()).any(|mask| a.accepts(&part(mask, 0)) && b.accepts(&part(mask, 1)))
            });
        },
    );
}

#[test]
fn homomorphisms_and_their_inverses() {
    let make = |rng: &mut Rng| {
        let images = [0; 3].map(|_| {
            let length = rng.usize(..3);
            random::word(rng, "abc", length)
        });
        let rules: Vec<String> =
            "abc".chars().zip(&images).map(|(symbol, image)| format!("{symbol}={image}ε")).collect();
        (
            format!("{0}map A: {1}\nmap A inverse=true: {1}", random::machine(rng, "A"), rules.join(", ")),
            images,
        )
    };
    for_random_blocks(None, make, |steps, images| {
        let a = steps[0].machine();
        // Searches the words x by where they lead and by how much of the word h(x) has spelled.
        let has_preimage = |word: &str| {
            let (mut seen, mut pending) = (BTreeSet::new(), vec![(a.after(""), 0)]);
            while let Some((states, done)) = pending.pop() {
                if seen.insert((states.clone(), done)) {
                    let fitting = ["a", "b", "c"]
                        .into_iter()
                        .zip(&images)
                        .filter(|(_, image)| word[done..].starts_with(*image));
                    pending.extend(
                        fitting.map(|(symbol, image)| (a.read(states.clone(), symbol), done + image.len())),
                    );
                }
            }
            seen.iter()
                .any(|(states, done)| *done == word.len() && states.iter().any(|state| a.is_accepting(state)))
        };
        assert_language(&steps[1], has_preimage);
        assert_language(&steps[2], |word| {
            a.accepts(
                &word.bytes().map(|symbol| images[usize::from(symbol - b'a')].as_str()).collect::<String>(),
            )
        });
    });
    last("", "regex: ab*c\nmap: h(a) = 01, b -> ε\nexpect equivalent: 01c");
}

#[test]
fn inclusion_gives_the_first_word_outside() {
    for seed in 0..40 {
        let (block, ()) = two_machines(&mut Rng::with_seed(seed), "");
        let steps = super::steps::parse(&render_page(&fenced("show=none", &block)));
        let (a, b) = (steps[0].machine(), steps[1].machine());
        let outside = random::words("abc", 6).into_iter().find(|word| a.accepts(word) && !b.accepts(word));
        let outcome = render_page(&fenced("show=none", &format!("{block}expect within A B")));
        match outside {
            Some(word) if word.is_empty() => outcome.expect_stderr(&["outside is `ε`"]),
            Some(word) => outcome.expect_stderr(&[&format!("outside is `{word}`")]),
            None => outcome.expect_success(),
        };
    }
}

#[test]
fn the_whole_power_set_trims_to_the_subset_dfa() {
    let make = |rng: &mut Rng| (random::nfa(rng, "N") + "subset N unreachable=true\nsubset N trap=true", ());
    for_random_blocks(None, make, |steps, ()| {
        let (whole, reachable) = (steps[1].machine(), steps[2].machine());
        assert_eq!(whole.states.iter().collect::<BTreeSet<_>>().len(), 1 << steps[0].count());
        assert!(whole.is_deterministic() && whole.is_complete() && whole.start == reachable.start);
        assert!(reachable.rows().iter().all(|row| whole.rows().contains(row)));
    });
    let sipser = "start: 1\naccept: 1\n1 -> 2: b\n1 -> 3: ε\n2 -> 2: a\n2 -> 3: a, b\n3 -> 1: a\nsubset unreachable=true";
    let step = last("style=sipser", sipser);
    let svg = step.svg.unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let faded = document
        .descendants()
        .filter(|node| node.has_attribute("opacity"))
        .filter_map(|node| node.attribute("data-state"));
    assert_eq!(faded.collect::<Vec<_>>(), ["{1}", "{1,2}"]);
}

#[test]
fn a_gnfa_accepts_what_its_paths_spell() {
    let make = |rng: &mut Rng| {
        let edges: Vec<_> = (0..rng.usize(1..6))
            .map(|_| (rng.usize(..3), random::expression(rng, 2), rng.usize(..3)))
            .collect();
        let lines: String =
            edges.iter().map(|(from, (ours, _), to)| format!("{from} -> {to}: {ours}\n")).collect();
        let matchers: Vec<_> = edges
            .iter()
            .map(|(from, (_, theirs), to)| {
                (*from, regex::Regex::new(&format!("^(?:{theirs})$")).unwrap(), *to)
            })
            .collect();
        (
            format!(
                "alphabet: a, b, c\ngnfa\nstates: 0, 1, 2\nstart: 0\naccept: 2\n{lines}expect states=3\nto-regex\nrun: ab\nminimize"
            ),
            matchers,
        )
    };
    for_random_blocks(Some("show=none"), make, |steps, edges| {
        let spells = |word: &str| {
            let (mut seen, mut pending) = (BTreeSet::new(), vec![(0, 0)]);
            while let Some((state, done)) = pending.pop() {
                if seen.insert((state, done)) {
                    for (_, matcher, to) in edges.iter().filter(|edge| edge.0 == state) {
                        pending.extend(
                            (done..=word.len())
                                .filter(|&end| matcher.is_match(&word[done..end]))
                                .map(|end| (*to, end)),
                        );
                    }
                }
            }
            seen.contains(&(2, word.len()))
        };
        assert_language(&steps[0], spells);
        assert_language(&steps[3], spells);
        assert_language(
            &last("show=none", &format!("regex: {}", steps[1].value["regex"].as_str().unwrap())),
            spells,
        );
    });
    let step = last("", "gnfa\nstart: s\naccept: f\ns -> p: ab*\np -> f: ba, c\nrun: abbba");
    step.says("s –abb→ p –ba→ f");
    let subsets = last("", "gnfa\nstart: s\naccept: f\ns -> f: ab\nsubset");
    assert_eq!(subsets.says("with each expression spelled out").count(), 3);
}

/// The paths that read a word, with no state repeated between two symbols.
fn paths(
    machine: &Machine,
    path: &mut Vec<String>,
    since_reading: usize,
    word: &str,
    found: &mut BTreeSet<Vec<String>>,
) {
    found.extend(word.is_empty().then(|| path.clone()));
    for (from, symbol, to) in &machine.transitions {
        let rest = match symbol {
            _ if from != &path[path.len() - 1] => None,
            Some(symbol) => word.strip_prefix(symbol.as_str()).map(|rest| (rest, path.len())),
            None => (!path[since_reading..].contains(to)).then_some((word, since_reading)),
        };
        if let Some((rest, since_reading)) = rest {
            path.push(to.clone());
            paths(machine, path, since_reading, rest, found);
            path.pop();
        }
    }
}

#[test]
fn every_path_is_listed_from_any_state() {
    let make = |rng: &mut Rng| {
        let word = random::word(rng, "ab", 3);
        (format!("{}run all=true: {word}\nrun all=true from=q0: {word}", random::nfa(rng, "N")), word)
    };
    for_random_blocks(None, make, |steps, word| {
        let machine = steps[0].machine();
        for (step, starts) in [(&steps[1], &machine.start[..]), (&steps[2], &["q0".to_owned()])] {
            let mut expected = BTreeSet::new();
            for start in starts {
                paths(machine, &mut vec![start.clone()], 0, &word, &mut expected);
            }
            assert_eq!(
                serde_json::from_value::<BTreeSet<Vec<String>>>(step.value["paths"].clone()).unwrap(),
                expected
            );
            assert_eq!(
                step.value["accepted"],
                expected.iter().any(|path| machine.is_accepting(&path[path.len() - 1]))
            );
            assert_eq!(step.machine(), machine);
        }
    });
    let cut = last("", "start: p\np, q -> p, q: a\nrun all=true: a^40");
    assert_eq!(cut.says("not every path").value["complete"], json!(false));
}

#[test]
fn the_syntax_tree_associates_to_the_left() {
    let svg = last("", "syntax-tree: (a|b)*ab").svg.unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let nodes: Vec<_> = document.descendants().filter(|node| node.has_attribute("data-node")).collect();
    fn spell(nodes: &[roxmltree::Node<'_, '_>], node: &roxmltree::Node<'_, '_>) -> String {
        let label: String =
            node.descendants().filter(|part| part.is_text()).filter_map(|part| part.text()).collect();
        let children =
            nodes.iter().filter(|child| child.attribute("data-parent") == node.attribute("data-node"));
        let children: Vec<String> = children.map(|child| spell(nodes, child)).collect();
        if children.is_empty() { label } else { format!("{label}({})", children.join(" ")) }
    }
    assert_eq!(
        spell(&nodes, nodes.iter().find(|node| !node.has_attribute("data-parent")).unwrap()),
        "∘(∘(∗(|(a b)) a) b)"
    );
}

#[test]
fn a_machine_is_compared_with_an_expression() {
    let step = last("", "regex: (a|b)*ab\nequivalent: Σ*b");
    assert_eq!(step.says("which Σ*b accepts").value, json!({"equivalent": false, "witness": ["b"]}));
    assert_eq!(last("", "M = regex: a*\nregex: b\nequivalent M: (aa)*a?").value["equivalent"], true);
}
