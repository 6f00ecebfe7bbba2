use std::cell::OnceCell;

use fa_automata::StateId;
use fa_model::phrase::code;
use fa_model::{Code, Misspelling};
use fa_syntax::{Edit, Name, quote};

use super::{Rule, Stage};
use crate::check::Context;
use crate::check::misspelling::standing_misspellings;
use crate::diagnostic::{Finding, Fix};

pub(crate) static RULE: Rule = Rule {
    code: Code::SimilarStates,
    stage: Stage::Meaning,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A state's name is probably a slip for another's.",
    why:
        "Each spelling is a state of its own: `Q2` is not `q2`, nor is `qO` `q0`, `ql` `q1`, or `q_1` `q1`. Such a pair
          is reported when one of the two is unreachable or leads nowhere. Spell them alike, or list both in `states`
          if they are meant to differ. No repair hint is given until then.",
    example: "start q0\nfinal q2\nq0 -a-> q1\nq1 -b-> Q2\n",
    mended: "start q0\nfinal q2\nq0 -a-> q1\nq1 -b-> q2\n",
    check,
};

fn check(cx: &Context<'_>) {
    for slip in standing_misspellings(cx) {
        cx.report(cx.first_mention(slip.typed), |finding| {
            let [typed, meant] = shown(cx, slip);
            finding
                .says(format!("{typed} looks like a slip for {meant}, but as written they are two different states"))
                .label("a state of its own")
                .related(cx.first_mention(slip.meant), "the other spelling")
                .help(format!("write {meant} if they are one state; if they are two, give them names that differ more"))
                .fix(respell(cx, slip))
        });
    }
}

/// Lets another rule advise correcting a name, if its finding follows from a misspelling.
#[derive(Default)]
pub(super) struct Slips(OnceCell<Vec<Misspelling>>);

impl Slips {
    /// If the finding `concerns` a misspelt state, makes correcting the name its first advice.
    pub(super) fn advise(&self, cx: &Context<'_>, mut finding: Finding, concerns: impl Fn(StateId) -> bool) -> Finding {
        let slips = self.0.get_or_init(|| standing_misspellings(cx));
        let Some(&slip) = slips.iter().find(|slip| concerns(slip.typed) || concerns(slip.meant)) else {
            return finding;
        };
        let [typed, meant] = shown(cx, slip);
        finding.fixes.insert(0, respell(cx, slip));
        finding.help(format!("{typed} and {meant} are different states; if they are one, write {meant} for both"))
    }
}

fn shown(cx: &Context<'_>, slip: Misspelling) -> [String; 2] {
    [slip.typed, slip.meant].map(|state| code(&Name::spell(cx.written.state_name(state))))
}

fn respell(cx: &Context<'_>, slip: Misspelling) -> Fix {
    let [typed, meant] = shown(cx, slip);
    Fix::new(format!("Write {meant} for {typed}"), move |automaton| {
        let name = automaton.written.state_name(slip.meant);
        // After `final`, a bare `none` would name no state.
        let spelled = if name.eq_ignore_ascii_case("none") { quote(name, '"').into() } else { Name::spell(name) };
        let mentions =
            automaton.mentions().filter(|it| it.item.kind.is_state() && automaton.state(it.index) == slip.typed);
        Some(mentions.map(|mention| Edit::replace(mention.item.span, &*spelled)).collect())
    })
}

#[cfg(test)]
mod tests {
    use fa_model::Code;

    use crate::testing::{findings, finds, fixed, message};

    fn is_reported(source: &str) -> bool {
        findings(source).1.iter().any(|finding| finding.code == Code::SimilarStates)
    }

    #[test]
    fn each_kind_of_slip_is_respelt_wherever_it_is() {
        let right = "start q0\nfinal q10\nq0 -a-> q1\nq1 -b-> q10\n";
        for (meant, slips) in [("q10", "Q10 q1O q1o ql0 qI0 q_10 q₁₀ Q_lO q1о"), ("q0", "Q0 qO"), ("q1 ", "ql\t")]
        {
            for (slip, (at, _)) in
                itertools::iproduct!(slips.split(' '), right.match_indices(meant).collect::<Vec<_>>())
            {
                let source = format!("{}{}{}", &right[..at], slip.replace('\t', " "), &right[at + meant.len()..]);
                assert_eq!(fixed(&source, "similar-states"), [right], "{source}");
            }
        }
    }

    #[test]
    fn what_follows_from_a_slip_offers_respelling_first() {
        let source = "dfa\nstart q0\nfinal q1\nq0 -a-> Q1\nq1 -a-> q1";
        for code in ["unreachable-state", "empty-language", "missing-transition"] {
            assert_eq!(fixed(source, code)[0], source.replace('Q', "q"), "{code}");
        }
        assert_eq!(fixed("->*q0 -a-> Q0", "dead-state")[0], "->*q0 -a-> q0");
    }

    #[test]
    fn names_that_differ_on_purpose_are_left_alone() {
        finds("->a -0-> A -1-> *b\nb -0-> B -0, 1-> B", "");
        finds("->*d -0-> D -0-> D", "");
        for source in [
            "->a -0-> A -1-> *b\nB -0-> b",
            "states a, A\n->*a -0-> A",
            "->*i -0-> l",
            "->*q1_12 -0-> q11_2",
            "->*q1 -0-> q01, q1', \"q-1\"",
            "dfa\n->*a -0-> a\nA -0-> a",
        ] {
            assert!(!is_reported(source), "{source}");
        }
    }

    #[test]
    fn no_repair_hint_is_given_while_it_stands() {
        let source = "start q0\nfinal q2\nq0 -0, 1-> q0\nq0 -0-> q1\naccepts 01\nq1 -1-> Q2";
        assert!(!message(source, "failed-example").contains("one change"));
        assert!(message(&format!("{source} # fa: allow similar-states"), "failed-example").contains("one change"));
    }
}
