use super::geometry::{Point, RADIUS, Wanted, point, spread};
use super::*;

/// RFC 793's connection states, from `CLOSED`.
const TCP: [(&str, &str, &str); 19] = [
    ("CLOSED", "PassiveOpen", "LISTEN"),
    ("CLOSED", "ActiveOpen", "SYN_SENT"),
    ("LISTEN", "Syn", "SYN_RCVD"),
    ("LISTEN", "Send", "SYN_SENT"),
    ("LISTEN", "Close", "CLOSED"),
    ("SYN_SENT", "Close", "CLOSED"),
    ("SYN_SENT", "Syn", "SYN_RCVD"),
    ("SYN_SENT", "SynAck", "ESTABLISHED"),
    ("SYN_RCVD", "Ack", "ESTABLISHED"),
    ("SYN_RCVD", "Close", "FIN_WAIT_1"),
    ("ESTABLISHED", "Close", "FIN_WAIT_1"),
    ("ESTABLISHED", "Fin", "CLOSE_WAIT"),
    ("FIN_WAIT_1", "Ack", "FIN_WAIT_2"),
    ("FIN_WAIT_1", "Fin", "CLOSING"),
    ("FIN_WAIT_2", "Fin", "TIME_WAIT"),
    ("CLOSING", "Ack", "TIME_WAIT"),
    ("CLOSE_WAIT", "Close", "LAST_ACK"),
    ("LAST_ACK", "Ack", "CLOSED"),
    ("TIME_WAIT", "Timeout", "CLOSED"),
];

/// The first state named is the start.
fn picture(arrows: &[(&str, &str, &str)]) -> Picture {
    let mut names = Vec::new();
    let mut picture = Picture::default();
    for &(from, label, to) in arrows {
        let [from, to] = [from, to].map(|name| {
            names.iter().position(|&it| it == name).unwrap_or_else(|| {
                names.push(name);
                names.len() - 1
            })
        });
        picture.arrows.push(Arrow::new(from, label, to));
    }
    picture.states = names.into_iter().map(State::new).collect();
    picture.states[0].start = true;
    picture
}

/// Each curve as a line through points on it.
fn polylines(scene: &Scene) -> Vec<Vec<Point>> {
    let sample = |bezier: &[Point], step: u8| {
        let t = f64::from(step) / 16.0;
        let s = 1.0 - t;
        let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
        let terms = bezier.iter().zip(weights);
        terms.fold(Point::default(), |sum, (&at, weight)| sum + at * weight)
    };
    let polyline = |routed: &route::Routed| {
        let beziers = routed.curve.points.windows(4).step_by(3);
        let samples = beziers.flat_map(|it| (0..16).map(move |step| sample(it, step)));
        samples.chain([routed.curve.tip]).collect()
    };
    scene.arrows.iter().map(polyline).collect()
}

/// How often the curves cross as drawn, which does not take the layout's word for it.
fn crossings(scene: &Scene) -> usize {
    let straddles = |line: &[Point], other: &[Point]| {
        let along = line[1] - line[0];
        let side = |it: Point| along.x * (it.y - line[0].y) - along.y * (it.x - line[0].x);
        side(other[0]) * side(other[1]) < 0.0
    };
    let lines = polylines(scene);
    let mut count = 0;
    for (index, line) in lines.iter().enumerate() {
        for other in lines[..index].iter().flat_map(|it| it.windows(2)) {
            let crosses = |one: &&[Point]| straddles(one, other) && straddles(other, one);
            count += line.windows(2).filter(crosses).count();
        }
    }
    count
}

#[track_caller]
fn assert_nothing_overlaps(picture: &Picture, scene: &Scene) {
    let states = scene.states.iter().zip(&picture.states);
    let mut boxes: Vec<_> = states.map(|(&at, state)| (at, state.size())).collect();
    for routed in &scene.arrows {
        boxes.push((routed.label, picture.arrows[routed.arrow].label_size()));
    }
    for (index, &(centre, size)) in boxes.iter().enumerate() {
        for &(other, other_size) in &boxes[..index] {
            let apart = other - centre;
            let least = (size + other_size) * 0.5;
            assert!(
                apart.x.abs() >= least.x || apart.y.abs() >= least.y,
                "{picture:?}"
            );
        }
    }
}

