//! Names for the states of operands that stand side by side in one automaton.

use fa_model::{Model, Names};
use fa_syntax::{Expr, Name};
use hashbrown::HashSet;
use itertools::Itertools;

use super::evaluate::MOST_NAME_BYTES;

/// The names of all `parts` in turn, or `None` if they grow too long. A name that several parts use gets its operand in
/// front, as in `B_q0`. If even that is taken, a number follows it.
pub(super) fn told_apart(operands: &[Expr], parts: &[Model]) -> Option<Names> {
    let uses = parts.iter().flat_map(|part| part.states.iter()).map(identity).counts();
    let mut taken: HashSet<String> = uses.keys().cloned().collect();
    let mut names = Names::default();
    for (origin, part) in origins(operands).iter().zip(parts) {
        for name in part.states.iter() {
            if uses[&identity(name)] == 1 {
                names.push(name);
                continue;
            }
            let wanted = format!("{origin}_{}", Name::sorted_text(name));
            let mut candidates =
                std::iter::once(wanted.clone()).chain((2..).map(|number| format!("{wanted}_{number}")));
            names.push(&candidates.find(|candidate| taken.insert(identity(candidate)))?);
            if names.bytes() > MOST_NAME_BYTES {
                return None;
            }
        }
    }
    Some(names)
}

/// One text for all spellings of a name.
fn identity(name: &str) -> String {
    if name.starts_with(['{', '(']) { Name::from_text(name).canonical().text() } else { name.to_owned() }
}

/// What each operand is called. Operands that would be called the same are numbered: `A1`, `A2`.
fn origins(operands: &[Expr]) -> Vec<String> {
    let called = operands.iter().map(origin).collect_vec();
    let (uses, mut so_far) = (called.iter().counts(), hashbrown::HashMap::new());
    let numbered = |name: &String| {
        let number = so_far.entry(name.clone()).and_modify(|number| *number += 1).or_insert(1);
        let gap = if name.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        if uses[name] == 1 { name.clone() } else { format!("{name}{gap}{number}") }
    };
    called.iter().map(numbered).collect()
}

/// `A` for a name, `star_A` for `star(A)`, `union` for `union(A, B)`, and `regex` for a regular expression.
fn origin(operand: &Expr) -> String {
    match operand {
        Expr::Reference(name, _) => name.to_string(),
        Expr::Regex(..) => "regex".into(),
        Expr::Call(function, operands) => match &operands[..] {
            [Expr::Reference(name, _)] => format!("{}_{name}", function.keyword()),
            _ => function.keyword().into(),
        },
    }
}
