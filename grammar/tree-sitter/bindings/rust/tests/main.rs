//! Holds the grammar to its corpus, and to the real parser.

mod agreement;
mod corpus;
mod documents;
mod generated;
mod queries;

use std::fs;
use std::path::{Path, PathBuf};

use tree_sitter::{Node, Parser, Tree};

fn parse(text: &str) -> Tree {
    let mut parser = Parser::new();
    parser.set_language(&fa_tree_sitter::LANGUAGE.into()).unwrap();
    parser.parse(text, None).unwrap()
}

fn children(node: Node<'_>) -> Vec<Node<'_>> {
    node.named_children(&mut node.walk()).collect()
}

fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn read_folder(relative: &str, extension: &str) -> Vec<String> {
    let files = fs::read_dir(path(relative)).unwrap().map(|entry| entry.unwrap().path());
    let wanted = files.filter(|file| file.extension().is_some_and(|found| found == extension));
    let texts: Vec<_> = wanted.map(|file| fs::read_to_string(file).unwrap()).collect();
    assert!(!texts.is_empty(), "nothing in {relative}");
    texts
}
