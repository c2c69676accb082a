//! `to-regex`: state elimination, with a GNFA for each step and the edges that the step rewrote.

use std::sync::Arc;

use serde_json::json;

use crate::diagram::{Edge, Emphasis, Graph, Node};
use crate::families::finite::automaton::Automaton;
use crate::families::finite::expression::{Printer, shortened};
use crate::families::finite::figure::Marks;
use crate::families::finite::result::Asked;
use crate::families::machine::display::node;
use crate::options::Show;
use crate::script::states::StateFinder;
use crate::script::{Call, Failure, Key, Named, Outcome, Verb};
use crate::state_names::FreshNames;
use crate::theory::regular::eliminate::{Bypass, Elimination, Gnfa, Stage, eliminate};
use crate::theory::{Alphabet, StateId};
use crate::typeset::{Sheet, Text, notation, say};

const ORDER: Key<String> = Key::text("order");

/// A larger machine gets the order and the result alone.
const MAX_STATES: usize = 40;
/// A GNFA with a longer label is not drawn.
const MAX_LABEL_WIDTH: usize = 60;

pub fn verb() -> Verb {
    Verb::asking(&["to-regex"], run).key(&ORDER)
}

fn run(call: &mut Call<'_>, automaton: Named<Automaton>) -> Result<Outcome, Failure> {
    let machine = &automaton.machine;
    let states = automaton.drawn_states();
    let order = call
        .get(&ORDER)?
        .map(|order| StateFinder::new(states).read_list(&order))
        .transpose()
        .map_err(|error| error.at(call.place_of(ORDER.name)))?;
    let (gnfa, alphabet) = match &automaton.generalised {
        Some(typed) => {
            let edges = typed.edges.iter().map(|edge| (edge.from, edge.regex.clone(), edge.to));
            (Gnfa::with_edges(machine, typed.states, edges), typed.alphabet.clone())
        }
        None => (Gnfa::of(machine), machine.alphabet().clone()),
    };
    let shows_steps = call.options.shows(Show::Work) || call.options.shows(Show::Stages);
    let keeps_stages = shows_steps && states.len() <= MAX_STATES;
    let elimination = eliminate(gnfa, &order.unwrap_or_default(), keeps_stages, call.budget).map_err(|exceeded| {
        let hint =
            "state elimination grows exponentially: use fewer states, as the minimal DFA or an NFA may have";
        Failure::refusing(exceeded, hint)
    })?;
    let json = json!({ "regex": Printer::PORTABLE.regex(&elimination.regex, &alphabet).plain() });
    Ok(Asked::new(call, automaton)?
        .outcome(move |sheet, asked| write(sheet, asked, &alphabet, &elimination))
        .with_json(json))
}

fn write(sheet: &mut Sheet<'_>, asked: &Asked, alphabet: &Alphabet, elimination: &Elimination) {
    let states = asked.0.drawn_states();
    let answer = |sheet: &mut Sheet<'_>| {
        if sheet.shows(Show::Stages) && !sheet.shows(Show::Work) {
            steps(sheet, states, alphabet, elimination);
        }
        let expression = Printer::new(sheet.options).regex(&elimination.regex, alphabet);
        sheet.verdict(say!(sheet, "Regular expression: {0}", "正则表达式：{0}", expression));
        sheet.offer(Arc::new((elimination.regex.clone(), alphabet.clone())));
    };
    asked.show(sheet, Marks::default(), |sheet| steps(sheet, states, alphabet, elimination), answer);
}

