//! Rewrites another tool's transition as ours.

use super::{SyntaxError, code};
use crate::chars::{only_char, trim};
use crate::parse::foreign::{Foreign, spell_label};
use crate::symbol::{is_epsilon, range_ends};
use crate::{Edit, Span};

pub(super) fn explain(line: &str, foreign: &Foreign<'_>) -> SyntaxError {
    let (Foreign::Transition { ending, .. } | Foreign::Marker { ending, .. }) = foreign;
    let span = Span::of(trim(&line[..line.len() - trim(ending).len()]), line);
    let (source, label, targets) = match *foreign {
        Foreign::Transition { source, label, targets, .. } => (source, label, targets),
        Foreign::Marker { keyword, state, .. } => {
            let ours = format!("{keyword} {state}");
            let message = format!("this is how Mermaid marks a {keyword} state");
            return SyntaxError::new(span, message, format!("here, write {}", code(&ours))).surely(span, &ours);
        }
    };
    let label = spell_label(label);
    let written = |targets: &str| format!("{source} -{label}-> {targets}");
    let error = |help: String| SyntaxError::new(span, "this is another tool's way to write a transition", help);
    let members = targets.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).map(trim);
    if (targets == "∅" || members == Some("")) && !source.ends_with(['}', '∅']) {
        let to_state = written(targets);
        let help =
            format!("delete the line if there is no move, or write {} if a state has that name", code(&to_state));
        return error(help).suggest("Delete the line", vec![Edit::delete(span)], false).maybe(span, &to_state);
    }
    if let Some(members) = members.filter(|members| !members.is_empty() && !source.ends_with('}')) {
        let (several, one) = (written(members), written(targets));
        let help =
            format!("write {} to go to each state, or {} if the set names one state", code(&several), code(&one));
        return error(help).maybe(span, &several).maybe(span, &one);
    }
    let ours = written(targets);
    let error = error(format!("here, the symbol goes on the arrow: write {}", code(&ours)));
    // In `q0, q1 -> q2` the middle may be a second state as well as a symbol.
    let is_symbol = |part: &str| only_char(part).is_some() || is_epsilon(part) || range_ends(part).is_some();
    let may_be_state = line.strip_prefix(source).is_some_and(|rest| trim(rest).starts_with(','));
    let certain = !may_be_state || label.starts_with(['\'', '"']) || label.split(',').map(trim).all(is_symbol);
    if certain { error.surely(span, &ours) } else { error.maybe(span, &ours) }
}
