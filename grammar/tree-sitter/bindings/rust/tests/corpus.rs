//! Runs `test/corpus` as `tree-sitter test` does.

use crate::{parse, read_folder};

fn on_one_line(tree: &str) -> String {
    tree.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn every_case_has_its_tree() {
    for file in read_folder("test/corpus", "txt") {
        let lines: Vec<&str> = file.lines().collect();
        let sections: Vec<_> = lines.split(|line| line.starts_with("===")).skip(1).collect();
        assert!(!sections.is_empty(), "a corpus file has no case");
        for case in sections.chunks(2) {
            let (title, body) = (case[0][0], case[1]);
            let divider = body.iter().rposition(|line| line.starts_with("---")).unwrap();
            let found = parse(&body[..divider].join("\n")).root_node().to_sexp();
            assert_eq!(found, on_one_line(&body[divider + 1..].join("\n")), "{title}");
        }
    }
}

#[test]
fn the_parser_has_the_abi_that_neovim_0_10_loads() {
    assert_eq!(parse("").language().abi_version(), 14);
}
