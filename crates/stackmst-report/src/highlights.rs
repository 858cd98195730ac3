//! The few links and rivals that matter most.
//!
//! With an explanation they are ranked by its what-ifs. One that a limit left unfinished is a range,
//! and ranks by its upper end, so an edge that may matter most is never hidden. Without an
//! explanation, a link counts for what it earns, and a rival for the prices that it caps.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use stackmst_graph::{Color, Cost, EdgeId, Profit};

use crate::cards::estimate;
use crate::facts::{Facts, Fate};
use crate::ink::{BLUE, DARK_RED};
use crate::money::counted;
use crate::text::shortened;

const MOST_ENTRIES: usize = 5;
const LONGEST_ID: usize = 24;

pub(crate) struct Entry {
    pub(crate) edge: EdgeId,
    pub(crate) amount: String,
    /// The amount as a share of the list's largest.
    pub(crate) share: f64,
    pub(crate) note: String,
}

pub(crate) struct List {
    pub(crate) heading: &'static str,
    /// What the amounts are.
    pub(crate) meaning: String,
    pub(crate) color: &'static str,
    pub(crate) entries: Vec<Entry>,
    /// Short lines on the what-ifs that are unfinished, if any are.
    pub(crate) caveat: Vec<String>,
}

impl List {
    pub(crate) fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.entries.iter().map(|entry| entry.edge)
    }
}

pub(crate) struct Highlights {
    pub(crate) links: List,
    pub(crate) rivals: List,
}

impl Highlights {
    pub(crate) fn of(facts: &Facts) -> Highlights {
        Highlights { links: links(facts), rivals: rivals(facts) }
    }

    pub(crate) fn has(&self, edge: EdgeId) -> bool {
        self.links.edges().chain(self.rivals.edges()).any(|own| own == edge)
    }

    /// Those with entries.
    pub(crate) fn lists(&self) -> impl Iterator<Item = &List> {
        [&self.links, &self.rivals].into_iter().filter(|list| !list.entries.is_empty())
    }
}

/// The edges with the largest positive amounts, and what must be said of the others. An edge's stake
/// goes before its `plain` amount.
fn largest(
    facts: &Facts,
    plain: impl Iterator<Item = (EdgeId, Profit)>,
    note: impl Fn(EdgeId) -> String,
) -> (Vec<Entry>, Vec<String>) {
    let stake = |edge: EdgeId| facts.fate(edge).stake;
    let proven = |edge: EdgeId| stake(edge).map(|stake| stake.low);
    let mut amounts: Vec<(EdgeId, Profit)> = plain
        .map(|(edge, amount)| (edge, stake(edge).map_or(amount, |stake| stake.high.into())))
        .filter(|&(_, amount)| amount > Profit::ZERO)
        .collect();
    amounts.sort_by_key(|&(edge, amount)| Reverse((amount, proven(edge))));
    // Wide ranges must not hide the largest proven amount either: it takes the last place.
    let surest = (0..amounts.len()).min_by_key(|&place| Reverse(proven(amounts[place].0)));
    if let Some(place) = surest.filter(|&place| place >= MOST_ENTRIES) {
        amounts[MOST_ENTRIES - 1..=place].rotate_right(1);
    }
    let (listed, others) = amounts.split_at(amounts.len().min(MOST_ENTRIES));
    let entry = |&(edge, amount): &(EdgeId, Profit)| Entry {
        edge,
        amount: match stake(edge) {
            Some(stake) => estimate(&facts.currency, stake),
            None => facts.currency.show(amount),
        },
        share: amount.to_f64() / listed[0].1.to_f64(),
        note: {
            let id = facts.instance.label(edge).map(|id| shortened(id, LONGEST_ID).into_owned());
            let parts = id.into_iter().chain([note(edge)]).filter(|part| !part.is_empty());
            Vec::from_iter(parts).join(": ")
        },
    };
    let is_open = |edge: EdgeId| stake(edge).is_some_and(|stake| stake.exact().is_none());
    let mut caveat = Vec::new();
    if let open @ 1.. = amounts.iter().filter(|&&(edge, _)| is_open(edge)).count() {
        caveat.push(format!("A limit left {} unfinished, as ranges.", counted(open, "what-if")));
        let most = others.first().map(|&(_, most)| facts.currency.show(most));
        caveat.extend(most.map(|most| format!("Any link that is not listed is at most {most}.")));
    }
    (listed.iter().map(entry).collect(), caveat)
}

fn links(facts: &Facts) -> List {
    let (explained, own_costs) = (facts.cut.is_some(), facts.instance.has_own_costs());
    // Before the optimum is proven, a link that is not sold may be worth something too.
    let earned = facts.earnings();
    let margins = facts.instance.blue_edges().map(|edge| (edge.id, earned[edge.id.index()]));
    let is_market = !facts.bills.is_empty();
    let note = |edge: EdgeId| match *facts.fate(edge) {
        Fate { price: Some(price), customers: customers @ 1.., .. } => {
            format!("sold at {} to {}", facts.currency.show(price), counted(customers, "customer"))
        }
        Fate { price: Some(price), bought: true, .. } if explained || own_costs => {
            format!("sold at {}", facts.currency.show(price))
        }
        _ => String::new(),
    };
    let meaning = match (explained, own_costs) {
        (true, _) => "What is lost without the link, after repricing",
        _ if is_market => "What it earns from all customers",
        (false, true) => "Price less own cost",
        (false, false) => "The highest prices",
    };
    let (entries, caveat) = largest(facts, margins, note);
    let meaning = meaning.to_owned();
    List { heading: "Links that matter most", meaning, color: BLUE, entries, caveat }
}

fn rivals(facts: &Facts) -> List {
    let mut capped: BTreeMap<EdgeId, Vec<Cost>> = BTreeMap::new();
    for (edge, price) in facts.sales() {
        let by_rival = facts.fate(edge).cap.filter(|cap| cap.is_by_rival());
        if let Some(rival) = by_rival.and_then(|cap| cap.rival) {
            capped.entry(rival).or_default().push(price);
        }
    }
    let sum = |edge: EdgeId| {
        let prices = capped.get(&edge).into_iter().flatten();
        let sum = prices.copied().try_fold(Cost::ZERO, Cost::checked_add);
        (edge, sum.expect("it is a part of the revenue").into())
    };
    let note = |edge: EdgeId| {
        let Color::Red(cost) = facts.instance.edge(edge).color else { return String::new() };
        let asks = format!("asks {}", facts.currency.show(cost));
        let offer = facts.owners.of_red(edge).map_or(asks.clone(), |name| format!("{name} {asks}"));
        match capped.get(&edge) {
            Some(prices) => format!("{offer}, which caps {}", counted(prices.len(), "price")),
            None => offer,
        }
    };
    let meaning = match facts.cut {
        Some((cut, _)) => format!("What is lost if it alone cuts {cut}%, after repricing"),
        None => "The revenue that its price caps".to_owned(),
    };
    let red = facts.instance.edges().filter(|edge| !edge.is_blue());
    let (entries, caveat) = largest(facts, red.map(|edge| sum(edge.id)), note);
    List { heading: "Rivals that matter most", meaning, color: DARK_RED, entries, caveat }
}
