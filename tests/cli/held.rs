//! Files that another program holds open, which only Windows minds.

use std::fs::{self, File};
use std::os::windows::fs::OpenOptionsExt;

use crate::sandbox::{INTEGER, Sandbox};

/// What the holder lets others do meanwhile.
const NOTHING: u32 = 0;
const READ: u32 = 1;
const READ_AND_WRITE: u32 = 3;

#[test]
fn a_held_file_is_named_as_such_and_stays_whole() {
    let files = ["a.fa", "marks.csv", "key/ex1.fa", "class/ada/ex1.fa"];
    for (line, name, sharing, code) in [
        ("fa info a.fa", "a.fa", NOTHING, 2),
        ("fa-check a.fa", "fa.toml", NOTHING, 2),
        ("fa convert a.fa --to dfa --in-place", "a.fa", READ_AND_WRITE, 2),
        ("fa grade key class -o marks.csv", "marks.csv", READ, 2),
        ("fa grade key class --format csv", "class/ada/ex1.fa", NOTHING, 0),
    ] {
        let sandbox = Sandbox::with(&files.map(|name| (name, INTEGER)));
        sandbox.write("fa.toml", "");
        let before = sandbox.read(name);
        let holder = File::options().read(true).share_mode(sharing).open(sandbox.path(name)).unwrap();
        let done = sandbox.run(line);
        drop(holder);
        assert!(done.code == code && done.err.contains("another program has it open"), "{line}: {}", done.err);
        assert_eq!(sandbox.read(name), before);
        assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 5, "{line}");
    }
}
