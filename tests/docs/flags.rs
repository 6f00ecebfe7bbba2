//! All that `--help` offers is in the manual.

use crate::assert_none;
use crate::page::{pages, root};
use crate::shell::run;

fn help(command: &str) -> String {
    run(&format!("{command} --help"), root()).unwrap().output
}

fn flags(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '-').filter(|word| word.starts_with("--") && word.len() > 2)
}

#[test]
fn every_command_and_flag_is_in_the_manual() {
    let manual: String = pages().into_iter().map(|page| page.text).collect();
    let overview = help("fa");
    let listed = overview.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name));
    let mut commands: Vec<_> = names.map(|name| format!("fa {name}")).collect();
    assert!(commands.iter().any(|command| command == "fa check"), "no commands found in:\n{overview}");
    commands.extend(["fa", "fa-check"].map(String::from));

    let documented: Vec<_> = flags(&manual).collect();
    let mut faults = Vec::new();
    for command in commands {
        if !manual.contains(&format!("`{command}")) {
            faults.push(format!("the manual lacks `{command}`"));
        }
        let help = help(&command);
        let missing = flags(&help).filter(|flag| !documented.contains(flag));
        faults.extend(missing.map(|flag| format!("the manual lacks `{command} {flag}`")));
    }
    assert_none(&faults);
}
