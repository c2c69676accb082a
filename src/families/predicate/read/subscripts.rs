//! Letters with a subscript or a prime.

use super::token::{Lexeme, Token};

/// Makes one letter of `w_1` and of `w'`, and of `w1` where the line has `w1` and `w2` but never `w`.
pub fn with_subscripts(lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    let tokens: Vec<&Token> = lexemes.iter().map(|lexeme| &lexeme.token).collect();
    let digit_after = |at: usize| match lexemes.get(at + 1) {
        Some(Lexeme { token: Token::Digit(digit), spaced: false, .. }) => Some(*digit),
        _ => None,
    };
    let is_numbered = |letter: &Token| {
        let places = || (0..tokens.len()).filter(|&at| tokens[at] == letter);
        let first = places().next().and_then(digit_after);
        places().all(|at| digit_after(at).is_some())
            && places().any(|at| digit_after(at) != first)
            && places().any(|at| tokens.get(at + 2) == Some(&&Token::Sign('∈')))
    };
    let (mut joined, mut at) = (Vec::new(), 0);
    while let Some(lexeme) = lexemes.get(at) {
        use Token::{Digit, Letter, Sign};
        let (suffix, length) = match tokens[at..] {
            // `n_0(w)` counts zeros.
            [Letter(n), Sign('_'), Digit(_), Sign('('), ..]
            | [Letter(n), Sign('_'), Sign('{'), Digit(_), Sign('}'), Sign('('), ..]
                if n.eq_ignore_ascii_case("n") =>
            {
                (String::new(), 1)
            }
            [Letter(_), Sign('_'), Digit(digit), ..] => (format!("_{digit}"), 3),
            [Letter(_), Sign('_'), Sign('{'), Digit(digit), Sign('}'), ..] => (format!("_{digit}"), 5),
            [Letter(_), Sign('\''), Letter(s), ..] if s == "s" => (String::new(), 1),
            [Letter(_), Sign('\''), ..] => ("'".to_owned(), 2),
            [letter @ Letter(_), Digit(digit), ..] if is_numbered(letter) => (format!("_{digit}"), 2),
            _ => (String::new(), 1),
        };
        at += length;
        joined.push(match &lexeme.token {
            Letter(letter) if length > 1 => Lexeme {
                token: Letter(format!("{letter}{suffix}")),
                spelling: format!("{letter}{suffix}"),
                span: lexeme.span.start..lexemes[at - 1].span.end,
                spaced: lexeme.spaced,
            },
            _ => lexeme.clone(),
        });
    }
    joined
}
