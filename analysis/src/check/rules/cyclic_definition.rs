use fa_model::Code;
use fa_model::phrase::{clipped, listed};

use super::{Rule, Stage};
use crate::check::Context;

pub(crate) static RULE: Rule = Rule {
    code: Code::CyclicDefinition,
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
    let Some(definition) = cx.body.definition().filter(|definition| !definition.cycle.is_empty()) else { return };
    cx.report(definition.span, |finding| {
        let name = |&index: &usize| clipped(cx.document.automaton(index).data.name.as_deref().unwrap_or_default());
        let others = &definition.cycle[1..];
        let through = if others.is_empty() {
            String::new()
        } else {
            format!(", through {}", listed(others.iter().map(name), others.len(), "and"))
        };
        finding
            .says(format!("{} is defined by itself{through}, so there is nothing to build it from", name(&cx.index)))
            .related(
                others.last().map(|&last| cx.document.automaton(last).anchor()),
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
