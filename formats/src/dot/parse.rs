//! The grammar of DOT, and how its defaults reach nodes and edges.
//!
//! The DOT parsers on crates.io build trees without positions and recurse once a brace. Findings need positions,
//! and no file may overflow the stack, so this one is ours.

use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{MAX_DEPTH, Span};
use itertools::Itertools;

use super::graph::{Attribute, Attributes, Edge, Graph, Node};
use super::lex::{Fault, Kind, Lexer, Token};
use super::open::{Defaults, Open, Subgraph};

/// A limit on the size of the graphs, in about bytes of memory. Groups and defaults multiply, so a short file could
/// otherwise need any amount.
const MOST_WORK: usize = 256 << 20;
/// The limit on work is lower where the limit on transitions is: it is this much for each million transitions.
const WORK_FOR_A_MILLION: usize = 16 << 20;

const MOST_EDGES: usize = 10_000_000;

const STATEMENT: &str = "a transition is written `q0 -> q1 [label=\"a\"]`; put a name with punctuation in quotes";
const ATTRIBUTE: &str = "attributes are written `[label=\"a, b\", color=red]`, with quotes around any punctuation";
const GRAPH: &str = "an automaton is written `digraph { … }`";

/// The graphs of a file. If there is a fault, the last of them is as far as it was read.
/// `work` counts on from the earlier blocks of the file.
pub(super) fn parse<'a>(text: &'a str, work: &mut usize, most_transitions: usize) -> (Vec<Graph<'a>>, Option<Fault>) {
    let most_work = MOST_WORK.min(most_transitions.div_ceil(1_000_000) * WORK_FOR_A_MILLION);
    let mut parser =
        Parser { lexer: Lexer::new(text), next: Token::default(), work: *work, most_work, open: Open::default() };
    let mut graphs = Vec::new();
    let mut fault = parser.advance().err();
    while fault.is_none() && parser.next.kind != Kind::End {
        // Other text after a graph is reported as a fault of that graph, which most likely has a `}` too many.
        let is_new = ["strict", "digraph", "graph"].iter().any(|word| parser.next.is(word));
        fault = parser.graph().err();
        graphs.extend(is_new.then(|| std::mem::take(&mut parser.open).graph));
    }
    *work = parser.work;
    (graphs, fault)
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    next: Token<'a>,
    work: usize,
    most_work: usize,
    open: Open<'a>,
}