/// How many arrows run through a state, and how many through a label.
fn collisions(picture: &Picture, scene: &Scene) -> [usize; 2] {
    let in_state = |at: &Point| {
        scene
            .states
            .iter()
            .zip(&picture.states)
            .any(|(&centre, state)| {
                let offset = *at - centre;
                let beyond = (offset.x.abs() - state.reach()).max(0.0);
                point(beyond, offset.y).length() < RADIUS - 1.0
            })
    };
    let in_label = |at: &Point| {
        scene.arrows.iter().any(|routed| {
            let offset = *at - routed.label;
            // Glyphs leave the edges of their box empty.
            let half = picture.arrows[routed.arrow].label_size() * 0.5 - point(1.0, 3.0);
            offset.x.abs() < half.x && offset.y.abs() < half.y
        })
    };
    let lines = polylines(scene);
    [
        lines
            .iter()
            .filter(|line| line.iter().any(in_state))
            .count(),
        lines
            .iter()
            .filter(|line| line.iter().any(in_label))
            .count(),
    ]
}

#[test]
fn arrows_keep_clear_of_states_and_labels() {
    let names = [
        "0",
        "q1",
        "two",
        "3",
        "waiting",
        "q5",
        "6",
        "a long name",
        "8",
        "q9",
    ];
    let labels = [
        "a",
        "0",
        "ab*",
        "ε",
        "(0+1)*01",
        "1",
        "(a|b)*abb(a|b)*|b(ab*a|ba*b)*aab",
    ];

    for seed in 1..=150_u64 {
        let states = 3 + seed as usize % 8;
        let mut arrows = Vec::new();
        for pair in 0..states * states {
            let random = layers::scramble(1_000 * seed + pair as u64) as usize >> 8;
            if pair == 1 || random % states < 2 {
                let label = labels[random / states % labels.len()];
                arrows.push((names[pair / states], label, names[pair % states]));
            }
        }
        let picture = picture(&arrows);
        let scene = best_scene(&picture, Limits::DOCS.per_step());
        assert_nothing_overlaps(&picture, &scene);
        assert_eq!(collisions(&picture, &scene), [0, 0], "{arrows:?}");
    }
}

#[test]
fn tcp_fits_the_page_without_a_crossing() {
    let picture = picture(&TCP);
    let scene = best_scene(&picture, Limits::DOCS);
    assert_eq!(crossings(&scene), 0);
    assert!(scene.bounds.size().x <= PAGE_WIDTH);
    assert_nothing_overlaps(&picture, &scene);
}

#[test]
fn a_chain_runs_across_the_page_until_it_would_not_fit() {
    let size = |length: usize| {
        let names: Vec<_> = (0..=length).map(|state| state.to_string()).collect();
        let arrows: Vec<_> = names.windows(2).map(|it| (&*it[0], "a", &*it[1])).collect();
        best_scene(&picture(&arrows), Limits::DOCS).bounds.size()
    };
    assert!(size(4).y < 50.0 && size(4).x > 300.0);
    assert!(size(14).x < 50.0 && size(14).y > 900.0);
}

#[test]
fn every_small_graph_has_a_picture_with_its_text_escaped() {
    let names = ["<a>", "b\n\n", ""];
    for arrows in 1..1_usize << 9 {
        let present = (0..9).filter(|arrow| arrows >> arrow & 1 == 1);
        let present: Vec<_> = present
            .map(|arrow| (names[arrow / 3], "<&\"`", names[arrow % 3]))
            .collect();
        let picture = picture(&present);
        let limits = Limits {
            slots: 30,
            ..Limits::DOCS
        };
        let scene = best_scene(&picture, limits);
        assert_nothing_overlaps(&picture, &scene);
        let svg = svg::element(&picture, &scene);
        assert_eq!(svg.matches(">&#60;&#38;&#34;&#96;<").count(), present.len());
        assert!(!svg.contains(['\n', '`']) && !svg.contains("<a>") && !svg.contains("NaN"));
    }
}

#[test]
fn no_states_make_an_empty_picture_and_too_many_make_none() {
    let draw = |states: usize| {
        let automaton = Automaton {
            names: vec!["q".to_owned(); states],
            ..Automaton::default()
        };
        let mut algebra = Algebra::new(nfa2regex_kernel::Unit::Char);
        svg(&mut algebra, &automaton, &Options::default())
    };
    assert!(!draw(0).unwrap().contains("<text"));
    assert_eq!(draw(120).unwrap().matches("<text").count(), 120);
    assert_eq!(
        draw(121).unwrap_err().text,
        "the automaton has 121 states, and a picture has a limit of 120"
    );
}

#[test]
fn spreading_moves_only_what_is_too_close() {
    let wanted = [5.0, 3.0, 20.0].map(|position| Wanted {
        position,
        weight: 1.0,
    });
    assert_eq!(spread(&wanted, &[4.0, 4.0]), [2.0, 6.0, 20.0]);
}
