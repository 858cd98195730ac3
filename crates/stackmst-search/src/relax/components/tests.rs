//! The rows, the cut and its proof rule against every tree of small games.

use stackmst_graph::{Game, Instance, InstanceBuilder, Presolved, UnionFind};
use stackmst_proof::{
    Argument, Branching, ComponentRows, ComponentSet, Components, Cut, Step, write_proof,
};
use stackmst_runtime::{Limits, Random};
use stackmst_testkit::{
    Spread, banded_instance, best_forest, games_of, varied_games, with_own_costs, with_spread,
};

use super::cut::ComponentCut;
use super::members::Members;
use super::sets::{Places, Way};
use super::*;
use crate::context::Context;
use crate::history::History;
use crate::relax::tests::forests;
use crate::relax::{Record, Relaxation, RoundEffort};
use crate::tests::table_optimum;
use crate::{Search, Standing, Tuning};

type Tree = Vec<(u32, Level)>;

/// Each vertex's component up to a level, by its top.
fn tops(network: &Network<'_>, tree: &Tree, level: Level) -> Vec<u32> {
    let mut tops: Vec<u32> = (0..network.vertex_count() as u32).collect();
    for &(arc, _) in tree.iter().filter(|own| own.1 <= level) {
        tops[network.head(arc) as usize] = tops[network.tail(arc) as usize];
    }
    tops
}

fn random_set(members: &Members, anchor: u32, random: &mut Random) -> ComponentSet {
    let mut vertices: Vec<u32> = (0..members.cluster.len() as u32).collect();
    random.shuffle(&mut vertices);
    let outside = vertices.split_off(1 + random.below(vertices.len() - 1));
    let cluster = |vertex: u32| members.cluster[vertex as usize];
    let is_partner = |&vertex: &u32| [vertices[0], anchor].map(cluster).contains(&cluster(vertex));
    let partner = outside.iter().copied().find(is_partner).filter(|_| random.below(2) == 0);
    let gates = (0..random.below(3)).map(|_| random.below(members.cluster.len()) as u32).collect();
    ComponentSet::new(vertices, partner, gates)
}

/// A domain with a few pairs answered as the best forest would, and all its trees.
fn random_domain(network: &Network<'_>, random: &mut Random) -> (Domain, Vec<Tree>) {
    let (game, mut domain) = (network.game, Domain::new(network));
    let best = network.orient(&best_forest(game).1);
    for _ in 0..random.below(4) {
        let ends = [(); 2].map(|()| random.below(game.vertex_count()) as u32);
        let level = 1 + random.below(game.top_level() as usize) as Level;
        let tops = tops(network, &best, level);
        if tops[ends[0] as usize] == tops[ends[1] as usize] {
            domain.join(network, (ends, level));
        } else {
            domain.part(network, (ends, level));
        }
    }
    let trees = forests(game).map(|forest| network.orient(&forest));
    let trees = trees.filter(|tree| domain.holds(network, tree)).collect();
    (domain, trees)
}

