//! Ways to split a domain in two.
//!
//! Splits ignore which arc is used. A fractional tree often mixes two directions of one path, or many
//! equal ways into one vertex, and asking about one of them would leave the bound where it is.
//!
//! A pair split asks about no edge at all. A fractional tree can join two clusters half by one path
//! and half by another, for less than any tree pays to join them or to keep them apart.

use stackmst_graph::{Level, UnionFind};
use stackmst_proof::Step;

use crate::context::Event;
use crate::relax::{Count, Layer, Network, Relaxation, below_level, from_level};

/// What a split asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    /// Whether this blue edge is sold below the level.
    Sale(u32),
    /// Whether this vertex is entered below the level.
    Entry(u32),
    /// Whether these two vertices are joined below the level.
    Pair([u32; 2]),
    /// Whether at most so many blue edges sell at the level or above.
    Count(u32),
}

/// A question about the follower's tree. Its two answers cover all forests.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    pub(super) subject: Subject,
    pub(super) level: Level,
    /// The share of "yes" in the fractional tree.
    share: f32,
    /// How much it is about: money in spreads, or for a pair the sizes of its clusters.
    stake: f32,
}

impl Split {
    pub(super) fn apply(&self, network: &Network<'_>, yes: bool, node: &mut Relaxation) {
        let (low, high) = if yes { (0, self.level - 1) } else { (self.level, Level::MAX) };
        let domain = &mut node.domain;
        match self.subject {
            Subject::Sale(edge) => {
                domain.narrow(edge as usize, low, high);
                domain.forced[edge as usize] |= yes;
            }
            Subject::Entry(vertex) => {
                for &arc in network.entering(vertex) {
                    domain.windows[arc as usize] = domain.windows[arc as usize].within(low, high);
                }
            }
            Subject::Pair(ends) => node.settle_pair(network, (ends, self.level - 1), yes),
            Subject::Count(most) => {
                node.settle_count(network, Count { level: self.level, most, is_within: yes })
            }
        }
    }

    /// What the relaxation must move to answer so.
    pub(super) fn distance(&self, yes: bool) -> f32 {
        self.stake * if yes { 1.0 - self.share } else { self.share }
    }

    pub(super) fn step(&self) -> Step {
        match self.subject {
            Subject::Sale(edge) => Step::Sale { edge, level: self.level },
            Subject::Entry(vertex) => Step::Entry { vertex, level: self.level },
            Subject::Pair(ends) => Step::Pair { ends, level: self.level },
            Subject::Count(most) => Step::Count { level: self.level, most },
        }
    }

    pub(super) fn event(&self) -> Event {
        match self.subject {
            Subject::Sale(_) => Event::SaleSplit,
            Subject::Entry(_) => Event::EntrySplit,
            Subject::Pair(_) => Event::PairSplit,
            Subject::Count(_) => Event::CountSplit,
        }
    }
}

/// The splits on which the fractional tree is undecided. If there is none, the sale of one open
/// edge; and if every blue edge is decided, nothing. Each answer removes a level, decides an edge
/// or a pair, or narrows a count, so the tree is finite.
pub(super) fn splits(network: &Network<'_>, node: &Relaxation) -> Vec<Split> {
    let (Relaxation { domain, point, .. }, tuning) = (node, &network.context.tuning);
    let nearly = tuning.nearly_whole;
    let sale = |edge: u32| {
        let (high, share) =
            (domain.window(edge as usize).high, from_level(point.of_edge(edge as usize), 0));
        Split {
            subject: Subject::Sale(edge),
            level: high + 1,
            share,
            stake: tuning.sale_stake * network.stake(high),
        }
    };
    let mut splits: Vec<Split> =
        domain.live_edges().filter(|&edge| !domain.forced[edge as usize]).map(sale).collect();
    let weight = |split: &Split| split.share * split.stake;
    let Some(&fallback) = splits.iter().max_by(|a, b| weight(a).total_cmp(&weight(b))) else {
        return splits;
    };
    let in_domain = |arc: u32| shares_in_domain(node, arc);
    for edge in domain.live_edges() {
        let shares = [2 * edge, 2 * edge + 1].into_iter().flat_map(in_domain).collect();
        between_levels(network, Subject::Sale(edge), shares, &mut splits);
    }
    for vertex in 0..network.vertex_count() as u32 {
        let shares = network.entering(vertex).iter().copied().flat_map(in_domain).collect();
        between_levels(network, Subject::Entry(vertex), shares, &mut splits);
    }
    if node.layers.is_empty() {
        between_clusters(network, node, &mut splits);
    }
    for layer in &node.layers {
        between_components(network, node, layer, &mut splits);
        splits.extend(on_count(network, node, layer.cut.level() + 1));
    }
    splits.retain(|split| (nearly..1.0 - nearly).contains(&split.share));
    if splits.is_empty() {
        vec![Split { share: fallback.share.clamp(nearly, 1.0 - nearly), ..fallback }]
    } else {
        splits
    }
}

