//! Writes a picture as SVG, once everything in it has coordinates.

use super::geometry::{LINE, Point, RADIUS, point};
use super::route::{Curve, HEAD, Scene};
use super::{Picture, State};

const MARGIN: f64 = 8.0;
/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 4.5;

/// Marks show on a light page and on a dark one, and by their strokes alone on a grey print.
const MARKED_STATE: &str = r##"class="next" stroke="#e0590b" stroke-width="2" stroke-dasharray="5 3" fill="#e0590b" fill-opacity=".16""##;
const MARKED_ARROW: &str = concat!(
    r##"class="changed" color="#2b7de9" stroke-width="2.2" font-weight="bold" "##,
    r##"style="color:color-mix(in srgb, #2b8bff 72%, currentColor)""##,
);

/// A file brings its own background, since a dark viewer may not say that it is dark.
const THEME: &str = "<style>@media (prefers-color-scheme: dark) \
    { svg { color: #e6e8eb } svg > rect { fill: #16181d } }</style>";

/// An element for a page, which shrinks to the page's width.
pub fn element(picture: &Picture, scene: &Scene) -> String {
    let fit = r#"style="max-width:100%;height:auto""#;
    svg(scene, fit, &drawing(picture, scene))
}

pub fn file(picture: &Picture, scene: &Scene) -> String {
    let Point { x, y } = corner(scene);
    let background =
        format!(r##"<rect x="{x:.0}" y="{y:.0}" width="100%" height="100%" fill="#fff"/>"##);
    let content = format!("{THEME}{background}{}", drawing(picture, scene));
    svg(scene, r##"color="#1c1e21""##, &content) + "\n"
}

fn corner(scene: &Scene) -> Point {
    scene.bounds.low - point(MARGIN, MARGIN)
}

fn svg(scene: &Scene, attributes: &str, content: &str) -> String {
    let Point { x, y } = corner(scene);
    let size = scene.bounds.size() + point(MARGIN, MARGIN) * 2.0;
    let [width, height] = [size.x, size.y].map(f64::ceil);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"State diagram\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"{x:.0} {y:.0} {width} {height}\" \
         {attributes}>{content}</svg>"
    )
}

fn drawing(picture: &Picture, scene: &Scene) -> String {
    let mut parts = String::new();
    for (shown, &centre) in picture.states.iter().zip(&scene.states) {
        parts += &state(shown, centre);
    }
    parts.extend(scene.starts.iter().map(arrow));
    for routed in &scene.arrows {
        let shown = &picture.arrows[routed.arrow];
        let drawn = arrow(&routed.curve) + &text(&shown.lines, routed.label);
        if shown.marked {
            parts += &format!("<g {MARKED_ARROW}>{drawn}</g>");
        } else {
            parts += &drawn;
        }
    }
    format!(
        "<g fill=\"currentColor\" stroke-width=\"1.2\" font-size=\"13\" text-anchor=\"middle\" \
         font-family=\"Menlo, Consolas, DejaVu Sans Mono, monospace\">{parts}</g>"
    )
}

fn state(state: &State, centre: Point) -> String {
    let paint = if state.marked {
        MARKED_STATE
    } else {
        r#"stroke="currentColor" fill-opacity=".04""#
    };
    let outline = |inset: f64| {
        let size = state.size() - point(inset, inset) * 2.0;
        let Point { x, y } = centre - size * 0.5;
        format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{:.1}" height="{}" rx="{}" {paint}/>"#,
            size.x,
            size.y,
            RADIUS - inset,
        )
    };
    let mut drawn = outline(0.0);
    if state.accepting {
        drawn += &outline(3.5);
    }
    drawn + &text(std::slice::from_ref(&state.name), centre)
}

fn arrow(Curve { points, tip }: &Curve) -> String {
    let base = points[points.len() - 1];
    let along = (*tip - base).unit();
    let wing = point(-along.y, along.x) * (0.44 * HEAD);
    format!(
        r#"<path d="M{}C{}" fill="none" stroke="currentColor"/><polygon points="{}"/>"#,
        coordinates(&points[..1]),
        coordinates(&points[1..]),
        coordinates(&[*tip, base + wing, base - wing]),
    )
}

fn coordinates(points: &[Point]) -> String {
    let pair = |Point { x, y }: &Point| format!("{x:.1},{y:.1}");
    points.iter().map(pair).collect::<Vec<_>>().join(" ")
}

fn text(lines: &[String], centre: Point) -> String {
    let top = centre.y - (lines.len() - 1) as f64 * LINE / 2.0;
    let line = |(index, line): (usize, &String)| {
        let y = top + index as f64 * LINE + BASELINE;
        let x = centre.x;
        format!(r#"<text x="{x:.1}" y="{y:.1}">{}</text>"#, escape(line))
    };
    lines.iter().enumerate().map(line).collect()
}

/// Visible `text`, with nothing left in it that XML, HTML or Markdown around them would act on.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '<' | '>' | '&' | '"' | '\'' | '`' => escaped += &format!("&#{};", u32::from(c)),
            _ => escaped.push(c),
        }
    }
    escaped
}
