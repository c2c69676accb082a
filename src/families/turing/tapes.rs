//! Configurations as they are shown: as strings with the state before the head, and as pictures.
//!
//! A *glimpse* keeps of a configuration only the cells near its heads, since a tape may be millions long.

use std::ops::Range;

use crate::families::machine::configurations::{gap, spell_chain, turnstile, write_chain};
use crate::families::machine::notation::{html_of, symbol, symbols};
use crate::options::{Options, Style};
use crate::theory::turing::{BLANK, Configuration, Program, Refusal, Replay, Run, Tape, TapeKind, Turing};
use crate::theory::{Budget, StateId, SymbolId};
use crate::typeset::notation::name;
use crate::typeset::{Sheet, Table, Text, say};

/// How many configurations the table of the tape over time shows at most.
pub const MAX_STAGES: usize = 200;
/// On each side of the head, in a string.
const MAX_SPELLED_CELLS: isize = 30;
/// In a picture that has a longer tape, beyond the cells that the head visits there.
const MARGIN: isize = 10;
const MAX_WHOLE_CELLS: isize = 48;
const REACH: isize = MAX_STAGES as isize + MAX_WHOLE_CELLS;

struct TapeGlimpse {
    head: isize,
    /// What is written and the head's cell; on a one-way tape, from its end.
    extent: Range<isize>,
    kept: Range<isize>,
    cells: Vec<SymbolId>,
}

pub struct Glimpse {
    pub step: usize,
    state: StateId,
    tapes: Vec<TapeGlimpse>,
}

fn hull(one: &Range<isize>, other: &Range<isize>) -> Range<isize> {
    one.start.min(other.start)..one.end.max(other.end)
}

fn meet(one: &Range<isize>, other: &Range<isize>) -> Range<isize> {
    one.start.max(other.start)..one.end.min(other.end)
}

impl TapeGlimpse {
    fn of(tape: &Tape, kind: TapeKind) -> Self {
        let head = tape.head();
        let around = if kind == TapeKind::OneWay { 0 } else { head }..head + 1;
        let extent = tape.written().map_or(around.clone(), |written| hull(&written, &around));
        let kept = meet(&extent, &(head - REACH..head + REACH));
        Self { head, extent, cells: kept.clone().map(|cell| tape.get(cell)).collect(), kept }
    }

    fn get(&self, cell: isize) -> SymbolId {
        if self.kept.contains(&cell) {
            self.cells[(cell - self.kept.start) as usize]
        } else {
            SymbolId::new(BLANK)
        }
    }

    /// What stands before the state, and after it.
    fn halves(&self, machine: &Turing) -> [Text; 2] {
        let shown = meet(&self.extent, &(self.head - MAX_SPELLED_CELLS..self.head + MAX_SPELLED_CELLS));
        let spell = |cells: Range<isize>| symbols(&machine.symbols, cells.map(|cell| self.get(cell)));
        let more = |is_cut| if is_cut { "…" } else { "" };
        [
            spell(shown.start..self.head).between(more(shown.start > self.extent.start), ""),
            spell(self.head..shown.end).and(more(shown.end < self.extent.end)),
        ]
    }
}

impl Glimpse {
    pub fn of(machine: &Turing, step: usize, now: &Configuration) -> Self {
        let tapes = now.tapes.iter().map(|tape| TapeGlimpse::of(tape, machine.tape_kind));
        Self { step, state: now.state, tapes: tapes.collect() }
    }

    fn state(&self, machine: &Turing) -> Text {
        name(&machine.names[self.state.index()])
    }

    pub fn spell(&self, machine: &Turing) -> Text {
        let one = |tape: &TapeGlimpse| {
            let [left, right] = tape.halves(machine);
            let gap = if left.is_empty() { "" } else { " " };
            left.and(gap).and(self.state(machine)).and(" ").and(right)
        };
        Text::list(self.tapes.iter().map(one), " | ")
    }

    fn html(&self, machine: &Turing) -> String {
        let one = |tape: &TapeGlimpse| {
            let ([left, right], state) = (tape.halves(machine), html_of(&self.state(machine)));
            let gap = if left.is_empty() { "" } else { " " };
            format!("{}{gap}<span class=\"sb-state\">{state}</span> {}", html_of(&left), html_of(&right))
        };
        self.tapes.iter().map(one).collect::<Vec<_>>().join(" | ")
    }
}

/// The glimpses of some steps of a run, which are in order.
pub fn glimpses(
    program: &Program,
    word: &[SymbolId],
    run: &Run,
    steps: impl Iterator<Item = usize>,
    (options, budget): (&Options, &mut Budget),
) -> Result<Vec<Glimpse>, Refusal> {
    let (mut replay, mut glimpses) = (Replay::new(program, word, run), Vec::<Glimpse>::new());
    for step in steps {
        let mut glimpse = Glimpse::of(program.machine(), step, replay.at(step, budget)?);
        // Sipser goes on writing a blank that the head has been on.
        if let Some(before) =
            glimpses.last().filter(|before| options.style == Style::Sipser && before.step + 1 == step)
        {
            for (tape, before) in glimpse.tapes.iter_mut().zip(&before.tapes) {
                tape.extent = hull(&tape.extent, &before.extent);
            }
        }
        glimpses.push(glimpse);
    }
    Ok(glimpses)
}

/// A run as a message gives it.
pub fn spell_run(
    program: &Program,
    word: &[SymbolId],
    run: &Run,
    budget: &mut Budget,
) -> Result<String, Refusal> {
    let (machine, mut replay) = (program.machine(), Replay::new(program, word, run));
    spell_chain(run.steps, |step| Ok(Glimpse::of(machine, step, replay.at(step, budget)?).spell(machine)))
}

