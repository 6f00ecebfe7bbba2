//! Small files that stand for vast automata, and files that nest without end.

use fa_analysis::{Analysis, Depth, Options, check};
use fa_automata::Budget;
use fa_formats::{AttDialect, Readable, Writable, WriteError};
use itertools::Itertools;

use crate::common::read;

const TABLE: &str = "|δ|a|\n|-|-|\n|→\\*p|p|\n";

/// Each finding as `code: message`.
fn findings(format: Readable, text: &str) -> Vec<String> {
    let findings = check(&read(format, text), &Options::default(), Depth::Full);
    findings.iter().map(|finding| format!("{}: {}", finding.code, finding.full_message())).collect()
}

#[track_caller]
fn only_finding(format: Readable, text: &str, start: &str) {
    let findings = findings(format, text);
    assert!(matches!(&findings[..], [only] if only.starts_with(start)), "{findings:?}");
}

fn names(stem: &str, count: usize, separator: &str) -> String {
    (0..count).map(|number| format!("{stem}{number}")).join(separator)
}

fn jflap(parts: &str) -> String {
    format!("<structure><type>fa</type><state id='0' name='p'><initial/><final/></state>{parts}</structure>")
}

fn written(source: &str, format: Writable) -> Result<String, WriteError> {
    let (document, mut out) = (Analysis::new(source.into()), Vec::new());
    format.write(document.model(0, &Budget::default()).unwrap(), &mut out)?;
    Ok(String::from_utf8(out).unwrap())
}

