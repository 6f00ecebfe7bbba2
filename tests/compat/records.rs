//! `files/PATH` means what `records/PATH.json` says: a list of commands, each with its exit code and its JSON.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::matching::keeps_to;
use crate::{list, read, root, run};

/// The files at any depth, relative to the folder.
fn files_below(folder: &str) -> BTreeSet<PathBuf> {
    let top = root().join(folder);
    let (mut pending, mut files) = (vec![top.clone()], BTreeSet::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else {
            files.insert(path.strip_prefix(&top).unwrap().to_owned());
        }
    }
    files
}

fn record_of(file: &Path) -> Vec<Value> {
    let path = Path::new("records").join(file).with_added_extension("json");
    serde_json::from_str(&read(&path)).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// How the program departs from one entry of a record, if it does.
fn departure(file: &Path, entry: &Value, known_codes: &[String]) -> Option<String> {
    let fields = entry.as_object().unwrap();
    assert!(fields.keys().all(|key| ["run", "exit", "json"].contains(&key.as_str())), "unknown field in {entry}");
    let command: Vec<_> = entry["run"].as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect();
    let output = run(root().join("files").join(file).parent().unwrap(), &command);
    let printed = serde_json::from_slice(&output.stdout).unwrap_or(Value::Null);
    let is_kept = output.status.code().is_some_and(|code| entry["exit"] == code)
        && entry.get("json").is_none_or(|recorded| keeps_to(recorded, &printed, known_codes));
    (!is_kept).then(|| {
        let errors = String::from_utf8_lossy(&output.stderr);
        format!("{}\n  recorded {entry}\n  got {}: {printed}\n{errors}", file.display(), output.status)
    })
}

#[test]
fn every_file_has_a_record_and_every_record_a_file() {
    let expected: BTreeSet<_> = files_below("files").iter().map(|file| file.with_added_extension("json")).collect();
    let records = files_below("records");
    let unpaired: Vec<_> = expected.symmetric_difference(&records).collect();
    assert!(unpaired.is_empty(), "these records are missing, or have no file: {unpaired:?}");
}

#[test]
fn every_file_means_what_its_record_says() {
    let (known_codes, mut departures) = (list("rule-codes.txt"), Vec::new());
    for file in files_below("files") {
        let record = record_of(&file);
        assert!(!record.is_empty(), "the record of {} says nothing", file.display());
        departures.extend(record.iter().filter_map(|entry| departure(&file, entry, &known_codes)));
    }
    assert!(departures.is_empty(), "see docs/stability.md before you change a record\n\n{}", departures.join("\n"));
}

#[test]
fn every_rule_code_is_in_a_record() {
    let entries: Vec<_> = files_below("files").iter().flat_map(|file| record_of(file)).collect();
    let findings = entries.iter().filter_map(|entry| entry["json"]["files"][0]["diagnostics"].as_array()).flatten();
    let shown: BTreeSet<_> = findings.map(|finding| finding["code"].as_str().unwrap().to_owned()).collect();
    assert_eq!(shown, list("rule-codes.txt").into_iter().collect());
}

/// An editor or a checkout that tidied these files would leave their records true and their point lost.
#[test]
fn the_encoded_files_have_the_bytes_that_their_names_say() {
    for file in files_below("files/encodings") {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let bytes = fs::read(root().join("files/encodings").join(&file)).unwrap();
        let has = |part| name.split('-').any(|it| it == part);
        let marks: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
        assert_eq!(marks.iter().any(|mark| bytes.starts_with(mark)), has("bom"), "{name}");
        assert_eq!(bytes.contains(&0), has("utf16le") || has("utf16be"), "{name}");
        assert_eq!(str::from_utf8(&bytes).is_ok(), has("utf8"), "{name}");
        assert_eq!((bytes.contains(&b'\r'), bytes.contains(&b'\n')), (!has("lf"), !has("cr")), "{name}");
    }
}