pub fn write_configurations<'a>(
    sheet: &mut Sheet<'_>,
    machine: &Turing,
    shown: impl Iterator<Item = &'a Glimpse>,
) {
    let item = |glimpse: &Glimpse| {
        let html = glimpse.html(machine);
        (glimpse.step, format!("{}<span class=\"sb-snapshot\">{html}</span>", turnstile(glimpse.step)))
    };
    write_chain(sheet, "sb-strings", shown.map(item));
}

/// The cells of one tape that a picture of these glimpses shows.
fn window(glimpses: &[Glimpse], tape: usize, kind: TapeKind) -> Range<isize> {
    let tapes = || glimpses.iter().map(|glimpse| &glimpse.tapes[tape]);
    let whole = tapes().fold(glimpses[0].tapes[tape].extent.clone(), |all, tape| hull(&all, &tape.extent));
    let whole = if kind == TapeKind::OneWay { 0 } else { whole.start - 1 }..whole.end + 1;
    if whole.end - whole.start <= MAX_WHOLE_CELLS {
        return whole;
    }
    let heads = || tapes().map(|tape| tape.head);
    meet(&whole, &(heads().min().unwrap_or(0) - MARGIN..heads().max().unwrap_or(0) + 1 + MARGIN))
}

/// One tape as cells of a table, between two that say whether more is written beyond them.
fn write_cells(
    machine: &Turing,
    tape: &TapeGlimpse,
    before: Option<&TapeGlimpse>,
    shown: Range<isize>,
    html: &mut String,
) {
    let edge = |is_cut, is_end, html: &mut String| {
        let class = if is_end { "sb-edge sb-end" } else { "sb-edge" };
        html.extend(["<td class=\"", class, "\">", if is_cut { "…" } else { "" }, "</td>"]);
    };
    edge(shown.start > tape.extent.start, machine.tape_kind == TapeKind::OneWay && shown.start == 0, html);
    for cell in shown.clone() {
        let id = tape.get(cell);
        let is_new = before.is_some_and(|before| before.head == cell && before.get(cell) != id);
        let classes = [(cell == tape.head, "sb-head"), (id.index() == BLANK, "sb-blank"), (is_new, "sb-new")];
        let classes: Vec<&str> =
            classes.into_iter().filter(|(holds, _)| *holds).map(|(_, class)| class).collect();
        html.push_str("<td");
        if !classes.is_empty() {
            html.extend([" class=\"", &classes.join(" "), "\""]);
        }
        html.extend([">", &html_of(&symbol(machine.symbols.name(id))), "</td>"]);
    }
    edge(shown.end < tape.extent.end, false, html);
}

/// A row for each glimpse, with its step, its state and its tapes side by side.
pub fn tape_table(sheet: &Sheet<'_>, machine: &Turing, glimpses: &[Glimpse]) -> Table {
    let windows =
        |part: &[Glimpse]| (0..machine.tapes).map(|tape| window(part, tape, machine.tape_kind)).collect();
    let common: Vec<Range<isize>> = windows(glimpses);
    let fits = common.iter().all(|window| window.end - window.start <= MAX_WHOLE_CELLS);
    let stretches = || glimpses.chunk_by(|before, after| before.step + 1 == after.step);
    let own: Vec<Vec<Range<isize>>> =
        stretches().map(|part| if fits { common.clone() } else { windows(part) }).collect();
    let widths: Vec<usize> = (0..machine.tapes)
        .map(|tape| own.iter().map(|windows| windows[tape].len()).max().unwrap_or(0))
        .collect();

    let mut html = String::from("<thead><tr>");
    for heading in [say!(sheet, "Step", "步骤"), say!(sheet, "State", "状态")] {
        html.extend(["<th scope=\"col\">", &html_of(&heading), "</th>"]);
    }
    for (tape, width) in widths.iter().enumerate() {
        let heading = if machine.tapes == 1 {
            say!(sheet, "Tape", "带")
        } else {
            say!(sheet, "Tape {0}", "带 {0}", tape + 1)
        };
        html += &format!("<th scope=\"colgroup\" colspan=\"{}\">{}</th>", width + 2, html_of(&heading));
    }
    html.push_str("</tr></thead><tbody>");
    let mut before: Option<&Glimpse> = None;
    for (stretch, windows) in stretches().zip(&own) {
        if let Some(gap) = before
            .take()
            .filter(|_| glimpses.len() > 2)
            .and_then(|last| gap(sheet, last.step, stretch[0].step))
        {
            let columns = 2 + widths.iter().map(|width| width + 2).sum::<usize>();
            html += &format!("<tr><td class=\"sb-left-out\" colspan=\"{columns}\">{gap}</td></tr>");
        }
        for glimpse in stretch {
            let (step, state) = (crate::script::grouped(glimpse.step), html_of(&glimpse.state(machine)));
            html += &format!("<tr><th scope=\"row\">{step}</th><td class=\"sb-state\">{state}</td>");
            for (tape, (window, &width)) in windows.iter().zip(&widths).enumerate() {
                let shown = window.start..window.start + width as isize;
                write_cells(
                    machine,
                    &glimpse.tapes[tape],
                    before.map(|before| &before.tapes[tape]),
                    shown,
                    &mut html,
                );
            }
            html.push_str("</tr>");
            before = Some(glimpse);
        }
    }
    html.push_str("</tbody>");
    Table { html, ..Table::plain([], [].into_iter()) }.classed("sb-tapes")
}
