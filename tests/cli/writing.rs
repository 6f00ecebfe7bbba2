//! The commands that change a file lose nothing, whatever goes wrong.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::process::{Command, Output};

use crate::sandbox::{Done, Sandbox};

const WRITERS: [&str; 4] = [
    "convert work/a.fa --to dfa --in-place",
    "check work/a.fa --fix",
    "fmt work/a.fa",
    "convert source --to dfa -o work/a.fa",
];
/// Root may write anything, so as root the tests run the program as this user too.
const USER: u32 = 65534;

/// Each writer has something to change in it, and the result is longer than the limit of `ulimit -f 1`.
fn original() -> String {
    format!("# {}\nstart p\nfinal q\np   -a-> q\np -a-> p\np -a-> p\n", "long ".repeat(600))
}

struct Case {
    sandbox: Sandbox,
    writer: &'static str,
    /// Who runs the program and owns the folder, if not the user of the tests.
    user: Option<u32>,
}

fn is_root(sandbox: &Sandbox) -> bool {
    sandbox.path("").metadata().unwrap().uid() == 0
}

fn cases() -> impl Iterator<Item = Case> {
    let users = if is_root(&Sandbox::with(&[])) { vec![None, Some(USER)] } else { vec![None] };
    users.into_iter().flat_map(|user| WRITERS.map(|writer| Case::new(writer, user)))
}

impl Case {
    fn new(writer: &'static str, user: Option<u32>) -> Self {
        let case =
            Self { sandbox: Sandbox::with(&[("work/a.fa", &original()), ("source", &original())]), writer, user };
        case.set_mode("", 0o755);
        case.set_mode("source", 0o644);
        ["work", "work/a.fa"].iter().for_each(|name| chown(case.sandbox.path(name), user, user).unwrap());
        // The build folder may be closed to the other user. A copy made by this process could be "busy" when run.
        let (built, reachable) = (env!("CARGO_BIN_EXE_fa"), case.sandbox.path("fa"));
        if fs::hard_link(built, &reachable).is_err() {
            assert!(Command::new("cp").arg(built).arg(&reachable).status().unwrap().success());
        }
        case
    }

    fn run_after(&self, setup: &str) -> Output {
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!("{setup}\nexec ./fa {}", self.writer)).current_dir(self.sandbox.path(""));
        if let Some(user) = self.user {
            shell.uid(user).gid(user);
        }
        shell.output().unwrap()
    }

    fn set_mode(&self, name: &str, mode: u32) {
        fs::set_permissions(self.sandbox.path(name), Permissions::from_mode(mode)).unwrap();
    }

    fn is_intact(&self) -> bool {
        self.sandbox.read("work/a.fa") == original().as_bytes()
    }

    fn file_count(&self) -> usize {
        fs::read_dir(self.sandbox.path("work")).unwrap().count()
    }

    fn assert_refused(&self, setup: &str, reason: &str) {
        let (before, done) = (self.file_count(), Done::from(self.run_after(setup)));
        assert!(done.code == 2 && done.err.contains(reason), "{}: {}", self.writer, done.err);
        assert!(self.is_intact() && self.file_count() == before, "{}", self.writer);
    }

    fn assert_written(&self) {
        let (before, done) = (self.file_count(), Done::from(self.run_after("")));
        assert!(done.code == 0 && !self.is_intact() && self.file_count() == before, "{}: {}", self.writer, done.err);
    }
}

#[test]
fn a_full_disk() {
    cases().for_each(|case| case.assert_refused("trap '' XFSZ; ulimit -f 1", "no room"));
}

/// Past the limit the system kills the program, in the middle of its write.
#[test]
fn a_kill_part_way() {
    for case in cases() {
        assert_eq!(case.run_after("ulimit -c 0; ulimit -f 1").status.code(), None, "{}", case.writer);
        assert!(case.is_intact());
        assert_eq!(case.sandbox.run("fa-check work --format json").json()["files"].as_array().unwrap().len(), 1);
        assert_eq!(case.sandbox.run("fa fmt work --check").out, "work/a.fa\n");
        case.assert_written();
    }
}

#[test]
fn a_read_only_file() {
    for case in cases() {
        case.set_mode("work/a.fa", 0o444);
        case.assert_refused("", "read-only");
    }
}

#[test]
fn a_read_only_folder() {
    for case in cases() {
        case.set_mode("work", 0o555);
        if case.user.is_none() && is_root(&case.sandbox) {
            case.assert_written()
        } else {
            case.assert_refused("", "its folder")
        }
        case.set_mode("work", 0o755);
    }
}

#[test]
fn permissions_and_symbolic_links_stay() {
    for case in cases() {
        case.set_mode("work/a.fa", 0o640);
        fs::rename(case.sandbox.path("work/a.fa"), case.sandbox.path("work/real")).unwrap();
        symlink("real", case.sandbox.path("work/a.fa")).unwrap();
        case.assert_written();
        assert!(case.sandbox.path("work/a.fa").is_symlink());
        assert_eq!(case.sandbox.path("work/real").metadata().unwrap().mode() & 0o777, 0o640);
    }
}

#[test]
fn hard_links_stay_and_get_the_new_text() {
    for case in cases() {
        let unlinked = Case::new(case.writer, case.user);
        unlinked.assert_written();
        fs::hard_link(case.sandbox.path("work/a.fa"), case.sandbox.path("work/twin")).unwrap();
        case.assert_refused("trap '' XFSZ; ulimit -f 1", "no room");
        case.assert_written();
        assert_eq!(case.sandbox.read("work/twin"), unlinked.sandbox.read("work/a.fa"));
        assert_eq!(case.sandbox.path("work/a.fa").metadata().unwrap().nlink(), 2);
    }
}

/// Only root can set up a file that is somebody else's.
#[test]
fn the_owner_stays() {
    for case in cases() {
        let file = case.sandbox.path("work/a.fa");
        if is_root(&case.sandbox) {
            chown(&file, Some(USER - 1), Some(USER - 1)).unwrap();
        }
        case.set_mode("work/a.fa", 0o666);
        let owner = || file.metadata().map(|metadata| (metadata.uid(), metadata.gid())).unwrap();
        let before = owner();
        case.assert_written();
        assert_eq!(owner(), before, "{}", case.writer);
    }
}
