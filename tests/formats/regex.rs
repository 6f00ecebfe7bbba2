use fa_formats::{Readable, Writable};
use itertools::Itertools;

use crate::common::{means, read, report, written};

#[test]
fn one_expression_is_read_with_or_without_slashes() {
    for text in ["b*a*", "/b*a*/\n", "\u{feff}# mine\r\n\r\n  b* a*  \r\n", "/b*a*/; # done", "b*(ε ∪ aa*)"] {
        means(&read(Readable::Regex, text), "regex r = /b*a*/");
    }
    means(&read(Readable::Regex, "Σ*ab"), "regex r = /(a|b)*ab/");
    means(&read(Readable::Regex, "aa bb"), "regex r = /aabb/");
    means(&read(Readable::Regex, "/no idea/"), "regex r = /noidea/");
    means(&read(Readable::Regex, "a'->'"), "regex r = /a'->'/");
}

#[test]
fn what_any_other_extension_holds_keeps_its_meaning() {
    let source = "->regex -a-> *q";
    for text in [source, "regex regex = /a/", "automaton regex = /a/", &written(source, Writable::Jff)] {
        means(&read(Readable::Regex, text), source);
    }
}

#[test]
fn mistakes_are_found_in_the_file() {
    let texts =
        ["", "# a\n(0+1)*", "(ab", "/ab", "a/ # b", "a/b", "a*\nb*", "no idea (sorry)", "q0 -> q1", "R = a*", "Σ*"];
    let told = texts.iter().map(|text| format!("{text:?}\n{}", report(&read(Readable::Regex, text))));
    insta::assert_snapshot!(told.format("\n").to_string());
}
