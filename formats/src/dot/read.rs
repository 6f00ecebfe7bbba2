//! Makes an automaton of each graph in a file.

use fa_model::phrase::code;
use fa_model::{Advice, Code, Sketch, SketchedState};
use fa_syntax::Span;
use itertools::Itertools;

use super::font::Font;
use super::graph::{Attribute, Edge, Graph};
use super::lex::Fault;
use super::marks::{Drawing, caption, is_final, is_shapeless, labels, misspelled_shape};
use super::parse::parse;
use super::shown::{lines, shown};
use super::tools::Tool;
use crate::excerpt::Excerpt;
use crate::label;

const ADVICE: Advice = &[
    (Code::MissingStart, "in DOT, an arrow from a point marks the start: `start [shape=point]; start -> q0`"),
    (Code::NoFinal, "in DOT, a double circle marks a final state: `q1 [shape=doublecircle]`"),
    (Code::EpsilonLookalike, "for a transition that reads nothing, write `[label=\"ε\"]` or `[label=\"eps\"]`"),
    (Code::UnknownSymbol, "correct the label, or add the symbol to the graph's `alphabet` attribute"),
];

/// Whether a graph has a start or final mark.
fn is_automaton(graph: &Graph<'_>) -> bool {
    // An arrow between two nodes that are drawn as bare text is more likely the root of a tree than a start mark.
    let is_start = |&(node, _): &(usize, Span)| !is_shapeless(graph, &graph.nodes[node]);
    graph.nodes.iter().any(|node| is_final(graph, node)) || Drawing::of(graph).starts.iter().any(is_start)
}

pub(crate) fn read(excerpt: &Excerpt<'_>, sketch: &mut Sketch) {
    let (graphs, fault) = parse(&excerpt.text, &mut 0, sketch.most_transitions());
    read_graphs(graphs, fault, excerpt, sketch);
}

/// Reads a block of Markdown, unless it is known to hold no automaton. All blocks of a file share `work`.
pub(crate) fn read_if_automaton(excerpt: &Excerpt<'_>, work: &mut usize, sketch: &mut Sketch) -> bool {
    let (graphs, fault) = parse(&excerpt.text, work, sketch.most_transitions());
    let is_wanted = fault.as_ref().is_some_and(|fault| fault.rule == Code::TooLarge) || graphs.iter().any(is_automaton);
    if is_wanted {
        read_graphs(graphs, fault, excerpt, sketch);
    }
    is_wanted
}

fn read_graphs(mut graphs: Vec<Graph<'_>>, fault: Option<Fault>, excerpt: &Excerpt<'_>, sketch: &mut Sketch) {
    // Half a graph would only add findings that follow from the fault.
    let broken = fault.as_ref().and_then(|_| graphs.pop());
    for graph in &graphs {
        Reader { graph, excerpt, sketch }.automaton();
    }
    if let Some(fault) = fault {
        sketch.automaton(None, excerpt.locate(broken.map_or(fault.at, |graph| graph.at)), ADVICE);
        sketch.note(fault.rule, excerpt.locate(fault.at), fault.message, fault.help);
    } else if graphs.is_empty() {
        let help = "write `digraph { start [shape=point]; start -> q0; q0 -> q0 [label=\"a\"] }`";
        sketch.note(Code::EmptyFile, excerpt.locate(Span::default()), "there is no graph here", help);
    }
}

struct Reader<'a> {
    graph: &'a Graph<'a>,
    excerpt: &'a Excerpt<'a>,
    sketch: &'a mut Sketch,
}

