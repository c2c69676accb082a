//! `expect accepts` and `expect rejects`.

use crate::diagnostic::Diagnostic;
use crate::script::word::spell;
use crate::script::{Call, Claim, Current, Failure, Finding, Language, Named};

/// More would only repeat the lesson.
const MAX_REFUTED_WORDS: usize = 20;

pub fn claims() -> [Claim; 2] {
    [
        Claim::new(&["accepts"], |call, Current(language)| check(call, &language, true))
            .list("expect accepts: ab, ba"),
        Claim::new(&["rejects"], |call, Current(language)| check(call, &language, false))
            .list("expect rejects: ε, b"),
    ]
}

/// Each word that is judged otherwise gets an error of its own.
fn check(call: &mut Call<'_>, language: &Named<dyn Language>, claimed: bool) -> Result<Finding, Failure> {
    let (claim, opposite) = if claimed { ("accept", "rejects") } else { ("reject", "accepts") };
    let noun = language.kind().noun;
    let (alphabet, words) = call.words_for(&**language)?;
    let mut recogniser = language.recogniser(&alphabet, call.budget)?;
    let mut refuted = 0;
    for word in words {
        let ids = word.ids(&alphabet);
        if refuted < MAX_REFUTED_WORDS && recogniser.accepts(&ids, call.budget)? != claimed {
            refuted += 1;
            let message =
                format!("expected the {noun} to {claim} `{}`, but it {opposite} it", spell(&ids, &alphabet));
            let hint = format!("correct the {noun}, or move the word to `expect {opposite}:`");
            let evidence = recogniser.explain(&ids, call.budget)?;
            call.diagnostics.push(Diagnostic::error(message).at(word.span).note(evidence).hint(hint));
        }
    }
    Ok(Finding::Holds(Vec::new()))
}
