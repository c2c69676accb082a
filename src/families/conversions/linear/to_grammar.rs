//! `to-grammar`, from a finite automaton: a right-linear grammar.

use crate::families::finite::automaton::Automaton;
use crate::families::grammar::{Cfg, GRAMMAR, Made, refused, scheme_names, write_renaming};
use crate::options::Names;
use crate::script::{Call, Failure, Named, Outcome, Verb};
use crate::theory::grammar::linear::from_machine;
use crate::theory::regular::Machine;
use crate::typeset::{Text, notation, say};

pub fn verb() -> Verb {
    Verb::making(&["to-grammar"], run).converting_to(&GRAMMAR)
}

/// The states' own names if they will do for nonterminals, A₀, A₁, … for numbers, and else S, A, B, ….
fn nonterminal_names(machine: &Machine, scheme: Option<Names>) -> Vec<String> {
    let will_do = |name: &String| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
            && machine.alphabet().find(name).is_none()
    };
    let numbered = machine.names().iter().map(|name| {
        if name.bytes().all(|c| c.is_ascii_digit()) { format!("A{name}") } else { String::new() }
    });
    let own = [machine.names().to_vec(), numbered.collect()]
        .into_iter()
        .find(|names| scheme.is_none() && names.iter().all(will_do));
    own.unwrap_or_else(|| {
        let start = machine.starts().first().map_or(0, |start| start.index());
        scheme_names(machine.state_count(), start, &scheme.unwrap_or(Names::Letters), machine.alphabet())
    })
}

fn run(call: &mut Call<'_>, automaton: Named<Automaton>) -> Result<Outcome, Failure> {
    let names = nonterminal_names(&automaton.machine, call.own_names());
    let grammar = from_machine(&automaton.machine, &names)
        .map_err(refused("use a smaller machine: `minimize` may help"))?;
    Ok(Made::new(call, Cfg::new(grammar)).outcome(move |sheet, made| {
        made.show(sheet, say!(sheet, "The right-linear grammar", "等价的右线性文法"), |sheet| {
            let machine = &automaton.machine;
            sheet.paragraph(say!(
                sheet,
                "Each state is a nonterminal. A move from {/A} to {/B} on {/x} gives {/A} → {/xB}, and an accepting state {/A} gives {/A} → {0}.",
                "每个状态对应一个非终结符。从 {/A} 到 {/B}、标记为 {/x} 的转移对应产生式 {/A} → {/xB}，接受状态 {/A} 对应 {/A} → {0}。",
                sheet.epsilon()
            ));
            if names != machine.names() {
                let states = machine.names().iter().map(|name| notation::name(name));
                write_renaming(sheet, say!(sheet, "State", "状态"), states.zip(&names).collect());
            }
            let dead = machine.states().filter(|state| made.result.find_nonterminal(&names[state.index()]).is_none());
            let dead: Text = sheet.list(dead.map(|state| notation::name(machine.name(state))));
            if !dead.is_empty() {
                sheet.paragraph(say!(sheet, "No production is left for {0}, from which nothing is accepted.", "从 {0} 出发不能接受任何串，故不保留其产生式。", dead));
            }
        });
    }))
}
