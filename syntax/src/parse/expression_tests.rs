use itertools::Itertools;

use crate::{ErrorClass, Expr, ItemKind, LineKind, Regex, parse};

fn show_regex(regex: &Regex) -> String {
    match regex {
        Regex::Nothing => "∅".into(),
        Regex::Epsilon => "ε".into(),
        Regex::Symbols { listed, negated } => {
            format!("<{}{}>", if *negated { "not " } else { "" }, listed.iter().map(|(symbol, _)| symbol).join(" "))
        }
        Regex::Concat(parts) => format!("({})", parts.iter().map(show_regex).join("")),
        Regex::Union(parts) => format!("({})", parts.iter().map(show_regex).join("|")),
        Regex::Repeat { inner, least, most } => format!("{}{{{least},{}}}", show_regex(inner), most.iter().join("")),
    }
}

fn show(expr: &Expr) -> String {
    match expr {
        Expr::Reference(name, _) => name.clone(),
        Expr::Regex(regex, _) => show_regex(regex),
        Expr::Call(function, operands) => format!("{}[{}]", function.keyword(), operands.iter().map(show).join(";")),
    }
}

#[test]
fn expressions_read_as_people_mean_them() {
    for (text, meant) in [
        ("automaton x = Star (UNION(a, \"b c\" /a/)) # c", "star[union[a;b c;<a>]]"),
        ("automaton=star", "star"),
        ("equals: / a b* ∪ λ | ∅ /;", "((<a><b>{0,})|ε|∅)"),
        ("equals /(0+)1+|Σ?/", "((<0>{1,}<1>{1,})|<not >{0,1})"),
        ("equals /a{2}b{ 2 , 3 }c{2,}*/", "(<a>{2,2}<b>{2,3}<c>{2,}{0,})"),
        ("equals /[a-c \\- 'if'][^0]/", "(<a b c - if><not 0>)"),
        ("equals /\\#'//'\\// // c", "(<#><//></>)"),
        ("equals /e\u{301}'ε'/", "(<é><ε>)"),
        ("construction subsets(n) # NFA -> DFA", "subsets[n]"),
        ("construction = difference(a, b)", "difference[a;b]"),
    ] {
        let tree = parse(text);
        assert_eq!(tree.lines[0].error, None, "{text}");
        assert_eq!(show(&Expr::read(text, &tree.items).unwrap()), meant, "{text}");
    }
}

#[test]
fn a_symbol_knows_its_place_in_the_file() {
    let text = "start p\n  equals /[x 'if']/";
    let Some(Expr::Regex(Regex::Symbols { listed, .. }, _)) = Expr::read(text, &parse(text).items) else { panic!() };
    assert_eq!(listed.iter().map(|&(_, span)| &text[span]).collect_vec(), ["x", "'if'"]);
}

#[test]
fn max_states_is_no_transition() {
    for (text, limit) in [("max-states 4 # NFA -> DFA", 4), ("Max-States = 99999999999999999999999", usize::MAX)] {
        let tree = parse(text);
        assert_eq!((tree.lines[0].kind, tree.items[1].number(text)), (LineKind::MaxStates, limit));
    }
    assert_eq!(parse("max -states-> q").lines[0].kind, LineKind::Transition);
}

#[test]
fn a_broken_definition_keeps_its_name() {
    let tree = parse("automaton x = star(");
    assert_eq!((tree.lines[0].kind, tree.lines[0].error), (LineKind::Definition, Some(ErrorClass::Syntax)));
    assert_eq!(tree.items.iter().map(|item| item.kind).collect_vec(), [ItemKind::Keyword, ItemKind::Title]);
}

#[test]
fn every_kind_of_nesting_stops_at_the_limit() {
    let shapes: [fn(usize) -> String; 4] = [
        |depth| format!("/{}{}/", "(a".repeat(depth), ")*".repeat(depth)),
        |depth| format!("{}a{}", "star(".repeat(depth), ")".repeat(depth)),
        |depth| format!("/a*{}/", "?".repeat(depth)),
        |depth| format!("star(/{}a{}*{}/)", "(".repeat(30), ")".repeat(30), "*".repeat(depth - 31)),
    ];
    for shape in shapes {
        let errors = [64, 65, 100_000].map(|depth| parse(&format!("equals {}", shape(depth))).lines[0].error);
        assert_eq!(errors, [None, Some(ErrorClass::TooDeep), Some(ErrorClass::TooDeep)], "{}", shape(64));
    }
}

#[test]
fn a_spelled_symbol_reads_back() {
    let symbols = ('\0'..'\u{400}').chain('\u{2000}'..'\u{2230}').map(|c| crate::nfc(&c.to_string()).into_owned());
    for symbol in symbols.chain(["if".into()]) {
        let text = format!("/a{}/", crate::spell_regex_symbol(&symbol));
        let regex = Regex::read(&text, crate::Span::of(&text, &text));
        assert_eq!(regex.as_ref().map(show_regex), Some(format!("(<a><{symbol}>)")), "{text}");
    }
}
