use std::fs::{self, File};
use std::time::SystemTime;

use crate::sandbox::{INTEGER, Sandbox, nth_from_end};

const TO_DFA: &str = "fa convert a.fa --to dfa --in-place";

#[test]
fn the_file_becomes_what_would_be_printed_in_its_own_encoding() {
    let text = INTEGER.replace('\n', "\r\n");
    let sandbox = Sandbox::with(&[("a.fa", &text)]);
    let printed = sandbox.run("fa convert a.fa --to dfa").out;
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        sandbox.write("a.fa", encode(&text));
        let done = sandbox.run(TO_DFA);
        assert_eq!((done.code, done.out.as_str()), (0, ""));
        assert_eq!(sandbox.read("a.fa"), encode(&printed));
        assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 1);
    }
}

#[test]
fn windows_1252_is_kept_unless_it_lacks_a_character() {
    let sandbox = Sandbox::with(&[]);
    let original = b"# caf\xe9\nstart p\nfinal q\np -a-> q\n";
    sandbox.write("a.fa", original);
    assert!(!sandbox.run(&format!("{TO_DFA} --names short")).err.contains("UTF-8"));
    assert!(sandbox.read("a.fa").starts_with(b"# caf\xe9\n") && sandbox.read("a.fa") != original);
    sandbox.write("a.fa", original);
    assert!(sandbox.run(TO_DFA).err.contains("now UTF-8"));
    assert!(sandbox.read("a.fa").starts_with("# café\n".as_bytes()));
}

#[test]
fn an_unchanged_file_is_not_touched() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER)]);
    File::options().write(true).open(sandbox.path("a.fa")).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    assert!(sandbox.run("fa convert a.fa --to trim --in-place").err.contains("needs no change"));
    assert_eq!(sandbox.path("a.fa").metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
}

#[test]
fn an_explosion_or_an_error_leaves_the_file_as_it_was() {
    for text in [nth_from_end(30), "start p\np -> q\n".into()] {
        let sandbox = Sandbox::with(&[("a.fa", &text)]);
        assert_eq!(sandbox.run(&format!("{TO_DFA} --max-states 100")).code, 1);
        assert_eq!(sandbox.read("a.fa"), text.as_bytes());
    }
}

#[test]
fn a_read_only_file_is_refused() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER)]);
    let mut permissions = sandbox.path("a.fa").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(sandbox.path("a.fa"), permissions).unwrap();
    let done = sandbox.run(TO_DFA);
    assert!(done.code == 2 && done.err.contains("read-only"));
    assert_eq!(sandbox.read("a.fa"), INTEGER.as_bytes());
}
