//! Each printed step is true: the tables are read back and checked against the machines.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::languages::for_random_blocks;
use super::random;
use super::steps::{Machine, States, Step, sets, unmarked};

fn set(text: &str) -> States<'_> {
    sets(text).pop().unwrap()
}

fn partition(text: &str) -> BTreeSet<States<'_>> {
    sets(text).into_iter().collect()
}

fn successor<'a>(nfa: &'a Machine, from: &States<'_>, symbol: &str) -> States<'a> {
    nfa.closure(nfa.moved(from, Some(symbol)))
}

#[test]
fn the_dragon_lines_and_table() {
    for_random_blocks(
        Some("style=dragon"),
        |rng| (random::nfa(rng, "N") + "subset", ()),
        |steps, ()| {
            let (nfa, table, lines) = (steps[0].machine(), steps[1].table(0), steps[1].lines());
            let named: BTreeMap<&str, States<'_>> =
                table.body.iter().map(|row| (unmarked(&row[1]), set(&row[0]))).collect();
            assert_eq!((&named["A"], sets(&lines[0]).pop().unwrap()), (&nfa.after(""), nfa.after("")));
            let mut lines = lines[1..].iter();
            for row in &table.body {
                let (name, members) = (unmarked(&row[1]), set(&row[0]));
                assert_eq!(row[1].contains('*'), members.iter().any(|state| nfa.is_accepting(state)));
                for (symbol, cell) in nfa.alphabet.iter().zip(&row[2..]) {
                    let (line, next) = (lines.next().unwrap(), successor(nfa, &members, symbol));
                    assert_eq!(named.get(cell.as_str()).cloned().unwrap_or_default(), next);
                    assert!(
                        line.starts_with(&format!("ε-closure(move({name}, {symbol})) = "))
                            && line.ends_with(cell.as_str()),
                        "{line}"
                    );
                    assert_eq!(sets(line), [nfa.moved(&members, Some(symbol)), next]);
                }
            }
            assert_eq!(lines.next(), None);
        },
    );
}

#[test]
fn the_eac_table_spells_a_set_out_once() {
    for_random_blocks(
        Some("style=eac"),
        |rng| (random::nfa(rng, "N") + "subset", ()),
        |steps, ()| {
            let (nfa, table) = (steps[0].machine(), steps[1].table(0));
            let mut found = vec![nfa.after("")];
            for (index, row) in table.body.iter().enumerate() {
                assert_eq!(set(&row[2]), found[index]);
                for (symbol, cell) in nfa.alphabet.iter().zip(&row[3..]) {
                    let next = successor(nfa, &found[index], symbol);
                    match found.iter().position(|known| *known == next) {
                        _ if next.is_empty() => assert_eq!(cell, "none"),
                        Some(known) => assert_eq!(*cell, format!("d{known}")),
                        None => {
                            assert_eq!(set(cell), next);
                            found.push(next);
                        }
                    }
                }
            }
            assert_eq!(found.len(), table.body.len());
        },
    );
}

#[test]
fn tables_of_sets_and_closures() {
    for_random_blocks(
        Some("style=sipser"),
        |rng| (random::nfa(rng, "N") + "subset N\nsubset N all=true\nclosure N\nremove-epsilon N", ()),
        |steps, ()| {
            let nfa = steps[0].machine();
            let check_moves = |from: &States<'_>, cells: &[String]| {
                nfa.alphabet
                    .iter()
                    .zip(cells)
                    .for_each(|(symbol, cell)| assert_eq!(set(cell), successor(nfa, from, symbol)));
            };
            let (reached, every) = (steps[1].table(0), steps[2].table(0));
            for row in reached.body.iter().chain(&every.body) {
                check_moves(&set(&row[0]), &row[1..]);
                assert_eq!(row[0].contains('*'), set(&row[0]).iter().any(|state| nfa.is_accepting(state)));
            }
            let marked: BTreeSet<_> =
                every.body.iter().filter(|row| row.last().unwrap() == "✓").map(|row| &row[0]).collect();
            assert_eq!(
                (every.body.len(), marked),
                (1 << nfa.states.len(), reached.body.iter().map(|row| &row[0]).collect())
            );
            for (closure, moves) in steps[3].table(0).body.iter().zip(&steps[4].table(1).body) {
                let around = nfa.closure(States::from([unmarked(&closure[0])]));
                assert_eq!(set(&closure[1]), around);
                check_moves(&around, &moves[1..]);
            }
        },
    );
}

