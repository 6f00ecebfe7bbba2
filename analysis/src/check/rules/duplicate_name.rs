use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::Name;

use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;

pub(crate) static RULE: Rule = Rule {
    code: Code::DuplicateName,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "Two automata of one file have the same name.",
    why: "A name picks an automaton, for `--name` and wherever one automaton refers to another, so it must belong to
          only one. Rename the second.",
    example: "nfa m\n->p -a-> *q\n\nnfa m\n->p -b-> *q\n",
    mended: "nfa m\n->p -a-> *q\n\nnfa m2\n->p -b-> *q\n",
    check,
};

fn check(cx: &Context<'_>) {
    let (Some(name), Some(title)) = (&cx.name, cx.title()) else { return };
    let Some(first) = cx.document.scope.first(name, cx.index).filter(|&first| first != cx.index) else { return };
    cx.report(title.span, |finding| {
        let unused = (2..)
            .map(|number| format!("{name}{number}"))
            .find(|name| cx.document.scope.first(name, cx.index).is_none());
        finding
            .says(format!("there is already an automaton called {}", code(name)))
            .related(cx.document.automaton(first).title().map(|title| title.span), "the first one")
            .help("give this one another name")
            .fix(unused.map(|name| Fix::write(title.span, &Name::Plain(name).spelled())))
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn automata_may_lack_names() {
        finds("nfa\nstart *p\nnfa\nstart *p", "");
        finds("nfa m\nstart *p\nnfa \"m\"\nstart *p", "duplicate-name:3");
    }
}
