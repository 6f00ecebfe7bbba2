use std::cell::{Cell, OnceCell};

use fa_automata::{StateId, Transition};
use fa_model::construction::{Construction, Method, Place, Review, Slip};
use fa_model::phrase::counted;
use fa_model::{Code, Model};
use fa_syntax::{Claim, Edit, LineKind, Name, Span, SymbolPlace, spell_symbol};
use hashbrown::HashMap;

use super::{Rule, Stage};
use crate::check::{Context, claimed_construction};
use crate::diagnostic::{Finding, Fix};
use crate::document::Mention;
use crate::edit::{Change, Target};

mod epsilon;
mod grouping;
#[cfg(test)]
mod tests;

pub(crate) static RULE: Rule = Rule {
    code: Code::WrongConstruction,
    stage: Stage::Claims,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "The start, a transition or a final mark is not what the `construction` gives.",
    why: "In a subset construction or a minimisation each state is named by a set of the operand's states, and in a
          product by a pair. Removing ε keeps the names. The name decides the state's whole row, so each row is checked
          by itself, and a slip is reported only where it is made. Every reachable step must be written, but a
          `partial dfa` may leave out steps to dead states.",
    example: "enfa n\n->p -a-> q -ε-> *r\n\npartial dfa d\nconstruction subsets(n)\n->{p} -a-> *{q}\n",
    mended: "enfa n\n->p -a-> q -ε-> *r\n\npartial dfa d\nconstruction subsets(n)\n->{p} -a-> *{q, r}\n",
    check,
};

fn check(cx: &Context<'_>) {
    for written in cx.constructions() {
        let claim = cx.line(written.line).code;
        let (Some(construction), Some(answer)) =
            (claimed_construction(&written, |name| cx.operand(name, claim)), cx.model())
        else {
            continue;
        };
        let partial = matches!(cx.claim(), Claim::Dfa { partial: true, .. });
        if let Some(review) = cx.decide(claim, |budget| construction.review(answer, partial, budget)) {
            let (steps, starts, finals, holders) = Default::default();
            Reporter { cx, claim, answer, construction, review: &review, steps, starts, finals, holders }.report();
        }
    }
}

struct Reporter<'a, 'd> {
    cx: &'a Context<'d>,
    claim: Span,
    answer: &'a Model,
    construction: Construction<'a>,
    review: &'a Review,
    /// Where each target, start mark and final mark is first written.
    steps: OnceCell<HashMap<Transition, Span>>,
    starts: OnceCell<HashMap<StateId, Span>>,
    finals: OnceCell<HashMap<StateId, Span>>,
    /// The answer's state for each state of the construction. It may have another name, as `B` has for `{B}`.
    holders: OnceCell<HashMap<&'a Place, StateId>>,
}

impl Reporter<'_, '_> {
    fn report(&self) {
        let (review, method) = (self.review, self.construction.method);
        let (cx, shown, mut left_to_header) = (self.cx, Cell::new(false), false);
        for slip in &review.slips {
            if self.is_missing_transition(slip) {
                left_to_header = true;
                continue;
            }
            cx.report(self.span(slip), |finding| {
                shown.set(true);
                let finding = self.describe(slip, finding);
                if !cx.body.is_editable() { Finding { fixes: Vec::new(), ..finding } } else { finding }
            });
        }
        if !cx.body.is_editable() || matches!(review.slips[..], [Slip::Operand(_)]) {
            return;
        }
        if shown.get() || left_to_header {
            for rule in [Code::UnreachableState, Code::DeadState, Code::EmptyLanguage, Code::NoFinal] {
                cx.withdraw(rule, None);
            }
        }
        if method == Method::RemoveEpsilon {
            // The construction keeps every state, even those that it leaves without a use.
            cx.withdraw(Code::UnreachableState, None);
            cx.withdraw(Code::DeadState, None);
        } else if method == Method::Minimise && shown.get() {
            cx.withdraw(Code::NotMinimal, None);
        }
        // If the result is a DFA and each row could be checked, every fault of these kinds is also found as a slip. The
        // slip is the better finding, because it says what is right.
        if shown.get() && method != Method::RemoveEpsilon && review.places.iter().all(Option::is_some) {
            for rule in [Code::Nondeterministic, Code::MultipleStarts] {
                cx.withdraw(rule, None);
            }
            for &state in &review.astray {
                cx.withdraw(Code::MissingTransition, Some(cx.first_mention(state)));
            }
        }
        if shown.get() {
            cx.withdraw(Code::EpsilonTransition, None);
        }
    }

