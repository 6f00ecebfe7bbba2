//! The fenced blocks do what their pages say.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::assert_none;
use crate::page::{Block, Page, pages, root};
use crate::shell::{inside, program, run};

#[test]
fn every_example_does_what_its_page_says() {
    let mut faults = Vec::new();
    for page in pages() {
        let scratch = tempfile::Builder::new().prefix("fa").tempdir().unwrap();
        copy_folder(&root().join("examples"), &scratch.path().join("examples"));
        for block in page.blocks.iter().filter(|block| block.option("skip").is_none()) {
            if let Err(fault) = try_block(&page, block, scratch.path()) {
                faults.push(format!("{}:{}: {fault}", page.path.display(), block.line));
            }
        }
    }
    assert_none(&faults);
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

fn try_block(page: &Page, block: &Block, scratch: &Path) -> Result<(), String> {
    let folder = inside(scratch, block.option("dir").unwrap_or_default())?;
    let mut text = block.text.clone();
    if let Some(name) = block.option("append") {
        text.insert_str(0, &fs::read_to_string(folder.join(name)).map_err(|error| format!("{name}: {error}"))?);
    }
    if let Some(name) = block.option("file").or(block.option("append")) {
        fs::write(inside(&folder, name)?, &text).unwrap();
    }
    match block.language() {
        "" => Err("name the block's language, or call it `text`".into()),
        "fa" => check_automaton(&text, expected_finding(page, block), &folder),
        "console" => replay(&text, &folder),
        "sh" => text.lines().try_for_each(|line| run_if_ours(line, &folder)),
        // A bad setting stops every check.
        "toml" if block.option("file") == Some("fa.toml") => check_automaton("->*p -a-> p\n", None, &folder),
        _ => Ok(()),
    }
}

/// Each section of the generated page of rules opens with its mistake.
fn expected_finding<'a>(page: &Page, block: &'a Block) -> Option<&'a str> {
    if page.path.ends_with("rules.md") && block.is_first_in_section {
        Some(&block.section)
    } else {
        block.option("finds")
    }
}

fn check_automaton(text: &str, expected: Option<&str>, folder: &Path) -> Result<(), String> {
    fs::write(folder.join("snippet.fa"), text).unwrap();
    let done = run("fa-check snippet.fa --format json > findings.json", folder)?;
    let report: Value =
        serde_json::from_slice(&fs::read(folder.join("findings.json")).unwrap()).or(Err(done.output))?;
    let findings = report["files"][0]["diagnostics"].as_array().ok_or("it was not checked")?;
    let holds = match expected {
        Some(code) => findings.iter().any(|finding| finding["code"] == code),
        None => findings.iter().all(|finding| finding["severity"] == "hint"),
    };
    let found: Vec<_> = findings.iter().map(|finding| format!("{}: {}", finding["code"], finding["message"])).collect();
    if holds {
        Ok(())
    } else {
        Err(format!("expected {}, but found [{}]", expected.unwrap_or("nothing"), found.join(", ")))
    }
}

fn replay(transcript: &str, folder: &Path) -> Result<(), String> {
    let mut replayed = String::new();
    for line in transcript.lines().filter_map(|line| line.strip_prefix("$ ")) {
        // Messages have the system's own separator in paths.
        let output = run(line, folder)?.output.replace(std::path::MAIN_SEPARATOR, "/");
        replayed += &format!("$ {line}\n{output}");
    }
    if replayed == transcript { Ok(()) } else { Err(format!("it now prints\n{replayed}")) }
}

fn run_if_ours(line: &str, folder: &Path) -> Result<(), String> {
    if line.split_whitespace().next().and_then(program).is_none() {
        return Ok(());
    }
    let done = run(line, folder).map_err(|fault| format!("`{line}`: {fault}"))?;
    let expected = i32::from(line.contains("exits with 1"));
    if done.code == Some(expected) {
        Ok(())
    } else {
        Err(format!("`{line}` exits with {:?}\n{}", done.code, done.output))
    }
}

#[test]
fn a_stale_example_is_noticed() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    assert!(check_automaton("p -a-> q\n", None, folder).is_err());
    assert!(check_automaton("->*p -a-> p\n", Some("dead-state"), folder).is_err());
    assert_eq!(replay("$ fa run snippet.fa a\naccepted \"a\"\n", folder), Ok(()));
    assert!(replay("$ fa run snippet.fa a\nrejected \"a\"\n", folder).is_err());
    assert!(run_if_ours("fa run snippet.fa a --no-such-flag", folder).is_err());
    assert!(run_if_ours("fa check snippet.fa # exits with 1", folder).is_err());
}
