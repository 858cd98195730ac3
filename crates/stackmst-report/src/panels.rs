//! The small tables below the drawing. Each answers one question, and is left out if that does not
//! arise.

use crate::cards::estimate;
use crate::facts::{Facts, Fall};

pub(crate) struct Panel {
    pub(crate) heading: &'static str,
    /// Short lines on what the table says.
    pub(crate) notes: Vec<String>,
    /// The first column has words, and the others amounts.
    pub(crate) headings: Vec<String>,
    pub(crate) rows: Vec<Row>,
}

#[derive(Default)]
pub(crate) struct Row {
    pub(crate) cells: Vec<String>,
}

impl FromIterator<String> for Row {
    fn from_iter<Cells: IntoIterator<Item = String>>(cells: Cells) -> Row {
        Row { cells: cells.into_iter().collect() }
    }
}

pub(crate) fn panels(facts: &Facts) -> Vec<Panel> {
    let all = [fragility(facts)];
    all.into_iter().filter(|panel| !panel.rows.is_empty()).collect()
}

fn fragility(facts: &Facts) -> Panel {
    let is_solved = facts.falls.iter().any(|fall| fall.best.is_some());
    let row = |&Fall { percent, kept, best }: &Fall| {
        let best = best.map(|best| estimate(&facts.currency, best));
        [format!("{percent}%"), facts.currency.show(kept)].into_iter().chain(best).collect()
    };
    let headings = ["All rivals fall by", "These prices earn", "The best list for that margin"];
    Panel {
        heading: "If the competition gets cheaper",
        notes: vec!["A safety margin in percent keeps every sale through such a fall.".to_owned()],
        headings: headings[..if is_solved { 3 } else { 2 }].iter().map(|&own| own.into()).collect(),
        rows: facts.falls.iter().filter(|_| facts.sales().next().is_some()).map(row).collect(),
    }
}
