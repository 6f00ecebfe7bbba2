//! The `construction` claims that an edit breaks.
//!
//! A rewrite keeps the language, so it keeps every claim about the language. But a `construction` is a claim about
//! states: it can fail once its own automaton, or one that it is built from, has other states.

use fa_automata::{Budget, Exceeded};
use fa_model::construction::Slip;
use fa_model::phrase::{clipped, code, listed};
use fa_syntax::{Claim, Edit, Expr, apply};
use hashbrown::HashSet;
use itertools::Itertools;

use super::construction::claimed_construction;
use super::derive::Models;
use super::run::models_of;
use crate::document::each_leaf;

/// A claim that held before an edit, or could at least be checked, and that does not after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BrokenClaim {
    /// The title of the automaton that makes the claim.
    pub automaton: String,
    /// The claim as it is written.
    pub text: String,
    /// False if a limit stopped the check, so that the claim may survive.
    pub(crate) is_certain: bool,
}

/// How well an automaton follows its construction, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Holds,
    HasSlips,
    /// Its states are not those of the construction, or an operand is of the wrong kind.
    Uncheckable,
}

impl BrokenClaim {
    /// "breaks `construction subsets(n)` in d", or `None` if there are no `claims`.
    pub fn told(claims: &[Self]) -> Option<String> {
        let verb = if claims.iter().all(|claim| claim.is_certain) { "breaks" } else { "may break" };
        let each = claims.iter().map(|claim| format!("{} in {}", code(&claim.text), clipped(&claim.automaton)));
        (!claims.is_empty()).then(|| format!("{verb} {}", listed(each, claims.len(), "and")))
    }
}

/// The claims that an edit of automaton `index` breaks. `edits` is called only if a claim is at stake, and gives
/// `None` if the edits are too large to make.
pub fn broken_claims(
    models: &Models,
    index: usize,
    edits: impl FnOnce() -> Option<Vec<Edit>>,
    budget: &Budget,
) -> Vec<BrokenClaim> {
    let at_stake = constructions_resting_on(models, index);
    if at_stake.is_empty() {
        return Vec::new();
    }
    let affordable = |edits: &Vec<Edit>| {
        let bytes = models.text().len() + edits.iter().map(|edit| edit.text.len()).sum::<usize>();
        budget.build(0, bytes).is_ok()
    };
    let edited = edits().filter(affordable).map(|edits| models_of(models.with_text(apply(models.text(), &edits))));
    let titles = models.titles().collect_vec();
    let broken = at_stake.into_iter().filter_map(|(user, nth, line)| {
        let before = standing(models, user, nth, budget);
        // An edit of another automaton may have added automata between them, so the claimant is found by name.
        let after = edited.as_ref().ok_or(Exceeded::Cancelled).and_then(|edited| {
            let name = models.automaton(user).data.name.as_deref();
            let user = name.and_then(|name| edited.scope.first(name, user)).unwrap_or(user);
            standing(edited, user, nth, budget)
        });
        let is_certain = match (before, after) {
            (Ok(Standing::Uncheckable), _) | (_, Ok(Standing::Holds)) => return None,
            (Ok(before), Ok(after)) if after <= before => return None,
            (before, after) => before.is_ok() && after.is_ok(),
        };
        let text = models.text()[models.tree.lines[line].code].to_owned();
        Some(BrokenClaim { automaton: titles[user].clone(), text, is_certain })
    });
    broken.collect()
}

/// Each `construction` of automaton `index`, or with an operand that is or is derived from it: the automaton that
/// makes the claim, which of its constructions it is, and its line.
fn constructions_resting_on(models: &Models, index: usize) -> Vec<(usize, usize, usize)> {
    let claims = (0..models.automata().len()).flat_map(|user| {
        models.automaton(user).constructions().enumerate().map(move |(nth, claim)| (user, nth, claim.line))
    });
    let mut unrelated = HashSet::new();
    let rests_on_it = |&(user, _, line): &(usize, usize, usize)| {
        let mut pending = vec![user];
        if let Some(expr) = models.tree.expression(models.text(), line) {
            each_leaf(&expr, &mut |leaf| {
                if let Expr::Reference(name, _) = leaf {
                    pending.extend(models.scope.operand(name, user));
                }
            });
        }
        let mut seen = HashSet::new();
        while let Some(next) = pending.pop() {
            if next == index {
                return true;
            } else if !unrelated.contains(&next) && seen.insert(next) {
                pending.extend(models.automaton(next).data.body.definition().into_iter().flat_map(|it| &it.operands));
            }
        }
        unrelated.extend(seen);
        false
    };
    claims.filter(rests_on_it).collect()
}

