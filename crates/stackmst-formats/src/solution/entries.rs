//! Tying each price to a blue edge, by its number or by the names of its ends.

use rustc_hash::FxHashMap;
use stackmst_graph::{Cost, EdgeId, Instance, VertexId};

use super::PriceList;
use super::ids::Ids;
use super::rules::recorded;
use crate::ReadErrorKind;
use crate::drawing::named_position;
use crate::error::{ReadError, Result, invalid, quote};
use crate::names::find_vertex;
use crate::number::Numbers;
use crate::table::guard::unguard;
use crate::value::Value;

/// What a file says about one edge.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) price: Option<Cost>,
    pub(super) bought: Option<bool>,
    pub(super) own_cost: Option<Cost>,
    pub(super) line: usize,
    /// It is a row that says nothing, and so it may be that of a red edge in a table of all edges.
    pub(super) spare: bool,
    /// Its place among the entries of a solution, which may record more about the edge.
    pub(super) entry: usize,
}

/// The entries of one pass over a file.
pub(super) struct Entries<'a> {
    instance: &'a Instance,
    /// The network may have changed since the file was written.
    replay: bool,
    numbered: Vec<(EdgeId, Offer)>,
    named: Vec<([VertexId; 2], Offer)>,
    /// The lines of the prices whose edges are gone.
    gone: Vec<usize>,
}

fn mismatch(error: ReadError) -> ReadError {
    error.of_kind(ReadErrorKind::Mismatch)
}

fn ordered(u: VertexId, v: VertexId) -> [VertexId; 2] {
    [u.min(v), u.max(v)]
}

