//! The number of instances proven against time, as SVG.

use std::fmt::{self, Display, Formatter};

use super::score::{Contest, Score};

const LEFT: f64 = 64.0;
const RIGHT: f64 = 696.0;
const TOP: f64 = 52.0;
const BOTTOM: f64 = 364.0;

pub(super) struct Plot<'a> {
    pub(super) contests: &'a [Contest],
    pub(super) limit: f64,
}

impl Plot<'_> {
    /// The power of ten at the left end of the time axis.
    fn first_decade(&self) -> i32 {
        let times = self.contests.iter().flat_map(|c| [c.ours.seconds, c.theirs.seconds]);
        times.fold(self.limit / 10.0, f64::min).log10().floor() as i32
    }

    fn x(&self, seconds: f64) -> f64 {
        let first = f64::from(self.first_decade());
        LEFT + (RIGHT - LEFT) * (seconds.log10() - first) / (self.limit.log10() - first)
    }

    fn y(&self, proven: usize) -> f64 {
        BOTTOM - (BOTTOM - TOP) * proven as f64 / self.contests.len() as f64
    }

    fn axes(&self, f: &mut Formatter) -> fmt::Result {
        let rule = r##"stroke="#d9dee5""##;
        for decade in self.first_decade()..=self.limit.log10().floor() as i32 {
            let (seconds, places) = (10f64.powi(decade), (-decade).max(0) as usize);
            let (x, y) = (self.x(seconds), BOTTOM + 20.0);
            writeln!(f, r#"<path d="M{x:.1} {TOP}V{BOTTOM}" {rule}/>"#)?;
            writeln!(f, r#"<text x="{x:.1}" y="{y}">{seconds:.places$}</text>"#)?;
        }
        let count = self.contests.len();
        let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)));
        let step = steps.find(|step| count / step <= 8).expect("the steps grow without end");
        for proven in (0..=count).step_by(step) {
            let (x, y) = (LEFT - 8.0, self.y(proven));
            writeln!(f, r#"<path d="M{LEFT} {y:.1}H{RIGHT}" {rule}/>"#)?;
            writeln!(
                f,
                r#"<text x="{x}" y="{y:.1}" dy=".35em" text-anchor="end">{proven}</text>"#
            )?;
        }
        let (x, y) = ((LEFT + RIGHT) / 2.0, (TOP + BOTTOM) / 2.0);
        writeln!(f, r#"<text x="{x}" y="406">seconds for one instance</text>"#)?;
        writeln!(
            f,
            r#"<text transform="translate(20 {y}) rotate(-90)">instances proven, of {count}</text>"#
        )
    }

    fn curve(
        &self,
        f: &mut Formatter,
        name: &str,
        score: fn(&Contest) -> Score,
        pen: &str,
        key_x: f64,
    ) -> fmt::Result {
        let proven = self.contests.iter().map(score).filter(|score| score.proven);
        let mut times: Vec<f64> = proven.map(|score| score.seconds).collect();
        times.sort_by(f64::total_cmp);
        write!(
            f,
            r#"<path fill="none" stroke-width="2.5" {pen} d="M{key_x} 26h32M{LEFT} {BOTTOM}"#
        )?;
        for (before, &seconds) in times.iter().enumerate() {
            write!(f, "H{:.1}V{:.1}", self.x(seconds), self.y(before + 1))?;
        }
        let (x, count) = (key_x + 40.0, times.len());
        writeln!(f, r#"H{RIGHT}"/><text x="{x}" y="30" text-anchor="start">{name}: {count}</text>"#)
    }
}

impl Display for Plot<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="720" height="420" viewBox="0 0 720 420" font-family="Helvetica, Arial, sans-serif" font-size="13" text-anchor="middle" fill="#1c2430">
<title>Instances proven optimal against time</title>
<rect width="720" height="420" fill="#fff"/>"##
        )?;
        self.axes(f)?;
        self.curve(f, "stackmst", |contest| contest.ours, r##"stroke="#0a58a8""##, LEFT)?;
        let dashed = r##"stroke="#cf4a00" stroke-dasharray="7 4""##;
        let peer = "our branch-and-cut baseline (SCIP, Python separation)";
        self.curve(f, peer, |contest| contest.theirs, dashed, LEFT + 170.0)?;
        writeln!(f, "</svg>")
    }
}
