use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{Edit, ErrorClass, Translation};

use super::shared::{formal_definition, report_broken};
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::{Finding, Fix};

pub(crate) static RULE: Rule = Rule {
    code: Code::ForeignNotation,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: true,
    summary: "A transition is written in another tool's notation.",
    why: "Textbooks, Mermaid and Graphviz each have their own way to write a transition. Here there is one: the symbol
          stands on the arrow. The fix rewrites the line. A formal definition, with lines such as `Q = {q0, q1}` and
          `F = {q1}`, is rewritten as a whole.",
    example: "start q0\nfinal q1\nδ(q0, a) = q1\n",
    mended: "start q0\nfinal q1\nq0 -a-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    report_broken(cx, ErrorClass::ForeignNotation);
    if let Some(definition) = formal_definition(cx) {
        cx.report(definition.span(), |finding| explain_definition(finding, definition.translate()));
    }
}

fn explain_definition(finding: Finding, translation: Translation) -> Finding {
    const WHAT: &str = "this is a textbook's formal definition";
    let fix = |title: &str, edits: Vec<Edit>| Fix::new(title, move |_| Some(edits.clone()));
    match translation {
        Translation::Certain(edits) => finding
            .says(format!("{WHAT}, which a `.fa` file writes in another way"))
            .help("write `states`, `alphabet`, `start` and `final` lines, and each move as `q0 -a-> q1`")
            .fix(fix("Rewrite the definition as `.fa`", edits).safe()),
        Translation::Either { set, as_lists, as_states } => finding
            .says(format!("{WHAT}, in which {} could be a set of states or the name of one state", code(&set)))
            .help(
                "list all the states, as in `Q = {q0, q1}`; if both readings still fit, add `δ: Q × Σ → P(Q)` for \
                 sets of states, or `δ: Q × Σ → Q` for single states",
            )
            .fix(fix(&format!("Rewrite as `.fa`, with {} as a set of states", code(&set)), as_lists))
            .fix(fix(&format!("Rewrite as `.fa`, with {} as one state", code(&set)), as_states)),
        Translation::Repeated(span) => finding
            .says(format!("{WHAT}, but it gives one of its parts twice"))
            .related(span, "given again here")
            .help("keep only one of the two; if these are two automata, put a header such as `nfa other` between them"),
    }
}

#[cfg(test)]
mod tests {
    use fa_automata::Budget;
    use fa_syntax::apply;

    use crate::Analysis;
    use crate::check::safe_edits;
    use crate::diagnostic::Config;
    use crate::testing::{finds, fixed};

    #[track_caller]
    fn becomes(source: &str, readings: &[&str]) {
        assert_eq!(fixed(source, "foreign-notation"), readings);
        let edits = safe_edits(&Analysis::new(source.into()), &Config::default(), &Budget::default());
        assert_eq!(apply(source, &edits), if let [only] = readings { only } else { source });
    }

    #[test]
    fn a_formal_definition_is_one_finding_with_one_fix() {
        let source = "M = (Q, Σ, δ, q0, F), where\r\n Q = {q0, q1}, Σ = {0, #}\r\nF = {q1} # last\r\n\
                      δ(q0, 0) = {q0, q1},\r\nδ(q1, #) = ∅ # stuck\r\nδ(q1, 0) = {}\r\ndelta(q1, eps) = q0.";
        finds(source, "foreign-notation:1");
        becomes(
            source,
            &["start q0\r\n states q0, q1\r\n alphabet 0, '#'\r\nfinal q1 # last\r\n\
               q0 -0-> q0, q1\r\n# stuck\r\nq1 -eps-> q0"],
        );
    }

    #[test]
    fn the_tuple_may_hold_its_sets_and_name_the_automaton() {
        becomes(
            "A = ({q0, p}, {a}, δ, q₀, ∅)\nδ(q0, a) = {p}",
            &["automaton A\nstates q0, p\nalphabet a\nstart q0\nfinal none\nq0 -a-> p"],
        );
        becomes("Q = {p, q}\nstart = {p, q}\nM = (Q, Σ, δ, q0, F)\n", &["states p, q\nstart p, q\n"]);
    }

    #[test]
    fn braces_name_a_state_where_only_that_fits() {
        becomes(
            "Q = {{p}, ∅}\nq₀ = {p}\nF = {{p}}\nδ({p}, a) = {p}\nδ({p}, b) = ∅\nδ(∅, a) = ∅",
            &["states {p}, ∅\nstart {p}\nfinal {p}\n{p} -a-> {p}\n{p} -b-> ∅\n∅ -a-> ∅"],
        );
    }

    #[test]
    fn braces_that_the_file_does_not_settle_get_both_fixes() {
        becomes("F = {q}\nδ(p, a) = {p, q}", &["final q\np -a-> p, q", "final q\np -a-> \"{p,q}\""]);
        let states = "states p, q, \"{p,q}\"\np -b-> q\np -a->";
        becomes(
            "Q = {p, q, {p, q}}\nδ(p, b) = q\nδ(p, a) = {p, q}",
            &[&format!("{states} p, q"), &format!("{states} \"{{p,q}}\"")],
        );
    }

    #[test]
    fn a_stand_in_for_the_empty_set_is_a_state_only_if_it_is_declared() {
        becomes("Q = {p}\nS = p\nfinal = none\nδ(p, a) = Ø", &["states p\nstart p\nfinal none\n"]);
        becomes("Q = {p, Ø}\nδ(p, a) = Ø", &["states p, Ø\np -a-> Ø"]);
    }

    #[test]
    fn two_definitions_are_not_merged() {
        becomes("Q = {p}\nδ(p, a) = p\nQ = {q}\nδ(q, a) = q", &[]);
        becomes("M = (Q, Σ, δ, p, F)\nQ = {p, q}\nq0 = q", &[]);
    }

    #[test]
    fn the_fix_keeps_indentation_and_comment() {
        assert_eq!(fixed("  p --> q : a  # why\r\n", "foreign-notation"), ["  p -a-> q  # why\r\n"]);
    }
}