impl<'a> Entries<'a> {
    pub(super) fn new(instance: &'a Instance, replay: bool) -> Entries<'a> {
        Entries { instance, replay, numbered: Vec::new(), named: Vec::new(), gone: Vec::new() }
    }

    pub(super) fn add(
        &mut self,
        edge: Option<EdgeId>,
        names: [&str; 2],
        offer: Offer,
    ) -> Result<()> {
        if let Some(id) = edge.filter(|_| !self.replay) {
            return self.add_known(id, names, offer);
        }
        if names.contains(&"") {
            return Err(match self.replay {
                true => invalid!("a price needs both \"u\" and \"v\" for --replay"),
                false => invalid!("a price needs an \"edge\", or both \"u\" and \"v\""),
            });
        }
        match names.map(|name| find_vertex(self.instance, name).ok_or(name)) {
            [Ok(u), Ok(v)] => self.named.push((ordered(u, v), offer)),
            [Err(name), _] | [_, Err(name)] => {
                self.lose(offer, || invalid!("the instance has no vertex {}", quote(name)))?;
            }
        }
        Ok(())
    }

    pub(super) fn add_by_id(
        &mut self,
        ids: &Ids,
        id: &str,
        names: [&str; 2],
        offer: Offer,
    ) -> Result<()> {
        match ids.edge(id) {
            Some(edge) if self.replay && !self.instance.edge(edge).is_blue() => {}
            // An id stays with its edge, even if that has been moved.
            Some(edge) if self.replay => return self.add_known(edge, [""; 2], offer),
            Some(edge) => return self.add_known(edge, names, offer),
            None => {}
        }
        self.lose(offer, || invalid!("no edge has the id {}", quote(id)))
    }

    fn add_known(&mut self, id: EdgeId, names: [&str; 2], offer: Offer) -> Result<()> {
        self.check_ends(id, names).map_err(mismatch)?;
        if self.instance.edge(id).is_blue() {
            self.numbered.push((id, offer));
        } else if !offer.spare {
            return Err(mismatch(invalid!("edge {id} is red, so it has no price to set")));
        }
        Ok(())
    }

    /// Refuses entries whose own costs show that parallel edges have changed places.
    fn check_twins(&self) -> Result<()> {
        let instance = self.instance;
        let ends = |id: EdgeId| ordered(instance.edge(id).u, instance.edge(id).v);
        let listed =
            self.numbered.iter().filter_map(|(id, offer)| Some((*id, offer.own_cost?, offer.line)));
        let odd: Vec<_> = listed.filter(|&(id, cost, _)| cost != instance.own_cost(id)).collect();
        let actual: FxHashMap<_, _> =
            odd.iter().map(|&(id, ..)| ((ends(id), instance.own_cost(id)), id)).collect();
        for &(id, cost, line) in &odd {
            if let Some(twin) = actual.get(&(ends(id), cost)) {
                let error = invalid!(
                    "the price of edge {id} comes with the own cost of the parallel edge {twin}; \
                     if rows were sorted, tell the edges apart with --id-column"
                );
                return Err(mismatch(error).on_line(line));
            }
        }
        Ok(())
    }

    /// An entry fits no edge. That is an error, unless the list is replayed.
    fn lose(&mut self, offer: Offer, cause: impl FnOnce() -> ReadError) -> Result<()> {
        if !self.replay {
            return Err(mismatch(cause()));
        }
        self.gone.extend(offer.price.map(|_| offer.line));
        Ok(())
    }

    pub(super) fn check_ends(&self, id: EdgeId, [u, v]: [&str; 2]) -> Result<()> {
        if id.index() >= self.instance.edge_count() {
            return Err(invalid!("the instance has no edge {id}"));
        }
        let edge = self.instance.edge(id);
        let (a, b) = (self.instance.name(edge.u), self.instance.name(edge.v));
        // A sheet does not keep the spaces around a name.
        let fits = |given: &str, name: &str| {
            let respelled = || find_vertex(self.instance, given).map(|end| self.instance.name(end));
            given.is_empty()
                || given == name
                || given == unguard(name.trim())
                || given == name.trim()
                || respelled() == Some(name)
                || is_same_position(given, name)
        };
        if !(fits(u, a) && fits(v, b) || fits(u, b) && fits(v, a)) {
            let [a, b, u, v] = [a, b, u, v].map(quote);
            return Err(invalid!("edge {id} joins {a} and {b}, not {u} and {v}"));
        }
        Ok(())
    }

    /// Gives the entries without a number the blue edges between their ends that are still free, in
    /// order. Where there are more entries than edges, those without a price give way.
    fn number_the_named(&mut self, notes: &mut Vec<String>) -> Result<()> {
        #[derive(Default)]
        struct Parallel {
            /// The last is the next.
            free: Vec<EdgeId>,
            waiting: usize,
        }
        let mut taken = vec![false; self.instance.edge_count()];
        self.numbered.iter().for_each(|(id, _)| taken[id.index()] = true);
        let mut pairs: FxHashMap<[VertexId; 2], Parallel> = FxHashMap::default();
        self.named.iter().for_each(|&(ends, _)| pairs.entry(ends).or_default().waiting += 1);
        for edge in self.instance.blue_edges().filter(|edge| !taken[edge.id.index()]) {
            pairs.entry(ordered(edge.u, edge.v)).and_modify(|pair| pair.free.push(edge.id));
        }
        pairs.values_mut().for_each(|pair| pair.free.reverse());
        let instance = self.instance;
        let differ = |edges: &[EdgeId]| {
            recorded(instance)
                .any(|kind| instance.amount(kind, edges[0]) != instance.amount(kind, edges[1]))
        };
        let unlike = pairs
            .iter()
            .filter(|(_, pair)| pair.free.windows(2).any(differ))
            .map(|(ends, _)| *ends);
        if let Some([u, v]) = unlike.min().map(|ends| ends.map(|end| quote(instance.name(end)))) {
            notes.push(format!("the blue edges between {u} and {v} differ, and get their prices in order; tell them apart with --id-column"));
        }
        for (ends, offer) in std::mem::take(&mut self.named) {
            let pair = pairs.entry(ends).or_default();
            pair.waiting -= 1;
            let gives_way = offer.spare || self.replay && offer.price.is_none();
            if gives_way && pair.waiting >= pair.free.len() {
                continue;
            }
            match pair.free.pop() {
                Some(id) => self.numbered.push((id, offer)),
                None => self.lose(offer, || {
                    let [u, v] = ends.map(|end| quote(instance.name(end)));
                    let any = instance.blue_edges().any(|edge| ordered(edge.u, edge.v) == ends);
                    let further = if any { " further" } else { "" };
                    invalid!("no{further} blue edge joins {u} and {v}").on_line(offer.line)
                })?,
            }
        }
        Ok(())
    }

    /// The list, and each of its edges with its [`Offer::entry`].
    pub(super) fn finish(
        mut self,
        notes: &mut Vec<String>,
    ) -> Result<(PriceList, Vec<(EdgeId, usize)>)> {
        if !self.named.is_empty() {
            self.number_the_named(notes)?;
        }
        self.numbered.sort_unstable_by_key(|(id, offer)| (*id, offer.line));
        if let Some([_, (id, again)]) = self.numbered.windows(2).find(|pair| pair[0].0 == pair[1].0)
        {
            return Err(mismatch(invalid!("edge {id} is listed twice")).on_line(again.line));
        }
        if self.instance.has_own_costs() {
            self.check_twins()?;
        }
        if let Some(line) = self.gone.iter().min() {
            let count = self.gone.len();
            notes.push(format!("prices whose edges are gone: {count}, the first on line {line}"));
        }
        if self.replay {
            let new = self.instance.blue_edges().count() - self.numbered.len();
            notes
                .extend((new > 0).then(|| {
                    format!("blue edges that are not listed, and so not for sale: {new}")
                }));
        }
        let offers = || self.numbered.iter();
        let own_costs: Vec<_> =
            offers().filter_map(|(id, offer)| Some((*id, offer.own_cost?))).collect();
        let list = PriceList {
            prices: offers().filter_map(|(id, offer)| Some((*id, offer.price?))).collect(),
            bought: offers().filter_map(|(id, offer)| Some((*id, offer.bought?))).collect(),
            own_costs: (!own_costs.is_empty()).then_some(own_costs),
            ..PriceList::default()
        };
        Ok((list, offers().map(|(id, offer)| (*id, offer.entry)).collect()))
    }
}

pub(super) fn amount(numbers: &mut Numbers, value: &Value, line: usize) -> Result<Option<Cost>> {
    (!value.is_missing()).then(|| numbers.read(value, line)).transpose()
}

pub(super) fn edge_number(value: &Value) -> Result<Option<EdgeId>> {
    if value.is_missing() {
        return Ok(None);
    }
    let (number, text) = (whole(value), value.computed()?);
    number
        .map(|id| Some(EdgeId::new(id)))
        .ok_or_else(|| invalid!("{} is not an edge number", quote(text)))
}

/// A whole number, also in the form `7.0` that pandas gives it.
pub(super) fn whole(value: &Value) -> Option<u32> {
    let text = value.text.trim();
    text.strip_suffix(".0").unwrap_or(text).parse().ok()
}

/// Whether an edge is bought. A look-up that failed claims nothing.
pub(super) fn bought(value: &Value) -> Result<Option<bool>> {
    if value.is_missing() { Ok(None) } else { value.to_flag("\"bought\"") }
}

/// Whether two names are one position. Earlier releases rounded the last of 17 digits otherwise.
fn is_same_position(a: &str, b: &str) -> bool {
    const LAST_DIGITS: f64 = 4.0 * f64::EPSILON;
    let is_near = |(a, b): (f64, f64)| (a - b).abs() <= LAST_DIGITS * a.abs();
    named_position(a).zip(named_position(b)).is_some_and(|(a, b)| a.into_iter().zip(b).all(is_near))
}
