//! Reads a `construction` claim.

use fa_model::Model;
use fa_model::construction::{Construction, Method};
use fa_syntax::{Expr, Function};

use crate::document::ExpressionClaim;

/// What a `construction` claims, if each of its operands has a model.
pub fn claimed_construction<'a>(
    claim: &ExpressionClaim,
    mut operand: impl FnMut(&str) -> Option<&'a Model>,
) -> Option<Construction<'a>> {
    let Expr::Call(function, operands) = &claim.expr else { return None };
    let method = match function {
        Function::Subsets => Method::Subsets,
        Function::RemoveEpsilon => Method::RemoveEpsilon,
        Function::Minimise => Method::Minimise,
        Function::Union => Method::Union,
        Function::Intersect => Method::Intersect,
        Function::Difference => Method::Difference,
        _ => return None,
    };
    let operands = operands.iter().map(|named| match named {
        Expr::Reference(name, _) => operand(name),
        _ => None,
    });
    Some(Construction::new(method, operands.collect::<Option<_>>()?))
}
