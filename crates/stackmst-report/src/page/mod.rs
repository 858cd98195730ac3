//! A report as one HTML page.
//!
//! All content is in the markup, so the page reads without scripts. The script is a constant: no
//! text of the user's ever becomes part of it.

mod table;
mod why;

use std::fmt::{self, Display, Formatter};

use crate::cards::{Card, cards, introduction};
use crate::drawing::{Drawing, SAMPLE_LENGTH};
use crate::facts::Facts;
use crate::highlights::{Highlights, List};
use crate::labels::LEVELS;
use crate::panels::{Panel, panels};
use crate::plot;
use crate::point::Point;
use crate::text::{Escaped, Isolated};

pub(crate) struct Page<'a>(pub(crate) &'a Facts<'a>);

impl Display for Page<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (facts, title) = (self.0, Escaped(&self.0.title));
        writeln!(
            f,
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{}</style>
</head>
<body>
<h1>{title}</h1>
<p class="note">{}</p>
<dl>"#,
            include_str!("page.css"),
            Escaped(&introduction(facts)),
        )?;
        for Card { name, value, notes } in cards(facts) {
            write!(f, r#"<div><dt>{name}<dd class="value">{}"#, Escaped(&value))?;
            notes.iter().try_for_each(|note| write!(f, r#"<dd class="note">{}"#, Escaped(note)))?;
            writeln!(f, "</div>")?;
        }
        writeln!(f, "</dl>\n<main>")?;
        let highlights = Highlights::of(facts);
        write_network(f, &Drawing::new(facts, &highlights))?;
        writeln!(f, "<aside>")?;
        highlights.lists().try_for_each(|list| write_list(f, facts, list))?;
        writeln!(f, "</aside>\n</main>\n<div class=\"panels\">")?;
        panels(facts).iter().try_for_each(|panel| write_panel(f, panel))?;
        writeln!(f, "</div>")?;
        table::write(f, facts)?;
        let scripts = [include_str!("view.js"), include_str!("table.js")];
        writeln!(f, "<script>\n{}</script>\n</body>\n</html>", scripts.join("\n"))
    }
}

fn write_network(f: &mut Formatter, drawing: &Drawing) -> fmt::Result {
    let (Point { x: width, y: height }, weight) = (drawing.frame.size, drawing.weight);
    writeln!(
        f,
        r#"<figure style="flex: 0 1 calc({width}px + 2px)">
<svg id="network" viewBox="0 0 {width} {height}" data-weight="{weight:.3}" tabindex="0" role="img" aria-label="The network. The table below lists its prices.">
<g data-weight="1" fill="none" stroke-linecap="round" stroke-width="17"><path id="rival"/><path id="chosen"/></g>"#,
    )?;
    drawing.write(f, LEVELS)?;
    writeln!(f, "</svg>\n<figcaption>")?;
    for (pen, meaning) in drawing.legend() {
        let (sample, meaning, room) =
            (pen.sample(3.0, 5.0), Escaped(&meaning), SAMPLE_LENGTH + 6.0);
        writeln!(f, r#"<span><svg width="{room}" height="10">{sample}</svg> {meaning}</span>"#)?;
    }
    writeln!(
        f,
        r#"<span class="controls"><button id="zoom-in" aria-label="Zoom in">+</button>
<button id="zoom-out" aria-label="Zoom out">−</button><button id="zoom-reset">Fit</button></span>
<p id="caption" aria-live="polite">Drag to pan. Ctrl and the wheel zoom. Choose a link to see its rival.</p>
</figcaption>
</figure>"#
    )
}

fn write_list(f: &mut Formatter, facts: &Facts, list: &List) -> fmt::Result {
    let List { heading, meaning, color, entries, caveat } = list;
    writeln!(f, r#"<section><h2>{heading}</h2><p class="note">{meaning}</p>"#)?;
    for entry in entries {
        let [u, v] = facts.ends(entry.edge).map(Isolated);
        writeln!(
            f,
            r#"<button data-edge="{}"><span>{u} – {v}</span><strong>{}</strong><span class="bar" style="width: {:.1}%; background: {color}"></span><span class="note">{}</span></button>"#,
            entry.edge,
            Escaped(&entry.amount),
            100.0 * entry.share,
            Escaped(&entry.note),
        )?;
    }
    if !caveat.is_empty() {
        writeln!(f, r#"<p class="caveat">{}</p>"#, Escaped(&caveat.join(" ")))?;
    }
    writeln!(f, "</section>")
}

fn write_panel(f: &mut Formatter, panel: &Panel) -> fmt::Result {
    let (heading, notes) = (panel.heading, panel.notes.join(" "));
    let class = if panel.is_wide() { r#" class="whole""# } else { "" };
    writeln!(f, r#"<section{class}><h2>{heading}</h2><p class="note">{}</p>"#, Escaped(&notes))?;
    write!(f, r#"<div class="beside">"#)?;
    if let Some(plot) = &panel.plot {
        let (Point { x: width, y: height }, label) = (plot::SIZE, "A plot of the table beside it");
        writeln!(
            f,
            r#"<svg viewBox="0 0 {width} {height}" role="img" aria-label="{label}">{plot}</svg>"#
        )?;
    }
    write!(f, r#"<div class="rows"><table><thead><tr>"#)?;
    panel.headings.iter().try_for_each(|heading| write!(f, "<th>{}", Escaped(heading)))?;
    writeln!(f, "</thead>")?;
    for row in &panel.rows {
        let mut cells = row.cells.iter().map(|cell| Isolated(cell));
        write!(f, "<tr>")?;
        if let Some((tree, name)) = row.tree.as_ref().and_then(|tree| Some((tree, cells.next()?))) {
            let [blue, red] = tree
                .each_ref()
                .map(|edges| Vec::from_iter(edges.iter().map(ToString::to_string)).join(" "));
            write!(
                f,
                r#"<td><button data-blue="{blue}" data-red="{red}" title="Show its links">{name}</button>"#
            )?;
        }
        cells.try_for_each(|cell| write!(f, "<td>{cell}"))?;
        writeln!(f, "</tr>")?;
    }
    writeln!(f, "</table></div></div></section>")
}
