//! What a drawing means: which nodes are states, which are final, and which arrows mark a start.

use fa_syntax::Span;
use itertools::Itertools;

use super::font::Font;
use super::graph::{Attribute, Edge, Graph, Node};
use super::lex::Token;
use super::shown::{lines, shown};

/// The arrows of a graph as they are drawn. Invisible ones only steer the layout, and are left out.
#[derive(Default)]
pub(super) struct Drawing {
    pub(super) is_state: Vec<bool>,
    pub(super) starts: Vec<(usize, Span)>,
    pub(super) arrows: Vec<Edge>,
    pub(super) headless: Vec<Span>,
}

impl Drawing {
    pub(super) fn of(graph: &Graph<'_>) -> Self {
        let mut drawing = Self::default();
        for &edge in graph.edges.iter().filter(|edge| !graph.has_style(edge.attributes, "invis")) {
            let text = |attribute| graph.text(edge.attributes, attribute);
            let direction = text(Attribute::Direction);
            let forward = !matches!(direction, "back" | "none") && text(Attribute::ArrowHead) != "none";
            let back = matches!(direction, "back" | "both") && text(Attribute::ArrowTail) != "none";
            drawing.arrows.extend(forward.then_some(edge));
            drawing.arrows.extend(back.then_some(Edge { tail: edge.head, head: edge.tail, ..edge }));
            drawing.headless.extend((!forward && !back).then_some(edge.at));
        }

        let mut is_state = graph.nodes.iter().map(|node| is_final(graph, node)).collect_vec();
        let shapeless = graph.nodes.iter().map(|node| is_shapeless(graph, node)).collect_vec();
        let mut leaving = vec![0_usize; is_state.len()];
        for arrow in &drawing.arrows {
            let marks_start =
                |text: &str| ["start", "initial"].iter().any(|word| text.trim().eq_ignore_ascii_case(word));
            let is_from_nowhere = shapeless[arrow.tail];
            is_state[arrow.head] = true;
            is_state[arrow.tail] =
                is_state[arrow.tail] || labels(graph, arrow).any(|(text, _)| !(is_from_nowhere && marks_start(&text)));
            leaving[arrow.tail] += 1;
        }
        for ((node, is_state), leaving) in graph.nodes.iter().zip(&mut is_state).zip(leaving) {
            *is_state = *is_state || !(is_shapeless(graph, node) || (leaving == 1 && caption(graph, node).is_empty()));
        }
        let marks = drawing.arrows.extract_if(.., |arrow| !is_state[arrow.tail]);
        drawing.starts = marks.map(|arrow| (arrow.head, arrow.at)).collect();
        Self { is_state, ..drawing }
    }
}

/// The texts on an arrow, each with its place.
pub(super) fn labels(graph: &Graph<'_>, edge: &Edge) -> impl Iterator<Item = (String, Span)> {
    let places = [Attribute::Label, Attribute::OuterLabel, Attribute::TailLabel, Attribute::HeadLabel];
    let label = |place| {
        let value = graph.value(edge.attributes, place)?;
        let font = match (place, graph.text(edge.attributes, Attribute::EndFont)) {
            (Attribute::TailLabel | Attribute::HeadLabel, font) if !font.is_empty() => font,
            _ => graph.text(edge.attributes, Attribute::Font),
        };
        Some((shown(value, Font::named(font), None), value.at))
    };
    places.into_iter().filter_map(label).filter(|(text, _)| !text.trim().is_empty())
}

/// The text in a node, on one line.
pub(super) fn caption(graph: &Graph<'_>, node: &Node<'_>) -> String {
    let label = graph.value(node.attributes, Attribute::Label).unwrap_or(&node.id);
    lines(&shown(label, Font::named(graph.text(node.attributes, Attribute::Font)), Some(&node.id))).join(" ")
}

fn has_shape(graph: &Graph<'_>, node: &Node<'_>, shapes: &[&str]) -> bool {
    let own = graph.text(node.attributes, Attribute::Shape);
    shapes.iter().any(|shape| own.eq_ignore_ascii_case(shape))
}

fn peripheries(graph: &Graph<'_>, node: &Node<'_>) -> Option<u32> {
    graph.text(node.attributes, Attribute::Peripheries).parse().ok()
}

pub(super) fn is_final(graph: &Graph<'_>, node: &Node<'_>) -> bool {
    let is_double = has_shape(graph, node, &["doublecircle", "doubleoctagon", "tripleoctagon"]);
    peripheries(graph, node).map_or(is_double, |outlines| outlines > 1) && !is_hidden(graph, node)
}

/// A start mark often inherits `doublecircle` from a default, but it is invisible and so is no final state.
fn is_hidden(graph: &Graph<'_>, node: &Node<'_>) -> bool {
    graph.has_style(node.attributes, "invis")
}

pub(super) fn is_shapeless(graph: &Graph<'_>, node: &Node<'_>) -> bool {
    has_shape(graph, node, &["point", "none", "plaintext", "plain"])
        || is_hidden(graph, node)
        || peripheries(graph, node) == Some(0)
}

/// A shape that Graphviz does not know, and that may have been meant to mark a final state.
pub(super) fn misspelled_shape<'g, 'a>(graph: &'g Graph<'a>, node: &Node<'_>) -> Option<&'g Token<'a>> {
    let shape = graph.value(node.attributes, Attribute::Shape)?;
    let is_known = has_shape(graph, node, &["circle", "mcircle", "doublecircle", "doubleoctagon"]);
    (!is_known && ["doub", "circ"].iter().any(|part| shape.text.to_ascii_lowercase().contains(part))).then_some(shape)
}
