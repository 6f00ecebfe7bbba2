//! Whether an output keeps to its record, given what a release may add or reorder.

use serde_json::Value;

pub(crate) fn keeps_to(recorded: &Value, actual: &Value, known_codes: &[String]) -> bool {
    match (recorded, actual) {
        (Value::Object(recorded), Value::Object(actual)) => recorded.iter().all(|(field, recorded)| {
            actual.get(field).is_some_and(|actual| {
                keeps_to(&settled(field, recorded, known_codes), &settled(field, actual, known_codes), known_codes)
            })
        }),
        (Value::Array(recorded), Value::Array(actual)) => {
            recorded.len() == actual.len() && recorded.iter().zip(actual).all(|(a, b)| keeps_to(a, b, known_codes))
        }
        (Value::Number(recorded), Value::Number(actual)) => recorded.as_f64() == actual.as_f64(),
        _ => recorded == actual,
    }
}

/// Transitions have no promised order, and a later rule may add a warning or a hint.
fn settled(field: &str, value: &Value, known_codes: &[String]) -> Value {
    let mut value = value.clone();
    match (field, &mut value) {
        ("transitions", Value::Array(transitions)) => transitions.sort_by_cached_key(Value::to_string),
        ("diagnostics", Value::Array(findings)) => {
            findings.retain(|it| it["severity"] == "error" || known_codes.iter().any(|code| it["code"] == **code));
        }
        _ => {}
    }
    value
}

#[test]
fn additions_pass_and_changes_fail() {
    let keeps = |recorded: &str, actual: &str| {
        keeps_to(&recorded.parse().unwrap(), &actual.parse().unwrap(), &["old".to_owned()])
    };
    assert!(keeps(r#"[{"a": 1}]"#, r#"[{"a": 1.0, "b": 2}]"#));
    assert!(!keeps(r#"{"a": 1}"#, r#"{"a": 2}"#));
    assert!(!keeps(r#"{"a": null}"#, "{}"));
    assert!(!keeps("[1]", "[1, 2]"));
    assert!(!keeps(r#"{"states": [1, 2]}"#, r#"{"states": [2, 1]}"#));
    assert!(keeps(r#"{"transitions": [1, 2]}"#, r#"{"transitions": [2, 1]}"#));

    let clean = r#"{"diagnostics": []}"#;
    assert!(keeps(clean, r#"{"diagnostics": [{"code": "new", "severity": "warning"}]}"#));
    assert!(!keeps(clean, r#"{"diagnostics": [{"code": "new", "severity": "error"}]}"#));
    assert!(!keeps(clean, r#"{"diagnostics": [{"code": "old", "severity": "hint"}]}"#));
}
