use super::{Rule, Stage};
use crate::Severity;
use crate::check::Context;
use crate::phrase::{clipped, listed};

pub(crate) static RULE: Rule = Rule {
    code: "cyclic-definition",
    level: Severity::Error,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A derived automaton is defined by itself.",
    why: "An automaton is built from its operands, so they must exist first. A definition that leads back to itself,
          directly or through others, has nothing to start from. Repetition is written with `star`.",
    example: "automaton many = concat(/a/, many)\n",
    mended: "automaton many = star(/a/)\n",
    check,
};

fn check(cx: &Context<'_>) {
    let Some(definition) = cx.definition.as_ref().filter(|definition| !definition.cycle.is_empty()) else { return };
    cx.report(definition.span, |finding| {
        let name = |&index: &usize| clipped(cx.document.automata()[index].name.as_deref().unwrap_or_default());
        let others = &definition.cycle[1..];
        let through = if others.is_empty() {
            String::new()
        } else {
            format!(", through {}", listed(others.iter().map(name), others.len(), "and"))
        };
        finding
            .says(format!("{} is defined by itself{through}, so there is nothing to build it from", name(&cx.index)))
            .related(
                others.last().map(|&last| cx.document.view(last).anchor()),
                format!("this needs {}", name(&cx.index)),
            )
            .help("define one of them without the others; for repetition, use `star`")
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn a_circle_is_one_finding_at_its_last_line() {
        finds("automaton a = star(b)\nautomaton b = union(a, a)\nautomaton c = a\naccepts x", "cyclic-definition:2");
        finds("automaton a = /a/\nequals a", "");
    }
}
