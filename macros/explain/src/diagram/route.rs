//! Draws each arrow as a smooth curve through its slots, and puts its label beside it.
//!
//! An arrow moves sideways between layers, where nothing is in its way. It crosses a layer at a slope
//! too gentle to reach a neighbour.

use super::Picture;
use super::geometry::{
    Bounds, Direction, LABEL_GAP, LINE, LOOP, Point, RADIUS, START_ARROW, Wanted, point, spread,
};
use super::layers::{Chain, Content, Layers, SlotId};
use super::place::{Placement, THIN};

/// The length of an arrow's head.
pub const HEAD: f64 = 8.0;
/// The most that an arrow moves sideways within a layer.
const MAX_DRIFT: f64 = 40.0;
/// Beside a steeper arrow, a label would have to stand too far off.
const MAX_LABEL_SLOPE: f64 = 1.3;
/// The space between the ends of arrows on a state, if it has the room.
const PORT_GAP: f64 = 9.0;

/// A picture with a place for everything, in the page's axes.
#[derive(Debug, Default)]
pub struct Scene {
    /// The centre of each state.
    pub states: Vec<Point>,
    pub arrows: Vec<Routed>,
    pub starts: Vec<Curve>,
    pub bounds: Bounds,
}

#[derive(Debug)]
pub struct Routed {
    pub arrow: usize,
    pub curve: Curve,
    /// The centre of its label.
    pub label: Point,
}

/// Cubic Béziers that end at the base of an arrow's head: a point, then three more for each.
#[derive(Debug)]
pub struct Curve {
    pub points: Vec<Point>,
    pub tip: Point,
}

/// A point that a curve passes, and its unit tangent there.
#[derive(Clone, Copy, Debug, Default)]
struct Waypoint {
    at: Point,
    heading: Point,
}

const LEVEL: Point = point(1.0, 0.0);

pub fn route(picture: &Picture, layers: &Layers, placement: &Placement) -> Scene {
    let router = Router {
        picture,
        layers,
        placement,
    };
    let mut scene = Scene::default();
    if let Some(&first) = placement.centres.first() {
        scene.bounds = Bounds::at(placement.direction.turn(first));
    }
    for (index, state) in picture.states.iter().enumerate() {
        let centre = placement.direction.turn(placement.centres[index]);
        scene.states.push(centre);
        scene.bounds.include(centre, state.size());
        if state.start {
            scene.starts.push(router.start_arrow(index));
        }
    }
    for (chain, ports) in layers.chains.iter().zip(router.ports()) {
        scene.arrows.push(router.arrow(chain, ports));
    }
    for (index, arrow) in picture.arrows.iter().enumerate() {
        if arrow.from == arrow.to {
            scene.arrows.push(router.looped(index));
        }
    }

    for routed in &scene.arrows {
        let size = picture.arrows[routed.arrow].label_size();
        scene.bounds.include(routed.label, size);
    }
    let curves = scene.arrows.iter().map(|routed| &routed.curve);
    for curve in curves.chain(&scene.starts) {
        for &point in &curve.points {
            scene.bounds.include(point, Point::default());
        }
    }
    scene
}

struct Router<'a> {
    picture: &'a Picture,
    layers: &'a Layers,
    placement: &'a Placement,
}

