//! A solution in LaTeX, written as a person would write it, so that it can be edited and handed in.

mod line;
mod table;

use fa_model::escape::maths::Notation;
use fa_model::steps::{Block, Diagram, Piece, Solution, Text};
use itertools::Itertools;

use self::line::{joined, runs, wrapped};
use self::table::table;
use super::{NO_DIAGRAM, is_small_enough_to_draw};
use crate::picture::{Tikz, diagram_in_tikz};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Document,
    /// No preamble, for `\input`.
    Fragment,
}

const PAGE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\renewcommand{\arraystretch}{1.2}
% Keeps a diagram or table on the page of the sentence before it.
\makeatletter \@beginparpenalty=10000 \makeatother
";

const TALLEST_PICTURE_CM: f64 = 15.0;
const PAGE_CM: f64 = 17.0;
/// Below this scale, the names in a picture cannot be read on paper.
const SMALLEST_SCALE: f64 = 0.4;
/// The width of a typewriter character, in which the widths of text are counted.
const CHARACTER_CM: f64 = 0.185;

impl Extent {
    /// The width of a line. A fragment is made to fit LaTeX's usual margins, which are wide.
    fn line_cm(self) -> f64 {
        if self == Self::Document { PAGE_CM } else { 12.0 }
    }
}

pub fn latex(solution: &Solution, extent: Extent) -> String {
    let (notation, room) = (&notation(solution), (extent.line_cm() / CHARACTER_CM) as usize);
    let line = |text| joined(&runs(text, notation, room / 2));
    let mut blocks = solution.blocks.iter().map(|block| match block {
        Block::Heading(text) => wrapped(&format!("\\subsection*{{{}}}", line(text))),
        Block::Paragraph(text) => paragraph(&line(text), text),
        Block::Table(contents) => table(contents, notation, room),
        Block::Diagram(diagram) => picture(diagram, notation, extent).unwrap_or_else(|| format!("{NO_DIAGRAM}\n")),
    });
    let body = format!("{}\n{}", wrapped(&format!("\\section*{{{}}}", line(&solution.title))), blocks.join("\n"));
    let needs = [
        ("\\begin{tikzpicture}", "\\usepackage{tikz} \\usetikzlibrary{automata}"),
        ("\\arraybackslash", "\\usepackage{array}"),
        ("\\begin{longtable}", "\\usepackage{longtable}"),
    ];
    let packages = needs.into_iter().filter(|(sign, _)| body.contains(sign)).map(|(_, packages)| packages);
    match extent {
        Extent::Document => {
            let packages = packages.map(|packages| format!("{packages}\n")).join("");
            format!("{PAGE}{packages}\\begin{{document}}\n\\raggedright\n\n{body}\n\\end{{document}}\n")
        }
        Extent::Fragment => packages.map(|packages| format!("% In the preamble: {packages}\n")).join("") + &body,
    }
}

/// Every state of a diagram is in some table too, so the tables and sentences hold all the names.
fn notation(solution: &Solution) -> Notation {
    let texts = solution.blocks.iter().flat_map(|block| match block {
        Block::Heading(text) | Block::Paragraph(text) => vec![text],
        Block::Table(table) => table.rows.iter().flatten().collect(),
        Block::Diagram(_) => Vec::new(),
    });
    let names = texts.flat_map(|text| &text.0).filter(|piece| matches!(piece, Piece::Name(_)));
    Notation::new(names.map(Piece::text))
}

/// An expression that stands alone is a result, and is centred.
fn paragraph(source: &str, text: &Text) -> String {
    if matches!(text.0[..], [Piece::Expression(_)]) { centred(&wrapped(source)) } else { wrapped(source) }
}

fn centred(lines: &str) -> String {
    format!("\\begin{{center}}\n{lines}\\end{{center}}\n")
}

/// `None` if it cannot be read once it fits the page.
fn picture(diagram: &Diagram, notation: &Notation, extent: Extent) -> Option<String> {
    let drawn = is_small_enough_to_draw(&diagram.model).then(|| diagram_in_tikz(diagram, notation))?;
    let Tikz { source, width_cm, height_cm } = drawn.ok()?;
    let to_height = TALLEST_PICTURE_CM / height_cm;
    if to_height.min(PAGE_CM / width_cm) < SMALLEST_SCALE {
        return None;
    }
    // The size is an estimate, so TeX itself checks the width of any picture that comes close.
    let resize = match extent.line_cm() / width_cm * 0.85 {
        to_width if to_height < to_width.min(1.0) => format!("\\scalebox{{{to_height:.2}}}"),
        to_width if to_width < 1.0 => "\\resizebox{\\ifdim\\width>\\linewidth \\linewidth\\else \\width\\fi}{!}".into(),
        _ => return Some(centred(&source)),
    };
    Some(centred(&format!("{resize}{{%\n{}}}\n", source.trim_end())))
}
