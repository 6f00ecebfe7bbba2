use fa_analysis::Analysis;
use fa_automata::{Budget, Exceeded};
use fa_model::{Comparison, compare};

fn compared(first: &str, second: &str, budget: &Budget) -> Result<Comparison, Exceeded> {
    let [first, second] = [first, second].map(|source| Analysis::new(source.into()));
    compare(first.model(0, budget).unwrap(), second.model(0, budget).unwrap(), budget)
}

fn words(first: &str, second: &str) -> [Option<String>; 2] {
    let found = compared(first, second, &Budget::default()).unwrap();
    assert_eq!(found.undecided, None);
    [found.only_in_first, found.only_in_second].map(|word| word.map(|letters| letters.join(" ")))
}

#[test]
fn symbols_are_matched_by_name() {
    let ab = "alphabet a, b\nstart p\nfinal r\np -a-> q -b-> r\n";
    assert_eq!(words(ab, "alphabet c, b, a\nstart p\nfinal r\np -a-> q -b-> r\n"), [None, None]);
    let ba = "alphabet b, a\nstart p\nfinal r\np -b-> q -a-> r\n";
    assert_eq!(words(ab, ba), [Some("a b".into()), Some("b a".into())]);
}

#[test]
fn a_symbol_of_one_alphabet_or_the_empty_word_can_be_the_difference() {
    let star = "start p\nfinal p\np -a-> p\n";
    assert_eq!(words(star, "start p\nfinal p\np -a, b-> p\n"), [None, Some("b".into())]);
    assert_eq!(words(star, "start p\nfinal q\np -a-> q -a-> q\n"), [Some(String::new()), None]);
}

#[test]
fn a_reordered_copy_needs_no_search_but_an_altered_one_is_told_apart() {
    let original = "start p\nfinal r\np -a-> q -b-> r\n";
    assert!(compared(original, "final r\nq -b-> r\np -a-> q\nstart p\n", &Budget::new(1)).unwrap().is_equal());
    for (old, new, word) in [("start p", "start q", "b"), ("final r", "final q", "a"), ("-b->", "-a->", "a a")] {
        assert_eq!(words(original, &original.replace(old, new)), [Some("a b".into()), Some(word.into())]);
    }
}

#[test]
fn a_limit_is_never_equality_and_hides_no_word() {
    let ring: String = (0..20).map(|n| format!("q{n} -a-> q{}\nfinal q{n}\n", (n + 1) % 20)).collect();
    let (ring, budget) = (format!("start q0\n{ring}"), Budget::new(10));
    assert_eq!(compared(&ring, "start p\nfinal p\np -a-> p\n", &budget), Err(Exceeded::States(10)));
    let wider = "start p\nfinal p\np -a, b-> p\n";
    let (word, undecided) = (Some(vec!["b".to_owned()]), Some(Exceeded::States(10)));
    let found = compared(&ring, wider, &budget).unwrap();
    assert!(!found.is_equal());
    assert_eq!(found, Comparison { only_in_first: None, only_in_second: word.clone(), undecided });
    let swapped = Comparison { only_in_first: word, only_in_second: None, undecided };
    assert_eq!(compared(wider, &ring, &budget), Ok(swapped));
}
