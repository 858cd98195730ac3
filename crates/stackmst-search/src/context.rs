//! What all the work on one game shares.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use stackmst_graph::{Game, Units};
use stackmst_runtime::Limits;

use crate::Tuning;

/// The game, and the terms on which it is solved.
#[derive(Clone)]
pub(crate) struct Context<'a> {
    pub(crate) game: &'a Game,
    pub(crate) limits: &'a Limits,
    pub(crate) tuning: Tuning,
    pub(crate) stakes: Stakes,
    /// Whether a bound counts only if a proof can be written for it.
    pub(crate) proving: bool,
    /// The cuts added so far, for the statistics.
    pub(crate) cuts: Arc<AtomicU64>,
    #[cfg(test)]
    pub(crate) events: Arc<std::sync::Mutex<std::collections::BTreeSet<Event>>>,
}

/// A turn in the search that tests must show to be reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Event {
    SecondEngine,
    Restart,
    TablesDropped,
    BandsBound,
    BandsRefined,
    Recombination,
    ShortcutCut,
    MoatCut,
    SoldRow,
    EdgeForced,
    DomainTables,
    SaleSplit,
    EntrySplit,
    PairSplit,
    CountSplit,
    Layers,
    SetRow,
    GateRow,
    StrongBranching,
    Dive,
    DecidedLeaf,
}

#[cfg(test)]
impl Event {
    pub(crate) const ALL: [Event; 21] = [
        Event::SecondEngine,
        Event::Restart,
        Event::TablesDropped,
        Event::BandsBound,
        Event::BandsRefined,
        Event::Recombination,
        Event::ShortcutCut,
        Event::MoatCut,
        Event::SoldRow,
        Event::EdgeForced,
        Event::DomainTables,
        Event::SaleSplit,
        Event::EntrySplit,
        Event::PairSplit,
        Event::CountSplit,
        Event::Layers,
        Event::SetRow,
        Event::GateRow,
        Event::StrongBranching,
        Event::Dive,
        Event::DecidedLeaf,
    ];
}

impl<'a> Context<'a> {
    pub(crate) fn new(game: &'a Game, limits: &'a Limits, tuning: Tuning) -> Context<'a> {
        Context {
            game,
            limits,
            tuning,
            stakes: Stakes::new(game),
            proving: false,
            cuts: Arc::default(),
            #[cfg(test)]
            events: Default::default(),
        }
    }

    /// The blue and red edges.
    pub(crate) fn edge_count(&self) -> u64 {
        (self.game.blue().len() + self.game.red().len()) as u64
    }

    #[cfg(test)]
    pub(crate) fn note(&self, event: Event) {
        self.events.lock().unwrap().insert(event);
    }

    #[cfg(not(test))]
    pub(crate) fn note(&self, _: Event) {}
}

/// The cheapest tenth of the red edges may be outliers.
const BASE_QUANTILE: usize = 10;
/// Amounts of more spreads than this look alike to heuristics, so that their squares stay finite.
const MOST_SPREADS: f64 = 1e15;

/// The scale of money on which heuristics decide.
///
/// Choices between trees turn on the differences between costs, not on their size: a fee on every
/// red edge changes few of them. Quantiles keep a few huge costs from setting the scale.
#[derive(Clone, Copy)]
pub(crate) struct Stakes {
    /// How much more the median red edge costs than a cheap one; if nothing, the step to the
    /// nearest other cost.
    spread: Units,
}

impl Stakes {
    fn new(game: &Game) -> Stakes {
        let (red, costs) = (game.red(), game.costs());
        let [low, median] = [BASE_QUANTILE, 2].map(|part| red[red.len() / part].level as usize);
        let step = |level: usize| Some(costs.get(level)? - costs[level - 1]);
        let spread = match costs[median] - costs[low] {
            0 => [step(low), step(low + 1)].into_iter().flatten().min().expect("a level above 0"),
            spread => spread,
        };
        Stakes { spread }
    }

    /// The unit of all floating-point money.
    pub(crate) fn spread(self) -> Units {
        self.spread
    }

    /// An amount of money in spreads.
    pub(crate) fn measure(self, money: Units) -> f64 {
        (money as f64 / self.spread as f64).clamp(-MOST_SPREADS, MOST_SPREADS)
    }

    /// About how much a choice at each level can change, in spreads. A step in cost counts as
    /// `tall_step` at most, since all good forests sell about as much above a taller one.
    pub(crate) fn by_level(self, game: &Game, tall_step: f32) -> Vec<f32> {
        let add = |sum: &mut f32, pair: &[Units]| {
            *sum += tall_step.min(self.measure(pair[1] - pair[0]) as f32);
            Some(*sum)
        };
        std::iter::once(0.0).chain(game.costs().windows(2).scan(0.0, add)).collect()
    }
}
