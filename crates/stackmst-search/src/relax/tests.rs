//! Cuts, bounds and narrowing against every forest of small games.

use stackmst_graph::{Game, Level};
use stackmst_runtime::{Limits, Random};
use stackmst_testkit::{best_forest, varied_games};

use super::clusters::Clusters;
use super::levels::JoinLevels;
use super::*;
use crate::Tuning;
use crate::context::Context;

/// The forests whose edges all make a profit.
pub(crate) fn forests(game: &Game) -> impl Iterator<Item = Vec<u32>> {
    let count = game.blue().len() as u32;
    let sets =
        (0..1u32 << count).map(move |set| (0..count).filter(|edge| set >> edge & 1 == 1).collect());
    sets.filter(|edges: &Vec<u32>| {
        game.without_losses(edges).is_some_and(|kept| kept.len() == edges.len())
    })
}

fn bottlenecks(network: &Network<'_>, tree: &[(u32, Level)]) -> JoinLevels {
    let mut links: Vec<Link> =
        tree.iter().map(|&(arc, level)| (network.ends[arc as usize / 2], level)).collect();
    links.sort_by_key(|link| link.1);
    JoinLevels::new(network.vertex_count(), links.into_iter())
}

impl Domain {
    pub(crate) fn holds(&self, network: &Network<'_>, tree: &[(u32, Level)]) -> bool {
        let joined = bottlenecks(network, tree);
        self.clusters.links().iter().all(|&(ends, level)| joined.between(ends) <= level)
            && self.apart.iter().all(|&(ends, level)| joined.between(ends) > level)
            && tree.iter().all(|&(arc, level)| self.windows[arc as usize].levels().contains(&level))
            && self.counts.iter().all(|count| {
                let counts = |own: &&(u32, Level)| {
                    network.is_blue(own.0 as usize / 2) && own.1 >= count.level
                };
                count.is_within == (tree.iter().filter(counts).count() <= count.most as usize)
            })
            && self.forced_edges().iter().all(|&edge| tree.iter().any(|own| own.0 / 2 == edge))
    }
}

fn random_witness(network: &Network<'_>, domain: &Domain, random: &mut Random) -> Witness {
    if random.below(2) == 0 {
        return Witness::Shortcuts(
            (0..=random.below(5)).map(|_| random.below(network.ends.len()) as u32).collect(),
        );
    }
    let level = 1 + random.below(network.game.top_level() as usize) as Level;
    let mut vertices: Vec<u32> = (0..network.vertex_count() as u32).collect();
    random.shuffle(&mut vertices);
    let mut sets = vec![vec![vertices[0]]];
    for &vertex in &vertices[1..] {
        let place = random.below(2 * sets.len() + 1);
        if place < sets.len() {
            sets[place].push(vertex);
        } else if domain.clusters.bottleneck([vertices[0], vertex]) <= level {
            sets.push(vec![vertex]);
        }
    }
    Witness::Moats { level, sets }
}

#[test]
fn the_cut_of_any_witness_holds_for_every_tree() {
    let (limits, mut random, mut tight) = (Limits::default(), Random::new(0), [0, 0]);
    let mut barred = 0;
    for (game, pairs) in varied_games(240).zip([0, 2, 5].into_iter().cycle()) {
        let network = Network::new(Context::new(&game, &limits, Tuning::DEFAULT));
        let mut domain = Domain::new(&network);
        // The pairs are answered as the best forest would.
        let (best, mut answers) =
            (bottlenecks(&network, &network.orient(&best_forest(&game).1)), Vec::new());
        for _ in 0..pairs {
            let ends = [(); 2].map(|()| random.below(game.vertex_count()) as u32);
            let level = 1 + random.below(game.top_level() as usize) as Level;
            let joined = best.between(ends) <= level;
            if joined {
                domain.join(&network, (ends, level))
            } else {
                domain.part(&network, (ends, level))
            }
            answers.push((ends, level, joined));
        }
        let cuts: Vec<Cut> = (0..20)
            .map(|_| Cut::new(&network, &domain, random_witness(&network, &domain, &mut random)))
            .collect();
        let is_barred = |cut: &&Cut| matches!(&*cut.witness, Witness::Moats { level, sets } if sets.len() > 1 && domain.barred(sets[0][0], *level).count() > 0);
        barred += cuts.iter().filter(is_barred).count();
        let mut least_slacks = vec![f32::MAX; cuts.len()];
        for forest in forests(&game) {
            let tree = network.orient(&forest);
            let own = bottlenecks(&network, &tree);
            let agrees =
                answers.iter().all(|&(ends, level, joined)| (own.between(ends) <= level) == joined);
            assert_eq!(domain.holds(&network, &tree), agrees);
            if !agrees {
                continue;
            }
            let point = Point::new(
                domain.windows.len(),
                tree.iter().map(|&(arc, level)| (arc, level, 1.0)).collect(),
            );
            for (cut, least) in cuts.iter().zip(&mut least_slacks) {
                let activity: f32 = cut.shares(&point).map(|share| share.1).sum();
                *least = least.min(f32::from(cut.sign()) * (cut.limit as f32 - activity));
                assert!(*least >= 0.0, "{cut:?} {forest:?}");
            }
        }
        for (cut, least) in cuts.iter().zip(least_slacks) {
            tight[usize::from(cut.is_packing())] += usize::from(least == 0.0 && cut.limit > 1);
        }
    }
    assert!(tight[0] > 100 && tight[1] > 100 && barred > 30, "{tight:?} {barred}");
}

