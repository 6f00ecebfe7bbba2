//! Ties each definition to the automata that it names, and gives it its whole alphabet.

use fa_automata::{Nfa, StateId, Symbol, Transition};
use fa_syntax::{Expr, Tree};
use itertools::Itertools;

use super::automaton::{AutomatonData, Body};
use super::expression::{Definition, each_leaf, each_symbol};
use super::scope::Scope;

pub(crate) fn link(text: &str, tree: &Tree, automata: &mut [AutomatonData], scope: &Scope, most_transitions: usize) {
    for (user, automaton) in automata.iter_mut().enumerate() {
        let (Body::Expression(definition), Some(line)) = (&mut automaton.body, automaton.header) else { continue };
        *definition = tree.expression(text, line).map(|expr| {
            let mut operands = Vec::new();
            each_leaf(&expr, &mut |leaf| {
                operands.extend(if let Expr::Reference(name, _) = leaf { scope.operand(name, user) } else { None })
            });
            let (span, operands) = (tree.expression_span(line), operands.into_iter().unique().collect());
            Definition { expr, span, operands, cycle: Vec::new() }
        });
    }
    if automata.iter().all(|automaton| automaton.body.definition().is_none()) {
        return;
    }
    // A graph with an edge from each definition to its operands. It is stored as an `Nfa` to use that type's search for
    // cycles.
    let uses = automata.iter().enumerate().flat_map(|(user, automaton)| {
        let operands = automaton.body.definition().into_iter().flat_map(|definition| &definition.operands);
        operands.map(move |&operand| Transition::new(StateId::new(user), Symbol::EPSILON, StateId::new(operand)))
    });
    let graph = Nfa::new(0, Vec::new(), vec![false; automata.len()], uses);
    for mut cycle in graph.epsilon_cycles() {
        let last = cycle.iter().position_max().unwrap_or(0);
        cycle.rotate_left(last);
        if let Body::Expression(Some(definition)) = &mut automata[cycle[0].index()].body {
            definition.cycle = cycle.iter().map(|member| member.index()).collect();
        }
    }
    // Each symbol that a definition takes over from an operand costs about as much as a few transitions.
    let mut allowance = most_transitions / 4;
    for index in operands_first(&graph) {
        gather_alphabet(automata, index, |name| scope.operand(name, index), &mut allowance);
    }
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
    automata: &mut [AutomatonData],
    index: usize,
    find: impl Fn(&str) -> Option<usize>,
    allowance: &mut usize,
) {
    let (mut names, mut lookup) =
        (std::mem::take(&mut automata[index].written.alphabet), std::mem::take(&mut automata[index].lookup.symbols));
    let mut fits = true;
    if let Some(definition) = automata[index].body.definition() {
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