/// The states of a DFA, grouped by what they do with the words of up to some length.
/// In a partial DFA, having a move at all counts.
fn classes<'a>(dfa: &Machine, states: &States<'a>, length: usize) -> BTreeSet<States<'a>> {
    let words = random::words("ab", length.min(8));
    let mut classes: BTreeMap<Vec<Option<bool>>, States<'a>> = BTreeMap::new();
    for &state in states {
        let outcome = |word: &String| {
            dfa.read(States::from([state]), word)
                .pop_first()
                .filter(|end| states.contains(end))
                .map(|end| dfa.is_accepting(end))
        };
        classes.entry(words.iter().map(outcome).collect()).or_default().insert(state);
    }
    classes.into_values().collect()
}

/// Hands over the DFA, its states that are left to minimise, and the step.
fn for_random_minimisations(method: &str, check: impl Fn(&Machine, &States<'_>, &Step)) {
    for_random_blocks(
        Some(""),
        |rng| (random::dfa(rng, "D") + &format!("minimize method={method}"), ()),
        |steps, ()| {
            let (dfa, merged) = (steps[0].machine(), steps[1].tables().pop().unwrap());
            let printed: BTreeSet<States<'_>> = merged.column(1).into_iter().map(set).collect();
            let states: States<'_> = printed.iter().flatten().copied().collect();
            // The only state of an empty language has lost its moves.
            if !steps[1].machine().accept.is_empty() {
                assert_eq!(printed, classes(dfa, &states, 8));
                check(dfa, &states, &steps[1]);
            }
        },
    );
}

fn group_after<'a>(
    dfa: &Machine,
    groups: &'a BTreeSet<States<'a>>,
    state: &str,
    symbol: &str,
) -> Option<&'a States<'a>> {
    groups.iter().find(|group| dfa.next(state, symbol).is_some_and(|next| group.contains(next)))
}

#[test]
fn round_k_parts_the_states_that_k_symbols_tell_apart() {
    for_random_minimisations("rounds", |dfa, states, step| {
        let table = step.table(0);
        for (round, row) in table.body.iter().enumerate() {
            assert_eq!(partition(&row[1]), classes(dfa, states, round));
            for reason in row[2].split("; ").filter(|reason| reason.starts_with('{')) {
                let before = partition(&table.body[round - 1][1]);
                let splits = |symbol: &&str| {
                    set(reason)
                        .iter()
                        .map(|state| group_after(dfa, &before, state, symbol))
                        .collect::<BTreeSet<_>>()
                        .len()
                        > 1
                };
                assert_eq!(
                    reason.split_once(" splits on ").unwrap().1,
                    ["a", "b"].into_iter().filter(splits).collect::<Vec<_>>().join(", ")
                );
            }
        }
        assert_eq!(partition(table.column(1).pop().unwrap()), classes(dfa, states, 8));
    });
}