/// One side of an arrow.
struct Operand {
    nodes: Vec<usize>,
    is_subgraph: bool,
    at: Span,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<Token<'a>, Fault> {
        Ok(std::mem::replace(&mut self.next, self.lexer.token()?))
    }

    fn eat(&mut self, word: &str) -> Result<bool, Fault> {
        if self.next.is(word) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn expected(&self, what: &str, help: &'static str) -> Fault {
        let found = match self.next.kind {
            Kind::End => "the end of the graph's text".into(),
            _ if self.next.is_keyword() => format!("the keyword {}", code(&self.next.text)),
            _ => code(&self.next.text),
        };
        Fault::syntax(self.next.at, format!("expected {what}, but found {found}"), help)
    }

    fn spend(&mut self, work: usize, at: Span) -> Result<(), Fault> {
        self.work = self.work.saturating_add(work);
        if work == 0 || self.work <= self.most_work {
            return Ok(());
        }
        let message = format!(
            "this file grows by more than {} MiB once its groups and defaults are written out",
            self.most_work >> 20
        );
        Err(Fault { rule: Code::TooLarge, at, message, help: "use smaller groups, or split the file" })
    }

    fn name(&mut self, what: &str, help: &'static str) -> Result<Token<'a>, Fault> {
        if !self.next.is_name() {
            return Err(self.expected(what, help));
        }
        let mut name = self.advance()?;
        while name.kind == Kind::Quoted && self.eat("+")? {
            if self.next.kind != Kind::Quoted {
                return Err(self.expected("text in quotes", "`+` joins two quoted texts"));
            }
            let more = self.advance()?;
            name.text += more.text;
            name.at = name.at.to(more.at);
        }
        Ok(name)
    }

    fn optional_name(&mut self) -> Result<Option<Token<'a>>, Fault> {
        self.next.is_name().then(|| self.name("a name", GRAPH)).transpose()
    }

    fn graph(&mut self) -> Result<(), Fault> {
        self.open.is_strict = self.eat("strict")?;
        self.open.graph.at = self.next.at;
        if self.next.is("graph") {
            let help = "write `digraph`, and `->` for each `--`";
            return Err(Fault::syntax(self.next.at, "the lines of a `graph` have no direction", help));
        }
        if !self.eat("digraph")? {
            return Err(self.expected("`digraph`", "every statement belongs between the braces of a `digraph { … }`"));
        }
        self.open.graph.name = self.optional_name()?;
        self.block(&mut Subgraph::default(), Defaults::default(), 0)?;
        self.eat(";").map(drop)
    }

    fn block(&mut self, scope: &mut Subgraph, outer: Defaults, depth: usize) -> Result<(), Fault> {
        let at = self.next.at;
        if depth > MAX_DEPTH {
            let message = format!("subgraphs are nested more than {MAX_DEPTH} deep");
            return Err(Fault { rule: Code::TooLarge, at, message, help: "remove some of the braces" });
        }
        if !self.eat("{")? {
            return Err(self.expected("`{`", GRAPH));
        }
        while !self.eat("}")? {
            if self.next.kind == Kind::End {
                return Err(Fault::syntax(at, "this `{` is never closed", "add a `}` after its last statement"));
            } else if self.eat("node")? {
                scope.own.node = self.defaults()?.over(scope.own.node);
            } else if self.eat("edge")? {
                scope.own.edge = self.defaults()?.over(scope.own.edge);
            } else if self.eat("graph")? {
                let attributes = self.defaults()?;
                self.describe_graph(attributes, depth);
            } else if !self.eat(";")? {
                let defaults =
                    Defaults { node: scope.own.node.over(outer.node), edge: scope.own.edge.over(outer.edge) };
                self.statement(scope.identity, defaults, depth)?;
            }
        }
        Ok(())
    }

    fn describe_graph(&mut self, attributes: Attributes, depth: usize) {
        if depth == 0 {
            self.open.graph.attributes = attributes.over(self.open.graph.attributes);
        }
    }

    fn defaults(&mut self) -> Result<Attributes, Fault> {
        let help = "`node`, `edge` and `graph` set defaults; a state with such a name needs quotes";
        if self.next.is("[") { self.attributes() } else { Err(self.expected("`[`", help)) }
    }

    fn attributes(&mut self) -> Result<Attributes, Fault> {
        let mut attributes = Attributes::default();
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.name("an attribute or `]`", ATTRIBUTE)?;
                if !self.eat("=")? {
                    return Err(self.expected(&format!("`=` after {}", code(&name.text)), ATTRIBUTE));
                }
                self.value(&name, &mut attributes)?;
                let _ = self.eat(",")? || self.eat(";")?;
            }
        }
        Ok(attributes)
    }

    fn value(&mut self, name: &Token<'_>, attributes: &mut Attributes) -> Result<(), Fault> {
        let value = self.name("a value", ATTRIBUTE)?;
        if let Some(attribute) = Attribute::named(&name.text) {
            self.open.graph.set(attributes, attribute, value);
        }
        Ok(())
    }

    fn statement(&mut self, parent: Span, defaults: Defaults, depth: usize) -> Result<(), Fault> {
        let first = self.optional_name()?;
        if let Some(name) = &first
            && self.eat("=")?
        {
            let mut attributes = Attributes::default();
            self.value(name, &mut attributes)?;
            self.describe_graph(attributes, depth);
            return Ok(());
        }
        let mut chain = vec![match first {
            Some(first) => self.nodes(first, defaults)?,
            None => self.subgraph(parent, defaults, depth, false)?,
        }];
        while self.eat("->")? {
            chain.push(match self.optional_name()? {
                Some(first) => self.nodes(first, defaults)?,
                None => self.subgraph(parent, defaults, depth, true)?,
            });
        }
        if self.next.is("--") {
            return Err(self.expected("`->`", "an arrow in DOT has one dash: `q0 -> q1 [label=\"a\"]`"));
        }
        let given = self.attributes()?;
        if let [Operand { nodes, is_subgraph: false, at }] = &chain[..] {
            self.spend(nodes.len().saturating_sub(1).saturating_mul(self.open.graph.bytes(given)), *at)?;
            for &node in nodes {
                let attributes = &mut self.open.graph.nodes[node].attributes;
                *attributes = given.over(*attributes);
            }
        }
        let mut written = size_of::<Edge>() + self.open.graph.bytes(given);
        for (tails, heads) in chain.iter().tuple_windows() {
            let (at, each) =
                (tails.at.to(heads.at), size_of::<Edge>() + self.open.graph.bytes(given.over(defaults.edge)));
            let work = tails.nodes.len().saturating_mul(heads.nodes.len()).saturating_mul(each);
            // A single edge with only its own attributes takes no more room than it does in the file.
            self.spend(work.saturating_sub(std::mem::take(&mut written)), at)?;
            if self.open.graph.edges.len() >= MOST_EDGES {
                let message = "this graph has more than 10,000,000 arrows".into();
                return Err(Fault {
                    rule: Code::TooLarge,
                    at,
                    message,
                    help: "keep an automaton of this size in a `.fa` file",
                });
            }
            for (&tail, &head) in tails.nodes.iter().cartesian_product(&heads.nodes) {
                self.open.add_edge(Edge { tail, head, attributes: given, at }, defaults.edge)?;
            }
        }
        Ok(())
    }

    /// `a`, `a:port:n` or `a, b`.
    fn nodes(&mut self, mut id: Token<'a>, defaults: Defaults) -> Result<Operand, Fault> {
        let mut operand = Operand { nodes: Vec::new(), is_subgraph: false, at: id.at };
        loop {
            operand.at = operand.at.to(id.at);
            let count = self.open.graph.nodes.len();
            let node = *self.open.node_ids.entry(id.text.clone()).or_insert(count);
            if node == count {
                self.spend(self.open.graph.bytes(defaults.node), id.at)?;
                self.open.graph.nodes.push(Node { id, attributes: defaults.node });
            }
            self.open.mentions.push(node);
            operand.nodes.push(node);
            while self.eat(":")? {
                self.name("a port", STATEMENT)?;
            }
            if !self.eat(",")? {
                return Ok(operand);
            }
            id = self.name("a state", STATEMENT)?;
        }
    }

    fn subgraph(&mut self, parent: Span, defaults: Defaults, depth: usize, is_head: bool) -> Result<Operand, Fault> {
        let at = self.next.at;
        if !self.next.is("{") && !self.next.is("subgraph") {
            return Err(self.expected("a state", STATEMENT));
        }
        let key = if self.eat("subgraph")? { self.optional_name()?.map(|name| (parent, name.text)) } else { None };
        let known = key.as_ref().and_then(|key| self.open.subgraphs.remove(key));
        let mut subgraph = known.unwrap_or(Subgraph { identity: at, ..Subgraph::default() });
        let first = self.open.mentions.len();
        self.block(&mut subgraph, defaults, depth + 1)?;
        subgraph.mentions.extend(Some(first..self.open.mentions.len()).filter(|range| !range.is_empty()));
        let mut nodes = Vec::new();
        if is_head || self.next.is("->") {
            self.spend(subgraph.mentions.iter().map(|range| range.len() * size_of::<usize>()).sum(), at)?;
            let mentions = subgraph.mentions.iter().flat_map(|range| &self.open.mentions[range.clone()]);
            nodes.extend(mentions.sorted_unstable().dedup());
        }
        self.open.subgraphs.extend(key.map(|key| (key, subgraph)));
        Ok(Operand { nodes, is_subgraph: true, at })
    }
}
