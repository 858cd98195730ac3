//! The curve of profit against budget, as SVG elements.

use std::fmt::{self, Display, Formatter};

use stackmst::CurvePoint;
use stackmst_graph::Cost;

use crate::ink::{BLUE, DARK_RED, GREY, RULE};
use crate::money::grouped;
use crate::point::Point;

pub(crate) const SIZE: Point = Point { x: 464.0, y: 240.0 };
/// Where the axes meet, and the far corner of the area between them.
const ORIGIN: Point = Point { x: 68.0, y: SIZE.y - 38.0 };
const CORNER: Point = Point { x: SIZE.x - 30.0, y: 24.0 };
/// An axis has at most this many steps.
const MOST_STEPS: f64 = 5.0;

pub(crate) struct Plot {
    pub(crate) points: Vec<CurvePoint>,
    /// What the report's own prices spend and earn.
    pub(crate) plan: Point,
}

/// From 0 to a round number, in round steps.
struct Axis {
    /// A step is `digit` times 10 to the `power`.
    digit: u32,
    power: i32,
    steps: u32,
}

impl Axis {
    fn up_to(values: impl Iterator<Item = f64>) -> Axis {
        let top = values.filter(|&value| value > 0.0).reduce(f64::max).unwrap_or(1.0);
        let power = libm::floor(libm::log10(top / MOST_STEPS)) as i32;
        let steps = |digit: u32| libm::ceil(top / (f64::from(digit) * libm::exp10(power.into())));
        let digit = [1, 2, 5].into_iter().find(|&digit| steps(digit) <= MOST_STEPS).unwrap_or(10);
        Axis { digit, power, steps: steps(digit) as u32 }
    }

    fn share(&self, value: f64) -> f64 {
        value / (f64::from(self.digit * self.steps) * libm::exp10(self.power.into()))
    }

    /// Each one's share of the axis, and its label.
    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        (0..=self.steps).map(|step| {
            let value = format!("{}e{}", self.digit * step, self.power);
            (f64::from(step) / f64::from(self.steps), value.parse::<Cost>().map_or(value, grouped))
        })
    }
}

impl Display for Plot {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let corner = |own: &CurvePoint| Point { x: own.spent.to_f64(), y: own.profit.to_f64() };
        let all = || self.points.iter().map(corner).chain([self.plan]);
        let (across, up) =
            (Axis::up_to(all().map(|own| own.x)), Axis::up_to(all().map(|own| own.y)));
        let x_at = |share: f64| ORIGIN.x + share * (CORNER.x - ORIGIN.x);
        let y_at = |share: f64| ORIGIN.y + share * (CORNER.y - ORIGIN.y);
        let place = |own: Point| Point { x: x_at(across.share(own.x)), y: y_at(up.share(own.y)) };
        let text = |f: &mut Formatter, x: f64, y: f64, anchor: &str, text: &str| {
            writeln!(f, r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
        };

        writeln!(f, r#"<g class="plot" font-size="12" fill="{GREY}">"#)?;
        for (share, label) in up.ticks() {
            let y = y_at(share);
            writeln!(f, r#"<path d="M{} {y:.1}H{}" stroke="{RULE}"/>"#, ORIGIN.x, CORNER.x)?;
            text(f, ORIGIN.x - 8.0, y + 4.0, "end", &label)?;
        }
        for (share, label) in across.ticks() {
            text(f, x_at(share), ORIGIN.y + 17.0, "middle", &label)?;
        }
        text(f, ORIGIN.x - 8.0, CORNER.y - 12.0, "end", "Profit")?;
        text(f, x_at(0.5), SIZE.y - 4.0, "middle", "Spent on building")?;

        let dots: Vec<Point> = self.points.iter().map(|own| place(corner(own))).collect();
        let line = Vec::from_iter(dots.iter().map(|Point { x, y }| format!("{x:.1},{y:.1}")));
        let line = line.join(" ");
        writeln!(f, r#"<polyline points="{line}" fill="none" stroke="{BLUE}" stroke-width="2"/>"#)?;
        for Point { x, y } in dots {
            writeln!(f, r#"<circle cx="{x:.1}" cy="{y:.1}" r="3.5" fill="{BLUE}"/>"#)?;
        }
        let Point { x, y } = place(self.plan);
        writeln!(
            f,
            r#"<g fill="{DARK_RED}"><circle cx="{x:.1}" cy="{y:.1}" r="7" fill="none" stroke="{DARK_RED}" stroke-width="2"/>"#
        )?;
        // The curve is concave, so there is room below it, and else above its start.
        let is_low = y > y_at(0.15);
        let (anchor, step) = if x > x_at(0.8) { ("end", 8.0) } else { ("start", 10.0) };
        text(f, x + step, if is_low { y - 12.0 } else { y + 20.0 }, anchor, "this plan")?;
        writeln!(f, "</g></g>")
    }
}
