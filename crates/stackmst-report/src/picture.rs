//! A report as one SVG file: the figures, the drawing with its legend, and the highlights beside or
//! below it, and the panels.

use std::fmt::{self, Display, Formatter};

use crate::cards::{Card, cards};
use crate::drawing::{Drawing, FULL_WIDTH, SAMPLE_LENGTH};
use crate::facts::Facts;
use crate::highlights::{Highlights, List};
use crate::ink::{DARK_RED, GREY, INK};
use crate::panels::{Panel, panels};
use crate::plot;
use crate::point::Point;
use crate::text::{self, Escaped, shortened};

/// The space at the picture's edges, and between its columns.
const GUTTER: f64 = 24.0;
const CONTENT_WIDTH: f64 = FULL_WIDTH - 2.0 * GUTTER;
const LONGEST_TITLE: usize = 100;
const LONGEST_NAME: usize = 24;
const MOST_CARDS_IN_A_ROW: usize = 4;
const MOST_PANELS_IN_A_ROW: usize = 2;
/// The page has all rows of a panel.
const MOST_ROWS_OF_A_PANEL: usize = 12;
const WIDEST_CELL: f64 = 220.0;
/// The height of a line of text, in units of its font size.
const LINE_HEIGHT: f64 = 1.4;
const BAR_HEIGHT: f64 = 4.0;

#[derive(Clone, Copy)]
struct Font {
    size: f64,
    color: &'static str,
}

const TITLE: Font = Font { size: 20.0, color: INK };
const VALUE: Font = Font { size: 26.0, color: INK };
const HEADING: Font = Font { size: 16.0, color: INK };
const PLAIN: Font = Font { size: 13.5, color: INK };
const NOTE: Font = Font { size: 12.5, color: GREY };
const CAVEAT: Font = Font { size: 12.5, color: DARK_RED };

pub(crate) struct Picture<'a>(pub(crate) &'a Facts<'a>);

impl Display for Picture<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (facts, highlights) = (self.0, Highlights::of(self.0));
        let drawing = Drawing::new(facts, &highlights);
        let mut head = Column::at(GUTTER, GUTTER / 2.0, CONTENT_WIDTH);
        head.line(&shortened(&facts.title, LONGEST_TITLE), TITLE);
        for row in cards(facts).chunks(MOST_CARDS_IN_A_ROW) {
            head.side_by_side(row, Column::card);
        }
        let (top, Point { x: width, y: height }) = (head.y, drawing.frame.size);
        let mut foot = Column::at(GUTTER, top + height, CONTENT_WIDTH);
        let lists: Vec<&List> = highlights.lists().collect();
        if drawing.frame.is_narrow() {
            let mut side = Column::at(width + GUTTER, top, CONTENT_WIDTH - width);
            lists
                .iter()
                .for_each(|list| side.side_by_side(&[list], |side, list| side.list(facts, list)));
            (foot.y, foot.markup) = (foot.y.max(side.y + GUTTER / 2.0), side.markup);
            foot.legend(&drawing);
        } else {
            foot.legend(&drawing);
            foot.side_by_side(&lists, |column, list| column.list(facts, list));
        }
        let panels = panels(facts);
        let alike = panels.chunk_by(|a, b| !a.is_wide() && !b.is_wide());
        for row in alike.flat_map(|panels| panels.chunks(MOST_PANELS_IN_A_ROW)) {
            foot.side_by_side(row, Column::panel);
        }
        let height = (foot.y + GUTTER / 2.0).ceil();
        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{FULL_WIDTH}" height="{height}" viewBox="0 0 {FULL_WIDTH} {height}" font-family="Helvetica, Arial, sans-serif">
<title>{}</title>
<rect width="{FULL_WIDTH}" height="{height}" fill="#fff"/>
{}<g transform="translate(0 {top:.1})">"##,
            Escaped(&facts.title),
            head.markup,
        )?;
        drawing.write(f, 1)?;
        writeln!(f, "</g>\n{}</svg>", foot.markup)
    }
}

/// Elements one below the other.
struct Column {
    x: f64,
    /// The top of the next element.
    y: f64,
    width: f64,
    markup: String,
}

impl Column {
    fn at(x: f64, y: f64, width: f64) -> Column {
        Column { x, y, width, markup: String::new() }
    }

