//! A solution in Markdown, with tables and Mermaid diagrams as GitHub has them.

use fa_model::steps::{Block, Piece, Solution, Table, Text};
use fa_model::{Model, escape};
use itertools::Itertools;

use super::{NO_DIAGRAM, is_small_enough_to_draw};
use crate::mermaid;

/// Mermaid refuses a longer source.
const LONGEST_DIAGRAM: usize = 50_000;

pub fn markdown(solution: &Solution) -> String {
    let sentence = |text| line(text, escape::markdown_code);
    let blocks = solution.blocks.iter().map(|block| match block {
        Block::Heading(text) => format!("## {}\n", sentence(text)),
        Block::Paragraph(text) => format!("{}\n", sentence(text)),
        Block::Table(Table { header, rows }) => {
            format!("{}{}|\n{}", row(header), "|---".repeat(header.len()), rows.iter().map(|cells| row(cells)).join(""))
        }
        Block::Diagram(diagram) => fenced_diagram(&diagram.model).unwrap_or_else(|| format!("{NO_DIAGRAM}\n")),
    });
    [format!("# {}\n", sentence(&solution.title))].into_iter().chain(blocks).join("\n")
}

/// When the page is read as automata, the tables count and the diagrams do not, so each automaton is found once.
fn fenced_diagram(model: &Model) -> Option<String> {
    let mut bytes = Vec::new();
    is_small_enough_to_draw(model).then(|| mermaid::write(model, &mut bytes))?.ok()?;
    let source = String::from_utf8(bytes).ok().filter(|source| source.len() <= LONGEST_DIAGRAM)?;
    // The comments are only for reading it back.
    let source = source.lines().filter(|line| !line.trim_start().starts_with("%%")).join("\n");
    let fence = escape::ticks(&source, 3);
    Some(format!("<!-- fa ignore -->\n{fence}mermaid\n{source}\n{fence}\n"))
}

fn row(cells: &[Text]) -> String {
    format!("| {} |\n", cells.iter().map(|cell| line(cell, escape::markdown_cell_code)).join(" | "))
}

fn line(text: &Text, code: fn(&str) -> String) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Prose(text) | Piece::Formula(text) => escape::markdown(text),
        Piece::Name(text) | Piece::Symbols(text) | Piece::Expression(text) => code(text),
    };
    text.0.iter().map(piece).collect()
}