    /// Whether the header's own rule reports this slip.
    fn is_missing_transition(&self, slip: &Slip) -> bool {
        let (cx, Slip::Missing { source, symbol, .. }) = (self.cx, slip) else { return false };
        matches!(cx.claim(), Claim::Dfa { partial: false, .. })
            && cx.body.is_editable()
            && cx.find_symbol(symbol).is_some()
            && cx.is_on_at(Code::MissingTransition, cx.first_mention(*source))
    }

    fn span(&self, slip: &Slip) -> Span {
        let cx = self.cx;
        let mark = |marks: &OnceCell<HashMap<StateId, Span>>, is_mark: fn(Mention) -> bool, state| {
            let marks = marks.get_or_init(|| {
                let mentions: Vec<_> = cx
                    .mentions()
                    .filter(|&mention| is_mark(mention))
                    .map(|mark| (cx.state(mark.index), mark.item.span))
                    .collect();
                mentions.into_iter().rev().collect()
            });
            marks.get(&state).copied().unwrap_or_else(|| cx.first_mention(state))
        };
        let target = |step: &Transition| {
            let steps = self.steps.get_or_init(|| {
                let mut steps = HashMap::new();
                cx.each_written(|written| _ = steps.entry(written.transition).or_insert(cx.span(written.target)));
                steps
            });
            steps.get(step).copied().unwrap_or(self.claim)
        };
        match *slip {
            Slip::Operand(_) | Slip::LeftOut { .. } => self.claim,
            _ if !cx.body.is_editable() => self.claim,
            Slip::Misnamed { state, .. } | Slip::Missing { source: state, .. } => cx.first_mention(state),
            Slip::Start { state, .. } | Slip::Starts { state, .. } => mark(&self.starts, Mention::makes_start, state),
            Slip::Final { state, .. } => mark(&self.finals, Mention::makes_final, state),
            Slip::Step { step, .. } | Slip::Epsilon(step) => target(&step),
            Slip::Targets(ref wrong) => wrong.extra.first().map_or_else(|| self.row_span(wrong, target), target),
            Slip::Grouping { ref states, .. } => states.last().map_or(self.claim, |&state| cx.first_mention(state)),
        }
    }

    fn describe(&self, slip: &Slip, finding: Finding) -> Finding {
        let (answer, construction) = (self.answer, &self.construction);
        match slip {
            Slip::Operand(at) => {
                let (name, kind) = (construction.operand_name(*at), construction.operands[*at].kind_title());
                let needs = match construction.method {
                    Method::Minimise => "minimisation starts from a DFA",
                    _ => "a product is built from DFAs",
                };
                finding
                    .says(format!("{needs}, but {name} is an {kind}"))
                    .help(format!("turn {name} into a DFA first, or claim only the language, with `equals`"))
            }
            Slip::Misnamed { state, others, right } => self.misnamed(finding, *state, *others, right.as_ref()),
            Slip::Grouping { states, right, why } => self.misgrouped(finding, states, right.as_ref(), why),
            Slip::Starts { state, right } => self.wrong_starts(finding, *state, right),
            Slip::Targets(wrong) => self.wrong_targets(finding, wrong),
            Slip::LeftOut { states, mended } => self.left_out(finding, states, mended),
            Slip::Start { state, right } => {
                let (wrong, shown, why) =
                    (answer.show_state(*state), construction.show(right), construction.explain_start(right));
                let only = if answer.nfa.starts().len() > 1 { "only " } else { "" };
                finding
                    .says(format!("the {only}start should be {shown}, not {wrong}: {why}"))
                    .label(format!("should be {shown}"))
                    .fix(Fix::change(Change::SetStart(self.target(right)), format!("Start in {shown}")))
            }
            Slip::Step { step, from, right } => {
                let symbol = answer.symbol_name(step.symbol).unwrap_or_default();
                let (shown, why) = (construction.show(right), construction.explain_step(from, symbol));
                let only = if answer.nfa.targets(step.source, step.symbol).count() > 1 { "only " } else { "" };
                let wrong = answer.show_state(step.target);
                finding
                    .says(format!("this step should lead {only}to {shown}, not to {wrong}: {why}"))
                    .label(format!("should be {shown}"))
                    .fix(self.step_fix(step.source, symbol, right))
            }
            Slip::Epsilon(step) => {
                let change = Change::SetTargets { source: step.source, symbol: None, targets: Vec::new() };
                let source = answer.show_state(step.source);
                let result = if construction.method == Method::RemoveEpsilon { "an NFA" } else { "a DFA" };
                finding
                    .says(format!("{source} has an ε-transition, but the construction gives {result}, which has none"))
                    .help("remove it: every step of the construction reads a symbol")
                    .fix(Fix::change(change, format!("Remove the ε-transitions from {source}")))
            }
            Slip::Missing { source, symbol, from, right } => {
                let (name, on) = (answer.show_state(*source), Construction::show_symbol(symbol));
                let (shown, why) = (construction.show(right), construction.explain_step(from, symbol));
                finding
                    .says(format!("{name} lacks its step on {on}, to {shown}: {why}"))
                    .label(format!("nothing for `{on}`"))
                    .help("add it; only a `partial dfa` may leave out steps, and only those to dead states")
                    .fix(self.step_fix(*source, symbol, right))
            }
            Slip::Final { state, place } => {
                let (name, not) = (answer.show_state(*state), if answer.nfa.is_final(*state) { "not " } else { "" });
                finding
                    .says(format!("{name} should {not}be final: {}", construction.explain_final(place)))
                    .label(format!("should {not}be final"))
                    .fix(Fix::change(Change::ToggleFinal(*state), format!("Make {name} {not}final")))
            }
        }
    }

