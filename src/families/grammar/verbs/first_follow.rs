//! `first-follow`: nullable, FIRST and FOLLOW, with the reasons or the rounds.

use std::sync::Arc;

use serde::{Serialize, Serializer};

use crate::families::grammar::notation::Notation;
use crate::families::grammar::result::{asked, say_if_empty};
use crate::families::grammar::value::{Cfg, raw};
use crate::options::{Options, Show};
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::grammar::first_follow::FirstFollow;
use crate::theory::grammar::reasons::{Reason, Round, Which, reasons, rounds};
use crate::theory::grammar::{NonterminalId, Symbol, TerminalSet};
use crate::typeset::{Row, Sheet, Table, Text, formula, say};

pub fn verb() -> Verb {
    Verb::asking(&["first-follow"], run)
}

struct Working {
    sets: FirstFollow,
    reasons: Vec<Vec<(Reason, TerminalSet)>>,
    stages: Vec<(Which, Vec<Round>)>,
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let sets = FirstFollow::of(&grammar, call.budget)?;
    let reasons = if call.options.shows(Show::Work) {
        reasons(&grammar, &sets, Which::Follow, call.budget)?
    } else {
        Vec::new()
    };
    let mut stages = Vec::new();
    for which in [Which::First, Which::Follow].into_iter().filter(|_| call.options.shows(Show::Stages)) {
        stages.push((which, rounds(&grammar, &sets, which, call.budget)?));
    }
    call.budget.spend(
        grammar.nonterminals().map(|head| 8 * (sets.first(head).len() + sets.follow(head).len())).sum(),
    )?;
    let working = Arc::new(Working { sets, reasons, stages });
    let (kept, owner, options) = (Arc::clone(&working), Arc::clone(&grammar.value), call.options.clone());
    let json = move || {
        let (sets, notation) = (&kept.sets, owner.notation(&options));
        let nullable = sets.nullable.members().map(|head| owner.nonterminal_name(head)).collect();
        let map = |set| SetMap { notation: &notation, sets, set };
        raw(&SetsJson { nullable, first: map(FirstFollow::first), follow: map(FirstFollow::follow) })
    };
    Ok(asked(call, grammar, move |sheet, grammar| write(sheet, grammar, &working)).with_lazy_json(json))
}

#[derive(Serialize)]
struct SetsJson<'a> {
    nullable: Vec<&'a str>,
    first: SetMap<'a>,
    follow: SetMap<'a>,
}

struct SetMap<'a> {
    notation: &'a Notation<'a>,
    sets: &'a FirstFollow,
    set: fn(&FirstFollow, NonterminalId) -> &TerminalSet,
}

impl Serialize for SetMap<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { notation, sets, set } = self;
        let members = |head| {
            set(sets, head).iter().map(|member| notation.name(Symbol::Terminal(member))).collect::<Vec<_>>()
        };
        serializer.collect_map(
            notation
                .grammar
                .nonterminals()
                .map(|head| (notation.grammar.nonterminal_name(head), members(head))),
        )
    }
}

pub fn set_name(which: Which, of: Text) -> Text {
    of.between(if which == Which::First { "FIRST(" } else { "FOLLOW(" }, ")")
}

fn write(sheet: &mut Sheet<'_>, grammar: &Cfg, working: &Working) {
    let Working { sets, reasons, stages } = working;
    let notation = grammar.notation(sheet.options);
    for (which, rounds) in stages {
        write_rounds(sheet, &notation, *which, rounds);
    }
    let rows = grammar.nonterminals().map(|head| {
        Row::new(notation.nonterminal(head))
            .cell(if sets.is_nullable(head) { sheet.words("yes", "是") } else { sheet.words("no", "否") })
            .cell(notation.set_with_epsilon(sets.first(head).iter(), sets.is_nullable(head)))
            .cell(notation.set(sets.follow(head).iter()))
    });
    let headings = [
        say!(sheet, "Nonterminal", "非终结符"),
        say!(sheet, "Nullable", "可空"),
        "FIRST".into(),
        "FOLLOW".into(),
    ];
    let table = Table::plain(headings, rows);
    let place = sheet.table(say!(sheet, "FIRST and FOLLOW", "FIRST 集与 FOLLOW 集"), table);
    sheet.set_result(place);
    if !reasons.is_empty() {
        let all = grammar
            .nonterminals()
            .flat_map(|head| reasons[head.index()].iter().enumerate().map(move |each| (head, each)));
        let rows = all.collect::<Vec<_>>().into_iter().map(|(head, (position, (reason, members)))| {
            let (production, origin) = explain(sheet.options, &notation, sets, *reason);
            Row::new(if position == 0 { notation.nonterminal(head) } else { Text::default() })
                .cell(Text::list(members.iter().map(|member| notation.member(member)), ", "))
                .cell(production.unwrap_or_else(|| "—".into()))
                .cell(origin)
        });
        let headings = [
            say!(sheet, "FOLLOW of", "非终结符"),
            say!(sheet, "Has", "加入"),
            say!(sheet, "By", "产生式"),
            say!(sheet, "Because", "依据"),
        ];
        let table = Table::plain(headings, rows).classed("sb-reasons");
        sheet.table(say!(sheet, "Where the members of FOLLOW come from", "FOLLOW 集中各元素的来源"), table);
    }
    say_if_empty(sheet, grammar);
}

