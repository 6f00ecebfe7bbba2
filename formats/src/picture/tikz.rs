//! A `tikzpicture` for the `automata` library, written as a person would: a line for each state and each arrow.

use std::io::Write;

use fa_model::Model;
use fa_model::escape::{latex, latex_width};
use itertools::Itertools;

use super::geometry::Point;
use super::layout::{Layout, too_large};
use super::route::{Path, Place};
use super::text::Text;
use crate::WriteError;

/// At this scale the layout's text is 10 pt high.
const PIXELS_PER_CM: f64 = 40.0;
/// TeX's lengths end at 575 cm, and TikZ needs some of that for its sums.
const MOST_CM: f64 = 400.0;
/// TikZ fails with "Dimension too large" on a `bend` that is much longer.
const LONGEST_BEND_CM: f64 = 30.0;

pub(crate) fn write_tikz(model: &Model, out: &mut impl Write) -> Result<(), WriteError> {
    let layout = Layout::new(model, |line| 7.5 * latex_width(line) as f64)?;
    let size = layout.bounds().size();
    if cm(size.length()) > MOST_CM {
        return Err(too_large(format!("this picture would be over {MOST_CM} cm across, which is too much for TeX")));
    }
    let ids = node_ids(model);
    let radius = layout.circles.iter().map(|circle| circle.radius).reduce(f64::min).unwrap_or(20.0);
    writeln!(out, "% In the preamble: \\usepackage{{tikz}} \\usetikzlibrary{{automata}}")?;
    if cm(size.x) > 15.0 {
        writeln!(out, "% About {:.0} cm wide. To shrink it: \\resizebox{{\\linewidth}}{{!}}{{...}}", cm(size.x))?;
    }
    writeln!(out, "\\begin{{tikzpicture}}[>=stealth, semithick, initial text=, align=center, inner sep=2pt,")?;
    writeln!(out, "    every state/.style={{minimum size={}cm, inner sep=0pt}}]", cm(2.0 * radius))?;

    for ((state, circle), name) in model.nfa.states().zip(&layout.circles).zip(typeset_names(&layout.names)) {
        let start = layout.routes.starts.iter().find(|start| start.state == state.index());
        let options = [
            Some("state".into()),
            start.map(|start| match start.angle {
                180 => "initial".into(),
                angle => format!("initial {}", side_name(Point::towards(f64::from(angle)))),
            }),
            model.nfa.is_final(state).then(|| "accepting".into()),
            (circle.radius > radius).then(|| format!("minimum size={}cm", cm(2.0 * circle.radius))),
        ];
        let (id, centre) = (&ids[state.index()], coordinates(circle.centre));
        writeln!(out, "  \\node{} ({id}) at {centre} {{{name}}};", bracketed(options))?;
    }
    for (index, arrow) in layout.arrows.iter().enumerate() {
        let (source, target) = (&ids[arrow.source.index()], &ids[arrow.target.index()]);
        let is_epsilon = arrow.symbols.iter().all(|symbol| symbol.is_epsilon());
        let shape = shape(layout.routes.paths[index], source == target);
        let edge = bracketed([shape, is_epsilon.then(|| "dashed".into())]);
        let Place { time, side, .. } = layout.routes.places[index];
        let node = bracketed([Some(side_name(side)), (time != 0.5).then(|| format!("pos={time}"))]);
        let label = typeset(&layout.labels[index], symbol_in_maths);
        writeln!(out, "  \\path[->] ({source}) edge{edge} node{node} {{{label}}} ({target});")?;
    }
    Ok(writeln!(out, "\\end{{tikzpicture}}")?)
}

/// Adding zero turns -0 into 0.
fn cm(pixels: f64) -> f64 {
    (pixels / PIXELS_PER_CM * 100.0).round() / 100.0 + 0.0
}

fn coordinates(place: Point) -> String {
    format!("({}, {})", cm(place.x), cm(-place.y))
}

