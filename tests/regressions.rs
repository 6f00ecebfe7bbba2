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
