//! A solution as a whole LaTeX document, which needs only the base and recommended packages of TeX Live.

use itertools::Itertools;

use super::{Block, Piece, Sign, Solution, Table, Text};
use crate::escape;

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,booktabs,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\LTleft}{0pt}
\setlength{\LTpre}{1ex}
\setlength{\LTpost}{1ex}
\renewcommand{\arraystretch}{1.25}
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{#1}}
\begin{document}
\raggedright
";

// Widths are counted in typewriter characters.
const CHARACTER_POINTS: f64 = 5.25;
const PAGE_WIDTH: usize = 90;
const COLUMN_GAP: usize = 3;
/// The greatest width of one character, which it has when it is shown by its code.
const NARROWEST_COLUMN: usize = 9;
/// Pages break only between rows, so a cell of about this many lines goes on in another row.
const TALLEST_CELL: usize = 10;
/// TeX refuses very long lines of source.
const SOURCE_LINE: usize = 200;

/// LaTeX that is not broken across lines or rows, unless it is prose.
struct Run {
    source: String,
    width: usize,
}

impl Solution {
    pub fn latex(&self) -> String {
        let line = |text| joined(&runs(text, PAGE_WIDTH / 2));
        let mut blocks = self.blocks.iter().map(|block| match block {
            Block::Heading(text) => format!("\\subsection*{{{}}}\n", line(text)),
            Block::Paragraph(text) => format!("{}\n", line(text)),
            Block::Table(contents) => table(contents),
        });
        format!("{PREAMBLE}\n\\section*{{{}}}\n\n{}\n\\end{{document}}\n", line(&self.title), blocks.join("\n"))
    }
}

fn table(table: &Table) -> String {
    let widths = column_widths(table);
    let columns =
        widths.iter().map(|&width| format!("P{{{}pt}}", (width as f64 * CHARACTER_POINTS + 1.0).ceil())).join("");
    let header = rows(&table.header, &widths);
    // A header is repeated on every page, unless it would fill them.
    let repeat = if header.len() == 1 { "\\endhead\n" } else { "" };
    let (header, body) = (header.concat(), table.rows.iter().flat_map(|cells| rows(cells, &widths)).join(""));
    format!(
        "\\begin{{longtable}}{{{columns}}}\n\\toprule\n{header}\\midrule\n{repeat}{body}\\bottomrule\n\\end{{longtable}}\n"
    )
}

/// Makes each column as wide as its widest cell, and then narrows the widest columns until the table fits the page.
fn column_widths(Table { header, rows }: &Table) -> Vec<usize> {
    let width = |cell: &Text| runs(cell, PAGE_WIDTH).iter().map(|run| run.width).sum::<usize>();
    let widest = |column: usize| rows.iter().chain([header]).map(|row| width(&row[column])).max().unwrap_or(0);
    let wanted = (0..header.len()).map(widest).collect_vec();
    let fits = |&most: &usize| wanted.iter().map(|&width| width.min(most) + COLUMN_GAP).sum::<usize>() <= PAGE_WIDTH;
    let most = (NARROWEST_COLUMN..PAGE_WIDTH).rev().find(fits).unwrap_or(NARROWEST_COLUMN);
    wanted.iter().map(|&width| width.clamp(1, most)).collect()
}

/// One row, or several if a cell is very tall.
fn rows(cells: &[Text], widths: &[usize]) -> Vec<String> {
    let parts = |(cell, &width): (&Text, &usize)| {
        let mut filled = 0;
        let parts = runs(cell, width).into_iter().chunk_by(|run| {
            filled += run.width;
            filled / (width * TALLEST_CELL)
        });
        parts.into_iter().map(|(_, part)| joined(&part.collect_vec())).collect_vec()
    };
    let cells = cells.iter().zip(widths).map(parts).collect_vec();
    let row = |at| format!("{} \\\\\n", cells.iter().map(|parts| parts.get(at).map_or("", String::as_str)).join(" & "));
    (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(row).collect()
}

fn joined(runs: &[Run]) -> String {
    let (mut source, mut line_start) = (String::new(), 0);
    for run in runs {
        // TeX skips the spaces at the start of a line.
        if source.len() - line_start > SOURCE_LINE && !run.source.starts_with(' ') {
            source.push_str("%\n");
            line_start = source.len();
        }
        source.push_str(&run.source);
    }
    source
}

/// `room` is the width of the line.
fn runs(text: &Text, room: usize) -> Vec<Run> {
    let sign = |source: &str, width| vec![Run { source: source.into(), width }];
    let runs = |piece: &Piece| match piece {
        // Capitals are wider than typewriter characters.
        Piece::Prose(text) => vec![Run { source: prose(text), width: text.chars().count() + 1 }],
        Piece::Name(name) => name_runs(name, room),
        Piece::Sign(Sign::Start) => sign("$\\rightarrow$", 2),
        Piece::Sign(Sign::Final) => sign("$\\ast$", 1),
        Piece::Sign(Sign::DeltaHat) => sign("$\\hat\\delta$", 1),
    };
    text.0.iter().flat_map(runs).collect()
}

/// A short name is never broken, which also keeps the source easy to edit. A long name may break, at the most natural
/// places that make it fit.
fn name_runs(name: &str, room: usize) -> Vec<Run> {
    let mut parts = vec![name];
    let breaks: [fn(char) -> bool; 3] = [|c| c == ' ', |c| c == ',', |_| true];
    for breaks_after in breaks {
        let too_wide = |part| escape::latex_width(part) > room;
        parts = parts
            .into_iter()
            .flat_map(|part| if too_wide(part) { part.split_inclusive(breaks_after).collect() } else { vec![part] })
            .collect();
    }
    let run = |(at, part)| Run {
        source: format!("{}{}", if at == 0 { "" } else { "\\allowbreak" }, escape::latex(part)),
        width: escape::latex_width(part),
    };
    parts.into_iter().enumerate().map(run).collect()
}

fn prose(text: &str) -> String {
    let set = |c: char| match c {
        'ε' => "$\\varepsilon$".into(),
        'δ' => "$\\delta$".into(),
        '–' => "--".into(),
        '’' => "'".into(),
        _ if c.is_ascii_alphanumeric() || " .,:;?()=-".contains(c) => c.into(),
        _ => escape::latex(c.encode_utf8(&mut [0; 4])),
    };
    text.chars().map(set).collect()
}
