//! Formats a document. The tests here check that formatting keeps a file's meaning, which `syntax` alone cannot tell.

use fa_syntax::{Edit, Encoding, apply, format, parse, pieces};

use crate::document::{Automaton, Document};
use crate::edit::Rounds;

/// Reading a larger result again would make a rewrite noticeably slower.
const MOST_BYTES_REALIGNED: usize = 1 << 18;

impl Document {
    /// The edits that format the text; none if it is formatted.
    pub fn formatting(&self) -> Vec<Edit> {
        format(self.text(), &self.tree, self.encoding())
    }

    /// How many lines do not parse. Formatting leaves them alone.
    pub fn broken_line_count(&self) -> usize {
        self.tree.lines.iter().filter(|line| line.error.is_some()).count()
    }
}

/// If the file was formatted, adds the edits that keep it so. Adding or removing a line can change the column in which
/// the arrows of its block line up.
pub(crate) fn keep_formatted(automaton: Automaton<'_>, edits: Vec<Edit>) -> Vec<Edit> {
    let size = automaton.text.len().max(pieces(automaton.text, &edits).map(str::len).sum());
    if size > MOST_BYTES_REALIGNED || !format(automaton.text, automaton.tree, Encoding::UTF8).is_empty() {
        return edits;
    }
    let edited = apply(automaton.text, &edits);
    let formatting = format(&edited, &parse(&edited), Encoding::UTF8);
    if formatting.is_empty() {
        return edits;
    }
    let mut changes = Rounds::default();
    changes.add(&edits);
    changes.add(&formatting);
    changes.into_edits(&apply(&edited, &formatting))
}

#[cfg(test)]
mod tests {
    use fa_automata::testing::config;
    use fa_syntax::apply;
    use itertools::Itertools;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;

    use crate::testing::findings;

    /// One of the choices that `|` separates.
    fn one_of(choices: &'static str) -> impl Strategy<Value = &'static str> {
        select(choices.split('|').collect_vec())
    }

    fn list_of(choices: &'static str) -> impl Strategy<Value = String> {
        (vec(one_of(choices), 1..4), one_of(",|,| , | ")).prop_map(|(items, comma)| items.join(comma))
    }

    fn statement() -> impl Strategy<Value = String> {
        const STATES: &str =
            "p|p|q|q|\"p\"|*q|→ p|q’|{q p}|\"{p,q}\"|{}|\"∅\"|(p,\"a b\")|none|\"none\"|\"state\"|\"start\"";
        const SYMBOLS: &str = "a|a|b|'a'|\"b\"|eps|λ|'ε'|e|'e'|'&'|'∅'|-|'-'|>|#|0-2|a … c|Σ|OTHER|coin|'coin'|\"'\"";
        let introduced = |keywords, items| {
            (one_of(keywords), one_of(" |: |="), list_of(items))
                .prop_map(|(word, mark, list)| [word, mark, &list].concat())
        };
        let transition =
            (one_of(STATES), one_of(" -|-|--| – "), list_of(SYMBOLS), one_of("->|-->| → "), list_of(STATES));
        prop_oneof![
            8 => transition.prop_map(|(source, open, label, tip, targets)| [source, open, &label, tip, &targets].concat()),
            3 => introduced("START|initial|Finals|accepting|state", STATES),
            1 => introduced("Alphabet|Σ", SYMBOLS),
            1 => introduced("Accepts|rejects", "ab|a|eps|''|“b”|'ε'|\"coin a\"|coin"),
            1 => one_of("DFA m|ε-nfa \"n\"|automaton=Star( m )|EQUALS:/a b*/|max-states=1|# note|oops -a->").prop_map(String::from),
        ]
    }

    fn file() -> impl Strategy<Value = String> {
        let comment = one_of("||||;|  # a -> b|// fa: allow dead-state");
        let line = (one_of("|| \t"), statement(), comment, one_of("\n|\n|\n|\r\n|\r|\n\n\n|\r \n"));
        vec(line.prop_map(|(indent, code, comment, end)| [indent, &code, comment, end].concat()), 1..6)
            .prop_map(|lines| format!("->p -a-> *q\n{}", lines.concat()))
    }

    /// The automata, the findings with their lines, the comments and the broken lines.
    fn meaning(text: &str) -> impl PartialEq + std::fmt::Debug + use<> {
        let (document, findings) = findings(text);
        let automata = document.automata().map(|automaton| {
            let model = &automaton.written;
            let names = [&model.states, &model.alphabet].map(|names| names.iter().map(String::from).collect_vec());
            (model.name.clone(), names, model.nfa.clone())
        });
        let tree = &document.tree;
        let codes = findings.iter().map(|finding| (finding.code.name(), tree.line_before(finding.span.start())));
        let kept = tree.lines.iter().map(|line| if line.error.is_some() { line.code } else { line.comment });
        (automata.collect_vec(), codes.sorted().collect_vec(), kept.map(|span| text[span].to_owned()).collect_vec())
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn formatting_is_idempotent_and_changes_no_meaning(text in file()) {
            let formatted = apply(&text, &crate::Analysis::new(text.clone()).formatting());
            prop_assert_eq!(meaning(&formatted), meaning(&text), "{}", formatted);
            prop_assert_eq!(crate::Analysis::new(formatted).formatting(), []);
        }
    }
}
