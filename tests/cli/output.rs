//! `-o FILE`

use std::fs;

use insta::assert_snapshot;

use crate::sandbox::{Done, INTEGER, Sandbox, WITH_ERROR};

fn sandbox() -> Sandbox {
    let class = [("key/ex1.fa", INTEGER), ("class/José/ex1.fa", INTEGER)];
    Sandbox::with(&[&class[..], &[("a.fa", INTEGER), ("bad.fa", WITH_ERROR)]].concat())
}

#[test]
fn the_file_holds_what_its_extensions_format_would_print() {
    let sandbox = sandbox();
    let convert =
        "fa:fa txt:fa json:json re:regex JFF:jff dot:dot gv:dot mmd:mermaid md:table tex:tikz svg:svg att:att";
    for (command, pairs) in [
        ("fa convert a.fa --to dfa", convert),
        ("fa steps a.fa --to dfa", "md:markdown tex:latex txt:text"),
        ("fa grade key class", "txt:human json:json html:html"),
        ("fa check bad.fa", "txt:human json:json xml:junit"),
        ("fa-check bad.fa", "sarif:sarif sarif.json:sarif"),
    ] {
        for (extension, format) in pairs.split(' ').map(|pair| pair.split_once(':').unwrap()) {
            let printed = sandbox.run(&format!("{command} --format {format}"));
            let mut line = sandbox.command(&format!("{command} -o out.{extension}"));
            let done = Done::from(line.env("CLICOLOR_FORCE", "1").output().unwrap());
            assert_eq!((done.code, &*done.out), (printed.code, ""), "{command} {extension}: {}", done.err);
            assert_eq!(sandbox.read(&format!("out.{extension}")), printed.out.as_bytes(), "{command} {extension}");
        }
    }
}

#[test]
fn format_wins_and_a_dash_is_standard_output() {
    let sandbox = sandbox();
    sandbox.run("fa convert a.fa --format dot --output out.json");
    assert!(sandbox.read("out.json").starts_with(b"digraph"));
    sandbox.run("fa convert a.fa -o plain");
    assert_eq!(sandbox.read("plain"), INTEGER.as_bytes());
    assert_eq!(sandbox.run("fa convert a.fa -o -").out, INTEGER);
}

#[test]
fn csv_has_a_byte_order_mark_in_a_file_and_none_on_standard_output() {
    let sandbox = sandbox();
    let marks = "student,ex1,total\r\nJosé,1.00,1.00\r\n";
    assert_eq!(sandbox.run("fa grade key class --format csv").out, marks);
    sandbox.run("fa grade key class -o marks.csv");
    assert_eq!(sandbox.read("marks.csv"), format!("\u{feff}{marks}").as_bytes());
    sandbox.run("fa convert a.fa -o a.csv");
    assert!(sandbox.read("a.csv").starts_with("\u{feff}".as_bytes()));
    assert_eq!(sandbox.run("fa equiv a.fa a.csv").code, 0);
}

#[test]
fn refusals_say_why_and_lose_nothing() {
    let sandbox = sandbox();
    let json = sandbox.run("fa convert a.fa --format json").out;
    let inputs = ["a.json", "key/ex2.json", "class/bo/ex1.json"];
    inputs.iter().for_each(|name| sandbox.write(name, &json));
    assert_snapshot!(sandbox.transcript(&[
        "fa convert a.fa --to dfa -o key/../a.fa",
        "fa convert a.fa -o a.png",
        "fa convert a.fa -o gone/a.svg",
        "fa convert a.fa -o key",
        "fa convert a.fa -o new/",
        "fa steps a.json --to dfa --format latex -o a.json",
        "fa check a.json -o a.json",
        "fa check --format json -o a.fa bad.fa",
        "fa grade key class -o key/ex2.json",
        "fa grade key class -o key/marks.csv",
        "fa grade key class --student José -o class/bo/ex1.json",
        "fa grade key class/bo --single -o class/bo/ex1.json",
    ]));
    assert_eq!(sandbox.run("fa convert a.fa --to dfa --in-place -o b.fa").code, 2);
    let mut redirected = sandbox.command("fa convert - --to dfa -o a.fa");
    assert_eq!(
        redirected.stdin(fs::File::open(sandbox.path("a.fa")).unwrap()).output().unwrap().status.code(),
        Some(2)
    );
    assert_eq!(sandbox.read("a.fa"), INTEGER.as_bytes());
    inputs.iter().for_each(|name| assert_eq!(sandbox.read(name), json.as_bytes(), "{name}"));
}

#[test]
fn a_report_may_lie_beside_the_answers() {
    let sandbox = sandbox();
    for line in ["fa grade key class -o class/ex1.csv", "fa grade key class/José --single -o class/José/results.json"]
    {
        assert_eq!([sandbox.run(line).code, sandbox.run(line).code], [0, 0], "{line}");
    }
}

#[test]
fn a_command_that_fails_leaves_the_old_file_and_makes_no_new_one() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER), ("old.svg", "old")]);
    for name in ["old.svg", "new.svg"] {
        assert_eq!(sandbox.run(&format!("fa convert a.fa --to dfa --max-states 1 -o {name}")).code, 1);
    }
    assert_eq!(sandbox.read("old.svg"), b"old");
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn links_devices_and_permissions_are_treated_as_a_shell_would() {
    let sandbox = sandbox();
    std::os::unix::fs::symlink("real.fa", sandbox.path("link.fa")).unwrap();
    sandbox.run("fa convert a.fa -o link.fa");
    let permissions = |name| sandbox.path(name).metadata().unwrap().permissions();
    assert_eq!(permissions("real.fa"), permissions("a.fa"));
    assert_eq!(sandbox.run("fa convert a.fa -o /dev/stdout").out, INTEGER);
    fs::hard_link(sandbox.path("real.fa"), sandbox.path("twin.fa")).unwrap();
    assert_eq!(sandbox.run("fa convert link.fa --to dfa -o twin.fa").code, 2);
}
