//! Bare addresses, by the rules of GitHub's autolink extension and in Chinese sentences.

use super::*;

/// Each case marks its links as `⟦address⟧`.
#[track_caller]
fn assert_links(cases: &[&str]) {
    let page = html(cases.join("\n\n").replace(['⟦', '⟧'], ""));
    let shown = between(&page, "<p>", "</p>").into_iter().map(|paragraph| {
        without_tags(&paragraph.replace("<a ", "⟦<a ").replace("</a>", "⟧"))
            .replace("&amp;", "&")
            .replace("&lt;", "<")
    });
    assert_eq!(shown.collect::<Vec<_>>(), cases);
}

#[test]
fn an_address_ends_as_on_github() {
    assert_links(&[
        "⟦https://e.org/?q=(a))*b⟧ and ⟦https://e.org/a_(b)⟧))",
        "(see ⟦https://e.org/a⟧),then",
        "⟦https://e.org/?a=1&b=2⟧; ⟦https://e.org/?a=1⟧&b2;",
        "⟦ftp://files.e.org/a.txt⟧. ⟦HTTPS://E.ORG⟧!",
        "⟦www.a_b.e.org⟧ but www.a.b_c.org and www.w",
        "⟦http://localhost:3000/a⟧<1",
    ]);
}

#[test]
fn emphasis_does_not_open_inside_an_address() {
    assert_links(&[
        "⟦https://example.org/pkg/__init__.py⟧",
        "⟦https://e.org/_a_/b⟧ ⟦https://e.org/web/*/a/*/b⟧ ⟦https://e.org/___c___.d⟧",
        "⟦https://e.org/_a⟧ and b_ too",
    ]);
    let page = html("**https://e.org/__a__.py** _https://e.org/b_ 见https://e.org/c**重要**");
    assert_eq!(
        between(&page, "href=\"", "\""),
        ["https://e.org/__a__.py", "https://e.org/b", "https://e.org/c"]
    );
    assert_has(&page, &["<strong><a ", "<em><a ", "<strong>重要</strong>"]);
}

#[test]
fn chinese_is_part_of_an_address_until_the_sentence_goes_on() {
    assert_links(&[
        "⟦https://e.org/wiki/LR分析器⟧",
        "参见 ⟦https://e.org/wiki/LL剖析器⟧。",
        "见⟦https://e.org/第1章/ch2习题.md⟧中的解答",
        "见⟦https://e.org/a#第3节⟧，以及⟦https://e.org/a?q=NFA转DFA⟧",
        "见⟦https://e.org/x⟧这一页。",
        "打开 ⟦https://e.org/x⟧的首页、⟦https://e.org⟧首页和 ⟦https://e.org/a.html⟧第二节",
        "(⟦https://e.org/x⟧)说明",
    ]);
}

#[test]
fn mail_addresses_become_links() {
    assert_links(&[
        "⟦a@example.org⟧. 发到⟦ta.1+hw@cs.example.org⟧即可",
        "⟦mailto:a@example.org⟧/ ⟦xmpp:a@example.org/desk⟧/more",
        "a@b, @b.org, a@b+c.org, a@example.org- and a@example.org_",
    ]);
    let page = html("a@example.org mailto:b@example.org `c@example.org`");
    assert_eq!(between(&page, "href=\"", "\""), ["mailto:a@example.org", "mailto:b@example.org"]);
}
