use fa_analysis::RULES;

use crate::sandbox::Sandbox;

#[test]
fn every_rule_is_listed_and_has_its_manual() {
    let sandbox = Sandbox::with(&[]);
    let list = sandbox.run("fa explain").out;
    assert_eq!(list.lines().count(), RULES.len());
    for (rule, line) in RULES.iter().zip(list.lines()) {
        assert!(line.starts_with(rule.code.name()) && line.ends_with(rule.summary));
        assert_eq!(sandbox.run(&format!("fa explain {}", rule.code)).out.trim_end(), rule.manual().trim_end());
    }
}

#[test]
fn an_unknown_code_gets_the_nearest() {
    let done = Sandbox::with(&[]).run("fa explain dead-stat");
    assert_eq!((done.code, done.out.as_str()), (2, ""));
    assert!(done.err.contains("Did you mean 'dead-state'?"));
}
