//! The drawings of foma and of OpenFst's `fstdraw`, which have no start arrow and their own kind of label.

use fa_model::phrase::code;

use super::graph::{Attribute, Graph};
use super::marks::{Drawing, labels};
use crate::att::is_reserved;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tool {
    Foma,
    OpenFst { names_epsilon: bool },
}

/// A message and its help.
type Unclear = (String, &'static str);

const USE_ATT: &str = "save the automaton as AT&T text, which says exactly what it means";

impl Tool {
    /// The tool that drew a graph, and the node that is its start state.
    pub(super) fn of(graph: &Graph<'_>, drawing: &Drawing) -> Option<(Self, usize)> {
        if !drawing.starts.is_empty() || graph.nodes.iter().any(|node| node.id.text.parse::<u32>().is_err()) {
            return None;
        }
        let mut texts = graph.edges.iter().map(|edge| graph.value(edge.attributes, Attribute::Label));
        if graph.is_named("FST") {
            let start = graph.nodes.iter().position(|node| graph.has_style(node.attributes, "bold"))?;
            let names_epsilon =
                graph.edges.iter().flat_map(|edge| labels(graph, edge)).any(|(text, _)| text.contains("<eps>"));
            return Some((Self::OpenFst { names_epsilon }, start));
        }
        let is_foma = graph.is_named("A")
            && graph.nodes.iter().all(|node| graph.has_style(node.attributes, "filled"))
            && texts.all(|label| label.is_some_and(|label| label.text.ends_with(' ') || label.text.ends_with("\\n")));
        Some((Self::Foma, graph.nodes.iter().position(|node| is_foma && node.id.text == "0")?))
    }

    /// The symbols of a label, with `None` for ε.
    pub(super) fn symbols(self, label: &str) -> Result<Vec<Option<String>>, Unclear> {
        match self {
            Self::Foma => label.split_terminator([' ', '\n']).map(foma_symbol).collect(),
            Self::OpenFst { names_epsilon } => openfst_symbol(label, names_epsilon).map(|symbol| vec![symbol]),
        }
    }
}

fn foma_symbol(word: &str) -> Result<Option<String>, Unclear> {
    match word {
        "0" => Ok(None),
        "\"0\"" | "\"?\"" => Ok(Some(word[1..2].into())),
        "" => Err(("a space in this label of foma's may be a symbol, or part of one".into(), USE_ATT)),
        "@" | "?" => Err((format!("foma's {} may be that symbol, or any symbol not named", code(word)), USE_ATT)),
        _ if word.starts_with('<') && word.contains(':') => Err(transducer(word)),
        _ if is_reserved(word) => Err(instruction(word)),
        _ => Ok(Some(word.into())),
    }
}

fn openfst_symbol(label: &str, names_epsilon: bool) -> Result<Option<String>, Unclear> {
    let weighted = label.rsplit_once('/').and_then(|(pair, weight)| Some((pair, weight.parse::<f64>().ok()?)));
    let pair = match weighted {
        Some((pair, weight)) if weight.is_finite() && !pair.is_empty() => pair,
        Some(_) => return Err((format!("{} may be a transition, or the lack of one", code(label)), USE_ATT)),
        None => label,
    };
    let halves = pair.split_at_checked(pair.len() / 2).filter(|(input, rest)| rest.strip_prefix(':') == Some(input));
    match halves.map_or(pair, |(input, _)| input) {
        "" => Ok(Some(pair.into())),
        symbol if halves.is_none() && symbol.contains(':') => Err(transducer(pair)),
        "0" if !names_epsilon => Err(("fstdraw's `0` may be ε, or the symbol 0".into(), USE_ATT)),
        "<eps>" | "<epsilon>" | "@0@" => Ok(None),
        "ε" if !names_epsilon => Ok(None),
        "@_SPACE_@" => Ok(Some(" ".into())),
        symbol if is_reserved(symbol) => Err(instruction(symbol)),
        symbol => Ok(Some(symbol.into())),
    }
}

fn transducer(pair: &str) -> Unclear {
    let message = format!("{} reads one symbol and writes another, so this is a transducer", code(pair));
    (message, "keep one side, with foma's `upper-side` or with `fstproject`")
}

fn instruction(word: &str) -> Unclear {
    (format!("{} is an instruction to foma or HFST, not a symbol", code(word)), USE_ATT)
}
