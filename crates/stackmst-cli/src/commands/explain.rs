//! `stackmst explain`

use std::cmp::Reverse;
use std::io::{self, Write};

use stackmst::{Color, Cost, EdgeId, Explanation, Figure, Finding, Instance};
use stackmst_job::{Output, Result};

use crate::columns::Heading::{Number, Text};
use crate::columns::{edge_cells, table, text};
use crate::run::{Run, all_saved};

pub(super) const EXAMPLES: &str = "\
Every figure is a profit, and exact. One that a limit leaves unproven is a range.
  rival  the competitor's edge that caps a price
  worth  the optimum, less the optimum without this edge of yours
  loss   the optimum, less the optimum if this competitor's cost alone falls

Examples:
  stackmst explain links.csv
  stackmst explain links.xlsx --own-cost-column cost --cut 5 -o why.xlsx";

/// With more rows in each of its three tables, a terminal would lose the summary.
const TERMINAL_ROWS: usize = 10;

pub(super) fn run(run: &Run) -> Result<()> {
    let delivery = run.delivery()?;
    let game = &*run.read_to_solve(delivery.format())?;
    let explained = run.watch(game, |job| job.explain(game))?;
    let found = &explained.explanation;
    run.deliver(
        &delivery,
        (game, Output::Explanation(&explained)),
        || run.timed(game.explained_summary(found)),
        (|out: &mut dyn Write, most| tables(out, game.instance(), found, most), TERMINAL_ROWS),
    )?;
    all_saved(explained.unsaved)
}

/// The edges for which `figure` has one, the largest first.
fn ranked(
    found: &Explanation,
    figure: fn(&Finding) -> Option<Figure>,
) -> Vec<(EdgeId, Figure, Finding)> {
    let edges = (0..).map(EdgeId::new).zip(&found.edges);
    let mut ranked: Vec<_> = edges.filter_map(|(id, own)| Some((id, figure(own)?, *own))).collect();
    ranked.sort_by_key(|&(id, figure, _)| (Reverse((figure.low, figure.high)), id));
    ranked
}

/// The first `most` rows of the sold edges, the unsold ones, and the red ones that matter.
fn tables(
    out: &mut dyn Write,
    instance: &Instance,
    found: &Explanation,
    most: usize,
) -> io::Result<()> {
    let blue = ranked(found, Finding::worth);
    let sold = blue.iter().filter_map(|&(id, worth, finding)| {
        let Finding::Sold { price, rival, .. } = finding else { return None };
        let rival = rival.map(|rival| edge_cells(instance, rival));
        let rival = rival.map_or("the maximum price".into(), |[id, u, v]| {
            text(format!("{u} - {v} (edge {id})"))
        });
        let [id, u, v] = edge_cells(instance, id);
        Some([id, u, v, text(price), text(worth), rival])
    });
    let headings =
        [Number("edge"), Text("u"), Text("v"), Number("price"), Number("worth"), Text("rival")];
    table(out, Some("Sell these:"), headings, sold, most)?;

    let unsold = blue.iter().filter_map(|&(id, _, finding)| {
        let Finding::Unsold { reason, .. } = finding else { return None };
        let [id, u, v] = edge_cells(instance, id);
        Some([id, u, v, text(reason)])
    });
    let headings = [Number("edge"), Text("u"), Text("v"), Text("why")];
    table(out, Some("Withdraw these:"), headings, unsold, most)?;

    let red = ranked(found, Finding::loss);
    let costly =
        red.iter().filter(|(_, loss, _)| loss.high > Cost::ZERO).filter_map(|&(id, loss, _)| {
            let Color::Red(cost) = instance.edge(id).color else { return None };
            let [id, u, v] = edge_cells(instance, id);
            Some([id, u, v, text(cost), text(loss)])
        });
    let title = format!("Watch these rivals, each of which costs you by a cut of {}%:", found.cut);
    let headings = [Number("edge"), Text("u"), Text("v"), Number("cost"), Number("loss")];
    table(out, Some(&title), headings, costly, most)
}
