//! The pages of the manual, and their parts.

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

#[derive(Default)]
pub(crate) struct Page {
    /// From the repository's root.
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    pub(crate) blocks: Vec<Block>,
    pub(crate) links: Vec<String>,
    pub(crate) anchors: Vec<String>,
}

pub(crate) struct Block {
    pub(crate) line: usize,
    /// What follows the opening fence.
    pub(crate) info: String,
    pub(crate) text: String,
    /// The anchor of the heading above it.
    pub(crate) section: String,
    pub(crate) is_first_in_section: bool,
}

impl Block {
    pub(crate) fn language(&self) -> &str {
        self.info.split_whitespace().next().unwrap_or_default()
    }

    pub(crate) fn option(&self, name: &str) -> Option<&str> {
        self.info.split_whitespace().find_map(|word| word.strip_prefix(name)?.strip_prefix('='))
    }
}

/// The Markdown files at the root and in `docs/`.
pub(crate) fn pages() -> Vec<Page> {
    let entries = [root().to_owned(), root().join("docs")].into_iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths.sort();
    paths.iter().map(|path| Page::read(path.strip_prefix(root()).unwrap())).collect()
}

impl Page {
    pub(crate) fn read(path: &Path) -> Self {
        let text = fs::read_to_string(root().join(path)).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let text = text.replace("\r\n", "\n");
        let mut page = Self { path: path.to_owned(), ..Self::default() };
        let mut inner = String::new();
        let mut info = String::new();
        for (event, span) in Parser::new_ext(&text, Options::ENABLE_TABLES).into_offset_iter() {
            match event {
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    page.links.push(dest_url.into_string());
                }
                Event::Start(Tag::Heading { .. }) => inner.clear(),
                Event::Start(Tag::CodeBlock(kind)) => {
                    inner.clear();
                    info = if let CodeBlockKind::Fenced(info) = kind { info.into_string() } else { String::new() };
                }
                Event::Text(part) | Event::Code(part) => inner.push_str(&part),
                Event::End(TagEnd::Heading(_)) => page.anchors.push(anchor(&inner)),
                Event::End(TagEnd::CodeBlock) => {
                    let section = page.anchors.last().cloned().unwrap_or_default();
                    page.blocks.push(Block {
                        line: text[..span.start].matches('\n').count() + 1,
                        info: info.clone(),
                        text: inner.clone(),
                        is_first_in_section: page.blocks.last().is_none_or(|block| block.section != section),
                        section,
                    });
                }
                _ => {}
            }
        }
        Self { text, ..page }
    }
}

/// The anchor that GitHub gives a heading.
fn anchor(heading: &str) -> String {
    heading.to_lowercase().replace(' ', "-").chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
}