/// The production, and a clause that says what it does.
pub fn explain(
    options: &Options,
    notation: &Notation<'_>,
    sets: &FirstFollow,
    reason: Reason,
) -> (Option<Text>, Text) {
    let (Reason::Opens(id, position) | Reason::Followed(id, position) | Reason::Ends(id, position)) = reason
    else {
        return (
            None,
            say!(
                options,
                "{0} is the start",
                "{0} 是开始符号",
                notation.nonterminal(notation.grammar.start())
            ),
        );
    };
    let production = notation.grammar.production(id);
    let (before, symbol, after) =
        (&production.body[..position], production.body[position], &production.body[position + 1..]);
    let vanishes = |form: &[Symbol]| formula!("{0} ⇒* {1}", notation.form(form), notation.epsilon());
    let first = |form: &[Symbol]| set_name(Which::First, notation.form(form));
    let follow = set_name(Which::Follow, notation.nonterminal(production.head));
    let own = notation.symbol(symbol);
    let origin = match reason {
        Reason::Opens(..) if before.is_empty() => {
            say!(options, "{0} comes first", "右部以 {0} 开头", notation.symbol(symbol))
        }
        Reason::Opens(..) => say!(
            options,
            "{0} comes first, as {1}",
            "{1}，右部可以 {0} 开头",
            notation.symbol(symbol),
            vanishes(before)
        ),
        Reason::Followed(..) if after[0].terminal().is_some() => {
            say!(options, "{1} is followed by {0}", "{1} 后紧跟 {0}", notation.symbol(after[0]), own)
        }
        Reason::Followed(..) => {
            say!(options, "{1} is followed by {0}", "{1} 后可跟 {0}", first(sets.openers(after)), own)
        }
        _ if after.is_empty() => {
            say!(options, "{1} is last, and gets {0}", "{1} 在末尾，加入 {0}", follow, own)
        }
        _ => {
            say!(options, "{0}, so {2} gets {1}", "{0}，{2} 可在末尾，加入 {1}", vanishes(after), follow, own)
        }
    };
    (Some(notation.production(id)), origin)
}

fn write_rounds(sheet: &mut Sheet<'_>, notation: &Notation<'_>, which: Which, rounds: &[Round]) {
    let rows = notation.grammar.nonterminals().map(|head| {
        let state = |round: &Round| (round.sets[head.index()].clone(), round.has_empty[head.index()]);
        let cells = rounds.iter().enumerate().map(|(pass, round)| match state(round) {
            now if pass > 0 && now == state(&rounds[pass - 1]) => say!(sheet, "same", "不变"),
            (set, has_empty) => notation.set_with_epsilon(set.iter(), has_empty),
        });
        Row::new(set_name(which, notation.nonterminal(head))).cells(cells)
    });
    let passes = (1..=rounds.len()).map(|pass| say!(sheet, "Round {0}", "第 {0} 轮", pass));
    let table = Table::plain(std::iter::once(Text::default()).chain(passes), rows);
    let name = if which == Which::First { "FIRST" } else { "FOLLOW" };
    sheet.table(
        say!(
            sheet,
            "{0} after each round through the productions; the next adds nothing",
            "逐轮扫描产生式求 {0} 集（再扫描一轮不再变化）",
            name
        ),
        table,
    );
}
