//! The words for a production that does not parse. Spans count from the line's start.

use super::code;
use crate::chars::is_name_char;
use crate::parse::production::{Fault, scan};
use crate::{Edit, Span, SyntaxError, quote};

pub(super) fn explain(line: &str) -> SyntaxError {
    let (fault, span) = scan(line).fault.unwrap_or((Fault::NoHead, Span::of(line, line)));
    let (source, shown) = (&line[span], code(&line[span]));
    let says = |message: &str, help: &str| SyntaxError::new(span, message, help);
    let or_one_name = |error: SyntaxError| match source != line && source.chars().all(is_name_char) {
        true => error.maybe(span, &format!("<{source}>")),
        false => error,
    };
    match fault {
        Fault::LongHead => or_one_name(says(
            &format!("this grammar is not regular: the left side {shown} is more than one variable"),
            "put one variable at the left of the arrow; a name of several letters is written `<name>`",
        )),
        Fault::NoHead if line.starts_with('|') => says(
            "a production does not go on in the next line",
            "join the two lines, or start this one with its variable again, as in `S -> b`",
        ),
        Fault::NoHead => or_one_name(says(
            &format!("a production starts with a variable and an arrow, and {shown} is no variable"),
            "a variable is a capital letter, or a name between `<` and `>`, as in `S -> a<rest>`",
        )),
        Fault::WrongArrow => {
            says(&format!("{shown} is not the arrow of a production"), "write `->`, `→` or `::=`, as in `S -> aS`")
                .maybe(span, "->")
        }
        Fault::SecondArrow => says(
            "this production has a second arrow",
            "give each variable's productions a line of their own, with `|` between the alternatives",
        ),
        Fault::EmptyAlternative => {
            let error = says(
                &format!("nothing follows this {shown}: that may mean the empty word, or be a slip"),
                "write `ε` or `eps` for the empty word, or else finish the alternative or delete its `|`",
            )
            .suggest("Write `ε`", vec![Edit::insert(span.end(), " ε")], false);
            if source == "|" { error.or_delete(source, line) } else { error }
        }
        Fault::EpsilonAmongOthers => says(
            &format!("{shown} is the empty word, so it is an alternative by itself"),
            "put a `|` between it and the rest, or delete it, since it adds nothing to a word",
        )
        .or_delete(source, line),
        Fault::BadQuotes => says(
            "this quote is not closed, or has an escape that means nothing",
            "write a symbol as in `'A'`; a `'` straight after a capital is a prime, so put a space before a quote",
        ),
        Fault::EmptySymbol => says("a symbol cannot be empty", "write `ε` for the empty word").maybe(span, "ε"),
        Fault::NeedsQuotes => says(
            &format!("{shown} needs quotes to be a symbol of a production"),
            match source {
                "<" | ">" => "put it in quotes, or write a whole variable such as `<name>`",
                "#" | "/" => "put it in quotes, or put a space before it to start a comment",
                _ => "put it in quotes; alternatives have `|` between them, and each production has its own line",
            },
        )
        .maybe(span, &quote(source, '\'')),
    }
}
