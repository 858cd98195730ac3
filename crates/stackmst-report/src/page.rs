//! A report as one HTML page.
//!
//! All content is in the markup, so the page reads without scripts. The script is a constant: no
//! text of the user's ever becomes part of it.

use std::fmt::{self, Display, Formatter};

use stackmst_graph::{Cost, Edge, VertexId};

use crate::Report;
use crate::drawing::{Drawing, PENS, WIDTH};
use crate::figures::{Figure, figures};
use crate::labels::LEVELS;
use crate::report::Fate;
use crate::text::{Escaped, shortened};

/// A name is repeated in many rows, so a huge one is cut there. Its vertex has all of it.
const LONGEST_NAME: usize = 200;

pub(crate) struct Page<'a>(pub(crate) &'a Report<'a>);

impl Display for Page<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (title, instance) = (Escaped(&self.0.title), self.0.instance);
        let (vertices, edges) = (instance.vertex_count(), instance.edge_count());
        let most = instance.max_price().map(|price| format!(" The maximum price is {price}."));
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
<p class="note">{vertices} vertices and {edges} edges. The leader prices the blue edges, the red
ones have fixed costs, and the follower buys the cheapest network.{}</p>
<dl>"#,
            include_str!("assets/page.css"),
            most.unwrap_or_default(),
        )?;
        for Figure { name, value, note } in figures(self.0) {
            let (value, note) = (Escaped(&value), Escaped(&note));
            writeln!(
                f,
                r#"<div><dt>{name}<dd class="value">{value}<dd class="note">{note}</div>"#
            )?;
        }
        writeln!(f, "</dl>")?;
        self.write_network(f)?;
        self.write_table(f)?;
        let scripts = [include_str!("assets/view.js"), include_str!("assets/table.js")];
        writeln!(f, "<script>\n{}</script>\n</body>\n</html>", scripts.join("\n"))
    }
}

impl Page<'_> {
    fn write_network(&self, f: &mut Formatter) -> fmt::Result {
        let drawing = Drawing::new(self.0);
        writeln!(
            f,
            r#"<figure>
<svg id="network" viewBox="0 0 {WIDTH} {}" data-weight="{:.3}" tabindex="0" role="img" aria-label="The network. The table below lists its prices.">
<g data-weight="1" fill="none" stroke-linecap="round" stroke-width="15"><path id="rival"/><path id="chosen"/></g>"#,
            drawing.height, drawing.weight,
        )?;
        drawing.write(f, LEVELS)?;
        writeln!(f, "</svg>\n<figcaption>")?;
        for pen in &PENS {
            let (sample, meaning) = (pen.sample(0.0, 5.0), pen.meaning);
            writeln!(f, r#"<span><svg width="34" height="10">{sample}</svg> {meaning}</span>"#)?;
        }
        writeln!(
            f,
            r#"<span class="controls"><button id="zoom-in" aria-label="Zoom in">+</button>
<button id="zoom-out" aria-label="Zoom out">−</button><button id="zoom-reset">Fit</button></span>
<p id="caption" aria-live="polite">Drag to pan. Ctrl and the wheel zoom. Choose a blue edge or a row to see its rival.</p>
</figcaption>
</figure>"#
        )
    }

    fn write_table(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(
            f,
            r#"<div class="heading"><h2>Prices</h2><input id="filter" type="search" placeholder="Find a vertex" aria-label="Find a vertex"></div>
<p class="note">A price can rise until a rival, the cheapest red edge that could take its place, is the better buy. Ties go to the leader.</p>
<table id="prices">
<thead><tr>
<th class="number"><button>Edge</button><th><button>From</button><th><button>To</button>
<th class="number" aria-sort="descending"><button>Price</button><th><button>Sold</button>
<th class="number"><button>Cap</button><th><button>Why</button>
</thead>
<tbody>"#
        )?;
        let fate = |edge: &Edge| self.0.fates[edge.id.index()];
        let mut edges: Vec<Edge> = self.0.instance.blue_edges().collect();
        edges.sort_by_key(|edge| std::cmp::Reverse(fate(edge).price));
        for edge in edges {
            let fate = fate(&edge);
            write!(f, r#"<tr data-edge="{}""#, edge.id)?;
            if let Some(rival) = fate.cap.and_then(|cap| cap.rival) {
                write!(f, r#" data-rival="{rival}""#)?;
            }
            let number = |cost: Option<Cost>| cost.map(|cost| cost.to_string()).unwrap_or_default();
            writeln!(
                f,
                "><td>{}<td>{}<td>{}<td>{}<td>{}<td>{}<td>{}</tr>",
                edge.id,
                self.name(edge.u),
                self.name(edge.v),
                number(fate.price),
                if fate.bought { "yes" } else { "no" },
                number(fate.cap.map(|cap| cap.price)),
                self.explanation(edge, fate),
            )?;
        }
        writeln!(f, "</tbody>\n</table>")
    }

    /// Isolated, so that a right-to-left name does not reorder the words around it.
    fn name(&self, vertex: VertexId) -> String {
        format!("<bdi>{}</bdi>", Escaped(&shortened(self.0.instance.name(vertex), LONGEST_NAME)))
    }

    fn explanation(&self, edge: Edge, fate: Fate) -> String {
        let (Some(price), Some(cap)) = (fate.price, fate.cap) else {
            return match fate.price {
                _ if edge.u == edge.v => "A loop is never bought",
                Some(_) => "The follower joins its ends for no more without it",
                None => "Not offered",
            }
            .to_owned();
        };
        let rival = match cap.rival.map(|id| self.0.instance.edge(id)) {
            Some(red) => {
                format!("red {} – {} (edge {})", self.name(red.u), self.name(red.v), red.id)
            }
            None => "the maximum price".to_owned(),
        };
        match cap.price.checked_sub(price) {
            Some(Cost::ZERO) => format!("Capped by {rival}"),
            Some(room) => format!("Could rise by {room}, up to {rival}"),
            None => format!("Could rise, up to {rival}"),
        }
    }
}