#[test]
fn every_tree_keeps_to_every_row_and_to_the_cut_of_any_weights() {
    let (limits, mut random) = (Limits::default(), Random::new(0));
    let (mut only_a_gate, mut only_outwards, mut lone_root_on_top, mut tight) = (0, 0, 0, 0);
    for game in varied_games(300) {
        let mut network = Network::new(Context::new(&game, &limits, Tuning::DEFAULT));
        network.root = random.below(game.vertex_count()) as u32;
        let ((domain, trees), count) = (random_domain(&network, &mut random), game.vertex_count());
        let level = 1 + random.below(game.top_level() as usize) as Level;
        let anchors: Vec<u32> = (0..=random.below(4)).map(|_| random.below(count) as u32).collect();
        let members = Members::new(&domain, level, &anchors);
        let mut rows = vec![ComponentRows::default(); anchors.len()];
        for (rows, &anchor) in rows.iter_mut().zip(&anchors) {
            let mut some = |count: usize| {
                (0..count as u32).map(|id| (id, random.below(8) as u32 / 7)).collect()
            };
            (rows.edges, rows.vertices) = (some(2 * network.ends.len()), some(count));
            rows.top = random.below(2) as u32;
            rows.sets = (0..4)
                .map(|at| (Arc::new(random_set(&members, anchor, &mut random)), at / 3))
                .collect();
        }
        let cut =
            ComponentCut::new(&network, &domain, Components::new(level, anchors.clone(), rows));
        let mut places = Places::new(&network, &members);
        for tree in &trees {
            let (tops, low) =
                (tops(&network, tree, level), tree.iter().filter(|own| own.1 <= level));
            let slack =
                cut.constant + low.clone().map(|own| cut.term(&network, own.0)).sum::<i64>();
            assert!(slack >= 0, "{:?} {tree:?}", cut.witness);
            tight += usize::from(slack <= 2 && cut.constant > 2);
            let first = |vertex: u32| {
                anchors.iter().position(|&own| tops[own as usize] == tops[vertex as usize])
            };
            for vertex in 0..count as u32 {
                let is_anchored = members.is_anchored[members.cluster[vertex as usize] as usize];
                assert!(
                    first(vertex)
                        .map_or(!is_anchored, |own| members.of_vertex(vertex) >> own & 1 == 1)
                );
            }
            let is_lone = domain.clusters.around(network.root, level).len() == 1;
            lone_root_on_top += usize::from(
                is_lone && first(network.root).is_some_and(|own| anchors[own] != network.root),
            );
            for (position, rows) in cut.witness.rows.iter().enumerate() {
                let holds = |vertex: u32| first(vertex) == Some(position);
                for (set, _) in rows.sets.iter().filter(|(set, _)| holds(set.vertices[0])) {
                    let mut used = Vec::new();
                    places.ways_in(set, anchors[position], |way| match way {
                        Way::Top(vertex) if holds(vertex) && tops[vertex as usize] == vertex => {
                            used.push(way)
                        }
                        Way::Arc(arc)
                            if holds(network.head(arc)) && low.clone().any(|own| own.0 == arc) =>
                        {
                            used.push(way)
                        }
                        Way::Gate(vertex) if holds(vertex) => used.push(way),
                        _ => {}
                    });
                    assert!(!used.is_empty(), "{set:?} {tree:?}");
                    only_a_gate += usize::from(matches!(used[..], [Way::Gate(_)]));
                    only_outwards += usize::from(
                        matches!(used[..], [Way::Arc(arc)] if set.vertices.contains(&network.tail(arc))),
                    );
                }
            }
        }
    }
    let reached = [only_a_gate, only_outwards, lone_root_on_top, tight];
    assert!(reached.iter().all(|&count| count > 20), "{reached:?}");
}

/// Dense games with a few costs, of any size and spread.
fn clustered(count: usize) -> impl Iterator<Item = (Instance, Game)> {
    let instance = |seed: u64| {
        let plain = banded_instance(seed, 12, 26, 2 + seed as usize % 3, 12);
        let spread = Spread::ALL[seed as usize / 2 % Spread::ALL.len()];
        match seed % 4 {
            0 => with_spread(&plain, spread, seed),
            1 => with_own_costs(plain, seed),
            _ => plain,
        }
    };
    let only_game = |instance: Instance| {
        let [game] = games_of(&instance).try_into().ok()?;
        Some((instance, game))
    };
    (0..).map(instance).filter_map(only_game).take(count)
}

fn rounds(network: &Network<'_>, node: &mut Relaxation, incumbent: i128, count: usize) {
    let effort = RoundEffort { iterations: 100, separation: 1.0 };
    (0..count).for_each(|_| node.round(network, incumbent, effort).unwrap());
}

#[test]
fn layers_lower_the_bound_but_never_below_the_optimum() {
    let (limits, mut gaps) = (Limits::default(), [0, 0]);
    for (_, game) in clustered(150) {
        let (network, best) =
            (Network::new(Context::new(&game, &limits, Tuning::DEFAULT)), table_optimum(&game));
        let mut node = Relaxation::new(&network);
        for gaps in &mut gaps {
            rounds(&network, &mut node, best - 1, 12);
            let bound = node.bound.unwrap();
            assert!(network.to_profit(bound) >= best);
            *gaps += usize::from(network.to_spreads(bound - (best << network.shift)) > 0.1);
            node.add_layers(&network);
        }
    }
    assert!(gaps[0] > 10 && 2 * gaps[1] < gaps[0], "{gaps:?}");
}

