//! The hint for an automaton that fails its own claims.

use fa_automata::Budget;
use fa_syntax::{Expr, ItemKind, LineKind};
use hashbrown::HashSet;

use super::Wanted;
use crate::check::Context;
use crate::derive::{Evaluator, Unions, expression_span};
use crate::examples::examples;
use crate::rewrite::Change;
use crate::rules::not_equivalent::{self, alphabet_of};
use crate::rules::{failed_example, similar_states, too_many_states};
use crate::{Finding, Fix, Model};

/// Hints are looked for at every keystroke, so they get far less than a claim does.
const STEPS_AN_AUTOMATON: usize = 2_500_000;
pub(crate) const STEPS_A_FILE: usize = 5 * STEPS_AN_AUTOMATON;

pub(crate) struct Hint {
    help: String,
    fix: Fix,
}

impl Hint {
    /// Searches with some of the `steps_left` to the file, and takes off what it used.
    pub(crate) fn find(cx: &Context<'_>, steps_left: &mut usize) -> Option<Self> {
        let budget = cx.options.budget.fresh().with_steps(STEPS_AN_AUTOMATON.min(*steps_left));
        let hint = Self::within(cx, &budget);
        *steps_left = steps_left.saturating_sub(budget.spent());
        hint
    }

    fn within(cx: &Context<'_>, budget: &Budget) -> Option<Self> {
        budget.spend(cx.lines.len()).ok()?;
        // A `construction` fixes every step, and its own findings say which is wrong.
        if cx.is_derived() || cx.has_construction() || has_too_many_states(cx) {
            return None;
        }
        // A change that works around a mistyped name would lead away from the real mistake.
        if !similar_states::standing(cx).is_empty() {
            return None;
        }
        let model = cx.model()?;
        let mut examples = examples(cx.view, model);
        examples.retain(|example| cx.is_on_at(&failed_example::RULE, example.mention.item.span));
        let languages: Vec<Model> = cx
            .lines_of(LineKind::Equals)
            .filter(|&line| cx.is_on_at(&not_equivalent::RULE, expression_span(cx.tree, line)))
            .map(|line| language(cx, model, line, budget))
            .collect::<Option<_>>()?;
        // A new symbol must not change what a claim means: neither its `Σ`, nor how its words are split.
        let alphabets: Vec<HashSet<&str>> =
            languages.iter().map(|language| language.alphabet.iter().collect()).collect();
        let may_join = |symbol: &&str| {
            cx.declared_symbols.is_none()
                && (examples.is_empty() || symbol.chars().nth(1).is_none())
                && alphabets.iter().all(|alphabet| alphabet.contains(symbol))
        };
        let wanted = Wanted {
            claim: cx.claim(),
            languages: languages.iter().collect(),
            examples: examples.iter().map(|example| (&example.word, example.accepted)).collect(),
            new_symbols: languages.iter().take(1).flat_map(|first| first.alphabet.iter()).filter(may_join).collect(),
        };
        let change = wanted.search(model, budget).ok()??;
        // Examples say little about a language, so the change may not be the one that was meant.
        let outcome = if languages.is_empty() { "every example pass" } else { "every claim hold" };
        let help = format!("one change would make {outcome}: {}", change.hint);
        Some(Self { help, fix: Change::Become(change.repaired).fix(change.title) })
    }

    /// Replaces the finding's help, and offers the change.
    pub(crate) fn add_to(&self, finding: Finding) -> Finding {
        finding.help(&self.help).fix(self.fix.clone())
    }
}

/// No change removes a state, so none can mend this claim.
fn has_too_many_states(cx: &Context<'_>) -> bool {
    cx.items_in(LineKind::MaxStates, ItemKind::Number).any(|claim| {
        claim.item.number(cx.text) < cx.written.nfa.state_count()
            && cx.is_on_at(&too_many_states::RULE, cx.line(claim.line).code)
    })
}

/// The automaton of the `equals` on `line`, unless it would change along with the `model`.
fn language(cx: &Context<'_>, model: &Model, line: usize, budget: &Budget) -> Option<Model> {
    let expr = Expr::read(cx.text, cx.tree.items_of(line))?;
    let alphabet = alphabet_of(&expr, model, |name, _| {
        let index = cx.document.names.operand(name, cx.index).filter(|&index| is_independent(cx, index, budget))?;
        cx.within_budget(expression_span(cx.tree, line), |whole| cx.document.usable(index, whole)).ok()
    })?;
    Evaluator::new(cx.document, cx.index, &alphabet, Unions::WithEpsilon, budget).model(&expr).ok()
}

/// Whether an automaton is known not to be derived from the one being checked.
fn is_independent(cx: &Context<'_>, index: usize, budget: &Budget) -> bool {
    let (mut stack, mut seen) = (vec![index], HashSet::new());
    while let Some(index) = stack.pop() {
        if index == cx.index || budget.spend(1).is_err() {
            return false;
        }
        let operands = cx.document.automata()[index].definition.iter().flat_map(|definition| &definition.operands);
        stack.extend(operands.filter(|&&operand| seen.insert(operand)));
    }
    true
}
