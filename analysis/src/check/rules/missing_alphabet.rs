use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{ItemKind, LineKind, SymbolPlace, spell_symbols};

use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;

pub(crate) static RULE: Rule = Rule {
    code: Code::MissingAlphabet,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "`Σ` or `other` is used, but there is no `alphabet`.",
    why: "`Σ` stands for every symbol, and `other` for every symbol that the state does not read yet. Both need to
          know what the symbols are. If they were taken from the transitions, adding one transition would change the
          meaning of others.",
    example: "start q0\nfinal q1\nq0 -a-> q1\nq1 -Σ-> q1\n",
    mended: "alphabet a, b\nstart q0\nfinal q1\nq0 -a-> q1\nq1 -Σ-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    if cx.declared_symbols.is_some() || (!cx.survey.has_wide_label && cx.body.has_written_states()) {
        return;
    }
    if let Some(definition) =
        cx.body.definition().filter(|definition| definition.operands.is_empty() && cx.written.alphabet.is_empty())
        && cx.text[definition.span].contains('Σ')
    {
        cx.report(definition.span, |finding| {
            finding
                .says("`Σ` stands for any symbol of the alphabet, but there is none")
                .help("add a line such as `alphabet a, b`")
        });
    }
    for item in
        cx.mentions().map(|mention| mention.item).filter(|item| matches!(item.kind, ItemKind::Sigma | ItemKind::Other))
    {
        cx.report(item.span, |finding| {
            let used =
                spell_symbols(&cx.written.for_reading().alphabet.iter().collect::<Vec<_>>(), SymbolPlace::Alphabet);
            let line = code(&format!("alphabet {}", if used.is_empty() { "a, b" } else { &used }));
            let add = Fix::new(format!("Add {line}"), move |automaton| {
                Some(vec![automaton.add_statement(LineKind::Alphabet, &used)])
            });
            finding
                .says(format!("{} stands for symbols of the alphabet, but none is declared", code(&cx.text[item.span])))
                .help(format!("add a line such as {line}, with every symbol that a word may contain"))
                .fix((!cx.written.alphabet.is_empty()).then_some(add))
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, fixed};

    #[test]
    fn a_regular_expression_needs_some_symbol_for_sigma() {
        finds("automaton all = /Σ*/\nautomaton some = /aΣ*/", "missing-alphabet:1");
    }

    #[test]
    fn with_no_symbol_to_list_there_is_no_fix() {
        assert!(fixed("->*p -other-> p", "missing-alphabet").is_empty());
    }

    #[test]
    fn other_takes_what_is_left() {
        finds("dfa\nalphabet a..c\n->p -other-> p\np -b-> *q -Σ-> q\naccepts acb\nrejects ca", "");
    }
}