type Fault = fn(&mut ComponentRows);

fn each_set(rows: &mut ComponentRows, change: fn(&mut ComponentSet)) {
    rows.sets.iter_mut().for_each(|(set, _)| change(Arc::make_mut(set)));
}

/// What a solver would write if it summed one kind of row wrongly, or took another row for it.
const FAULTS: [(&str, Fault); 6] = [
    ("top", |rows| rows.top = 0),
    ("edge", |rows| rows.edges.iter_mut().for_each(|row| row.1 = row.1.saturating_mul(4))),
    ("vertex", |rows| rows.vertices.clear()),
    ("set", |rows| each_set(rows, |set| set.vertices.truncate(1))),
    ("gate", |rows| each_set(rows, |set| set.gates.clear())),
    ("partner", |rows| each_set(rows, |set| set.partner = None)),
];

fn is_accepted(instance: &Instance, argument: &Argument) -> Result<(), String> {
    let mut file = Vec::new();
    write_proof(&mut file, &Presolved::new(instance).unwrap(), [Some(argument)]).unwrap();
    stackmst_check::check(instance, &file[..]).map(|_| ()).map_err(|why| why.to_string())
}

#[test]
fn the_checker_rejects_a_fault_in_each_kind_of_row() {
    let (limits, mut rejected) = (Limits::default(), [0; FAULTS.len()]);
    let complete = (0..25).map(|seed| complete_graph(seed, 12, [3, 4]).0);
    let complete = complete.filter_map(|instance| Some((games_of(&instance).pop()?, instance)));
    for (instance, game) in clustered(40).chain(complete.map(|(game, instance)| (instance, game))) {
        let mut context = Context::new(&game, &limits, Tuning::DEFAULT);
        context.proving = true;
        let network = Network::new(context);
        let mut node = Relaxation::new(&network);
        node.add_layers(&network);
        rounds(&network, &mut node, 0, 10);
        let best = network.to_profit(node.bound.unwrap());
        let argue = |fault: Fault, bound: i128| {
            let (history, mut records) =
                (History::new(network.root, network.shift), node.records.clone());
            for record in &mut records {
                if let Record::Bound { layers, .. } = record {
                    layers
                        .iter_mut()
                        .for_each(|own| Arc::make_mut(&mut own.0).rows.iter_mut().for_each(fault));
                }
            }
            history.extend(History::ROOT, records);
            is_accepted(&instance, &history.argument(&game, bound))
        };
        if best < game.upper_bound() {
            assert_eq!(argue(|_| {}, best), Ok(()));
            for (rejected, (_, fault)) in rejected.iter_mut().zip(FAULTS) {
                *rejected += usize::from(argue(fault, best).is_err());
            }
        }
    }
    for (rejected, (kind, _)) in rejected.into_iter().zip(FAULTS) {
        assert!(rejected > 0, "no fault in a {kind} row was rejected");
    }
}

#[test]
fn the_checker_names_a_set_that_proves_nothing() {
    let instance = complete_graph(0, 8, [3, 4]).0;
    let game = games_of(&instance).pop().unwrap();
    let stranger = (0..).find(|&vertex| game.bottleneck(0, vertex) > 1).unwrap();
    for (set, cause) in [
        (ComponentSet::new(vec![], None, vec![]), "a set is empty"),
        (ComponentSet::new(vec![1, 1], None, vec![]), "vertex 1 is listed twice"),
        (ComponentSet::new(vec![0, 1], Some(1), vec![]), "the partner 1 is in its set"),
        (ComponentSet::new(vec![0], Some(stranger), vec![]), "need not be in the component"),
        (ComponentSet::new(vec![0], None, vec![99]), "there is no vertex 99"),
    ] {
        let (mut tree, mut rows) = (Branching::new(0, 0), ComponentRows::default());
        rows.sets.push((Arc::new(set), 1));
        tree.cuts.push(Cut::Components(Arc::new(Components::new(1, vec![0], vec![rows]))));
        tree.steps = vec![Step::Bound { multipliers: vec![(0, 1)] }, Step::Close];
        let rejection = is_accepted(&instance, &Argument::branching(&game, &tree, 0)).unwrap_err();
        assert!(rejection.ends_with(cause), "{rejection}");
    }
}

