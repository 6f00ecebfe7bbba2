use fa_automata::testing::config;
use fa_model::Model;
use itertools::Itertools;
use proptest::prelude::*;

use super::geometry::{Rect, point};
use super::layout::Layout;
use super::{positions, svg, write_svg, write_tikz};
use crate::WriteError;
use crate::testing::{AWKWARD, model, written};

const SMALL: &str = "start q0\nfinal q2\nq0 -a, b-> q0 -a-> q1 -b-> q0\nq1 -ε-> q2\n";

fn chain(states: usize) -> Model {
    model(&format!("start q0\n{}\n", (0..states).map(|state| format!("q{state}")).join(" -a-> ")))
}

fn any_model() -> impl Strategy<Value = Model> {
    let name = |state: usize| if state == 3 { "{left,middle,right}".into() } else { format!("q{state}") };
    let step = (0..9_usize, prop::sample::select(&["a", "b", "ε", "a, b, coin"]), 0..9_usize);
    (0..9_usize, prop::collection::vec(step, 0..16)).prop_map(move |(start, steps)| {
        let lines = steps.iter().map(|&(from, label, to)| format!("{} -{label}-> {}\n", name(from), name(to))).join("");
        model(&format!("alphabet a, b, coin\nstart q0, {}\nfinal q1\n{lines}", name(start)))
    })
}

fn holds(outer: Rect, inner: Rect) -> bool {
    outer.min.x <= inner.min.x && outer.min.y <= inner.min.y && inner.max.x <= outer.max.x && inner.max.y <= outer.max.y
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn nothing_is_drawn_over_a_state_or_a_label(model in any_model()) {
        let Layout { circles, arrows, routes, .. } = Layout::new(&model, svg::measure).unwrap();
        prop_assert_eq!((routes.paths.len(), routes.places.len()), (arrows.len(), arrows.len()));
        for (one, other) in circles.iter().tuple_combinations() {
            prop_assert!((one.centre - other.centre).length() > one.radius + other.radius);
        }
        for (path, circle) in routes.paths.iter().cartesian_product(&circles) {
            prop_assert!(path.curve.points(60).all(|place| (place - circle.centre).length() > circle.radius - 0.01));
        }
        for (index, place) in routes.places.iter().enumerate() {
            prop_assert!(!circles.iter().any(|&circle| place.area.meets_circle(circle)));
            prop_assert!(!routes.places[..index].iter().any(|other| other.area.meets(place.area)));
        }
    }

    #[test]
    fn all_is_inside_the_view_box(model in any_model()) {
        let mut out = Vec::new();
        write_svg(&model, &mut out).unwrap();
        let text = String::from_utf8(out).unwrap();
        let document = roxmltree::Document::parse(&text).unwrap();
        let numbers = document.root_element().attribute("viewBox").unwrap().split(' ');
        let (x, y, width, height) = numbers.map(|number| number.parse::<f64>().unwrap()).collect_tuple().unwrap();
        prop_assert!((x + y + width + height).is_finite());
        let view = Rect { min: point(x, y), max: point(x + width, y + height) };
        let Layout { circles, routes, .. } = Layout::new(&model, svg::measure).unwrap();
        let curves = routes.paths.iter().map(|path| path.curve).chain(routes.starts.iter().map(|start| start.curve));
        prop_assert!(curves.flat_map(|curve| curve.points(60)).all(|place| holds(view, Rect::at(place))));
        prop_assert!(circles.iter().all(|circle| holds(view, circle.bounds())));
        prop_assert!(routes.places.iter().all(|place| holds(view, place.area)));
    }

    #[test]
    fn positions_are_positive_apart_and_repeatable(model in any_model()) {
        let centres = positions(&model);
        prop_assert_eq!(&centres, &positions(&model));
        prop_assert!(centres.iter().all(|&(x, y)| x > 0.0 && y > 0.0 && (x + y).is_finite()));
        prop_assert!(centres.iter().tuple_combinations().all(|(a, b)| (a.0 - b.0).hypot(a.1 - b.1) >= 60.0));
    }
}

