//! The kinds of box that the tools know, with the colour and the Chinese title of each.

use crate::options::Lang;

/// A kind, its tone, and its title in Chinese.
const KINDS: &[(&str, &str, &str)] = &[
    ("note", "note", "说明"),
    ("info", "note", "信息"),
    ("todo", "note", "待办"),
    ("abstract", "note", "摘要"),
    ("summary", "note", "小结"),
    ("tldr", "note", "摘要"),
    ("seealso", "note", "参见"),
    ("definition", "note", "定义"),
    ("tip", "tip", "提示"),
    ("hint", "tip", "提示"),
    ("success", "tip", "成功"),
    ("check", "tip", "检查"),
    ("done", "tip", "完成"),
    ("solution", "tip", "解答"),
    ("answer", "tip", "答案"),
    ("important", "important", "重要"),
    ("question", "example", "问题"),
    ("help", "example", "帮助"),
    ("faq", "example", "常见问题"),
    ("exercise", "example", "习题"),
    ("problem", "example", "问题"),
    ("example", "example", "例"),
    ("theorem", "note", "定理"),
    ("lemma", "note", "引理"),
    ("corollary", "note", "推论"),
    ("proposition", "note", "命题"),
    ("warning", "warning", "警告"),
    ("attention", "warning", "注意"),
    ("caution", "danger", "注意"),
    ("danger", "danger", "危险"),
    ("error", "danger", "错误"),
    ("failure", "danger", "失败"),
    ("fail", "danger", "失败"),
    ("missing", "danger", "缺失"),
    ("bug", "danger", "缺陷"),
    ("quote", "plain", "引文"),
    ("cite", "plain", "引文"),
    ("proof", "plain", "证明"),
    ("remark", "plain", "注"),
    ("details", "plain", "详情"),
];

fn row(kind: &str) -> Option<&'static (&'static str, &'static str, &'static str)> {
    KINDS.iter().find(|(name, _, chinese)| name.eq_ignore_ascii_case(kind) || *chinese == kind)
}

pub fn is_known(kind: &str) -> bool {
    row(kind).is_some()
}

/// The name of the kind's colour in the stylesheet.
pub fn tone(kind: &str) -> &'static str {
    row(kind).map_or("note", |row| row.1)
}

/// The title of a box that was given none.
pub fn default_title(kind: &str, lang: Lang) -> String {
    let kind = if kind.is_empty() { "note" } else { kind }.to_lowercase();
    match row(&kind) {
        Some((_, _, chinese)) if lang == Lang::Zh => (*chinese).to_owned(),
        _ if kind == "faq" => "FAQ".to_owned(),
        _ if kind == "tldr" => "TL;DR".to_owned(),
        _ if kind == "seealso" => "See also".to_owned(),
        _ => {
            let mut letters = kind.chars().map(|c| if "-_".contains(c) { ' ' } else { c });
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
        }
    }
}
