//! Runs a program on a real pseudo-terminal.

use std::ffi::OsStr;
use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::OpenOptionsExt;
use std::process::{Child, Command};

use rustix::fs::OFlags;
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::pty::{self, OpenptFlags};

pub(crate) struct Terminal {
    screen: File,
    process: Child,
    received: Vec<u8>,
}

impl Terminal {
    /// Standard output and standard error both go to the terminal.
    pub(crate) fn running(mut command: Command) -> Self {
        let screen = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        fcntl_setfd(&screen, FdFlags::CLOEXEC).unwrap();
        pty::grantpt(&screen).unwrap();
        pty::unlockpt(&screen).unwrap();
        let name = pty::ptsname(&screen, Vec::new()).unwrap();
        let mut options = File::options();
        options.read(true).write(true).custom_flags(OFlags::NOCTTY.bits() as i32);
        let line = options.open(OsStr::from_bytes(name.as_bytes())).unwrap();
        command.env("TERM", "xterm").stdout(line.try_clone().unwrap()).stderr(line);
        Self { screen: screen.into(), process: command.spawn().unwrap(), received: Vec::new() }
    }

    pub(crate) fn process(&mut self) -> &mut Child {
        &mut self.process
    }

    pub(crate) fn wait_for(&mut self, text: &str) {
        while !String::from_utf8_lossy(&self.received).contains(text) {
            let mut bytes = [0; 4096];
            let count = self.screen.read(&mut bytes).unwrap_or(0);
            assert_ne!(count, 0, "no {text:?} in {:?}", String::from_utf8_lossy(&self.received));
            self.received.extend(&bytes[..count]);
        }
    }

    /// All that the terminal was sent, once the program has ended.
    pub(crate) fn finish(mut self) -> String {
        // Linux reports the end as an error.
        let _ = self.screen.read_to_end(&mut self.received);
        String::from_utf8_lossy(&self.received).into_owned()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