impl Router<'_> {
    fn centre(&self, id: SlotId) -> Point {
        self.placement.centres[id.0]
    }

    fn thickness(&self, id: SlotId) -> f64 {
        self.placement.thickness[self.layers[id].layer]
    }

    /// From a state's centre to the centre of one of its round ends.
    fn reach(&self, state: usize) -> Point {
        let reach = self.picture.states[state].reach();
        self.placement.direction.turn(point(reach, 0.0))
    }

    /// Where each chain meets its first state and its last, heading out of the state.
    fn ports(&self) -> Vec<[Waypoint; 2]> {
        let chains = &self.layers.chains;
        let mut ports = vec![[Waypoint::default(); 2]; chains.len()];
        for (end, facing) in [(0, 1.0), (1, -1.0)] {
            // For each state, the chains that end on this side, and the slot that each comes from.
            let mut meeting = vec![Vec::new(); self.picture.states.len()];
            for (index, Chain { slots, .. }) in chains.iter().enumerate() {
                let last = slots.len() - 1;
                let state = slots[[0, last][end]];
                meeting[state.0].push((index, slots[[1, last - 1][end]]));
            }
            for (state, mut meeting) in meeting.into_iter().enumerate() {
                meeting.sort_by_key(|&(_, next)| self.layers[next].position);
                let targets: Vec<_> = meeting.iter().map(|it| self.centre(it.1)).collect();
                let fan = self.fan(state, facing, &targets);
                for ((chain, _), port) in meeting.into_iter().zip(fan) {
                    ports[chain][end] = port;
                }
            }
        }
        ports
    }

    /// Points on the side of `state` that is `facing` along x, one towards each target and set apart.
    fn fan(&self, state: usize, facing: f64, targets: &[Point]) -> Vec<Waypoint> {
        let centre = self.centre(SlotId(state));
        let reach = self.reach(state);
        let widest = reach.y + 0.85 * RADIUS;
        let gap = PORT_GAP.min(2.0 * widest / targets.len() as f64);
        let wanted = |&target: &Point| {
            let ray = target - centre;
            let straight = (ray.y * RADIUS / ray.x.abs()).clamp(-reach.y, reach.y);
            let round = centre + point(facing * reach.x, straight);
            Wanted::at(straight + RADIUS * (target - round).unit().y, 1.0)
        };
        let wanted: Vec<_> = targets.iter().map(wanted).collect();
        let offsets = spread(&wanted, &vec![gap; targets.len()]);
        let port = |(index, offset): (usize, f64)| {
            let least = -widest + gap * index as f64;
            let most = widest - gap * (targets.len() - 1 - index) as f64;
            let offset = offset.max(least).min(most);
            let straight = offset.clamp(-reach.y, reach.y);
            let sine = (offset - straight) / RADIUS;
            let normal = point(facing * (1.0 - sine * sine).sqrt(), sine);
            let at = centre + point(facing * reach.x, straight) + normal * RADIUS;
            let heading = (normal + (targets[index] - at).unit() * 3.0).unit();
            Waypoint { at, heading }
        };
        offsets.into_iter().enumerate().map(port).collect()
    }

    fn arrow(&self, chain: &Chain, ports: [Waypoint; 2]) -> Routed {
        let slots = &chain.slots;
        let last = slots.len() - 1;
        let mut route = self.leave(slots[0], ports[0], slots[1]);
        let mut label = Point::default();
        let mut stops: Vec<_> = slots.iter().map(|&id| self.centre(id)).collect();
        stops[0] = ports[0].at;
        stops[last] = ports[1].at;
        for (&id, three) in slots[1..].iter().zip(stops.windows(3)) {
            let at = three[1];
            let steepest = self.steepest(id);
            let slope = parabola_slope(at - three[0], three[2] - at).clamp(-steepest, steepest);
            let heading = point(1.0, slope).unit();
            // It runs straight through a thick layer, and along a label that it might curl into.
            let straight = match self.thickness(id) {
                thickness if thickness > THIN => thickness - RADIUS / 2.0,
                _ => self.placement.extents[id.0].length,
            };
            if straight <= LINE {
                route.push(Waypoint { at, heading });
            } else {
                let half = point(1.0, slope) * (straight / 2.0 - LABEL_GAP);
                route.extend([at - half, at + half].map(|at| Waypoint { at, heading }));
            }
            if let Content::Label(arrow) = self.layers[id].content {
                let size = self.picture.arrows[arrow].label_size();
                let size = self.placement.direction.turn(size);
                let distance = LABEL_GAP + (size.y + slope.abs() * size.x) / 2.0;
                let extent = self.placement.extents[id.0];
                label = at + point(0.0, distance.copysign(extent.after - extent.before));
            }
        }
        route.extend(reversed(self.leave(slots[last], ports[1], slots[last - 1])));
        if self.picture.arrows[chain.arrow].from != slots[0].0 {
            route = reversed(route);
        }
        Routed {
            arrow: chain.arrow,
            curve: self.on_page(curve(route)),
            label: self.placement.direction.turn(label),
        }
    }

    fn steepest(&self, id: SlotId) -> f64 {
        let thickness = self.thickness(id).max(1.0);
        match self.layers[id].content {
            _ if thickness > THIN => 0.0,
            // A label stands off by as much again, so it gets less.
            Content::Label(_) => MAX_LABEL_SLOPE.min(0.7 * MAX_DRIFT / thickness),
            _ => MAX_DRIFT / thickness,
        }
    }

    /// The way from `port` out of its layer. A state much shorter than its layer is left nearly level,
    /// clear of its longer neighbours and of the label on its own loop.
    fn leave(&self, state: SlotId, port: Waypoint, next: SlotId) -> Vec<Waypoint> {
        let centre = self.centre(state);
        let spare = self.thickness(state) / 2.0 - self.reach(state.0).x - RADIUS;
        if spare < 1.6 * RADIUS {
            return vec![port];
        }
        let onward = self.centre(next) - centre;
        let x = (self.thickness(state) / 2.0).copysign(onward.x);
        let at = centre + point(x, (port.at.y - centre.y) * 1.8);
        let heading = (at - port.at).unit();
        vec![Waypoint { heading, ..port }, Waypoint { at, heading }]
    }

    /// A loop stands above its state, or to its right when arrows run down.
    fn looped(&self, arrow: usize) -> Routed {
        let direction = self.placement.direction;
        let state = self.picture.arrows[arrow].from;
        let outward = match direction {
            Direction::Right => -1.0,
            Direction::Down => 1.0,
        };
        let base = self.centre(SlotId(state)) + point(0.0, outward * self.reach(state).y);
        let at = |x: f64, height: f64| base + point(x, outward * (RADIUS + height));
        let tip = at(6.0, -0.8);
        let neck = tip + (at(16.0, LOOP) - tip).unit() * HEAD;
        let points = vec![
            at(-6.0, -0.8),
            at(-21.0, LOOP + 6.0),
            at(19.0, LOOP + 6.0),
            neck,
        ];
        let size = direction.turn(self.picture.arrows[arrow].label_size());
        Routed {
            arrow,
            curve: self.on_page(Curve { points, tip }),
            label: direction.turn(at(0.0, LOOP + LABEL_GAP + size.y / 2.0)),
        }
    }

    /// It comes from before the first layer. In a later layer, it comes from the side that has no loop.
    fn start_arrow(&self, state: usize) -> Curve {
        let id = SlotId(state);
        let heading = match self.placement.direction {
            _ if self.layers[id].layer == 0 => LEVEL,
            Direction::Right => point(0.0, -1.0),
            Direction::Down => point(0.0, 1.0),
        };
        let reach = self.reach(state);
        let tip = self.centre(id) - point(heading.x * reach.x, heading.y * reach.y);
        let waypoint = |distance: f64| Waypoint {
            at: tip - heading * distance,
            heading,
        };
        self.on_page(curve(vec![
            waypoint(RADIUS + START_ARROW),
            waypoint(RADIUS),
        ]))
    }

    fn on_page(&self, curve: Curve) -> Curve {
        let turn = |point| self.placement.direction.turn(point);
        Curve {
            points: curve.points.into_iter().map(turn).collect(),
            tip: turn(curve.tip),
        }
    }
}

/// The slope, between two steps, of the parabola that takes them both.
fn parabola_slope(first: Point, second: Point) -> f64 {
    let weighted = first.y / first.x * second.x + second.y / second.x * first.x;
    weighted / (first.x + second.x)
}

fn reversed(mut route: Vec<Waypoint>) -> Vec<Waypoint> {
    route.reverse();
    for waypoint in &mut route {
        waypoint.heading = waypoint.heading * -1.0;
    }
    route
}

fn curve(mut route: Vec<Waypoint>) -> Curve {
    let end = route.last_mut().expect("a route has two ends");
    let tip = end.at;
    end.at = tip - end.heading * HEAD;
    let mut points = vec![route[0].at];
    for pair in route.windows(2) {
        let step = pair[1].at - pair[0].at;
        // A handle that reached much past halfway along x would make the curve double back.
        let handle = |heading: Point| {
            let most = 0.6 * step.x.abs() / heading.x.abs().max(f64::EPSILON);
            heading * (0.36 * step.length()).min(most)
        };
        points.push(pair[0].at + handle(pair[0].heading));
        points.push(pair[1].at - handle(pair[1].heading));
        points.push(pair[1].at);
    }
    Curve { points, tip }
}