impl Reader<'_> {
    fn error(&mut self, at: Span, message: impl Into<String>, help: &str) {
        self.sketch.error(self.excerpt.locate(at), message, help);
    }

    fn automaton(&mut self) {
        let (graph, excerpt) = (self.graph, self.excerpt);
        let alphabet = graph.value(graph.attributes, Attribute::Alphabet);
        // People name a graph `G` out of habit, and two graphs in one set of notes may both have it. So it names no
        // automaton.
        let name = graph
            .name
            .as_ref()
            .filter(|name| alphabet.is_some() || name.text != "G")
            .map(|name| shown(name, Font::Ordinary, None));
        self.sketch.automaton(name.as_deref().map(label::read_state).as_deref(), excerpt.locate(graph.at), ADVICE);
        self.sketch.expect_bytes(graph.nodes.len() * 8);
        if let Some(alphabet) = alphabet.filter(|alphabet| !alphabet.text.is_empty()) {
            label::read_alphabet(&shown(alphabet, Font::Ordinary, None), excerpt.locate(alphabet.at), self.sketch);
        }

        let mut drawing = Drawing::of(graph);
        let tool = Tool::of(graph, &drawing);
        drawing.starts.extend(tool.map(|(_, start)| (start, graph.nodes[start].id.at)));
        let tool = tool.map(|(tool, _)| tool);
        let states = self.states(&drawing, tool.is_some());
        for (state, at) in drawing.starts.iter().filter_map(|&(node, at)| Some((states[node]?, at))) {
            self.sketch.start(state, excerpt.locate(at));
        }
        for &at in drawing.headless.iter().dedup() {
            let help = "give it an arrowhead, or `style=invis` if it is there only for the layout";
            self.error(at, "this line has no arrowhead, so it may go either way", help);
        }
        let (mut attributes, mut symbols, mut at) = (None, Vec::new(), Span::default());
        for arrows in drawing.arrows.chunk_by(|one, next| one.at == next.at) {
            // In a strict graph, arrows of one statement may have been given other labels since.
            for arrows in arrows
                .chunk_by(|one, next| one.attributes == next.attributes || labels(graph, one).eq(labels(graph, next)))
            {
                // A default label is read once for all the arrows in a row that have it.
                if attributes.replace(arrows[0].attributes) != Some(arrows[0].attributes) || symbols.is_empty() {
                    (symbols, at) = self.symbols(&arrows[0], tool);
                }
                self.sketch.foresee(arrows.len().saturating_mul(symbols.len()), excerpt.locate(at));
                let ends = arrows.iter().filter_map(|arrow| states[arrow.tail].zip(states[arrow.head]));
                for ((source, target), symbol) in ends.cartesian_product(&symbols) {
                    if self.sketch.is_full() {
                        return;
                    }
                    self.sketch.transition(source, symbol.as_deref(), target, excerpt.locate(at));
                }
            }
        }
    }

    /// The state of each node that is one. Its label names it, unless another state shows the same.
    fn states(&mut self, drawing: &Drawing, by_id: bool) -> Vec<Option<SketchedState>> {
        let graph = self.graph;
        let nodes = || graph.nodes.iter().zip(&drawing.is_state);
        let captions = nodes().map(|(node, is_state)| is_state.then(|| caption(graph, node))).collect_vec();
        let uses = captions.iter().flatten().counts();
        let shapes = graph.nodes.iter().filter_map(|node| misspelled_shape(graph, node));
        for shape in shapes.unique_by(|shape| shape.at) {
            let help = "write `doublecircle` for a final state, and `circle` for any other";
            self.error(shape.at, format!("Graphviz has no shape {}", code(&shape.text)), help);
        }
        let states = graph.nodes.iter().zip(&captions).map(|(node, caption)| {
            let (caption, at) = (caption.as_ref()?, self.excerpt.locate(node.id.at));
            let is_name = !by_id && !caption.is_empty() && uses[caption] == 1;
            let name = if is_name { label::read_state(caption) } else { node.id.text.clone() };
            let state = self.sketch.new_state(&name, at);
            if is_final(graph, node) {
                self.sketch.accept(state, at);
            }
            Some(state)
        });
        states.collect()
    }

    /// The symbols of an arrow, and where they are written.
    fn symbols(&mut self, arrow: &Edge, tool: Option<Tool>) -> (Vec<Option<String>>, Span) {
        let mut symbols = Vec::new();
        match &labels(self.graph, arrow).collect_vec()[..] {
            [] => {
                let tail = code(&self.graph.nodes[arrow.tail].id.text);
                let help = format!(
                    "add `[label=\"a\"]`, or `[label=\"ε\"]` if it reads nothing; \
                     if it marks the start, give {tail} `[shape=point]` and no other arrows"
                );
                self.error(arrow.at, "this arrow has no label, so it does not say what it reads", &help);
            }
            [(text, at)] => {
                match tool.map(|tool| tool.symbols(text)) {
                    Some(Ok(read)) => symbols = read,
                    Some(Err((message, help))) => self.error(*at, message, help),
                    None => symbols = self.listed_symbols(text, *at),
                }
                return (symbols, *at);
            }
            [(first, _), (second, at), ..] => {
                let message = format!("this arrow may read {} or {}: it has two labels", code(first), code(second));
                self.error(*at, message, "put all its symbols in `label`, and remove the other");
            }
        }
        (symbols, arrow.at)
    }

    fn listed_symbols(&mut self, text: &str, at: Span) -> Vec<Option<String>> {
        let (mut symbols, mut lines) = (Vec::new(), lines(text).peekable());
        while let Some(line) = lines.next() {
            let continued = line.strip_suffix(',').filter(|list| !list.is_empty() && lines.peek().is_some());
            symbols.extend(label::read_symbols(continued.unwrap_or(line), self.excerpt.locate(at), self.sketch));
        }
        symbols
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_automaton(text: &str) -> bool {
        read_if_automaton(&Excerpt::whole(text), &mut 0, &mut Sketch::default())
    }

    #[test]
    fn a_graph_with_no_mark_is_no_automaton() {
        assert!(is_automaton("digraph { q [peripheries=2]; q -> }") && !is_automaton("digraph { a -> b }"));
    }
}
