//! From names and bytes to marks and reports. It uses no file system and no threads.

mod mark;

pub use mark::{Mark, Task, Verdict};
