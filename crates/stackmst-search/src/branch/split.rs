//! Ways to split a domain in two, and the choice among them.

use rustc_hash::FxHashMap;
use stackmst_graph::Level;

use crate::knob;
use crate::relax::{Domain, Network, Relaxation, Window, from_level};

/// Shares this near to 0 or 1 count as whole.
const NEARLY: f32 = 0.03;

/// A question about the follower's tree, whose two answers cover all forests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Split {
    /// Is the arc that enters `vertex` at `level` or above?
    Entry { vertex: u32, level: Level },
    /// Is this blue edge sold?
    Sale { edge: u32 },
}

impl Split {
    pub(super) fn apply(self, yes: bool, network: &Network<'_>, domain: &mut Domain) {
        match self {
            Split::Entry { vertex, level } => {
                let (low, high) = if yes { (level, Level::MAX) } else { (0, level - 1) };
                for &arc in network.entering(vertex) {
                    domain.windows[arc as usize] = domain.windows[arc as usize].within(low, high);
                }
            }
            Split::Sale { edge } if yes => domain.forced[edge as usize] = true,
            Split::Sale { edge } => domain.windows[2 * edge as usize..][..2].fill(Window::EMPTY),
        }
    }

    /// Splits at one vertex share their history, unless there are few levels.
    fn key(self, network: &Network<'_>) -> Split {
        match self {
            Split::Entry { vertex, level } => Split::Entry {
                vertex,
                level: (8 * u64::from(level) / u64::from(network.game.top_level())) as Level,
            },
            sale => sale,
        }
    }
}

/// A split with the share of "yes" in the fractional tree.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    pub(super) split: Split,
    share: f32,
    /// The money that it is about, in fixed point.
    stake: f32,
}

impl Choice {
    /// What the relaxation must move to answer so.
    fn distance(&self, yes: bool) -> f32 {
        self.stake * if yes { 1.0 - self.share } else { self.share }.max(NEARLY)
    }
}

/// A sum of observations, and their number.
type Mean = (f32, f32);

/// By how much each answer has lowered the bound so far, per distance.
#[derive(Default)]
pub(super) struct History {
    splits: FxHashMap<Split, [Mean; 2]>,
    /// The same for all splits of each kind.
    kinds: [[Mean; 2]; 2],
}

impl History {
    pub(super) fn record(&mut self, network: &Network<'_>, choice: &Choice, yes: bool, drop: f32) {
        let own = &mut self.splits.entry(choice.split.key(network)).or_default()[usize::from(yes)];
        let kind = &mut self.kinds[usize::from(matches!(choice.split, Split::Sale { .. }))]
            [usize::from(yes)];
        for mean in [own, kind] {
            *mean = (mean.0 + drop.max(0.0) / choice.distance(yes), mean.1 + 1.0);
        }
    }

    /// The product of the two expected drops. Splits that were seldom tried get the benefit of the
    /// doubt.
    fn score(&self, network: &Network<'_>, choice: &Choice) -> f32 {
        let own = self.splits.get(&choice.split.key(network)).copied().unwrap_or_default();
        let kind = self.kinds[usize::from(matches!(choice.split, Split::Sale { .. }))];
        let drop = |yes: bool| {
            let (own, kind) = (own[usize::from(yes)], kind[usize::from(yes)]);
            let prior = knob(35) * (kind.0 + 0.3) / (kind.1 + 1.0);
            (choice.distance(yes) * (own.0 + prior * knob(36)) / (own.1 + knob(36))).sqrt()
        };
        drop(true) * drop(false)
    }

    /// The most promising split, or `None` if every blue edge is decided.
    pub(super) fn choose(&self, network: &Network<'_>, node: &Relaxation) -> Option<Choice> {
        let fractional = |share: f32| (NEARLY..1.0 - NEARLY).contains(&share);
        let (mut choices, mut shares) = (Vec::new(), Vec::new());
        for vertex in 0..network.vertex_count() as u32 {
            shares.clear();
            for &arc in network.entering(vertex) {
                let window = node.domain.windows[arc as usize];
                shares.extend(
                    node.point
                        .of_arc(arc)
                        .iter()
                        .filter(|share| (window.low..=window.high).contains(&share.0)),
                );
            }
            shares.sort_unstable_by_key(|share: &(Level, f32)| share.0);
            for pair in shares.windows(2).filter(|pair| pair[0].0 < pair[1].0) {
                let (level, share) = (pair[0].0 + 1, from_level(&shares, pair[1].0));
                let money = |side: &mut dyn Iterator<Item = &(Level, f32)>| {
                    side.map(|&(own, share)| share * network.cost(own) as f32).sum::<f32>()
                };
                let above = money(&mut shares.iter().filter(|own| own.0 >= level)) / share;
                let below = money(&mut shares.iter().filter(|own| own.0 < level)) / (1.0 - share);
                if fractional(share) && knob(33) > 0.0 {
                    choices.push(Choice {
                        split: Split::Entry { vertex, level },
                        share,
                        stake: (above - below).max(1.0),
                    });
                }
            }
        }
        let sale = |edge: u32| {
            let stake = network.cost(node.domain.window(edge as usize).high) as f32 * knob(38);
            Choice {
                split: Split::Sale { edge },
                share: from_level(node.point.of_edge(edge as usize), 0),
                stake,
            }
        };
        let open = || {
            node.domain.live_edges().filter(|&edge| !node.domain.forced[edge as usize]).map(sale)
        };
        open().next()?;
        choices.extend(open().filter(|choice| fractional(choice.share) && knob(34) > 0.0));
        let best = choices
            .into_iter()
            .map(|choice| (self.score(network, &choice), choice))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        best.map(|best| best.1)
            .or_else(|| open().max_by(|a, b| (a.share * a.stake).total_cmp(&(b.share * b.stake))))
    }
}