fn standing(models: &Models, user: usize, nth: usize, budget: &Budget) -> Result<Standing, Exceeded> {
    let model = |index: usize| models.usable(index, budget).ok();
    let claim = (user < models.automata().len()).then(|| models.automaton(user)).and_then(|automaton| {
        let claim = automaton.constructions().nth(nth)?;
        let construction = claimed_construction(&claim, |name| model(models.scope.operand(name, user)?))?;
        Some((construction, model(user)?, matches!(automaton.claim, Claim::Dfa { partial: true, .. })))
    });
    let Some((construction, answer, partial)) = claim else {
        return budget.spend(0).map(|()| Standing::Uncheckable);
    };
    let standing_of = |slip: &Slip| match slip {
        Slip::Misnamed { .. } | Slip::Operand(_) => Standing::Uncheckable,
        _ => Standing::HasSlips,
    };
    Ok(construction.review(answer, partial, budget)?.slips.iter().map(standing_of).max().unwrap_or(Standing::Holds))
}

#[cfg(test)]
mod tests {
    use fa_automata::Budget;

    use super::BrokenClaim;
    use crate::Analysis;
    use crate::check::broken_claims;
    use crate::edit::{Rewrite, Step};

    const FILE: &str = "nfa n\n->p -a-> p, *q\nq -a-> q\n\
        dfa d\nconstruction subsets(n)\n->{p} -a-> *{p, q}\n{p, q} -a-> {p, q}\n\
        nfa other\n->x -a-> x, *y\n";

    fn told(source: &str, index: usize, step: Step) -> Option<String> {
        let (document, budget) = (Analysis::new(source.into()), Budget::default());
        let rewritten = document.rewrite(index, &Rewrite { steps: vec![step], ..Rewrite::default() }, &budget).unwrap();
        BrokenClaim::told(&broken_claims(&document, index, || rewritten.edits().ok(), &budget))
    }

    #[test]
    fn a_rewrite_names_the_claim_of_a_neighbour_or_its_own() {
        let broken = Some("breaks `construction subsets(n)` in d");
        assert_eq!(told(FILE, 0, Step::Dfa).as_deref(), broken);
        assert_eq!(told(FILE, 1, Step::Dfa).as_deref(), broken);
        let through_a_definition = FILE.replace("subsets(n)", "subsets(m)") + "automaton m = n\n";
        assert_eq!(told(&through_a_definition, 0, Step::Dfa).unwrap(), "breaks `construction subsets(m)` in d");
    }

    #[test]
    fn minimising_an_operand_or_removing_its_epsilon_may_break_a_claim() {
        let minimise =
            "dfa d\n->A -a-> *B -a-> *C -a-> C\ndfa m\nconstruction minimise(d)\n->A -a-> *{B, C} -a-> {B, C}";
        assert_eq!(told(minimise, 0, Step::Min).unwrap(), "breaks `construction minimise(d)` in m");
        assert_eq!(told(minimise, 1, Step::Min), None);
        let remove = "enfa n\n->p -ε-> q -a-> *r\nnfa m\nconstruction remove-epsilon(n)\n->p -a-> *r\nq -a-> r";
        assert_eq!(told(remove, 1, Step::Trim).unwrap(), "breaks `construction remove-epsilon(n)` in m");
        assert_eq!(told(remove, 0, Step::Nfa), None);
    }

    #[test]
    fn a_claim_that_survives_is_not_named() {
        assert_eq!(told(FILE, 0, Step::Trim), None);
        assert_eq!(told(FILE, 1, Step::Min), None);
        assert_eq!(told(FILE, 2, Step::Dfa), None);
    }
}
