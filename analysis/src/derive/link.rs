//! Ties each definition to the automata that it names, and gives it its whole alphabet.

use fa_automata::{Nfa, StateId, Symbol, Transition};
use fa_syntax::{Expr, LineKind, Regex, Span, Tree};
use itertools::Itertools;

use super::Definition;
use crate::Automaton;
use crate::namespace::Namespace;

/// Visits the names and regular expressions of `expr`, in order.
pub(crate) fn each_leaf<'a>(expr: &'a Expr, visit: &mut impl FnMut(&'a Expr)) {
    match expr {
        Expr::Call(_, operands) => operands.iter().for_each(|operand| each_leaf(operand, visit)),
        leaf => visit(leaf),
    }
}

/// Visits the symbols that `regex` names, in order.
pub(crate) fn each_symbol<'a>(regex: &'a Regex, visit: &mut impl FnMut(&'a str, Span)) {
    match regex {
        Regex::Nothing | Regex::Epsilon => {}
        Regex::Symbols { listed, .. } => listed.iter().for_each(|(symbol, span)| visit(symbol, *span)),
        Regex::Concat(parts) | Regex::Union(parts) => parts.iter().for_each(|part| each_symbol(part, visit)),
        Regex::Repeat { inner, .. } => each_symbol(inner, visit),
    }
}

pub(crate) fn link(text: &str, tree: &Tree, automata: &mut [Automaton], names: &Namespace, most_transitions: usize) {
    for (user, automaton) in automata.iter_mut().enumerate() {
        let header = automaton.header.filter(|&line| tree.lines[line].kind == LineKind::Definition);
        automaton.definition = header.and_then(|line| {
            let expr = Expr::read(text, tree.items_of(line))?;
            let mut operands = Vec::new();
            each_leaf(&expr, &mut |leaf| {
                operands.extend(if let Expr::Reference(name, _) = leaf { names.operand(name, user) } else { None })
            });
            let (span, operands) = (expression_span(tree, line), operands.into_iter().unique().collect());
            Some(Definition {
                expr,
                span,
                operands,
                cycle: Vec::new(),
                built: Default::default(),
                failure: Default::default(),
                suspect: Default::default(),
            })
        });
    }
    if automata.iter().all(|automaton| automaton.definition.is_none()) {
        return;
    }
    // Who names whom, as a graph of ε-transitions.
    let uses = automata.iter().enumerate().flat_map(|(user, automaton)| {
        let operands = automaton.definition.iter().flat_map(|definition| &definition.operands);
        operands.map(move |&operand| Transition::new(StateId::new(user), Symbol::EPSILON, StateId::new(operand)))
    });
    let graph = Nfa::new(0, Vec::new(), vec![false; automata.len()], uses);
    for mut cycle in graph.epsilon_cycles() {
        let last = cycle.iter().position_max().unwrap_or(0);
        cycle.rotate_left(last);
        if let Some(definition) = &mut automata[cycle[0].index()].definition {
            definition.cycle = cycle.iter().map(|member| member.index()).collect();
        }
    }
    // Each symbol that a definition takes over from an operand costs about as much as a few transitions.
    let mut allowance = most_transitions / 4;
    for index in operands_first(&graph) {
        gather_alphabet(automata, index, |name| names.operand(name, index), &mut allowance);
    }
}

/// The expression on a line that has one.
pub(crate) fn expression_span(tree: &Tree, line: usize) -> Span {
    use fa_syntax::ItemKind::{Keyword, Title};
    let first = tree.items_of(line).iter().find(|item| !matches!(item.kind, Keyword | Title));
    first.map_or(tree.lines[line].code, |item| Span::new(item.span.start(), tree.lines[line].code.end()))
}

/// The automata that depend on no circle, each after its operands.
fn operands_first(graph: &Nfa) -> Vec<usize> {
    let users = graph.reversed();
    let mut waiting: Vec<usize> = graph.states().map(|user| graph.edges(user).len()).collect();
    let mut order: Vec<usize> = waiting.iter().positions(|&count| count == 0).collect();
    let mut next = 0;
    while let Some(&ready) = order.get(next) {
        for user in users.edges(StateId::new(ready)).iter().map(|edge| edge.target.index()) {
            waiting[user] -= 1;
            order.extend((waiting[user] == 0).then_some(user));
        }
        next += 1;
    }
    order
}

fn gather_alphabet(
    automata: &mut [Automaton],
    index: usize,
    find: impl Fn(&str) -> Option<usize>,
    allowance: &mut usize,
) {
    let (mut names, mut lookup) =
        (std::mem::take(&mut automata[index].written.alphabet), std::mem::take(&mut automata[index].lookup.symbols));
    let mut fits = true;
    if let Some(definition) = &automata[index].definition {
        each_leaf(&definition.expr, &mut |leaf| match leaf {
            Expr::Regex(regex, _) => each_symbol(regex, &mut |symbol, _| _ = lookup.intern(&mut names, symbol)),
            Expr::Reference(name, _) => {
                let Some(alphabet) = find(name).map(|operand| &automata[operand].written.alphabet) else { return };
                fits &= alphabet.len() <= *allowance;
                *allowance = allowance.saturating_sub(alphabet.len());
                alphabet.iter().take_while(|_| fits).for_each(|symbol| _ = lookup.intern(&mut names, symbol));
            }
            Expr::Call(..) => {}
        });
    }
    let automaton = &mut automata[index];
    (automaton.written.alphabet, automaton.lookup.symbols) = (names, lookup);
    automaton.overflow = automaton.overflow.or(automaton.header.filter(|_| !fits));
}