/// The states' own names if TikZ can take them all, and otherwise numbers.
fn node_ids(model: &Model) -> Vec<String> {
    let is_safe = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if model.states.iter().all(is_safe) {
        model.states.iter().map(String::from).collect()
    } else {
        (0..model.states.len()).map(|index| format!("s{index}")).collect()
    }
}

fn bracketed(options: impl IntoIterator<Item = Option<String>>) -> String {
    let list = options.into_iter().flatten().join(", ");
    if list.is_empty() { list } else { format!("[{list}]") }
}

fn shape(Path { angle, curve }: Path, is_loop: bool) -> Option<String> {
    let [start, first, second, end] = curve.0;
    Some(match angle {
        _ if is_loop && angle % 90 == 0 => format!("loop {}", side_name(Point::towards(f64::from(angle)))),
        _ if is_loop => format!("out={}, in={}, loop", angle + 15, angle - 15),
        0 => return None,
        _ if cm((end - start).length()) > LONGEST_BEND_CM => {
            format!("controls={{{} and {}}}", coordinates(first), coordinates(second))
        }
        1.. => format!("bend left={angle}"),
        _ => format!("bend right={}", -angle),
    })
}

fn side_name(side: Point) -> String {
    let words = [(side.y < -0.5, "above"), (side.y > 0.5, "below"), (side.x < -0.5, "left"), (side.x > 0.5, "right")];
    words.iter().filter(|(holds, _)| *holds).map(|(_, word)| word).join(" ")
}

/// In maths `q0` and `q_0` look the same, so an automaton with both keeps its names as typed.
fn typeset_names(names: &[Text]) -> Vec<String> {
    let in_maths = names.iter().map(|name| typeset(name, name_in_maths)).collect_vec();
    if in_maths.iter().all_unique() { in_maths } else { names.iter().map(|name| typeset(name, |_| None)).collect() }
}

/// Maths if `word_in_maths` knows each word between the commas and brackets, and otherwise typewriter type.
fn typeset(text: &Text, word_in_maths: fn(&str) -> Option<String>) -> String {
    const MARKS: [char; 5] = [',', '{', '}', '(', ')'];
    let piece_in_maths = |piece: &str| {
        let word = piece.trim_end_matches(MARKS);
        let mark = piece[word.len()..].replace('{', "\\{").replace('}', "\\}").replace(',', ", ");
        Some(if word.is_empty() { mark } else { word_in_maths(word.strip_prefix(' ').unwrap_or(word))? + &mark })
    };
    let line_in_maths = |line: &String| {
        let maths: String = line.split_inclusive(MARKS).map(piece_in_maths).collect::<Option<_>>()?;
        Some(format!("${}$", maths.trim_end()))
    };
    let lines: Option<Vec<String>> = text.lines.iter().map(line_in_maths).collect();
    lines.unwrap_or_else(|| text.lines.iter().map(|line| latex(line)).collect()).join("\\\\")
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_digit())
}

fn name_in_maths(word: &str) -> Option<String> {
    let stem = word.trim_end_matches('\'');
    let maths =
        match stem.strip_prefix(|c: char| c.is_ascii_alphabetic()).map(|rest| rest.strip_prefix('_').unwrap_or(rest)) {
            _ if stem == "∅" => "\\emptyset".into(),
            Some(index) if is_number(index) && index.len() == 1 => format!("{}_{index}", &stem[..1]),
            Some(index) if is_number(index) => format!("{}_{{{index}}}", &stem[..1]),
            Some(_) if stem.len() == 1 => stem.into(),
            _ if is_number(stem) => stem.into(),
            _ => return None,
        };
    Some(maths + &word[stem.len()..])
}

fn symbol_in_maths(word: &str) -> Option<String> {
    let is_simple = |text: &str| text.len() == 1 && text.chars().all(|c| c.is_ascii_alphanumeric());
    match word.split_once("..") {
        Some((first, last)) if is_simple(first) && is_simple(last) => Some(format!("{first} \\ldots {last}")),
        _ if word == "ε" => Some("\\varepsilon".into()),
        _ => (is_simple(word) || is_number(word)).then(|| word.into()),
    }
}
