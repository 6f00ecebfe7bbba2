//! A solution as plain text, for a terminal or an editor's window. It has no diagrams.

use fa_model::escape;
use fa_model::steps::{Block, Piece, Solution, Table, Text};
use fa_syntax::width;
use itertools::Itertools;

use crate::table::aligned;

const LINE_WIDTH: usize = 80;

pub fn text(solution: &Solution) -> String {
    let blocks = solution.blocks.iter().filter_map(|block| match block {
        Block::Heading(text) => Some(underlined(text, "─")),
        Block::Paragraph(text) => Some(wrapped(text)),
        Block::Table(Table { header, rows }) => {
            Some(aligned(&[header].into_iter().chain(rows).map(|row| row.iter().map(line).collect()).collect_vec()))
        }
        Block::Diagram(_) => None,
    });
    [underlined(&solution.title, "═")].into_iter().chain(blocks).join("\n")
}

fn underlined(text: &Text, rule: &str) -> String {
    let line = line(text);
    format!("{line}\n{}\n", rule.repeat(width(&line).min(LINE_WIDTH)))
}

/// Breaks lines only in prose, so that a set stays on one line.
fn wrapped(text: &Text) -> String {
    let mut words = vec![String::new()];
    for piece in &text.0 {
        let shown = shown(piece);
        let mut parts = shown.split(|c| c == ' ' && matches!(piece, Piece::Prose(_)));
        words.last_mut().into_iter().zip(parts.next()).for_each(|(word, rest)| word.push_str(rest));
        words.extend(parts.map(String::from));
    }
    let fits = |line: &str, word: &str| width(line) + 1 + width(word) <= LINE_WIDTH;
    let lines = words
        .into_iter()
        .coalesce(|line, word| if fits(&line, &word) { Ok(format!("{line} {word}")) } else { Err((line, word)) });
    lines.map(|line| line + "\n").collect()
}

fn line(text: &Text) -> String {
    text.0.iter().map(shown).collect()
}

fn shown(piece: &Piece) -> String {
    escape::text(piece.text()).into()
}