fn steps(sheet: &mut Sheet<'_>, states: &[String], alphabet: &Alphabet, elimination: &Elimination) {
    if states.len() > MAX_STATES {
        let order = sheet.list(elimination.order.iter().map(|state| notation::name(&states[state.index()])));
        return sheet.note(say!(
            sheet,
            "The steps are too many to show. The states go in this order: {0}.",
            "步骤过多，从略。消去状态的顺序为：{0}。",
            order
        ));
    }
    let mut fresh = FreshNames::beside(states);
    let names = [states, &[fresh.take("s"), fresh.take("f")]].concat();
    let name = |state: StateId| notation::name(&names[state.index()]);
    let gnfa = &elimination.gnfa;
    let mut left: Vec<StateId> =
        [gnfa.start].into_iter().chain((0..states.len()).map(StateId::new)).chain([gnfa.accept]).collect();
    let caption = say!(
        sheet,
        "GNFA with a new start state {0} and a new accepting state {1}",
        "添加开始状态 {0} 和接受状态 {1} 后的 GNFA",
        name(gnfa.start),
        name(gnfa.accept)
    );
    let mut all_drawn = draw(sheet, caption, graph(sheet, alphabet, gnfa, &left, &names, &[]));

    for Stage { removed: state, bypasses, gnfa } in &elimination.stages {
        let state = *state;
        left.retain(|&other| other != state);
        sheet.paragraph(if bypasses.is_empty() {
            say!(
                sheet,
                "Remove {0}, which no path passes through.",
                "消去 {0}：没有路径经过它。",
                name(state)
            )
        } else {
            say!(sheet, "Remove {0}:", "消去 {0}：", name(state))
        });
        let printer = Printer::new(sheet.options);
        let line = |bypass: &Bypass| {
            name(bypass.from)
                .and(" → ")
                .and(name(bypass.to))
                .and(": ")
                .and(equation(printer, alphabet, bypass))
        };
        sheet.lines(bypasses.iter().map(line));
        let caption = say!(sheet, "GNFA after removing {0}", "消去 {0} 之后的 GNFA", name(state));
        all_drawn &= draw(sheet, caption, graph(sheet, alphabet, gnfa, &left, &names, bypasses));
    }
    if !all_drawn {
        sheet.note(say!(
            sheet,
            "The GNFAs that are too large to read are not drawn.",
            "过大的 GNFA 未画出。"
        ));
    }
}

fn draw(sheet: &mut Sheet<'_>, caption: Text, graph: Option<Graph>) -> bool {
    graph.and_then(|graph| sheet.graph(caption, graph)).is_some()
}

/// `direct | into · around* · out = result`
fn equation(printer: Printer<'_>, alphabet: &Alphabet, bypass: &Bypass) -> Text {
    let around = bypass.around.clone().map(|around| around.star());
    let factors = [Some(&bypass.into), around.as_ref(), Some(&bypass.out)].into_iter().flatten();
    let through = Text::list(factors.map(|factor| shortened(printer.factor(factor, alphabet))), " · ");
    let direct = bypass
        .direct
        .as_ref()
        .map(|direct| shortened(printer.regex(direct, alphabet)).and(format!(" {} ", printer.union)));
    direct.unwrap_or_default().and(through).and(" = ").and(shortened(printer.regex(&bypass.result, alphabet)))
}

fn graph(
    sheet: &Sheet<'_>,
    alphabet: &Alphabet,
    gnfa: &Gnfa,
    states: &[StateId],
    names: &[String],
    changed: &[Bypass],
) -> Option<Graph> {
    let nodes = states.iter().map(|&state| Node {
        start: state == gnfa.start,
        accepting: state == gnfa.accept,
        ..node(&names[state.index()])
    });
    let position = |state: StateId| states.iter().position(|&other| other == state);
    let edges = gnfa.edges.iter().map(|(&(from, to), regex)| {
        let label = (regex.size() <= 2 * MAX_LABEL_WIDTH)
            .then(|| Printer::new(sheet.options).regex(regex, alphabet))
            .filter(|label| label.width() <= MAX_LABEL_WIDTH)?;
        let is_new = changed.iter().any(|bypass| (bypass.from, bypass.to) == (from, to));
        let emphasis = if is_new { Emphasis::Added } else { Emphasis::Plain };
        Some(Edge {
            from: position(from)?,
            to: position(to)?,
            labels: vec![label.into_label()],
            emphasis,
            ..Edge::default()
        })
    });
    Some(Graph { edges: edges.collect::<Option<_>>()?, nodes: nodes.collect(), ..Graph::default() })
}
