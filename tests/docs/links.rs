//! Links lead somewhere, and every page can be found.

use std::path::Path;

use crate::assert_none;
use crate::page::{Page, pages, root};

fn resolves(page: &Page, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
    root().join(&target).exists() && (anchor.is_empty() || Page::read(&target).anchors.iter().any(|own| own == anchor))
}

#[test]
fn every_relative_link_and_anchor_resolves() {
    let mut faults = Vec::new();
    for page in pages() {
        let broken = page.links.iter().filter(|link| !link.contains("://") && !resolves(&page, link));
        faults.extend(broken.map(|link| format!("{}: {link} leads nowhere", page.path.display())));
    }
    assert_none(&faults);
}

#[test]
fn the_readme_links_to_every_page() {
    let readme = Page::read(Path::new("README.md"));
    let is_listed =
        |page: &Page| page.path == readme.path || readme.links.iter().any(|link| page.path == Path::new(link));
    let unlisted = pages().into_iter().filter(|page| !is_listed(page));
    assert_none(&unlisted.map(|page| format!("README.md lacks {}", page.path.display())).collect::<Vec<_>>());
}