#[test]
fn a_shortcut_cut_has_every_term_of_its_definition() {
    let (limits, mut random, mut lifted) = (Limits::default(), Random::new(1), 0);
    // In a large game, a small cut looks its terminals up.
    let large = stackmst_testkit::games_of(&stackmst_testkit::banded_instance(0, 600, 900, 100, 3));
    for game in varied_games(200).chain(large.iter().cycle().take(100).cloned()) {
        let network = Network::new(Context::new(&game, &limits, Tuning::DEFAULT));
        let domain = Domain::new(&network);
        let Witness::Shortcuts(edges) = random_witness(&network, &domain, &mut random) else {
            continue;
        };
        let joined = Clusters::of_red(&game)
            .with_free(edges.iter().map(|&edge| network.ends[edge as usize]));
        let all = (0..).zip(&network.ends).map(|(edge, &ends)| (edge, joined.between(ends) + 1));
        let terms: Vec<_> =
            all.filter(|&(edge, level)| level <= domain.window(edge as usize).high).collect();
        lifted += terms.iter().filter(|term| term.1 > 1).count();
        let mut built = Cut::new(&network, &domain, Witness::Shortcuts(edges)).terms;
        built.sort_unstable();
        assert_eq!(built, terms);
    }
    assert!(lifted > 100, "{lifted}");
}

#[test]
fn no_round_cuts_off_a_forest_that_beats_the_incumbent() {
    let (limits, mut forced, mut closed) = (Limits::default(), 0, 0);
    for (game, seed) in varied_games(150).zip(0..) {
        let tuning = if seed % 2 == 0 { Tuning::DEFAULT } else { Tuning::random(seed) };
        let (network, best) =
            (Network::new(Context::new(&game, &limits, tuning)), best_forest(&game).0);
        let mut profits: Vec<Units> =
            forests(&game).map(|forest| game.profit(&forest).unwrap()).collect();
        profits.sort_unstable_by_key(|&profit| -profit);
        profits.dedup();
        let incumbent = profits[(1 + seed as usize % 3).min(profits.len() - 1)];
        let better = forests(&game).filter(|forest| game.profit(forest).unwrap() > incumbent);
        let trees: Vec<_> = better.map(|forest| network.orient(&forest)).collect();
        let mut relaxation = Relaxation::new(&network);
        for round in 0..12 {
            let iterations = 1 + (seed as usize + 37 * round) % 120;
            let effort = RoundEffort { iterations, separation: 1.0 };
            relaxation.round(&network, incumbent, effort).unwrap();
            assert!(network.to_profit(relaxation.bound.unwrap()) >= best);
            assert!(trees.iter().all(|tree| relaxation.domain.holds(&network, tree)));
        }
        forced += relaxation.domain.forced_edges().len();
        closed += usize::from(relaxation.is_closed(&network, best));
    }
    assert!(forced > 50 && closed > 70, "{forced} {closed}");
}

#[test]
fn the_solver_recovers_from_steps_that_are_too_long() {
    let limits = Limits::default();
    for seed in 0..5 {
        let games =
            stackmst_testkit::games_of(&stackmst_testkit::banded_instance(seed, 30, 58, 100, 30));
        let game = games.iter().max_by_key(|game| game.blue().len()).unwrap();
        let [usual, bold] = [1.0, 5.0].map(|boldness| {
            let network =
                Network::new(Context::new(game, &limits, Tuning { boldness, ..Tuning::DEFAULT }));
            let (mut root, effort) =
                (Relaxation::new(&network), RoundEffort { iterations: 200, separation: 1.0 });
            (0..15).for_each(|_| root.round(&network, 0, effort).unwrap());
            root.bound.unwrap() as f64
        });
        assert!(bold < 1.02 * usual, "seed {seed}: {bold} against {usual}");
    }
}
