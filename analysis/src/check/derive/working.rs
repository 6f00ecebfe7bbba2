//! Worked solutions. That of a derived automaton needs the value of each part of its expression.

use fa_automata::Budget;
use fa_model::steps::{Derivation, Goal, Reach, Solution, Task, solve};
use fa_model::{Limit, Model};
use fa_syntax::Expr;

use super::{Evaluator, Models};
use crate::edit::{Pairs, Unions};

impl Models {
    /// `model` is the usable model of the automaton `index`.
    pub(crate) fn working(&self, index: usize, model: &Model, task: Task, budget: &Budget) -> Result<Solution, Limit> {
        let by_epsilon = task.goal == Goal::Expand { unions_by_epsilon: true };
        let unions = if by_epsilon { Unions::WithEpsilon } else { Unions::Products };
        let pairs = if task.reach == Reach::All { Pairs::All } else { Pairs::Reachable };
        let evaluate = |expr: &Expr, budget: &Budget| {
            let mut part =
                Evaluator::new(self, index, &model.alphabet, unions, budget).with_pairs(pairs).model(expr)?;
            // A named operand is shown with its rows in the order in which its author has them.
            if let Expr::Reference(name, _) = expr {
                let operand = self.scope.operand(name, index).and_then(|operand| self.computed(operand));
                part.order.leading_rows = operand.map(Model::rows);
            }
            Ok(part)
        };
        let definition = self.automaton(index).data.body.definition();
        let derivation = definition.map(|definition| Derivation { expr: &definition.expr, evaluate: &evaluate });
        solve(model, derivation.as_ref(), task, budget)
    }
}
