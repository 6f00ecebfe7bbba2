//! A sentence or a cell as LaTeX, in runs between which a line may break.

use fa_model::escape::maths::{self, Notation};
use fa_model::escape::{latex, latex_width};
use fa_model::steps::{Piece, Text};
use itertools::Itertools;

/// The length at which a line of source is broken.
const SOURCE_LINE: usize = 100;
/// So many ASCII characters fit in any column.
const NARROW_RUN: usize = 6;

pub(super) struct Run {
    source: String,
    is_maths: bool,
    /// In typewriter characters.
    pub(super) width: usize,
}

/// `room` is the width of the line.
pub(super) fn runs(text: &Text, notation: &Notation, room: usize) -> Vec<Run> {
    let runs = |piece: &Piece| match piece {
        Piece::Prose(text) => vec![Run { source: prose(text), is_maths: false, width: text.chars().count() }],
        Piece::Formula(text) => vec![Run { source: formula(text), is_maths: true, width: maths::width(text) }],
        Piece::Name(name) => {
            // A set of sets breaks between its members where that is enough.
            let is_wide = |member: &str| maths::width(member) > room;
            let members = name.split_inclusive("}, ");
            let parts = members.flat_map(|member| member.split_inclusive(if is_wide(member) { ", " } else { "}, " }));
            breakable(name, parts, room, |part| notation.name(part))
        }
        Piece::Symbols(list) => breakable(list, list.split_inclusive(", "), room, maths::symbols),
        Piece::Expression(text) => breakable(text, text.split_inclusive(['|', '(']), room, maths::expression),
    };
    text.0.iter().flat_map(runs).collect()
}

/// The marks before a state's name stand close to it, unlike an arrow between two states.
fn formula(text: &str) -> String {
    match text {
        "→ " => "{\\rightarrow}\\,".into(),
        "* " => "{*}\\,".into(),
        _ => maths::formula(text),
    }
}

/// Text that fits is never broken, which keeps its source plain. Longer text may break between its `parts`. If it has
/// quotes or escapes, a part could lose its meaning, so then it is shown as it was typed, and may break anywhere.
fn breakable<'a>(
    text: &str,
    parts: impl Iterator<Item = &'a str>,
    room: usize,
    set: impl Fn(&str) -> String,
) -> Vec<Run> {
    let whole = |text: &str| Run { source: set(text), is_maths: true, width: maths::width(text) };
    if maths::width(text) <= room {
        return vec![whole(text)];
    }
    let as_typed = |text: &str| {
        let chunks = text.chars().chunks(if text.is_ascii() { NARROW_RUN } else { 1 });
        let run = |chunk: String| Run { source: latex(&chunk), is_maths: true, width: latex_width(&chunk) };
        chunks.into_iter().map(|chunk| run(chunk.collect())).collect_vec()
    };
    let is_quoted = text.contains(['"', '\\'])
        || text.split(", ").any(|item| item.starts_with('\''))
        || text.contains("|'")
        || text.contains("('");
    let mut runs = match is_quoted {
        true => as_typed(text),
        false => {
            parts.flat_map(|part| if maths::width(part) <= room { vec![whole(part)] } else { as_typed(part) }).collect()
        }
    };
    runs.iter_mut().skip(1).for_each(|run| run.source.insert_str(0, "\\allowbreak "));
    runs
}

/// Neighbouring runs of maths share one pair of dollar signs.
pub(super) fn joined<'a>(runs: impl IntoIterator<Item = &'a Run>) -> String {
    let stretches = runs.into_iter().chunk_by(|run| run.is_maths);
    let set = |(is_maths, runs)| {
        let source: String = Iterator::map(runs, |run: &Run| run.source.as_str()).collect();
        if is_maths { maths::enclosed(&source) } else { source }
    };
    stretches.into_iter().map(set).collect()
}

/// Breaks source into short lines. To TeX, the end of a line is the space that it replaces.
pub(super) fn wrapped(source: &str) -> String {
    let may_break =
        |line: &str, word: &str| line.len() + word.len() >= SOURCE_LINE && !line.ends_with('\\') && !word.is_empty();
    let words = source.split(' ').map(String::from);
    let lines =
        words.coalesce(|line, word| if may_break(&line, &word) { Err((line, word)) } else { Ok(line + " " + &word) });
    lines.map(|line| line + "\n").collect()
}

fn prose(text: &str) -> String {
    let set = |c: char| match c {
        'ε' => "$\\varepsilon$".into(),
        '–' => "--".into(),
        '’' => "'".into(),
        _ if c.is_ascii_alphanumeric() || " .,:;?()=-".contains(c) => c.into(),
        _ => latex(c.encode_utf8(&mut [0; 4])),
    };
    text.chars().map(set).collect()
}