#[test]
fn each_split_follows_from_the_partition_before_it() {
    for_random_minimisations("split", |dfa, states, step| {
        let table = step.table(0);
        assert_eq!(
            [partition(&table.body[0][1]), partition(&table.body[1][1])],
            [0, 0].map(|length| classes(dfa, states, length))
        );
        for rows in table.body[1..].windows(2) {
            let (before, group, parts) = (partition(&rows[0][1]), set(&rows[0][2]), partition(&rows[0][4]));
            let mut expected: BTreeMap<_, States<'_>> = BTreeMap::new();
            for state in &group {
                expected.entry(group_after(dfa, &before, state, &rows[0][3])).or_default().insert(state);
            }
            assert!(before.contains(&group) && parts.len() > 1);
            assert_eq!(parts, expected.into_values().collect());
            assert_eq!(
                partition(&rows[1][1]),
                before.iter().filter(|other| **other != group).chain(&parts).cloned().collect()
            );
        }
        assert_eq!(partition(table.column(1).pop().unwrap()), classes(dfa, states, 8));
    });
}

#[test]
fn pairs_and_their_triangle() {
    for_random_minimisations("pairs", |dfa, states, step| {
        let rounds: Vec<_> = (0..=8).map(|round| classes(dfa, states, round)).collect();
        let together = |round: usize, p: &str, q: &str| {
            rounds[round].iter().any(|class| class.contains(p) && class.contains(q))
        };
        for (round, pairs) in step.table(0).column(1).into_iter().enumerate() {
            for (p, q) in
                states.iter().flat_map(|p| states.iter().filter(move |q| p < *q).map(move |q| (p, q)))
            {
                assert_eq!(pairs.contains(&format!("({p}, {q})")), together(round, p, q));
            }
        }
        if states.len() > 1 {
            let triangle = step.table(1);
            assert_eq!(
                triangle.body.iter().map(|row| row.len() - 1).sum::<usize>(),
                states.len() * (states.len() - 1) / 2
            );
            for (row, (p, cell)) in triangle
                .body
                .iter()
                .flat_map(|row| triangle.head[0].iter().zip(row).skip(1).map(move |cell| (row, cell)))
            {
                assert_eq!(
                    *cell,
                    (0..=8)
                        .find(|&round| !together(round, p, &row[0]))
                        .map_or("≡".to_owned(), |round| format!("×{round}"))
                );
            }
        }
    });
}

#[test]
fn each_worklist_step_splits_by_the_moves_into_its_splitter() {
    for_random_minimisations("hopcroft", |dfa, states, step| {
        let table = step.table(0);
        assert_eq!(partition(&table.body[0][4]), classes(dfa, states, 0));
        for rows in table.body.windows(2) {
            let (before, row) = (&rows[0], &rows[1]);
            assert!(row[1] == before[1] || sets(&before[5]).first() == Some(&set(&row[1])));
            let moves_in = |state: &&str| {
                ["a", "b"].iter().any(|symbol| {
                    (row[2] == "all" || row[2] == *symbol)
                        && dfa.next(state, symbol).is_some_and(|next| set(&row[1]).contains(next))
                })
            };
            let sources: States<'_> = states.iter().copied().filter(moves_in).collect();
            assert_eq!(set(&row[3]), sources);
            let halves =
                sets(&before[4]).into_iter().flat_map(|group| [&group & &sources, &group - &sources]);
            assert_eq!(partition(&row[4]), halves.filter(|half| !half.is_empty()).collect());
        }
        let end = table.body.last().unwrap();
        assert_eq!((partition(&end[4]), end[5].as_str()), (classes(dfa, states, 8), "empty"));
    });
}

#[test]
fn brzozowskis_second_pass_is_the_minimal_dfa() {
    for_random_minimisations("brzozowski", |dfa, states, step| {
        let second = step.table(1);
        assert_eq!(second.body.len(), classes(dfa, states, 8).len());
        for word in random::words("ab", 5) {
            let follow = |row: &Vec<String>, symbol: u8| {
                second.body.iter().find(|other| unmarked(&other[1]) == row[usize::from(symbol - b'a') + 2])
            };
            assert_eq!(
                word.bytes().try_fold(&second.body[0], follow).is_some_and(|row| row[1].contains('*')),
                dfa.accepts(&word)
            );
        }
    });
}

