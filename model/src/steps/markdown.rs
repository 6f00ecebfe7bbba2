//! A solution in Markdown, with tables as GitHub has them.

use itertools::Itertools;

use super::{Block, Piece, Sign, Solution, Table, Text};
use crate::escape;

impl Solution {
    pub fn markdown(&self) -> String {
        let sentence = |text| line(text, escape::markdown_code);
        let blocks = self.blocks.iter().map(|block| match block {
            Block::Heading(text) => format!("## {}\n", sentence(text)),
            Block::Paragraph(text) => format!("{}\n", sentence(text)),
            Block::Table(Table { header, rows }) => {
                format!(
                    "{}{}|\n{}",
                    row(header),
                    "|---".repeat(header.len()),
                    rows.iter().map(|cells| row(cells)).join("")
                )
            }
        });
        [format!("# {}\n", sentence(&self.title))].into_iter().chain(blocks).join("\n")
    }
}

fn row(cells: &[Text]) -> String {
    format!("| {} |\n", cells.iter().map(|cell| line(cell, escape::markdown_cell_code)).join(" | "))
}

fn line(text: &Text, name: fn(&str) -> String) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Prose(prose) => escape::markdown(prose),
        Piece::Name(text) => name(text),
        Piece::Sign(Sign::Start) => "→".into(),
        Piece::Sign(Sign::Final) => "\\*".into(),
        Piece::Sign(Sign::DeltaHat) => "δ̂".into(),
    };
    text.0.iter().map(piece).collect()
}
