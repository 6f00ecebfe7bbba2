use fa_formats::Readable::Json;

use crate::common::{means, read, report};

#[test]
fn lists_keep_their_order_and_other_fields_are_passed_over() {
    let text = r#"{"transitions": [["{p,q}", "a", 7], [7, null, "{q, p}"]], "by": {"x": []},
        "states": [7, "{p,q}"], "alphabet": ["b", "ε", "a"], "start": ["{p,q}"], "final": ["7"]}"#;
    let document = read(Json, text);
    means(&document, "->p -a-> *q -ε-> p");
    let model = document.model(0, &fa_automata::Budget::default()).unwrap();
    assert_eq!(model.states.iter().collect::<Vec<_>>(), ["7", "{p,q}"]);
    assert_eq!(model.alphabet.iter().collect::<Vec<_>>(), ["b", "ε", "a"]);
}

#[test]
fn messages() {
    let deep = format!("{{\"x\": {}", "[".repeat(100_000));
    let texts = [
        "",
        "[]",
        "{\r\"start\": [\"é\",]\r}",
        r#"{"start": "p", "finals": ["p"], "transitions": {}}"#,
        r#"{"start": [], "start": []}"#,
        r#"{"final": ["p"], "transitions": []}"#,
        r#"{"states": ["p"], "alphabet": [], "start": ["p"], "final": [], "transitions": [
            ["p", "a", "p"],
            ["p", null, "q"],
            ["p", "ε", "p"],
            ["p", "p"]]}"#,
        &deep,
    ];
    insta::assert_snapshot!(texts.map(|text| report(&read(Json, text))).concat());
}