/// A red tree with two costs, and all other pairs blue. With the optimum by the formula of Bilò,
/// Gualà, Leucci and Proietti (arXiv:1407.1167).
fn complete_graph(seed: u64, count: usize, [a, b]: [u64; 2]) -> (Instance, u64) {
    let (mut random, mut builder) = (Random::new(seed), InstanceBuilder::new());
    let (mut clusters, mut degrees, mut total) = (UnionFind::new(count), vec![0; count], 0);
    for v in 1..count {
        let (parent, cost) = (random.below(v), [a, b][random.below(2)]);
        for u in 0..v {
            let (from, to) = (u.to_string(), v.to_string());
            if u == parent {
                builder.red(&from, &to, cost.into())
            } else {
                builder.blue(&from, &to)
            }
            .unwrap();
        }
        total += cost;
        if cost == a {
            clusters.union(parent as u32, v as u32);
            (degrees[parent], degrees[v]) = (degrees[parent] + 1, degrees[v] + 1);
        }
    }
    let names: Vec<u32> = (0..count as u32).map(|vertex| clusters.find(vertex)).collect();
    let size = |vertex: usize| names.iter().filter(|&&name| name == names[vertex]).count();
    let centres =
        (0..count).filter(|&vertex| degrees[vertex] > 0 && degrees[vertex] + 1 == size(vertex));
    let stars =
        centres.map(|vertex| names[vertex]).collect::<std::collections::BTreeSet<_>>().len() as u64;
    let loss = (stars * a).min(stars / 2 * (b - a) + stars % 2 * a.min(b - a));
    (builder.build().unwrap(), total - loss)
}

#[test]
fn complete_graphs_with_two_costs_get_the_known_optimum() {
    let limits = Limits::default();
    for (seed, costs) in (0..12).zip([[5, 8], [2, 9], [40, 41], [1000, 1700]].into_iter().cycle()) {
        let (instance, optimum) = complete_graph(seed, 16 + seed as usize, costs);
        let presolved = Presolved::new(&instance).unwrap();
        let game = presolved.blocks()[0].game();
        let (mut search, mut standing) =
            (Search::new(game, None, &limits).with_proof(), Standing::new(game));
        while !standing.is_proven() {
            search.step(&mut standing).unwrap();
        }
        assert_eq!(
            presolved.decimal(presolved.settled_profit() + standing.profit()),
            optimum.into()
        );
        assert_eq!(is_accepted(&instance, &standing.proof(game).unwrap()), Ok(()));
    }
}

#[test]
fn a_split_on_the_count_closes_the_gap_of_an_odd_star() {
    let (limits, mut closed) = (Limits::default(), 0);
    for seed in 0..20 {
        let (instance, optimum) = complete_graph(seed, 20, [5, 8]);
        let presolved = Presolved::new(&instance).unwrap();
        let (game, best) =
            (presolved.blocks()[0].game(), i128::from(optimum) - presolved.settled_profit());
        let network = Network::new(Context::new(game, &limits, Tuning::DEFAULT));
        let mut root = Relaxation::new(&network);
        root.add_layers(&network);
        rounds(&network, &mut root, best, 8);
        if !root.is_closed(&network, best) {
            let share = |edge: usize| crate::relax::from_level(root.point.of_edge(edge), 2);
            let most = (0..game.blue().len()).map(share).sum::<f32>() as u32;
            closed += usize::from([false, true].into_iter().all(|is_within| {
                let mut side = root.clone();
                side.settle_count(&network, crate::relax::Count { level: 2, most, is_within });
                rounds(&network, &mut side, best, 8);
                side.is_closed(&network, best)
            }));
        }
    }
    assert!(closed > 0);
}
