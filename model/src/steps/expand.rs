//! How a derived automaton is built, from its innermost operands outwards.
//!
//! Each part of the expression is built by the same code as for `fa convert`. This module only says how the part follows
//! from its operands, so the two cannot disagree.

use fa_automata::{Budget, Kind, StateId, Symbol, Totality, Transition};
use fa_syntax::{Expr, Function};
use hashbrown::HashSet;
use itertools::Itertools;

use super::expression::Expression;
use super::sheet::{Found, Sheet, alike_symbols, unreachable_states};
use super::{Piece, Reach, Text, dfa, thompson};
use crate::{Limit, Model};

/// The expression that defines an automaton.
pub struct Derivation<'a> {
    pub expr: &'a Expr,
    /// Builds any part of it, over the alphabet of the whole.
    pub evaluate: &'a Evaluate<'a>,
}

type Evaluate<'a> = dyn Fn(&Expr, &Budget) -> Result<Model, Limit> + 'a;

struct Working<'a, 'b> {
    sheet: &'a mut Sheet<'b>,
    evaluate: &'a Evaluate<'a>,
    reach: Reach,
    /// The named automata that have been shown.
    shown: HashSet<&'a str>,
    has_product: bool,
}

/// A part of the expression, and its automaton.
struct Operand<'a> {
    expr: &'a Expr,
    model: Model,
}

pub(super) fn solve(sheet: &mut Sheet<'_>, derivation: &Derivation<'_>, reach: Reach) -> Result<Model, Limit> {
    let Derivation { expr, evaluate } = *derivation;
    let whole = sheet.build(|budget| evaluate(expr, budget))?;
    let alphabet = Piece::Symbols(format!("{{{}}}", whole.show_symbols(&whole.columns())));
    sheet.say(Text::from("The task is to build ") + written(expr) + ", over the alphabet " + alphabet + ".")?;
    let mut working = Working { sheet, evaluate, reach, shown: HashSet::new(), has_product: false };
    working.explain(expr, &whole)?;
    if reach == Reach::All && !working.has_product {
        working.sheet.say("No product was needed, so there are no further pairs to show.")?;
    }
    Ok(whole)
}

fn written(expr: &Expr) -> Text {
    match expr {
        Expr::Reference(name, _) => Text::name(name),
        Expr::Regex(regex, _) => (&Expression::written(regex)).into(),
        Expr::Call(function, operands) => {
            Text::from(function.keyword()) + "(" + Text::list(operands.iter().map(written)) + ")"
        }
    }
}

