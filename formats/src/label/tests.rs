use fa_syntax::{SymbolPlace, nfc, spell_symbols};
use itertools::Itertools;
use proptest::prelude::*;

use super::{list, read_state, state};

#[test]
fn labels_of_lecture_notes_are_read() {
    let digits = ["0,1..,9", "0,...9", "0, 1, ..., 9", "[0-9]", "0-9", "0 … 9", "$0,\\ldots,9$", "{0..4, 5, ..., 9}"];
    let others = [
        ("+,-,ε", "+ - ε"),
        ("-", "-"),
        (",", ","),
        ("a,b,...,e", "a b c d e"),
        ("$\\epsilon$", "ε"),
        ("$a$, $\\lambda$", "a ε"),
        ("{, }", "{ }"),
        ("[a-cX-Z_]", "a b c X Y Z _"),
        ("0,...,2,7,...,9", "0 1 2 7 8 9"),
    ];
    for (label, meant) in digits.map(|label| (label, "0 1 2 3 4 5 6 7 8 9")).into_iter().chain(others) {
        let (symbols, problem) = list::read(label, &|_| false);
        assert!(problem.is_none(), "{label}: {problem:?}");
        assert_eq!(symbols.iter().map(|symbol| symbol.as_deref().unwrap_or("ε")).join(" "), meant);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn what_is_shown_reads_back(texts in prop::collection::vec("[ -~εΣ…“’\n\u{301}\u{a0}]{1,2}|[a-e${}.,]|eps", 1..8)) {
        let texts = texts.iter().map(|text| nfc(text).into_owned()).unique().collect_vec();
        for name in &texts {
            prop_assert_eq!(&read_state(&state(name)).into_owned(), name);
        }
        let shown = spell_symbols(&texts.iter().map(String::as_str).collect_vec(), SymbolPlace::Label { declared: true });
        let (symbols, problem) = list::read(&shown, &|symbol| texts.iter().any(|text| text == symbol));
        prop_assert!(problem.is_none(), "{shown}: {problem:?}");
        prop_assert_eq!(symbols, texts.into_iter().map(Some).collect_vec());
    }
}
