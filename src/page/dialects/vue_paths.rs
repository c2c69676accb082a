//! VuePress's `<img :src="$withBase('/a.png')">`, which without Vue is `src="/a.png"`.

use crate::markup::escape;
use crate::page::markdown::raw_html::RawTag;

pub fn read(tag: &mut RawTag) {
    let Some(bound) =
        tag.attributes.iter().find(|attribute| [":src", ":href"].contains(&attribute.name.as_str()))
    else {
        return;
    };
    let call = tag.value(bound);
    let argument =
        call.trim().trim_start_matches('$').strip_prefix("withBase(").and_then(|rest| rest.strip_suffix(')'));
    let path =
        argument.and_then(|argument| argument.trim().strip_prefix(['\'', '"'])?.strip_suffix(['\'', '"']));
    let (Some(path), Some(colon)) = (path, tag.html[..bound.value.start].rfind(':')) else { return };
    let (before, name, after) = (&tag.html[..colon], &bound.name[1..], &tag.html[bound.value.end..]);
    if let Some(plain) = RawTag::parse(&format!("{before}{name}=\"{}\"{after}", escape(path))) {
        *tag = plain;
    }
}
