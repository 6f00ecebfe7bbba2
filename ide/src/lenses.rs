//! The line above each automaton: its kind and size, and the rewrites. Also what a click on them does.

use fa_analysis::Analysis;
use fa_automata::Budget;
use fa_model::phrase::{clipped, counted};
use fa_model::{Extent, MinimalSize, Model, minimal_size, summary};
use fa_syntax::{Edit, Span, apply};
use itertools::Itertools;

use super::error::Error;
use super::rewrites::{brief_rewrites, edits_by_name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lens {
    /// The header, or else the first statement.
    pub span: Span,
    pub title: String,
    pub index: usize,
    /// The kind of rewrite that a click applies. Without one, a click shows [`describe`].
    pub rewrite: Option<String>,
}

/// Only this many automata get lenses, because editors ask for all of them after every change.
const MOST_AUTOMATA: usize = 1000;

/// The lenses of a file. Its derived automata share `budget`, and one that exceeds it shows no size.
pub fn lenses(analysis: &Analysis, budget: &Budget) -> Vec<Lens> {
    let automata = (0..analysis.automata().len()).take(MOST_AUTOMATA).take_while(|_| !budget.is_cancelled());
    let lenses_of = |index| {
        let span = analysis.automaton(index).anchor();
        let model = analysis.outline(index, budget);
        if model.is_some_and(|model| model.nfa.state_count() == 0) {
            return Vec::new();
        }
        let size = model.map(|model| Lens { span, title: model.describe(), index, rewrite: None });
        let offers = brief_rewrites(analysis, index, budget).into_iter();
        let rewrites = offers.map(|offer| Lens { span, title: offer.title, index, rewrite: Some(offer.kind) });
        size.into_iter().chain(rewrites).collect()
    };
    automata.flat_map(lenses_of).collect()
}

/// A few plain sentences on an automaton and its language, or why there are none.
pub fn describe(analysis: &Analysis, index: usize, budget: &Budget) -> Result<String, Error> {
    let model = super::model(analysis, index, budget)?;
    let minimal = match minimal_size(model, budget) {
        Ok(MinimalSize { complete, partial }) if complete == partial => format!("has {}", counted(complete, "state")),
        Ok(MinimalSize { complete, partial }) => {
            format!("has {}, or {partial} without the sink", counted(complete, "state"))
        }
        Err(exceeded) => format!("is unknown: it needs {exceeded}"),
    };
    Ok(format!("{}. {}. Its minimal DFA {minimal}.", model.describe(), language(model, budget)))
}

fn language(model: &Model, budget: &Budget) -> String {
    const MOST_WORDS: usize = 6;
    let summary = summary(model, MOST_WORDS, 0, budget);
    let words = clipped(&summary.first_words.items.iter().map(|word| word.shown()).join(", "));
    let first = if words.is_empty() { String::new() } else { format!(", first {words}") };
    match summary.extent {
        Extent::Empty => "It accepts no word".into(),
        _ if summary.lists_every_word => format!("It accepts only {words}"),
        _ if summary.rejected == Ok(None) => "It accepts every word over its alphabet".into(),
        Extent::Finite => format!("It accepts finitely many words{first}"),
        Extent::Infinite(_) => format!("It accepts infinitely many words{first}"),
    }
}

/// The edits of a rewrite that the user has named, or why it is refused. There are none if it would change nothing.
pub fn named_rewrite(analysis: &Analysis, index: usize, kind: &str, budget: &Budget) -> Result<Vec<Edit>, Error> {
    super::exists(analysis, index)?;
    let edits = edits_by_name(analysis, index, kind, budget)?;
    Ok(if apply(analysis.text(), &edits) == analysis.text() { Vec::new() } else { edits })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(source: &str) -> Vec<String> {
        let lenses = lenses(&Analysis::new(source.into()), &Budget::new(100));
        let row = |row: &[Lens]| format!("{}: {}", &source[row[0].span], row.iter().map(|it| &it.title).join(" | "));
        lenses.chunk_by(|a, b| a.span == b.span).map(row).collect()
    }

    #[test]
    fn each_automaton_has_its_size_and_the_rewrites_that_change_it() {
        assert_eq!(
            shown("enfa a\n->p -ε-> *q -a-> q\ndfa b\n->*p -a-> p\nautomaton c = complement(b)"),
            [
                "enfa a: ε-NFA with 2 states and 2 transitions | Remove ε | Convert to DFA | Minimise | Complete",
                "dfa b: DFA with 1 state and 1 transition",
                "automaton c = complement(b): DFA with 1 state and 1 transition | Write out",
            ]
        );
    }

    #[test]
    fn a_partial_dfa_is_minimised_as_one() {
        assert_eq!(
            shown("# note\n->p -a-> *q"),
            ["->p -a-> *q: partial DFA with 2 states and 1 transition | Complete"]
        );
        let all = lenses(&Analysis::new("->p -a-> *q\np -b-> *r".into()), &Budget::default());
        assert_eq!(
            (all[1].title.as_str(), all[1].rewrite.as_deref()),
            ("Minimise", Some("refactor.rewrite.fa.min.partial"))
        );
    }

    #[test]
    fn what_cannot_be_read_is_not_rewritten() {
        assert_eq!(shown("->p -ε-> *q\np -a-"), ["->p -ε-> *q: ε-NFA with 2 states and 1 transition"]);
        for source in ["", "# note", "dfa a", "automaton x = star(", "automaton x = y"] {
            assert_eq!(shown(source), [""; 0], "{source}");
        }
    }

    #[test]
    fn the_language_is_described() {
        let described = |source: &str| describe(&Analysis::new(source.into()), 0, &Budget::default());
        assert_eq!(
            described("->p -a-> *q").unwrap(),
            "partial DFA with 2 states and 1 transition. It accepts only \"a\". \
             Its minimal DFA has 3 states, or 2 without the sink."
        );
        assert!(described("->p -a-> *q -a-> p").unwrap().contains("infinitely many words, first \"a\", \"aaa\", "));
        assert!(described("->*p -a-> p").unwrap().contains("every word"));
        assert!(described("->p -a-> p").unwrap().contains("no word"));
        assert!(described("->p -a-> *q\np -a-").unwrap_err().to_string().starts_with("syntax: "));
    }

    #[test]
    fn adding_below_has_a_long_and_a_short_name() {
        let analysis = Analysis::new("nfa n\n->p -a-> p, *q".into());
        for kind in ["extract.dfa", "refactor.extract.fa.dfa"] {
            let text = apply(analysis.text(), &named_rewrite(&analysis, 0, kind, &Budget::default()).unwrap());
            assert!(text.starts_with("nfa n\n->p -a-> p, *q\n\ndfa n_dfa\n"), "{text}");
        }
    }

    #[test]
    fn a_named_rewrite_may_have_nothing_to_do() {
        let analysis = Analysis::new("->*p -a-> p".into());
        let edits = |index, kind| named_rewrite(&analysis, index, kind, &Budget::default());
        for kind in ["nfa", "dfa", "refactor.rewrite.fa.min", "complete", "trim", "expand"] {
            assert_eq!(edits(0, kind).unwrap(), Vec::new(), "{kind}");
        }
        assert!(
            edits(0, "pda")
                .unwrap_err()
                .to_string()
                .starts_with("there is no rewrite `pda`; the rewrites are expand, ")
        );
        assert!(edits(1, "dfa").unwrap_err().to_string().starts_with("there is no automaton 1"));
    }
}
