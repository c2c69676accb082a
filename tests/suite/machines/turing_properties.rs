//! Seeded machines, against a simulator that keeps whole configurations and proves nothing.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::samples::{configurations, text, texts};
use crate::blocks::random::words;
use crate::blocks::steps::{Step, fenced, parse, render_page};

const LIMIT: usize = 600;
const ACCEPT: usize = 8;
const REJECT: usize = 9;

/// What a move reads and writes on a tape, and how far the head goes.
type Action = (char, char, isize);

struct Machine {
    tapes: usize,
    is_one_way: bool,
    has_reject: bool,
    moves: Vec<(usize, Vec<Action>, usize)>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Configuration {
    state: usize,
    /// Each head, and the cells that are not blank.
    tapes: Vec<(isize, BTreeMap<isize, char>)>,
}

impl Machine {
    fn random(rng: &mut Rng, is_deterministic: bool) -> Self {
        let (tapes, count, has_reject) = (if rng.u8(..4) == 0 { 2 } else { 1 }, rng.usize(1..=3), rng.bool());
        let mut moves = Vec::new();
        for (from, reads) in
            (0..count).flat_map(|from| words("ab␣", 3 * tapes).into_iter().map(move |reads| (from, reads)))
        {
            let copies =
                if is_deterministic { usize::from(rng.u8(..12) > 0) } else { [0, 1, 1, 2][rng.usize(..4)] };
            for _ in (0..copies).filter(|_| reads.chars().count() == tapes) {
                let action = |read| {
                    (read, rng.choice(['a', 'b', '␣']).unwrap(), rng.choice([-1, -1, 0, 1, 1]).unwrap())
                };
                let actions = reads.chars().map(action).collect();
                moves.push((from, actions, if rng.u8(..9) == 0 { ACCEPT } else { rng.usize(..count) }));
            }
        }
        Self { tapes, is_one_way: rng.bool(), has_reject, moves }
    }

    fn lines(&self) -> String {
        let moves = self.moves.iter().map(|(from, actions, to)| {
            let spell = |&(read, write, by): &Action| {
                format!("{read} → {write}, {}", ["L", "S", "R"][(by + 1) as usize])
            };
            format!("q{from} -> q{to}: {}\n", actions.iter().map(spell).collect::<Vec<_>>().join(" | "))
        });
        let header = format!(
            "turing tapes={} tape={}-way steps={LIMIT}",
            self.tapes,
            if self.is_one_way { "one" } else { "two" }
        );
        let reject = if self.has_reject { "reject: q9\n" } else { "" };
        format!("{header}\nalphabet: a, b\nstart: q0\naccept: q8\n{reject}{}", moves.collect::<String>())
    }

    fn first(&self, word: &str) -> Configuration {
        let mut tapes = vec![(0, BTreeMap::new()); self.tapes];
        tapes[0].1 = (0..).zip(word.chars()).collect();
        Configuration { state: 0, tapes }
    }

    fn next(&self, now: &Configuration) -> Vec<Configuration> {
        let scanned: Vec<char> =
            now.tapes.iter().map(|(head, cells)| *cells.get(head).unwrap_or(&'␣')).collect();
        let fits = |actions: &[Action]| actions.iter().map(|action| action.0).eq(scanned.iter().copied());
        let mut moves: Vec<_> =
            self.moves.iter().filter(|arc| arc.0 == now.state && fits(&arc.1)).cloned().collect();
        if moves.is_empty() && self.has_reject && now.state < ACCEPT {
            moves.push((now.state, scanned.iter().map(|&read| (read, read, 1)).collect(), REJECT));
        }
        let take = |(_, actions, state): (usize, Vec<Action>, usize)| {
            let mut tapes = now.tapes.clone();
            for ((head, cells), (_, write, by)) in tapes.iter_mut().zip(actions) {
                let _ = if write == '␣' { cells.remove(head) } else { cells.insert(*head, write) };
                *head = if self.is_one_way { (*head + by).max(0) } else { *head + by };
            }
            Configuration { state, tapes }
        };
        moves.into_iter().map(take).collect()
    }

    fn spell(&self, now: &Configuration) -> String {
        let tape = |(head, cells): &(isize, BTreeMap<isize, char>)| {
            let span = || cells.keys().copied().chain([*head]).chain(self.is_one_way.then_some(0));
            let spell = |range: std::ops::Range<isize>| {
                range.map(|cell| *cells.get(&cell).unwrap_or(&'␣')).collect::<String>()
            };
            let (left, right) =
                (spell(span().min().unwrap()..*head), spell(*head..span().max().unwrap() + 1));
            format!("{left} q{} {right}", now.state).trim_start().to_owned()
        };
        now.tapes.iter().map(tape).collect::<Vec<_>>().join(" | ")
    }