#[test]
fn a_chain_runs_straight_to_the_right() {
    for states in 2..=12 {
        assert!(positions(&chain(states)).iter().tuple_windows().all(|(a, b)| a.0 < b.0 && a.1 == b.1), "{states}");
    }
}

#[test]
fn a_straight_arrow_that_skips_a_state_misses_it() {
    let centres = positions(&model("start p\np -a-> q -a-> r -a-> p\n"));
    let (p, q, r) = centres.iter().map(|&(x, y)| point(x, y)).collect_tuple().unwrap();
    assert!(q.distance_to_segment(p, r) > 25.0 && r.distance_to_segment(p, q) > 25.0);
}

#[test]
fn tikz_reads_like_a_picture_made_by_hand() {
    insta::assert_snapshot!(written(SMALL, write_tikz), @r"
    % In the preamble: \usepackage{tikz} \usetikzlibrary{automata}
    \begin{tikzpicture}[>=stealth, semithick, initial text=, align=center, inner sep=2pt,
        every state/.style={minimum size=1cm, inner sep=0pt}]
      \node[state, initial] (q0) at (0, 0) {$q_0$};
      \node[state, accepting] (q2) at (5.2, 0) {$q_2$};
      \node[state] (q1) at (2.6, 0) {$q_1$};
      \path[->] (q0) edge[loop above] node[above] {$a, b$} (q0);
      \path[->] (q0) edge[bend left=15] node[above] {$a$} (q1);
      \path[->] (q1) edge[bend left=15] node[below] {$b$} (q0);
      \path[->] (q1) edge[dashed] node[above] {$\varepsilon$} (q2);
    \end{tikzpicture}
    ");
}

#[test]
fn names_stay_text_in_tikz_and_never_look_alike() {
    let awkward = written(AWKWARD, write_tikz);
    assert!(awkward.is_ascii() && !awkward.contains("\\end{x}"), "{awkward}");
    let alike = written("start q0\nq0 -a-> q_0\n", write_tikz);
    assert!(alike.contains(r"{\texttt{q0}}") && alike.contains(r"{\texttt{q\symbol{95}0}}"), "{alike}");
}

#[test]
fn a_bend_too_long_for_tikz_has_control_points() {
    let symbol = "long".repeat(50);
    let text = written(&format!("alphabet a, {symbol}\nstart p\np -{symbol}-> q -a-> p\n"), write_tikz);
    assert!(text.contains("edge[controls={(") && !text.contains("bend"), "{text}");
}

#[test]
fn svg_holds_only_shapes_and_text() {
    let text = written(AWKWARD, write_svg);
    let document = roxmltree::Document::parse(&text).unwrap();
    let elements = document.descendants().filter(|node| node.is_element()).collect_vec();
    let tags = elements.iter().map(|node| node.tag_name().name()).unique().collect_vec();
    assert_eq!(tags, ["svg", "g", "circle", "path", "text"]);
    assert!(!elements.iter().any(|node| node.has_attribute("id") || node.has_attribute("style")));
    assert!(elements.iter().any(|node| node.text() == Some("a & <b>")));
}

#[test]
fn svg_has_double_circles_and_dashed_epsilon() {
    let text = written(SMALL, write_svg);
    assert_eq!((text.matches("<circle").count(), text.matches("dasharray").count()), (4, 1));
}

#[test]
fn too_large_a_picture_is_refused_but_positions_are_not() {
    let all = (0..32).cartesian_product(0..32).map(|(from, to)| format!("q{from} -a-> q{to}\n")).join("");
    for large in [chain(151), model(&format!("start q0\n{all}")), model(&format!("start {}\n", "q".repeat(1001)))] {
        let mut out = Vec::new();
        assert!(matches!(write_svg(&large, &mut out), Err(WriteError::TooLarge { .. })));
        assert!(matches!(write_tikz(&large, &mut out), Err(WriteError::TooLarge { .. })));
        assert!(out.is_empty());
        let distinct = positions(&large).iter().map(|&(x, y)| (x as u64, y as u64)).unique().count();
        assert_eq!(distinct, large.nfa.state_count());
    }
    assert!(write_svg(&chain(150), &mut Vec::new()).is_ok());
}
