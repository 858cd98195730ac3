//! The tables of an explanation.

use std::cmp::Reverse;
use std::io::{self, Write};

use stackmst::{Binding, Color, EdgeId, Explanation, Finding, Profit};
use stackmst_job::text::{harmless, no_rival};
use stackmst_job::{Explained, Game, Range};

use super::columns::Heading::{Number, Text};
use super::columns::{edge_cells, edge_headings, optional, table, text};
use super::sales::{bills, binding_heading, curve};

/// The blue or the red edges with what is at stake in each, the largest first.
fn ranked(found: &Explanation, blue: bool) -> Vec<(EdgeId, Option<Range>, Finding)> {
    let edges =
        (0..).map(EdgeId::new).zip(&found.edges).filter(|(_, own)| own.worth().is_some() == blue);
    let mut ranked = Vec::from_iter(edges.map(|(id, &own)| (id, Range::at_stake(found, id), own)));
    ranked.sort_by_key(|&(id, stake, _)| (Reverse(stake), id));
    ranked
}

/// The first `most` rows of the sold edges, the unsold ones, and the red ones that matter.
pub(crate) fn findings(
    out: &mut dyn Write,
    game: &Game,
    explained: &Explained,
    most: usize,
) -> io::Result<()> {
    let (instance, found) = (game.instance(), &explained.explanation);
    let [edge, u, v] = edge_headings(instance);
    let prices = &found.solution.prices;
    let entry = |id| prices.binary_search_by_key(&id, |entry| entry.edge).ok().map(|at| prices[at]);
    let blue = ranked(found, true);
    let sold = blue.iter().filter_map(|&(id, worth, finding)| {
        let Finding::Sold { price, rival, .. } = finding else { return None };
        let rival =
            rival.map_or(no_rival(instance).into(), |own| text(harmless(&game.describe(own))));
        let binding = optional(entry(id)?.binding.map(Binding::name));
        let [id, u, v] = edge_cells(instance, id);
        Some([id, u, v, text(price), optional(worth), binding, rival])
    });
    let headings =
        [edge, u, v, Number("price"), Number("worth"), binding_heading(instance), Text("rival")];
    table(out, Some("Sell these:"), headings, sold, most)?;

    for (title, is_offered) in [("Withdraw these:", false), ("These stay on offer, unsold:", true)]
    {
        let unsold = blue.iter().filter_map(|&(id, _, finding)| {
            let Finding::Unsold { reason, .. } = finding else { return None };
            let [number, u, v] = edge_cells(instance, id);
            (entry(id)?.lost == is_offered).then(|| [number, u, v, text(reason)])
        });
        table(out, Some(title), [edge, u, v, Text("why")], unsold, most)?;
    }

    let red = ranked(found, false);
    let costly = red.iter().filter_map(|&(id, loss, _)| {
        let Color::Red(cost) = instance.edge(id).color else { return None };
        let [id, u, v] = edge_cells(instance, id);
        Some([id, u, v, text(cost), text(loss.filter(|loss| loss.high > Profit::ZERO)?)])
    });
    let title = format!("Watch these rivals, each of which costs you by a cut of {}%:", found.cut);
    let headings = [edge, u, v, Number("cost"), Number("loss")];
    table(out, Some(&title), headings, costly, most)?;
    curve(out, explained.assessment.as_ref(), most)?;
    bills(out, &found.solution, most)
}
