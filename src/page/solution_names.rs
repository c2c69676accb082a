//! Which headings and titles name a solution.
//!
//! A *word* is one of the site's `solution-headings`. A name is *plain* if it is a word or one of its
//! kin, with at most labels and qualifiers around it. It is *doubtful* if it only speaks of one.

/// What may stand around an English word without making it anything else.
const QUALIFIERS: &str = "model sample example worked suggested official reference proposed possible correct \
    final full complete detailed short brief alternative alternate another my our the exercise exercises \
    problem problems question questions homework hw assignment quiz exam chapter section part \
    show see view reveal click here to for and key keys sketch outline explanation explanations";

/// The same in Chinese, the longer first where one holds another.
const CHINESE_QUALIFIERS: &str = "参考 參考 标准 標準 正确 官方 完整 详细 简要 示例 我的 课后 习题 習題 练习 作业 试题 问题 例题 \
    点击 查看 显示 展开 与解析 及解析 和解析 第 题 章";

/// They count wherever 解答 or 解 does.
const CHINESE_KIN: [&str; 6] = ["答案解析", "答案", "解答", "题解", "題解", "答"];

/// Whether a heading, or the title of a box, plainly names a solution.
pub fn names_solution(name: &str, words: &[String]) -> bool {
    let name = name.trim().to_lowercase();
    with_kin(words).any(|word| is_named(&name, &word, is_qualified_label))
}

/// Whether the name is a word itself, with at most a number before it and a label after it.
pub fn is_word_itself(name: &str, words: &[String]) -> bool {
    let name = name.trim().to_lowercase();
    lower_case(words).any(|word| is_named(&name, &word, is_label))
}

/// Whether a heading that is not plain may yet stand over solutions, as "A faster solution" does.
pub fn is_doubtful(name: &str, words: &[String]) -> bool {
    let name = name.trim().to_lowercase();
    let parts: Vec<&str> = name.split(|c: char| !c.is_alphabetic()).filter(|part| !is_label(part)).collect();
    let opening = name.split(|c: char| !c.is_alphabetic()).find(|part| !part.is_empty());
    // 解析 is also parsing, and so only this much.
    let is_short_form = |word: &str| {
        matches!(
            (word, &parts[..]),
            ("解答", ["解析"]) | ("solution", ["sol" | "soln"]) | ("answer", ["ans"])
        )
    };
    with_kin(words).any(|word| {
        if is_short_form(&word) {
            true
        } else if word.is_ascii() {
            // "Answer the following" asks for one.
            parts.last() == Some(&word.as_str()) || (opening == Some(word.as_str()) && word != "answer")
        } else {
            // One character is part of too many words: 理解, 解释, 回答.
            word.chars().count() > 1 && name.contains(&word) && !name.contains("解答题")
        }
    })
}

fn lower_case(words: &[String]) -> impl Iterator<Item = String> {
    words.iter().map(|word| word.trim().to_lowercase()).filter(|word| !word.is_empty())
}

fn with_kin(words: &[String]) -> impl Iterator<Item = String> {
    let plurals = lower_case(words).filter(|word| word.is_ascii()).map(|word| word + "s");
    let has_chinese = words.iter().any(|word| ["解答", "解"].contains(&word.trim()));
    let chinese = CHINESE_KIN.into_iter().filter(move |_| has_chinese).map(String::from);
    lower_case(words).chain(plurals).chain(chinese)
}

fn is_named(name: &str, word: &str, may_surround: fn(&str) -> bool) -> bool {
    let Some((before, after)) = name.split_once(word) else { return false };
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let is_part_of_longer_word = if word.is_ascii() {
        before.ends_with(is_letter) || after.starts_with(is_letter)
    } else {
        // 解题 and 解答题 are exercises.
        after.starts_with('题')
    };
    let has_subtitle =
        after.trim_start().starts_with([':', '：', '(', '（', '—', '–']) || after.starts_with(" - ");
    let names_exercise = [" to ", " for ", " of "].iter().any(|link| after.starts_with(link))
        && after.contains(char::is_numeric);
    // "Questions and answers" holds the questions too, and "Answer the questions" nothing else.
    let holds_questions = before.ends_with(" and ")
        || before.ends_with("& ")
        || (word == "answer"
            && ["the", "question", "exercise", "problem"]
                .iter()
                .any(|next| after.trim_start().starts_with(next)));
    !is_part_of_longer_word
        && !holds_questions
        && may_surround(before)
        && (has_subtitle || names_exercise || may_surround(after))
}

/// Such as `3.2`, `(b)`, `ii.` or `二`.
fn is_label(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).all(|word| {
        (word.len() == 1)
            || word.chars().all(|c| "ivx".contains(c))
            || word.chars().all(|c| "一二三四五六七八九十".contains(c))
    })
}

fn is_qualified_label(text: &str) -> bool {
    let mut rest = text.to_owned();
    if !rest.is_ascii() {
        for qualifier in CHINESE_QUALIFIERS.split_whitespace() {
            rest = rest.replace(qualifier, " ");
        }
    }
    let is_qualifier = |word: &str| QUALIFIERS.split_whitespace().any(|qualifier| qualifier == word);
    rest.split(|c: char| !c.is_alphabetic()).all(|word| is_label(word) || is_qualifier(word))
}
