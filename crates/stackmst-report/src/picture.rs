//! A report as one SVG file.

use std::fmt::{self, Display, Formatter};

use crate::Report;
use crate::drawing::{Drawing, INK, PENS, WIDTH};
use crate::figures::figures;
use crate::text::{self, Escaped, shortened};

const HEAD: f64 = 130.0;
const FOOT: f64 = 44.0;
const LEFT: f64 = 28.0;
const GREY: &str = "#566070";

pub(crate) struct Picture<'a>(pub(crate) &'a Report<'a>);

impl Display for Picture<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (report, drawing) = (self.0, Drawing::new(self.0));
        let height = HEAD + drawing.height + FOOT;
        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="Helvetica, Arial, sans-serif">
<title>{}</title>
<rect width="{WIDTH}" height="{height}" fill="#fff"/>"##,
            Escaped(&report.title)
        )?;
        let room = WIDTH - 2.0 * LEFT;
        line(f, &shortened(&report.title, 100), [LEFT, 36.0], room, 20.0, INK)?;
        for (column, figure) in (0..).zip(figures(report)) {
            let (x, room) = (LEFT + f64::from(column) * room / 3.0, room / 3.0 - 10.0);
            line(f, figure.name, [x, 68.0], room, 13.0, GREY)?;
            line(f, &figure.value, [x, 97.0], room, 26.0, INK)?;
            line(f, &figure.note, [x, 117.0], room, 13.0, GREY)?;
        }
        writeln!(f, r#"<g transform="translate(0 {HEAD})">"#)?;
        drawing.write(f, 1)?;
        writeln!(f, "</g>")?;
        for (column, pen) in (0..).zip(&PENS) {
            let (x, y) = (LEFT + f64::from(column) * room / 4.0, height - 22.0);
            writeln!(f, "{}", pen.sample(x, y))?;
            line(f, pen.meaning, [x + 42.0, y + 4.5], room, 13.0, GREY)?;
        }
        writeln!(f, "</svg>")
    }
}

/// A line of text, in a smaller font if it would be wider than `room`.
fn line(
    f: &mut Formatter,
    text: &str,
    [x, y]: [f64; 2],
    room: f64,
    size: f64,
    color: &str,
) -> fmt::Result {
    let (size, text) = (size.min(room / text::width(text)), Escaped(text));
    writeln!(f, r#"<text x="{x:.1}" y="{y:.1}" font-size="{size:.1}" fill="{color}">{text}</text>"#)
}
