//! Course notes as people write them, put together from `phrases.txt`.

use std::collections::HashMap;

use fastrand::Rng;

pub const LANGUAGES: [&str; 6] = ["scala", "java", "c", "python", "ocaml", "sh"];

struct Writer {
    choices: HashMap<&'static str, Vec<&'static str>>,
    pages: usize,
    rng: Rng,
}

/// Pages for one folder, some in English and some in Chinese.
pub fn pages(count: usize) -> Vec<String> {
    let mut choices = HashMap::new();
    let text = include_str!("phrases.txt").trim_end();
    for entry in text.split("\n@").skip(1) {
        let (name, body) = entry.split_once('\n').unwrap();
        match name.strip_prefix('@') {
            Some(name) => choices.insert(name, body.split("\n--\n").collect()),
            None => choices.insert(name, body.lines().collect()),
        };
    }
    let mut writer = Writer { choices, pages: count, rng: Rng::with_seed(4) };
    (0..count).map(|_| writer.pick("notes") + "\n").collect()
}

impl Writer {
    fn pick(&mut self, name: &str) -> String {
        let choice = match name {
            "digit" => return self.rng.u8(1..10).to_string(),
            "number" => return self.rng.u8(2..100).to_string(),
            "page" => return format!("page{}.md", self.rng.usize(..self.pages)),
            _ => *self.rng.choice(&self.choices[name]).unwrap(),
        };
        let mut pieces = choice.split('«');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_once('»').unwrap();
            text += &(self.pick(name) + rest);
        }
        text
    }
}