    /// Asserts that each configuration of a short run follows from the one before.
    fn check_printed(&self, word: &str, run: &Step) {
        let printed = configurations(run);
        let mut reached = vec![self.first(word)];
        for spelled in printed.iter().take(30).take_while(|spelled| !spelled.contains('…')) {
            let now = reached.into_iter().find(|now| self.spell(now) == *spelled);
            reached = self.next(&now.unwrap_or_else(|| panic!("{spelled} in {printed:?}\n{}", self.lines())));
        }
    }
}

/// Warnings are allowed, since a verdict may depend on the left end.
fn run(machine: &Machine, words: &[String], more: &str) -> Vec<Step> {
    let runs: String = words.iter().map(|word| format!("run show=work: {word}\n")).collect();
    parse(&render_page(&fenced("show=none", &(machine.lines() + &runs + more))).expect_success()).split_off(1)
}

#[test]
fn a_deterministic_run_is_the_simulators_and_a_loop_never_halts() {
    let mut outcomes = BTreeMap::new();
    for seed in 0..120 {
        let (machine, words) =
            (Machine::random(&mut Rng::with_seed(seed), true), ["", "ab", "bba"].map(String::from));
        for (word, step) in words.iter().zip(run(&machine, &words, "")) {
            machine.check_printed(word, &step);
            let (outcome, steps) =
                (text(&step.value["outcome"]), step.value["steps"].as_u64().unwrap() as usize);
            let mut now = machine.first(word);
            for _ in 0..steps {
                now = machine.next(&now).remove(0);
            }
            let written: String = now.tapes[0].1.values().collect();
            assert_eq!(text(&step.value["tape"]).replace('␣', ""), written, "seed {seed}");
            let expected = match (now.state, machine.next(&now).is_empty()) {
                (ACCEPT, _) => "accept",
                (_, true) => "reject",
                _ if outcome == "undecided" && steps == LIMIT => "undecided",
                _ => "loop",
            };
            assert_eq!(outcome, expected, "seed {seed}");
            if outcome == "loop" {
                let later = std::iter::successors(Some(now), |now| machine.next(now).pop());
                assert_eq!(later.take(150).count(), 150, "seed {seed}");
            }
            *outcomes.entry(outcome).or_insert(0) += 1;
        }
    }
    assert!(["accept", "reject", "loop"].iter().all(|&outcome| outcomes[outcome] > 30), "{outcomes:?}");
}

#[test]
fn a_search_finds_the_shortest_branch_and_rejects_only_if_all_halt() {
    const DEPTH: usize = 9;
    let mut outcomes = BTreeSet::new();
    for seed in 200..280 {
        let (machine, words) =
            (Machine::random(&mut Rng::with_seed(seed), false), ["", "ab", "bba"].map(String::from));
        for (word, step) in words.iter().zip(run(&machine, &words, "")) {
            machine.check_printed(word, &step);
            let (outcome, steps) =
                (text(&step.value["outcome"]), step.value["steps"].as_u64().unwrap() as usize);
            let deeper = |level: &BTreeSet<Configuration>| {
                Some(level.iter().flat_map(|now| machine.next(now)).collect())
            };
            let levels: Vec<_> =
                std::iter::successors(Some([machine.first(word)].into()), deeper).take(DEPTH).collect();
            let accepts = levels.iter().position(|level| level.iter().any(|now| now.state == ACCEPT));
            match outcome.as_str() {
                "accept" => assert_eq!(accepts, (steps < DEPTH).then_some(steps), "seed {seed}"),
                "undecided" => assert!(accepts.is_none_or(|depth| depth >= steps), "seed {seed}"),
                "loop" => assert!(accepts.is_none() && !levels[DEPTH - 1].is_empty(), "seed {seed}"),
                _ => {
                    let all_halt = std::iter::successors(levels.last().cloned(), deeper)
                        .take(60)
                        .any(|level| level.is_empty());
                    assert!(accepts.is_none() && all_halt, "seed {seed}");
                }
            }
            outcomes.insert(outcome);
        }
    }
    assert_eq!(outcomes.len(), 4);
}

#[test]
fn listing_the_words_skips_none_that_a_run_accepts() {
    let (all, mut compared) = (words("ab", 4), 0);
    for seed in 300..340 {
        let machine = Machine::random(&mut Rng::with_seed(seed), true);
        let runs: String = all.iter().map(|word| format!("run: {word}\n")).collect();
        let outcome =
            render_page(&fenced("show=none", &format!("{}{runs}words count=31 length=4", machine.lines())));
        if outcome.stderr.contains("is undecided") {
            continue;
        }
        let steps = parse(&outcome.expect_success());
        let accepted = all.iter().zip(&steps[1..]).filter(|(_, run)| run.value["accepted"] == true);
        let accepted: Vec<String> = accepted.map(|(word, _)| word.clone()).collect();
        assert_eq!(texts(&steps[steps.len() - 1].value["words"]), accepted, "seed {seed}");
        compared += usize::from(!accepted.is_empty() && accepted.len() < all.len());
    }
    assert!(compared > 8, "{compared}");
}
