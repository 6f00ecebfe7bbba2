use fa_model::Code;
use hashbrown::HashMap;

use super::shared::delete_item;
use super::{Rule, Stage};
use crate::check::Context;
use crate::document::{Example, examples};

pub(crate) static RULE: Rule = Rule {
    code: Code::ContradictoryExamples,
    stage: Stage::Claims,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "One word is both in `accepts` and in `rejects`.",
    why: "A word is in the language or it is not, so no automaton can satisfy both claims. Decide which one the
          exercise asks for, and delete the other.",
    example: "start q0\nfinal q1\nq0 -a-> q1\naccepts \"a\"\nrejects \"\", \"a\"\n",
    mended: "start q0\nfinal q1\nq0 -a-> q1\naccepts \"a\"\nrejects \"\"\n",
    check,
};

fn check(cx: &Context<'_>) {
    let Some(model) = cx.model() else { return };
    for (first, later) in contradictions(&examples(cx.automaton, model)) {
        cx.report(later.mention.item.span, |finding| {
            let keyword = |example: &Example| if example.accepted { "accepts" } else { "rejects" };
            finding
                .says(format!("{} cannot be both accepted and rejected", later.word.in_prose()))
                .label(format!("in `{}` here", keyword(later)))
                .related(first.mention.item.span, format!("in `{}` here", keyword(first)))
                .help("delete the claim that is wrong")
                .fix(delete_item(format!("Delete it from `{}`", keyword(later)), later.mention))
                .fix(delete_item(format!("Delete it from `{}`", keyword(first)), first.mention))
        });
    }
}

/// Pairs the first example of a word with each later example that contradicts it.
pub(super) fn contradictions(examples: &[Example]) -> impl Iterator<Item = (&Example, &Example)> {
    let mut firsts = HashMap::new();
    let paired = examples.iter().map(move |later| (*firsts.entry(&later.word).or_insert(later), later));
    paired.filter(|(first, later)| first.accepted != later.accepted)
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn any_spelling_counts_and_the_example_does_not_also_fail() {
        finds("start *p\naccepts ε\nrejects \"\"", "contradictory-examples:3");
    }
}