impl<'a> Working<'a, '_> {
    /// Shows an operand, after the working that leads to it.
    fn operand(&mut self, expr: &'a Expr) -> Result<Operand<'a>, Limit> {
        let model = self.sheet.build(|budget| (self.evaluate)(expr, budget))?;
        if !matches!(expr, Expr::Reference(name, _) if !self.shown.insert(name)) {
            self.explain(expr, &model)?;
            self.sheet.automaton(&model)?;
        }
        Ok(Operand { expr, model })
    }

    fn explain(&mut self, expr: &'a Expr, result: &Model) -> Result<(), Limit> {
        let heading = Text::from("Building ") + written(expr);
        let (function, operands) = match expr {
            Expr::Reference(..) => return self.sheet.heading(Text::from("The automaton ") + written(expr)),
            Expr::Regex(regex, _) => {
                self.sheet.heading(heading)?;
                return thompson::explain(self.sheet, regex, result);
            }
            Expr::Call(function, operands) => (*function, operands),
        };
        let operands: Vec<_> = operands.iter().map(|operand| self.operand(operand)).try_collect()?;
        let is_dfa = |operand: &Operand<'_>| operand.model.nfa.kind() == Kind::Dfa;
        // A union is a product if it has no ε-transition, since the other construction always adds one.
        let is_joined = function == Function::Union && result.nfa.has_epsilon();
        let needs_total = |&(place, operand): &(usize, &Operand<'_>)| match function {
            Function::Union => !is_joined,
            Function::Intersect => operands.iter().all(is_dfa),
            Function::Difference => place == 1 || is_dfa(operand),
            Function::Complement => true,
            _ => false,
        };
        for (_, operand) in operands.iter().enumerate().filter(needs_total) {
            self.make_total(operand)?;
        }
        self.sheet.heading(heading)?;
        let finals = Text::set(result, &result.nfa.finals().collect_vec());
        match function {
            Function::Union if is_joined => self.joined(&operands, result, "Put the automata side by side. A new start state has an ε-transition to the start of each, and their final states stay final."),
            Function::Concat => self.joined(&operands, result, "Put the automata in a row, with an ε-transition from each final state of one to the start of the next. Only the first keeps its start, and only the last keeps its final states."),
            Function::Star => self.joined(&operands, result, "A new start state is final, for the empty word. An ε-transition leads from it, and from each old final state, to the old start."),
            Function::Union => self.product(operands.len(), result, "at least one of its states is final"),
            Function::Intersect => self.product(operands.len(), result, "each of its states is final"),
            Function::Difference => self.product(operands.len(), result, "its first state is final and its second is not"),
            Function::Complement => self.sheet.say(
                Text::from("In a complete DFA each word leads to exactly one state, so it is enough to swap the final states and the others. The set of final states becomes ") + finals + ".",
            ),
            Function::Reverse if result.nfa.finals().next().is_none() => {
                self.sheet.say("No state is final, so no word is accepted, and the automaton is its own reverse.")
            }
            Function::Reverse => self.sheet.say(
                Text::from("Turn every transition round. The old final states become the start states, ")
                    + Text::set(result, result.nfa.starts()) + ", and the old start states become the final states, " + finals + ".",
            ),
            // Only a `construction` can name any other function.
            _ => Ok(()),
        }
    }

    /// Shows how an operand becomes a complete DFA, unless it is one.
    fn make_total(&mut self, Operand { expr, model }: &Operand<'_>) -> Result<(), Limit> {
        let total = if model.nfa.kind() != Kind::Dfa {
            let why = " has to be a complete DFA for the next step, so the subset construction comes first.";
            self.sheet.say(Text::from("The automaton ") + written(expr) + why)?;
            let total = dfa::solve(self.sheet, model, Totality::Complete, Reach::Reachable)?;
            self.sheet.heading(Text::from("The DFA for ") + written(expr))?;
            total
        } else if !model.nfa.is_complete() {
            let call = Expr::Call(Function::Subsets, vec![(*expr).clone()]);
            let total = self.sheet.build(|budget| (self.evaluate)(&call, budget))?;
            self.sheet.heading(Text::from("Completing ") + written(expr))?;
            self.sheet.say("The next step needs a complete DFA, so every missing transition is sent to a state that accepts nothing.")?;
            model.with(total.states, total.nfa)
        } else {
            return Ok(());
        };
        self.sheet.automaton(&total)
    }

    /// A union, concatenation or star. In `result`, the operands' states follow each other, after any new start state.
    fn joined(&mut self, operands: &[Operand<'_>], result: &Model, rule: &str) -> Result<(), Limit> {
        self.sheet.say(rule)?;
        let new_states = result.states.len() - operands.iter().map(|operand| operand.model.states.len()).sum::<usize>();
        let (mut offset, mut renamed, mut copied) = (new_states, Vec::new(), HashSet::new());
        for Operand { expr, model } in operands {
            let moved = |state: StateId| StateId::new(offset + state.index());
            let changed =
                model.rows().into_iter().filter(|&state| model.state_name(state) != result.state_name(moved(state)));
            renamed.extend(
                changed.map(|state| vec![written(expr), Text::state(model, state), Text::state(result, moved(state))]),
            );
            copied.extend(
                model
                    .nfa
                    .transitions()
                    .map(|step| Transition::new(moved(step.source), step.symbol, moved(step.target))),
            );
            offset += model.states.len();
        }
        if !renamed.is_empty() {
            self.sheet.say("No two states may share a name, so these are renamed.")?;
            self.sheet.table(["Automaton", "Old name", "New name"].map(Text::from).into(), renamed.into_iter())?;
        }
        let added = result.nfa.transitions().filter(|step| !copied.contains(step));
        let added = Some(Text::transitions(result, added)).filter(|list| !list.0.is_empty());
        self.sheet.say(Text::from("New transitions: ") + added.unwrap_or_else(|| "none".into()) + ".")?;
        let (starts, finals) =
            (Text::states(result, |state| result.nfa.is_start(state)), result.nfa.finals().collect_vec());
        self.sheet.say(
            Text::from("It starts in ")
                + starts
                + ", and the set of final states is "
                + Text::set(result, &finals)
                + ".",
        )
    }

    fn product(&mut self, operands: usize, result: &Model, final_if: &str) -> Result<(), Limit> {
        self.has_product = true;
        let (nfa, shows_all) = (&result.nfa, self.reach == Reach::All);
        let (pair, column) = if operands == 2 { ("pair", "Pair") } else { ("tuple", "Tuple") };
        let alone = if nfa.has_epsilon() { " An ε-transition moves one of them alone." } else { "" };
        let (until, remark) = match shows_all {
            true => (format!("Every {pair} gets its rows, whether or not a word leads to it."), "Remark"),
            false => (format!("A new {pair} gets rows of its own, until no new {pair} appears."), "New?"),
        };
        self.sheet.say(
            Text::from(format!(
                "The product runs the automata at once, so its states are {pair}s with one state of each. It starts in "
            )) + Text::states(result, |state| nfa.is_start(state))
                + format!(
                    ". On a symbol, each state of a {pair} moves as it does in its own automaton.{alone} {until}"
                ),
        )?;
        let mut groups = alike_symbols(result);
        groups.extend(nfa.has_epsilon().then(|| vec![Symbol::EPSILON]));
        let pairs = if shows_all { result.rows() } else { result.clone().with_rows_as_found().rows() };
        let (mut found, reachable, is_dfa) = (Found::at_start(nfa), nfa.reachable(), nfa.kind() == Kind::Dfa);
        let rows = pairs.into_iter().cartesian_product(&groups).map(|(state, symbols)| {
            let targets = nfa.targets(state, symbols[0]).collect_vec();
            let remark = match shows_all {
                true if reachable[state.index()] => Text::default(),
                true => format!("this {pair} is unreachable").into(),
                false => found.note(&targets).into(),
            };
            let reached = match targets[..] {
                [target] if is_dfa => Text::state(result, target),
                _ => Text::set(result, &targets),
            };
            vec![Text::state(result, state), Text::symbols(result, symbols), reached, remark]
        });
        self.sheet.table([column, "Symbol", "Leads to", remark].map(Text::from).into(), rows)?;
        if shows_all {
            self.sheet.say(unreachable_states(result))?;
        }
        let finals = Text::states(result, |state| nfa.is_final(state));
        self.sheet.say(Text::from(format!("A {pair} is final if {final_if}. That holds for ")) + finals + ".")
    }
}
