//! What the parser remembers until a graph's closing brace.

use std::borrow::Cow;
use std::ops::Range;

use fa_model::phrase::code;
use fa_syntax::Span;
use hashbrown::HashMap;

use super::graph::{Attribute, Attributes, Edge, Graph};
use super::lex::Fault;

/// The graph that is being read.
#[derive(Default)]
pub(super) struct Open<'a> {
    pub(super) graph: Graph<'a>,
    pub(super) is_strict: bool,
    pub(super) node_ids: HashMap<Cow<'a, str>, usize>,
    /// The edges that a later statement can name again: by their ends if the graph is strict, otherwise with a key.
    edge_ids: HashMap<(usize, usize, String), usize>,
    /// Every node, each time it is written.
    pub(super) mentions: Vec<usize>,
    /// By the identity of the parent, and the name.
    pub(super) subgraphs: HashMap<(Span, Cow<'a, str>), Subgraph>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Defaults {
    pub(super) node: Attributes,
    pub(super) edge: Attributes,
}

/// A subgraph that is opened again still has its defaults and its nodes.
#[derive(Default)]
pub(super) struct Subgraph {
    /// Where it was first opened.
    pub(super) identity: Span,
    pub(super) own: Defaults,
    pub(super) mentions: Vec<Range<usize>>,
}

impl Open<'_> {
    pub(super) fn add_edge(&mut self, edge: Edge, defaults: Attributes) -> Result<(), Fault> {
        let graph = &mut self.graph;
        let key = if self.is_strict { "" } else { graph.text(edge.attributes, Attribute::Key) };
        let mut index = graph.edges.len();
        if self.is_strict || !key.is_empty() {
            index = *self.edge_ids.entry((edge.tail, edge.head, key.into())).or_insert(index);
        }
        let Some(&Edge { attributes: earlier, .. }) = graph.edges.get(index) else {
            graph.edges.push(Edge { attributes: edge.attributes.over(defaults), ..edge });
            return Ok(());
        };
        if let Some(old) = graph.value(earlier, Attribute::Label).filter(|old| !old.text.is_empty())
            && let Some(new) = graph.value(edge.attributes, Attribute::Label).filter(|new| new.text != old.text)
        {
            let (old, new) = (code(&old.text), code(&new.text));
            let message = format!("this may add {new} to the arrow on {old}, but Graphviz draws {new} in its place");
            let help = "`strict`, or a repeated `key`, merges arrows; remove it, or write one arrow with one label";
            return Err(Fault::syntax(edge.at, message, help));
        }
        graph.edges[index].attributes = edge.attributes.over(earlier);
        Ok(())
    }
}
