//! HTML's entities, which Graphviz and Mermaid both take.

use pulldown_cmark::{Event, Parser};

/// What `&name;` stands for, or that text itself if it is no entity. Markdown has them too, so its parser has the table.
pub(crate) fn decoded(name: &str) -> String {
    let text = |event: Event<'_>| if let Event::Text(text) = event { Some(text.into_string()) } else { None };
    Parser::new(&format!("&{name};")).filter_map(text).collect()
}
