//! `regex`: a machine from an expression. Each method has a file.

use crate::families::finite::expression::Expression;
use crate::families::finite::open;
use crate::options::{Style, choose};
use crate::script::{Call, Failure, Key, Outcome, Verb};
use crate::theory::regular::regex::thompson::Form;

mod derivatives;
mod positions;
mod structural;

#[derive(Clone, Copy)]
enum Method {
    Structural(Form),
    Glushkov,
    Followpos,
    Derivatives,
}

const METHOD: Key<Method> = Key::new("method", |key, value| {
    let methods = [
        ("thompson", Method::Structural(Form::Thompson)),
        ("sipser", Method::Structural(Form::Sipser)),
        ("glushkov", Method::Glushkov),
        ("followpos", Method::Followpos),
        ("derivatives", Method::Derivatives),
    ];
    choose(key, value, &methods)
});

pub fn verb() -> Verb {
    Verb::making(&["regex"], run).key(&METHOD).text("regex: (a|b)*abb")
}

fn run(call: &mut Call<'_>, (): ()) -> Result<Outcome, Failure> {
    let form = if call.options.style == Style::Sipser { Form::Sipser } else { Form::Thompson };
    let expression = Expression::of_line(call)?;
    let method = call.get(&METHOD)?.unwrap_or(Method::Structural(form));
    let build = |call: &mut Call<'_>, expression| match method {
        Method::Structural(form) => structural::run(call, expression, form),
        Method::Glushkov => positions::glushkov(call, expression),
        Method::Followpos => positions::followpos(call, expression),
        Method::Derivatives => derivatives::run(call, expression),
    };
    let twin = expression.is_open.then(|| expression.twin(call.budget)).transpose()?;
    let outcome = build(call, expression)?;
    match twin {
        Some(twin) => open::with_twin(call, outcome, |call| build(call, twin)),
        None => Ok(outcome),
    }
}
