//! `parse`: runs the grammar's latest table, whichever verb made it.

use crate::families::grammar::input::read_input;
use crate::families::grammar::table::latest_table;
use crate::families::grammar::value::Cfg;
use crate::script::{Call, Failure, Named, Outcome, Verb};

pub fn verb() -> Verb {
    Verb::asking(&["parse"], run).text("parse: id + id")
}

fn run(call: &mut Call<'_>, grammar: Named<Cfg>) -> Result<Outcome, Failure> {
    let table = latest_table(call, &grammar)?;
    let input = read_input(call, &grammar)?;
    Ok(table.parse(call, input)?.leaving(call.named(grammar)))
}
