use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{Span, nearest};

use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::{Fix, suggest_rule};
use crate::document::allow::codes;
use crate::edit::allow::without;

pub(crate) static RULE: Rule = Rule {
    code: Code::UselessAllow,
    stage: Stage::Meaning,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "An `allow` comment names a rule that does not exist, or that cannot be switched off.",
    why: "Such a comment looks as if it silenced something, and does not. `fa explain` lists the codes; those marked •
          say that the file cannot be read, and are always errors.",
    example: "start q0\nfinal q0\nq0 -a-> q1 # fa: allow dead-sate\n",
    mended: "start q0\nfinal q0\nq0 -a-> q1 # fa: allow dead-state\n",
    check,
};

fn check(cx: &Context<'_>) {
    let commented = cx.lines.clone().filter(|&line| !cx.line(line).comment.is_empty());
    for (line, word) in commented.flat_map(|line| codes(&cx.text[cx.line(line).comment]).map(move |word| (line, word)))
    {
        let span = Span::of(word, cx.text);
        let delete =
            || without(cx.automaton, line, span).map(|edit| Fix::edit(format!("Stop allowing {}", code(word)), edit));
        match Code::named(word) {
            None => cx.report(span, |finding| {
                let meant = nearest(word, Code::ALL.iter().map(|code| code.name()));
                finding
                    .says(format!("there is no rule {}", code(word)))
                    .help(suggest_rule(word))
                    .fix(meant.map(|meant| Fix::write(span, meant)))
                    .fix(delete())
            }),
            Some(rule) if rule.blocks() => cx.report(span, |finding| {
                finding
                    .says(format!("`{word}` says that a file cannot be read, so it cannot be switched off"))
                    .help("delete this comment")
                    .fix(delete())
            }),
            Some(_) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn a_blocking_rule_stays_on() {
        finds("# fa: allow syntax\nstart *p", "useless-allow:1");
        finds("# fa: allow syntax\nstart", "syntax:2");
    }
}
