//! Prepares the language that an automaton should have, for diagnosing one that does not.

use fa_automata::Budget;
use fa_model::Model;
use fa_model::diagnosis::{Misconception, Reference};
use fa_syntax::{Expr, Function};

use super::derive::{Evaluator, Models, alphabet_of};
use crate::edit::Unions;

/// The reference for `language`, which automaton `index` is or should equal. `descriptions` are expressions for that
/// language. If one is an intersection or a union, the reference recognises an answer that takes it for the other.
pub fn reference<'a>(
    models: &'a Models,
    index: usize,
    language: &Model,
    descriptions: impl IntoIterator<Item = &'a Expr>,
    budget: &Budget,
) -> Option<Reference> {
    let reference = Reference::new(language, budget)?;
    let mistaken = descriptions.into_iter().find_map(|expr| {
        let (misconception, expr) = with_other_operation(defined(models, index, expr))?;
        let alphabet =
            alphabet_of(&expr, language, |name, _| models.usable(models.scope.operand(name, index)?, budget).ok())?;
        let evaluate = |part: &Budget| Evaluator::new(models, index, &alphabet, Unions::WithEpsilon, part).model(&expr);
        Some((misconception, budget.part(budget.left() / 4, evaluate).ok()?))
    });
    Some(match mistaken {
        Some((misconception, mistaken)) => reference.with_mistaken(misconception, &mistaken),
        None => reference,
    })
}

/// The definition that a name stands for, or else `expr` itself.
fn defined<'a>(models: &'a Models, user: usize, expr: &'a Expr) -> &'a Expr {
    let Expr::Reference(name, _) = expr else { return expr };
    let named = models.scope.operand(name, user).and_then(|index| models.automaton(index).data.body.definition());
    named.map_or(expr, |definition| &definition.expr)
}

fn with_other_operation(expr: &Expr) -> Option<(Misconception, Expr)> {
    let Expr::Call(function, operands) = expr else { return None };
    let (misconception, other) = match function {
        Function::Intersect => (Misconception::UnionForIntersection, Function::Union),
        Function::Union => (Misconception::IntersectionForUnion, Function::Intersect),
        _ => return None,
    };
    Some((misconception, Expr::Call(other, operands.clone())))
}