    fn misnamed(&self, finding: Finding, state: StateId, others: usize, right: Option<&Place>) -> Finding {
        let (name, naming) = (self.answer.show_state(state), self.construction.naming());
        let rest = (others > 0).then(|| format!(" (nor can those of {})", counted(others, "other state")));
        let finding = finding
            .says(format!("{name} is not {naming}, so its row cannot be checked{}", rest.unwrap_or_default()))
            .related(self.claim, "this claim needs such names");
        let Some(right) = right else { return finding.help("name each state by what it stands for") };
        let shown = self.construction.show(right);
        finding.help(format!("name each state by what it stands for; here the construction has {shown}")).fix(rename(
            format!("Rename {name} to {shown}"),
            vec![state],
            &self.target(right).name,
        ))
    }

    fn target(&self, place: &Place) -> Target {
        let holders = self.holders.get_or_init(|| {
            let states = self.review.places.iter().zip(self.answer.nfa.states());
            states.rev().filter_map(|(place, state)| Some((place.as_ref()?, state))).collect()
        });
        let name = match holders.get(place) {
            Some(&state) => self.answer.shown_name(state).into_owned(),
            None => self.construction.name(place),
        };
        Target { name, final_if_new: self.construction.is_final(place) }
    }

    /// The fix that must come first if the declared alphabet lacks `symbol`.
    fn declare(&self, symbol: &str) -> Option<Fix> {
        let cx = self.cx;
        (cx.declared_symbols.is_some() && cx.find_symbol(symbol).is_none()).then(|| {
            let edit = cx.add_to_list(LineKind::Alphabet, &spell_symbol(symbol, SymbolPlace::Alphabet));
            Fix::edit(format!("Add `{}` to the alphabet", Construction::show_symbol(symbol)), edit)
        })
    }

    fn step_fix(&self, source: StateId, symbol: &str, right: &Place) -> Fix {
        self.declare(symbol).unwrap_or_else(|| {
            let (from, on) = (self.answer.show_state(source), Construction::show_symbol(symbol));
            let change = Change::SetTargets { source, symbol: Some(symbol.into()), targets: vec![self.target(right)] };
            Fix::change(change, format!("Go from {from} on {on} to {}", self.construction.show(right)))
        })
    }
}

/// Gives each of `states`, which are in order, the one `name`.
fn rename(title: String, states: Vec<StateId>, name: &str) -> Fix {
    let spelled = Name::from_text(name).spelled();
    Fix::new(title, move |automaton| {
        let is_renamed =
            |at: &Mention| at.item.kind.is_state() && states.binary_search(&automaton.state(at.index)).is_ok();
        Some(automaton.mentions().filter(is_renamed).map(|at| Edit::replace(at.item.span, spelled.as_str())).collect())
    })
}
