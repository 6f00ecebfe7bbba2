use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::{SymbolPlace, apply, explain, spell_symbol};

/// Each item of a line as `Kind:source`.
fn items(text: &str) -> String {
    let tree = parse(text);
    assert_eq!(tree.lines[0].error, None, "{text}");
    let show = |item: &Item| match item.kind {
        ItemKind::State(marks) => format!("{}{}", marks.spelled(), item.name(text).text()),
        ItemKind::Arrow => "⇒".into(),
        ItemKind::Keyword => tree.lines[0].kind.keyword().unwrap().into(),
        ItemKind::Symbol | ItemKind::Word => format!("<{}>", item.value(text)),
        ItemKind::Range => format!("{:?}", item.range(text).unwrap()),
        kind => format!("{kind:?}"),
    };
    tree.items.iter().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn lines_read_as_people_mean_them() {
    for (text, meant) in [
        ("q0 -+,--> q1", "q0 ⇒ <+> <-> q1"),
        ("q0 -- a --> q1; # c", "q0 ⇒ <a> q1"),
        ("q0 -#-> q1 // c", "q0 ⇒ <#> q1"),
        ("q’ –EPS→ *→q1", "q' ⇒ Epsilon ->*q1"),
        ("p -'->', \"ε\" 0 .. 9-> q, ->r", "p ⇒ <->> <ε> '0'..='9' q ->r"),
        ("start -a-> final -Σ, other-> dfa", "start ⇒ <a> final ⇒ Sigma Other dfa"),
        ("p -e\u{301}-> \"{q, p}\"", "p ⇒ <é> {q,p}"),
        ("start -> q0", "start ->q0"),
        ("start q0 # p -a-> q", "start q0"),
        ("ε-nfa # NFA -> DFA", "enfa"),
        ("Partial  Minimal DFA \"my dfa\"", "minimal partial dfa Title"),
        ("Σ = {-, +, a-c}", "alphabet <-> <+> 'a'..='c'"),
        ("alphabet {}", "alphabet"),
        ("final None", "final NoStates"),
        ("final \"none\"", "final none"),
        ("accepts: “a b”, '' ab \\epsilon", "accepts <a b> <> <ab> <>"),
    ] {
        assert_eq!(items(text), meant, "{text}");
    }
}

#[test]
fn a_bad_line_costs_only_itself() {
    let tree = parse("start \"p\r\n\r\ndfa b c\rp -a-> q\n");
    let found: Vec<_> = tree.lines.iter().map(|line| (line.kind, line.error.is_some())).collect();
    assert_eq!(
        found,
        [(LineKind::Start, true), (LineKind::Header(crate::Claim::DFA), true), (LineKind::Transition, false)]
    );
    assert_eq!(tree.items_of(1)[1].kind, ItemKind::Title);
}

#[test]
fn nesting_stops_at_the_limit() {
    let nested = |depth: usize| parse(&format!("start {}p{}", "{".repeat(depth), "}".repeat(depth))).lines[0].error;
    assert_eq!((nested(64), nested(65), nested(100_000)), (None, Some(ErrorClass::TooDeep), Some(ErrorClass::TooDeep)));
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "p", "q1", "a", "0", "9", " ", " ", "-", "->", "-a->", "→", ">", ",", "*", "{", "}", "(", ")", "\"", "'", "\\", "#", "//",
    ";", ":", "=", "..", "…", "ε", "𝜀", "∅", "Σ", "–", "\u{301}", "\u{1b}", "\u{a0}", "|", "[", "]", "δ(", "[*]", "/", "+", ".",
    "start ", "final ", "alphabet ", "accepts ", "dfa ", "minimal ", "none", "state ", "automaton x = ", "equals /", "star(",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_line_is_read_or_explained(pieces in prop::collection::vec(prop::sample::select(PIECES), 1..9)) {
        let text = pieces.concat();
        for line in parse(&text).lines.iter().filter(|line| line.error.is_some()) {
            let error = explain(&text, line);
            prop_assert!(text.get(error.span.range()).is_some() && !error.help.is_empty());
            for suggestion in error.suggestions {
                let mended = apply(&text, &suggestion.edits);
                prop_assert!(!suggestion.safe || parses(&mended), "{text:?} became {mended:?}");
            }
        }
    }

    #[test]
    fn any_expression_is_read_or_explained(
        head in prop::sample::select(&["equals /", "automaton x = ", "equals star(/a", "construction ", "max-states"][..]),
        body in r"[ab1/()|∪*+?.^{},\[\]\\'ε²é #-]{0,8}/?",
    ) {
        let text = format!("{head}{body}");
        let tree = parse(&text);
        if tree.lines[0].error.is_some() {
            let error = explain(&text, &tree.lines[0]);
            prop_assert!(text.get(error.span.range()).is_some());
            for suggestion in error.suggestions {
                prop_assert_ne!(&apply(&text, &suggestion.edits), &text);
            }
        } else if matches!(tree.lines[0].kind, LineKind::Equals | LineKind::Definition) {
            prop_assert!(crate::Expr::read(&text, &tree.items).is_some());
        }
    }

    #[test]
    fn what_is_spelled_reads_back(pieces in prop::collection::vec(prop::sample::select(PIECES), 1..3), c in prop::char::any()) {
        for value in [pieces.concat(), c.to_string()] {
            let value = crate::nfc(&value);
            let name = Name::from_text(&value);
            let label = spell_symbol(&value, SymbolPlace::Label { declared: true });
            let text = format!("p -{label}-> {}\nalphabet {}", Name::spell(&name.text()), spell_symbol(&value, SymbolPlace::Alphabet));
            let items = parse(&text).items;
            prop_assert_eq!(items.len(), 6, "{}", text);
            prop_assert_eq!((items[2].kind, items[2].value(&text)), (ItemKind::Symbol, value.clone()));
            prop_assert_eq!((items[5].kind, items[5].value(&text)), (ItemKind::Symbol, value));
            prop_assert_eq!(items[3].name(&text), name);
        }
    }
}
