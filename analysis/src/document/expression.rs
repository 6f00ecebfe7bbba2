//! The expressions of a document, as they are written. `check` builds the automata that they stand for.

use fa_syntax::{Expr, Regex, Span};

/// The expression in the header of a derived automaton.
#[derive(Debug)]
pub struct Definition {
    pub expr: Expr,
    pub span: Span,
    /// The automata that it names.
    pub operands: Vec<usize>,
    /// The circle of definitions that this one closes, starting with itself.
    pub cycle: Vec<usize>,
}

/// Visits the names and regular expressions of `expr`, in order.
pub fn each_leaf<'a>(expr: &'a Expr, visit: &mut impl FnMut(&'a Expr)) {
    match expr {
        Expr::Call(_, operands) => operands.iter().for_each(|operand| each_leaf(operand, visit)),
        leaf => visit(leaf),
    }
}

/// Visits the symbols that `regex` names, in order.
pub fn each_symbol<'a>(regex: &'a Regex, visit: &mut impl FnMut(&'a str, Span)) {
    match regex {
        Regex::Nothing | Regex::Epsilon => {}
        Regex::Symbols { listed, .. } => listed.iter().for_each(|(symbol, span)| visit(symbol, *span)),
        Regex::Concat(parts) | Regex::Union(parts) => parts.iter().for_each(|part| each_symbol(part, visit)),
        Regex::Repeat { inner, .. } => each_symbol(inner, visit),
    }
}