#[test]
fn nesting_ends_at_64() {
    let nested = |open: &str, close: &str, depth: usize| open.repeat(depth) + &close.repeat(depth);
    let files = |depth: usize| {
        let json =
            format!(r#"{{"x": {}, "start": [0], "final": [0], "transitions": []}}"#, nested("[", "]", depth - 1));
        [
            (Readable::Json, json),
            (Readable::Jff, jflap(&nested("<a b='/>'>", "</a>", depth - 1))),
            (
                Readable::Dot,
                format!("digraph {{ s [shape=point]; s -> p; p [peripheries=2] {} }}", nested("{", "}", depth)),
            ),
            (Readable::Markdown, format!("{} a\n\n{TABLE}", ">".repeat(depth))),
            (Readable::Markdown, format!("{}a\n\n{TABLE}", "- ".repeat(depth))),
        ]
    };
    files(64).iter().for_each(|(format, text)| assert_eq!(findings(*format, text), [""; 0], "{text}"));
    files(65).iter().for_each(|(format, text)| only_finding(*format, text, "too-large"));
}

#[test]
fn text_is_not_nesting() {
    let (brackets, tags, quotes) = ("\\\"[".repeat(200), "<a>".repeat(100), "'".repeat(3000));
    let json = format!(r#"{{"x": "{brackets}", "start": [0], "final": [0], "transitions": []}}"#);
    assert_eq!(findings(Readable::Json, &json), [""; 0]);
    let xml =
        jflap(&format!("<!--{tags}--><note><![CDATA[{tags}]]></note><note>{quotes}</note>{}", "<a/>".repeat(100)));
    assert_eq!(findings(Readable::Jff, &xml), [""; 0]);
}

#[test]
fn a_product_is_refused_before_it_is_built() {
    let groups = format!("digraph {{ {{{}}} -> {{{}}} }}", names("a", 3000, " "), names("b", 3000, " "));
    only_finding(Readable::Dot, &groups, "too-large: this file grows by more than 64 MiB");
    only_finding(Readable::Markdown, &format!("```dot\n{groups}\n```"), "too-large");
    let table = format!("state,\"{}\"\n>*p,p\n{},p", names("s", 5000, ","), names("q", 5000, ",p\n"));
    only_finding(Readable::Csv, &table, "too-large: this file needs more than 7,000,000 transitions");
}

#[test]
fn a_long_name_is_not_repeated_without_end_and_what_follows_is_not_half_read() {
    let (name, arrows) = ("x".repeat(1 << 20), names("p --> q", 300, " : a\n"));
    let diagram = format!("stateDiagram\nstate \"{name}\" as p\n[*] --> p\n{arrows} : a");
    only_finding(Readable::Mermaid, &diagram, "too-large: this file needs more than 256 MiB");
    let notes = read(Readable::Markdown, &format!("{TABLE}\n```mermaid\n{diagram}\n```\n\n{TABLE}"));
    assert!(notes.text().len() < 1000);
    assert_eq!([0, 1, 2].map(|index| notes.model(index, &Budget::default()).is_ok()), [true, false, false]);
}

#[test]
fn states_of_one_name_stay_apart() {
    let taken = (1..=50).map(|id| format!("<state id='{id}' name='p_{}'/>", id + 50));
    let alike = (51..=100).map(|id| format!("<state id='{id}' name='p'/>"));
    let document = read(Readable::Jff, &jflap(&taken.chain(alike).join("")));
    assert_eq!(document.model(0, &Budget::default()).unwrap().nfa.state_count(), 101);
}

#[test]
fn a_table_that_markdown_cuts_short_is_not_read_in_part() {
    let table = |rows| {
        format!("|δ|{}|\n{}|\n|→\\*p|\n|{}|\n", names("s", 600, "|"), "|-".repeat(601), names("q", rows, "|\n|"))
    };
    only_finding(Readable::Markdown, &table(500), "too-large: the rows of this table leave out");
    let whole = read(Readable::Markdown, &table(435));
    assert_eq!(whole.model(0, &Budget::default()).unwrap().nfa.state_count(), 436);
}

#[test]
fn a_misshapen_table_is_explained_if_the_file_has_nothing_else() {
    let (top, list) =
        ("syntax: this table has its states along the top", "syntax: this table has a row for each transition");
    for (table, message) in [
        ("| |→p|\\*q|\n|-|-|-|\n|a|q|p|\n|b|p|q|", top),
        ("|δ|p|q|\n|-|-|-|\n|a|q|{p, q}|", top),
        ("|From|Symbol|To|\n|-|-|-|\n|p|a|q|\n|q|b|p|", list),
        ("|from|to|label|\n|-|-|-|\n|p|q|a|", list),
        ("|State|Input|Next state|\n|-|-|-|\n|p|a|q|", list),
        ("|Item|Price\\*|\n|-|-|\n|tea|2|", "empty-file"),
    ] {
        only_finding(Readable::Markdown, table, message);
        assert_eq!(findings(Readable::Markdown, &format!("{table}\n\ntext\n\n{TABLE}")), [""; 0]);
    }
}

#[test]
fn a_vast_table_is_not_written() {
    let source = format!("alphabet {}\nstart {}", names("s", 7100, ", "), names("q", 7100, ", "));
    for format in [Writable::Table, Writable::Csv] {
        assert!(matches!(written(&source, format), Err(WriteError::TooLarge { .. })));
    }
}

#[test]
fn no_writer_lets_a_control_character_through() {
    use Writable::{Att, Csv, Dot, Jff, Mermaid, Svg, Table, Tikz};
    for control in ['\u{7}', '\u{1b}', '\u{7f}', '\u{9b}', '\u{2028}', '\u{202e}'] {
        let escape = control.escape_unicode();
        for format in [Jff, Dot, Mermaid, Table, Csv, Tikz, Svg, Att(AttDialect::Foma)] {
            let names = format!("automaton \"{escape}\"\n->\"a{escape}\" -a-> *(\"{escape}\", b)");
            assert!(!written(&names, format).unwrap().contains(control), "{format:?} {escape}");
            let symbol = written(&format!("->p -'{escape}'-> *q"), format).unwrap_or_else(|error| error.to_string());
            assert!(!symbol.contains(control), "{format:?} {escape}");
        }
    }
}
