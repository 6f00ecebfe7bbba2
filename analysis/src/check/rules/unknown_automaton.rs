use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{ItemKind, LineKind, Name, nearest};

use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;

pub(crate) static RULE: Rule = Rule {
    code: Code::UnknownAutomaton,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "An expression names an automaton that the file does not have.",
    why: "A name in an expression refers to a header in the same file, above or below. A regular expression is not a
          name: it goes between slashes.",
    example: "nfa even\n->*p -a-> q -a-> p\n\nautomaton odd = complement(evn)\n",
    mended: "nfa even\n->*p -a-> q -a-> p\n\nautomaton odd = complement(even)\n",
    check,
};

fn check(cx: &Context<'_>) {
    let lines = cx
        .lines
        .clone()
        .filter(|&line| matches!(cx.line(line).kind, LineKind::Definition | LineKind::Equals | LineKind::Construction));
    for mention in
        lines.flat_map(|line| cx.mentions_on(line)).filter(|mention| mention.item.kind == ItemKind::Reference)
    {
        let (name, span) = (mention.item.value(cx.text), mention.item.span);
        if cx.document.scope.first(&name, cx.index).is_some() {
            continue;
        }
        cx.report(span, |finding| {
            let names = cx.document.automata().filter_map(|automaton| automaton.data.name.as_deref());
            let meant = nearest(&name, names.filter(|&other| Some(other) != cx.name.as_deref()))
                .map(|name| Name::Plain(name.into()).spelled());
            let regex = (mention.line_kind != LineKind::Construction && name.chars().all(char::is_alphanumeric))
                .then(|| format!("/{name}/"));
            let help = match (&meant, &regex) {
                (Some(meant), _) => format!("did you mean {}?", code(meant)),
                (None, Some(regex)) => {
                    format!("give a header that name or, for a regular expression, write {}", code(regex))
                }
                (None, None) => "give a header in this file that name".into(),
            };
            finding
                .says(format!("this file has no automaton called {}", code(&name)))
                .help(help)
                .fix(meant.or(regex).map(|text| Fix::write(span, &text)))
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, fixed};

    #[test]
    fn claims_name_automata_too_and_may_look_ahead() {
        finds("start *p\nequals later\nequals ab\nautomaton later = /ε/", "unknown-automaton:3");
        assert_eq!(fixed("start *p\nequals ab", "unknown-automaton"), ["start *p\nequals /ab/"]);
    }
}
