use encoding_rs::{BIG5, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use super::*;

const PAGE: &str = "---\nstyle: eac\n---\n# 习题 2.1\n\n构造 $a^*$ 的自动机：\n\n- 第一项\n  ```automaton\n  p -> q: ε\n  start: p\n  ```\n";

#[test]
fn unicode_and_line_ends_give_the_same_page_without_a_warning() {
    let (marked, crlf) = (format!("\u{feff}{PAGE}"), PAGE.replace('\n', "\r\n"));
    let variants = [
        crlf.clone().into_bytes(),
        PAGE.replace('\n', "\r").into_bytes(),
        PAGE.replacen('\n', "\r\n", 5).into_bytes(),
        PAGE.trim_end().into(),
        marked.clone().into_bytes(),
        format!("\u{feff}{marked}").into_bytes(),
        PAGE.replace("\n#", "\n\u{feff}#").into_bytes(),
        format!("{crlf}\u{1a}").into_bytes(),
        utf16(&format!("\u{feff}{crlf}"), false),
        utf16(&marked, true),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ];
    let reference = html(PAGE);
    assert_has(&reference, &["习题 2.1</h1>", FIGURE]);
    for (index, variant) in variants.iter().enumerate() {
        assert_eq!(html(variant), reference, "variant {index}");
    }
}

#[test]
fn a_guessed_encoding_gives_the_same_page_and_is_named() {
    let legacy = |encoding: &'static encoding_rs::Encoding, text: &'static str| {
        (text, encoding.encode(text).0.into_owned())
    };
    let russian = "Конечный автомат принимает слово, если после чтения всего слова он находится в допускающем состоянии.";
    let japanese =
        "有限オートマトンは、入力をすべて読んだあとに受理状態にあれば、その語を受理します。これが定義です。";
    let traditional =
        "有限自動機在讀完整個輸入之後，如果處於接受狀態，就說這個字串被接受了。這是我們的定義。";
    let cases = [
        ((PAGE, gbk(PAGE)), "GBK"),
        (("# 解\n", gbk("# 解\n")), "GBK"),
        (("解答：是。", gbk("解答：是。")), "GBK"),
        (("An ε-move p → q.", gbk("An ε-move p → q.")), "GBK"),
        (legacy(WINDOWS_1252, "Kleene’s naïve café"), "Windows-1252"),
        (legacy(WINDOWS_1252, "It’s"), "Windows-1252"),
        (legacy(WINDOWS_1252, "A solução, a größe — “x”"), "Windows-1252"),
        (legacy(WINDOWS_1251, russian), "Windows-1251"),
        (legacy(SHIFT_JIS, japanese), "Shift_JIS"),
        (legacy(BIG5, traditional), "Big5"),
        ((PAGE, utf16(PAGE, false)), "UTF-16LE"),
        ((PAGE, utf16(PAGE, true)), "UTF-16BE"),
        (("# Plain\n", utf16("# Plain\n", false)), "UTF-16LE"),
    ];
    for ((text, bytes), name) in cases {
        let (page, outcome) = built(bytes);
        assert_eq!(page, html(text), "{name}");
        outcome.expect_stderr(&["warning", &format!("read as {name}"), "save it as UTF-8"]);
    }
}

#[test]
fn one_damaged_byte_does_not_turn_utf8_into_a_code_page() {
    let (page, outcome) = built(["# 确定有限自动机\n\ncaf".as_bytes(), b"\xe9\n"].concat());
    assert_has(&page, &["确定有限自动机", "caf\u{fffd}"]);
    outcome.expect_stderr(&["not UTF-8 text", "page.md:3:4"]);
}

#[test]
fn an_error_has_the_same_place_in_any_encoding() {
    let page = "# 题\r\n\r\n```automaton\r\nsubst\r\n```\r\n";
    for bytes in [page.into(), gbk(page), utf16(&format!("\u{feff}{page}"), false)] {
        check(bytes).expect_status(1).expect_stderr(&["page.md:4:1"]);
    }
}

#[test]
fn an_empty_file_is_an_empty_page() {
    for bytes in [&b""[..], b"\xef\xbb\xbf", b"\xff\xfe", b"\r\n \r\n", b"---\n---\n"] {
        assert_eq!(html(bytes), "");
    }
}

#[test]
fn a_binary_file_is_refused() {
    check(b"PK\x03\x04\x14\0\0\0\x08\0\0\0!\0\xdf\xa4\xd2lZ\x01\0\0")
        .expect_status(1)
        .expect_stderr(&["not text"]);
}
