//! Reads a `construction` claim.

use fa_model::Model;
use fa_model::construction::{Construction, Method};
use fa_syntax::{Expr, Function, Span};

use crate::document::Automaton;

/// What the `construction` on `line` claims, if each of its operands has a model.
pub fn claimed_construction<'a>(
    automaton: Automaton<'_>,
    line: usize,
    mut operand: impl FnMut(&str, Span) -> Option<&'a Model>,
) -> Option<Construction<'a>> {
    let Expr::Call(function, operands) = Expr::read(automaton.text, automaton.tree.items_of(line))? else {
        return None;
    };
    let method = match function {
        Function::Subsets => Method::Subsets,
        Function::Union => Method::Union,
        Function::Intersect => Method::Intersect,
        Function::Difference => Method::Difference,
        _ => return None,
    };
    let operands = operands.iter().map(|named| match named {
        Expr::Reference(name, span) => operand(name, *span),
        _ => None,
    });
    Some(Construction::new(method, operands.collect::<Option<_>>()?))
}