/// Adds a split between each two levels of some shares.
fn between_levels(
    network: &Network<'_>,
    subject: Subject,
    mut shares: Vec<(Level, f32)>,
    splits: &mut Vec<Split>,
) {
    let (costs, context) = (network.game.costs(), &network.context);
    shares.sort_unstable_by_key(|share| share.0);
    let price = |part: &[(Level, f32)]| {
        let above_lowest = |level: Level| costs[level as usize] - costs[shares[0].0 as usize];
        let paid = part
            .iter()
            .map(|&(level, share)| share * context.stakes.measure(above_lowest(level)) as f32);
        paid.sum::<f32>() / from_level(part, 0)
    };
    for (below, above) in (1..shares.len()).map(|at| shares.split_at(at)) {
        let level = below[below.len() - 1].0 + 1;
        if level <= above[0].0 && from_level(above, 0) > context.tuning.nearly_whole {
            let stake = (price(above) - price(below)).max(f32::EPSILON);
            splits.push(Split { subject, level, share: below_level(&shares, level), stake });
        }
    }
}

fn shares_in_domain(node: &Relaxation, arc: u32) -> impl Iterator<Item = (Level, f32)> {
    let levels = node.domain.windows[arc as usize].levels();
    node.point.of_arc(arc).iter().copied().filter(move |share| levels.contains(&share.0))
}

/// Adds a split for each two clusters of a level that some edges join in part, at that very level.
fn between_clusters(network: &Network<'_>, node: &Relaxation, splits: &mut Vec<Split>) {
    let (tuning, count) = (&network.context.tuning, network.vertex_count());
    let of_arc =
        |arc: u32| shares_in_domain(node, arc).map(move |(level, share)| (level, arc / 2, share));
    let mut shares: Vec<(Level, u32, f32)> =
        (0..2 * network.ends.len() as u32).flat_map(of_arc).collect();
    shares.retain(|own| own.2 < 1.0 - tuning.nearly_whole);
    shares.sort_by_key(|own| own.0);
    let (mut sets, mut sizes) = (UnionFind::new(count), vec![1; count]);
    let mut links = node.domain.clusters.links().iter().peekable();
    for same in shares.chunk_by(|a, b| a.0 == b.0) {
        let level = same[0].0;
        while let Some((ends, _)) = links.next_if(|link| link.1 <= level) {
            let [a, b] = ends.map(|end| sets.find(end));
            sets.attach(a.max(b), a.min(b));
            sizes[a.min(b) as usize] += sizes[a.max(b) as usize];
        }
        let pair_of = |&(_, edge, share): &(Level, u32, f32)| {
            let [a, b] = network.ends[edge as usize].map(|end| sets.find(end));
            (a != b).then_some(([a.min(b), a.max(b)], share))
        };
        let mut pairs: Vec<([u32; 2], f32)> = same.iter().filter_map(pair_of).collect();
        pairs.sort_by_key(|pair| pair.0);
        for own in pairs.chunk_by(|a, b| a.0 == b.0) {
            let weight = |name: u32| cluster_stake(network, sizes[name as usize]);
            splits.push(Split {
                subject: Subject::Pair(own[0].0),
                level: level + 1,
                share: tuning.most_pair_share.min(own.iter().map(|pair| pair.1).sum()),
                stake: weight(own[0].0[0]) * weight(own[0].0[1]),
            });
        }
    }
}

/// Adds a split for each anchor and each cluster that is in part in one component with it.
fn between_components(
    network: &Network<'_>,
    node: &Relaxation,
    layer: &Layer,
    splits: &mut Vec<Split>,
) {
    let level = layer.cut.level();
    let names = node.domain.clusters.below(level + 1);
    let mut sizes = vec![0u32; names.len()];
    names.iter().for_each(|&name| sizes[name as usize] += 1);
    let weight = |name: u32| cluster_stake(network, sizes[name as usize]).sqrt();
    let step = network.stake(level + 1) - network.stake(level);
    let mut anchors: Vec<u32> = Vec::new();
    for anchor in layer.anchors().iter().map(|&anchor| names[anchor as usize]) {
        if anchors.contains(&anchor) {
            continue;
        }
        anchors.push(anchor);
        let barred: Vec<u32> = node.domain.barred(anchor, level).collect();
        let is_open = |name: &u32| {
            sizes[*name as usize] > 0 && !anchors.contains(name) && !barred.contains(name)
        };
        for name in (0..names.len() as u32).filter(is_open) {
            let both = layer.memberships(anchor).zip(layer.memberships(name));
            splits.push(Split {
                subject: Subject::Pair([anchor.min(name), anchor.max(name)]),
                level: level + 1,
                share: both.map(|(a, b)| a.min(b)).sum(),
                stake: step * weight(anchor) * weight(name),
            });
        }
    }
}

/// The split on the number of sales from a level up, unless the domain has its answer. With few
/// costs, many ways to lose half a sale are alike, and no question about one place moves the bound.
fn on_count(network: &Network<'_>, node: &Relaxation, level: Level) -> Option<Split> {
    let share = |edge: u32| from_level(node.point.of_edge(edge as usize), level);
    let sales: f32 = node.domain.live_edges().map(share).sum();
    let most = sales as u32;
    let answers = |count: &Count| {
        count.level == level
            && if count.is_within { count.most <= most } else { count.most >= most }
    };
    let stake = network.stake(level) - network.stake(level - 1);
    let split = Split { subject: Subject::Count(most), level, share: 1.0 - sales.fract(), stake };
    let is_open =
        (most as usize) < network.vertex_count() && !node.domain.counts.iter().any(answers);
    is_open.then_some(split)
}

/// What a cluster of this size adds to the stake of a pair.
fn cluster_stake(network: &Network<'_>, size: u32) -> f32 {
    let tuning = &network.context.tuning;
    (tuning.telling_cluster_size.min(size) - 1) as f32 + tuning.lone_vertex_stake
}