#[test]
fn a_run_lists_the_true_states_and_a_real_path() {
    let make = |rng: &mut Rng| {
        let word = random::word(rng, "ab", 4);
        (random::machine(rng, "M") + "run: " + &word, word)
    };
    for_random_blocks(Some(""), make, |steps, word| {
        let (machine, run) = (steps[0].machine(), &steps[1]);
        assert_eq!(run.value["accepted"], machine.accepts(&word));
        let path: Vec<String> = serde_json::from_value(run.value["path"].clone()).unwrap_or_default();
        if machine.is_deterministic() {
            return assert_eq!(
                path,
                (0..=word.len()).flat_map(|read| machine.after(&word[..read])).collect::<Vec<_>>()
            );
        }
        run.table(0)
            .column(2)
            .into_iter()
            .enumerate()
            .for_each(|(read, states)| assert_eq!(set(states), machine.after(&word[..read])));
        let follow = |read: BTreeSet<usize>, hop: &[String]| {
            let has = |symbol: Option<&str>| {
                machine.moved(&States::from([hop[0].as_str()]), symbol).contains(hop[1].as_str())
            };
            let after = |&read: &usize| {
                [
                    has(None).then_some(read),
                    word.get(read..=read).filter(|&symbol| has(Some(symbol))).map(|_| read + 1),
                ]
            };
            read.iter().flat_map(after).flatten().collect()
        };
        let spells_word = path.windows(2).fold(BTreeSet::from([0]), follow).contains(&word.len());
        assert_eq!(
            spells_word && machine.start.contains(&path[0]) && machine.is_accepting(path.last().unwrap()),
            machine.accepts(&word)
        );
    });
}

#[test]
fn pumping_splits_at_the_first_repeat() {
    let make = |rng: &mut Rng| {
        let word = random::word(rng, "ab", 9);
        (random::dfa(rng, "D") + "complete\npump: " + &word, word)
    };
    for_random_blocks(Some(""), make, |steps, word| {
        let dfa = steps[1].machine();
        let mut cuts = (1..=word.len()).flat_map(|end| (0..end).map(move |start| (start, end)));
        let (start, end) =
            cuts.find(|&(start, end)| dfa.after(&word[..start]) == dfa.after(&word[..end])).unwrap();
        for (times, row) in steps[2].table(0).body.iter().enumerate() {
            assert_eq!(
                row[1].replace('ε', ""),
                format!("{}{}{}", &word[..start], word[start..end].repeat(times), &word[end..])
            );
            assert_eq!(row[2] == "accepted", dfa.accepts(&word));
        }
    });
}

#[test]
fn both_sides_of_each_elimination_and_derivative_are_one_language() {
    let matcher = |expression: &str| {
        let plain = expression.replace([' ', '·'], "").replace('ε', "(?:)").replace('∅', "[^\\s\\S]");
        regex::Regex::new(&format!("^(?:{plain})$")).unwrap()
    };
    let make = |rng: &mut Rng| {
        (
            random::nfa(rng, "N")
                + &format!(
                    "to-regex\nalphabet: a, b, c\nregex method=derivatives: {}",
                    random::expression(rng, 3).0
                ),
            (),
        )
    };
    for_random_blocks(Some(""), make, |steps, ()| {
        let words = random::words("abc", 4);
        for line in steps[1].lines() {
            let (left, right) = line.split_once(": ").unwrap().1.split_once(" = ").unwrap();
            let (left, right) = (matcher(left), matcher(right));
            assert!(words.iter().all(|word| left.is_match(word) == right.is_match(word)), "{line}");
        }
        let dfa = steps[2].machine();
        for row in steps[2].table(0).body {
            let expression = matcher(&row[1]);
            let accepts = |word: &String| {
                dfa.read(States::from([unmarked(&row[0])]), word).iter().any(|state| dfa.is_accepting(state))
            };
            assert!(words.iter().all(|word| expression.is_match(word) == accepts(word)), "{row:?}");
        }
    });
}