    /// Text in the next line, from `indent` on; in a smaller font if it is wider than `room`.
    fn put(&mut self, text: &str, font: Font, indent: f64, room: f64) {
        let (x, y, color) = (self.x + indent, self.y + font.size, font.color);
        let (size, text) = (font.size.min(room / text::width(text)), Escaped(text));
        self.markup += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size:.1}\" fill=\"{color}\">{text}</text>\n"
        );
    }

    fn line(&mut self, text: &str, font: Font) {
        if !text.is_empty() {
            self.put(text, font, 0.0, self.width);
            self.y += font.size * LINE_HEIGHT;
        }
    }

    /// After some space, gives each item a column of its own.
    fn side_by_side<T>(&mut self, items: &[T], fill: impl Fn(&mut Column, &T)) {
        let (top, step) = (self.y + GUTTER / 2.0, (self.width + GUTTER) / items.len() as f64);
        for (place, item) in items.iter().enumerate() {
            let mut column = Column::at(self.x + place as f64 * step, top, step - GUTTER);
            fill(&mut column, item);
            self.y = self.y.max(column.y);
            self.markup += &column.markup;
        }
    }

    fn card(&mut self, card: &Card) {
        self.line(&card.name, NOTE);
        self.line(&card.value, VALUE);
        card.notes.iter().for_each(|note| self.line(note, NOTE));
    }

    fn list(&mut self, facts: &Facts, list: &List) {
        self.line(list.heading, HEADING);
        self.line(&list.meaning, NOTE);
        for entry in &list.entries {
            self.y += BAR_HEIGHT;
            let [u, v] = facts.ends(entry.edge).map(|name| shortened(name, LONGEST_NAME));
            let room = (text::width(&entry.amount) * PLAIN.size).min(self.width / 2.0);
            self.put(&entry.amount, PLAIN, self.width - room, room);
            self.put(&format!("{u} – {v}"), PLAIN, 0.0, self.width - room - GUTTER / 2.0);
            self.y += PLAIN.size * LINE_HEIGHT;
            let (x, y, length, color) = (self.x, self.y, self.width * entry.share, list.color);
            self.markup += &format!(
                "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{length:.1}\" height=\"{BAR_HEIGHT}\" fill=\"{color}\"/>\n"
            );
            self.y += BAR_HEIGHT;
            self.line(&entry.note, NOTE);
        }
        list.caveat.iter().for_each(|line| self.line(line, CAVEAT));
    }

    fn panel(&mut self, panel: &Panel) {
        self.line(panel.heading, HEADING);
        panel.notes.iter().for_each(|note| self.line(note, NOTE));
        let (mut indent, mut bottom) = (0.0, self.y);
        if let Some(plot) = &panel.plot {
            self.markup +=
                &format!("<g transform=\"translate({:.1} {:.1})\">\n{plot}</g>\n", self.x, self.y);
            (indent, bottom) = (plot::SIZE.x + GUTTER, self.y + plot::SIZE.y);
        }
        let step = ((self.width - indent) / panel.headings.len() as f64).min(WIDEST_CELL);
        let rows = panel.rows.iter().take(MOST_ROWS_OF_A_PANEL).map(|row| (&row.cells, PLAIN));
        for (cells, font) in [(&panel.headings, NOTE)].into_iter().chain(rows) {
            for (place, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
                let cell = shortened(cell, LONGEST_TITLE);
                self.put(&cell, font, indent + place as f64 * step, step - GUTTER / 2.0);
            }
            self.y += font.size * LINE_HEIGHT;
        }
        self.y = self.y.max(bottom);
        if let more @ 1.. = panel.rows.len().saturating_sub(MOST_ROWS_OF_A_PANEL) {
            self.line(&format!("and {more} more"), NOTE);
        }
    }

    /// The pens in rows, as many in each as fit.
    fn legend(&mut self, drawing: &Drawing) {
        let (mut indent, lead) = (0.0, SAMPLE_LENGTH + GUTTER / 2.0);
        for (pen, meaning) in drawing.legend() {
            let room = text::width(&meaning) * NOTE.size;
            if indent + lead + room > self.width {
                (indent, self.y) = (0.0, self.y + NOTE.size * LINE_HEIGHT);
            }
            self.markup += &pen.sample(self.x + indent, self.y + NOTE.size * LINE_HEIGHT / 2.0);
            self.put(&meaning, NOTE, indent + lead, self.width - lead);
            indent += lead + room + GUTTER / 2.0;
        }
        self.y += NOTE.size * LINE_HEIGHT;
    }
}
