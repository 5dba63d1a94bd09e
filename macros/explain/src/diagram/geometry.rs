//! Points, boxes and the sizes of things, in pixels.
//!
//! Only arithmetic and square roots are used, which give the same bits on every machine.

use std::ops::{Add, Mul, Sub};

/// The width of a character, and the height of a line, in the 13px monospace font.
const CHAR: f64 = 7.9;
pub const LINE: f64 = 16.0;
/// A state is a stadium: a circle of this radius, drawn out sideways to hold its name.
pub const RADIUS: f64 = 18.0;
/// How far a loop stands out from its state.
pub const LOOP: f64 = 24.0;
pub const START_ARROW: f64 = 26.0;
/// The space between a label and its arrow.
pub const LABEL_GAP: f64 = 4.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::EPSILON))
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// The way that most arrows run. Layout works as if it were `Right`: x along them, y across.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Right,
    Down,
}

impl Direction {
    /// From the layout's axes to the page's, or back.
    pub fn turn(self, it: Point) -> Point {
        match self {
            Self::Right => it,
            Self::Down => point(it.y, it.x),
        }
    }
}

/// The least box that holds all that it was shown.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub fn at(point: Point) -> Self {
        Self {
            low: point,
            high: point,
        }
    }

    pub fn include(&mut self, centre: Point, size: Point) {
        let low = centre - size * 0.5;
        let high = centre + size * 0.5;
        self.low = point(self.low.x.min(low.x), self.low.y.min(low.y));
        self.high = point(self.high.x.max(high.x), self.high.y.max(high.y));
    }

    pub fn size(self) -> Point {
        self.high - self.low
    }
}

pub fn text_width(text: &str) -> f64 {
    // East Asian scripts and emoji come from fonts whose glyphs are about square.
    let width = |c| match c {
        '\u{1100}'..='\u{11FF}' | '\u{2600}'..='\u{27BF}' | '\u{2E80}'.. => LINE,
        _ => CHAR,
    };
    text.chars().map(width).sum()
}

/// The positions nearest to `wanted` that keep their order, and `gaps[i]` or more between the ith and
/// the next. Each is wanted with a weight, and nearest is by least squares.
///
/// With the gaps taken out this is isotonic regression, which pooling adjacent violators solves in
/// linear time: 5 and 3 with a gap of 4 become 5 and -1, pool at 2, and end at 2 and 6.
pub fn spread(wanted: &[Wanted], gaps: &[f64]) -> Vec<f64> {
    struct Pool {
        mean: f64,
        weight: f64,
        end: usize,
    }
    let mut positions = Vec::with_capacity(wanted.len());
    let mut pools: Vec<Pool> = Vec::new();
    let mut offset = 0.0;
    for (index, wanted) in wanted.iter().enumerate() {
        let mut pool = Pool {
            mean: wanted.position - offset,
            weight: wanted.weight,
            end: index + 1,
        };
        while let Some(last) = pools.pop_if(|last| last.mean > pool.mean) {
            let moment = last.mean * last.weight + pool.mean * pool.weight;
            pool.weight += last.weight;
            pool.mean = moment / pool.weight;
        }
        pools.push(pool);
        positions.push(offset);
        offset += gaps.get(index).unwrap_or(&0.0);
    }
    let mut start = 0;
    for pool in pools {
        for position in &mut positions[start..pool.end] {
            *position += pool.mean;
        }
        start = pool.end;
    }
    positions
}

#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    pub position: f64,
    pub weight: f64,
}

impl Wanted {
    pub fn at(position: f64, weight: f64) -> Self {
        Self { position, weight }
    }
}
