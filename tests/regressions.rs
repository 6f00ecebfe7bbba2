//! Replays the fuzzers' seeds, and each input that once broke a property.

#[path = "../fuzz/src/properties/mod.rs"]
pub mod properties;

use std::fs;
use std::path::Path;

use properties::check;

#[test]
fn the_seeds_keep_the_properties() {
    for folder in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds")).unwrap() {
        let folder = folder.unwrap();
        for seed in fs::read_dir(folder.path()).unwrap() {
            let path = seed.unwrap().path();
            println!("{}", path.display());
            check(folder.file_name().to_str().unwrap(), &fs::read(path).unwrap());
        }
    }
}

#[test]
fn no_fix_writes_what_is_already_there() {
    check("fa", "->p -'c->p -ε,o in0..1'â#".as_bytes());
}

#[test]
fn a_spaced_start_mark_may_become_the_first_of_its_list() {
    check("fa", b"final gone -> q\n");
}

#[test]
fn a_windows_file_may_become_ascii_and_gain_an_epsilon() {
    check("formatter", b"p -eps-> q # note\xa0");
}

#[test]
fn utf8_keeps_the_stray_byte_that_made_it_windows_1252() {
    check("formatter", b"dfa \"\xc3\xa9\"\nstart\xa0p");
}

#[test]
fn dots_may_follow_punctuation() {
    check("fa", b"alphabet coin, +, ..., ab");
}

#[test]
fn formatting_keeps_an_encoding_error() {
    check("formatter", b"p -'\xa0'-> q # \xff");
}

#[test]
fn a_signature_may_lose_the_blank_lines_above_it() {
    check("formatter", b"\n\n{\\rtf1 p}");
}
