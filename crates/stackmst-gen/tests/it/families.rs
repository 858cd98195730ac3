use std::collections::BTreeSet;

use stackmst_gen::{Family, generate, generate_with_costs};
use stackmst_graph::{Color, Cost, Instance, UnionFind};

fn listing(instance: &Instance) -> String {
    let line = |edge: stackmst_graph::Edge| {
        format!("{}-{} {:?}", instance.name(edge.u), instance.name(edge.v), edge.color)
    };
    instance.edges().map(line).collect::<Vec<_>>().join(", ")
}

/// The width of eliminating the vertices from the highest name down: a bound on the treewidth.
fn elimination_width(instance: &Instance) -> usize {
    let mut neighbours = vec![BTreeSet::new(); instance.vertex_count()];
    for edge in instance.edges() {
        let [u, v] = [edge.u, edge.v].map(|end| instance.name(end).parse::<usize>().unwrap());
        neighbours[u.max(v)].insert(u.min(v));
    }
    let mut width = 0;
    while let Some(mut lower) = neighbours.pop() {
        width = width.max(lower.len());
        if let Some(next) = lower.pop_last() {
            neighbours[next].extend(lower);
        }
    }
    width
}

#[test]
fn graphs_are_simple_and_red_is_a_spanning_tree() {
    let cases = [
        (Family::SeriesParallel { vertices: 2 }, 2, 1..=1, 1..=1),
        (Family::SeriesParallel { vertices: 60 }, 60, 60..=117, 2..=2),
        (Family::PartialKTree { vertices: 60, width: 1 }, 60, 59..=59, 1..=1),
        (Family::PartialKTree { vertices: 60, width: 4 }, 60, 65..=230, 4..=4),
        (Family::Grid { rows: 7, columns: 3 }, 21, 32..=32, 3..=3),
        (Family::Grid { rows: 1, columns: 2 }, 2, 1..=1, 1..=1),
        (Family::Fan { vertices: 9 }, 9, 15..=15, 2..=2),
        (Family::Dense { vertices: 20, percent: 0 }, 20, 19..=19, 1..=1),
        (Family::Dense { vertices: 20, percent: 30 }, 20, 57..=57, 3..=19),
        (Family::Dense { vertices: 20, percent: 100 }, 20, 190..=190, 19..=19),
        (Family::Random { vertices: 50, edges: 200 }, 50, 200..=200, 4..=49),
    ];
    for (family, vertices, edges, width) in cases {
        for seed in 0..20 {
            let instance = generate(family, 5, seed).unwrap();
            assert_eq!(instance.vertex_count(), vertices, "{family:?}");
            assert!(edges.contains(&instance.edge_count()), "{family:?}");
            assert!(width.contains(&elimination_width(&instance)), "{family:?}");
            let (mut pairs, mut red) = (BTreeSet::new(), UnionFind::new(vertices));
            for edge in instance.edges() {
                assert!(edge.u != edge.v && pairs.insert((edge.u.min(edge.v), edge.u.max(edge.v))));
                if let Color::Red(cost) = edge.color {
                    assert!(cost >= 1.into() && cost <= 5.into());
                    assert!(red.union(edge.u.index() as u32, edge.v.index() as u32));
                }
            }
            assert_eq!(instance.edge_count() - instance.blue_edges().count(), vertices - 1);
        }
    }
}

#[test]
fn a_seed_always_gives_the_same_instance() {
    let family = Family::SeriesParallel { vertices: 5 };
    let drawn = listing(&generate(family, 9, 1).unwrap());
    assert_eq!(drawn, "0-2 Red(5), 4-1 Red(8), 3-4 Red(2), 2-1 Red(4), 0-3 Blue");
    assert_ne!(drawn, listing(&generate(family, 9, 2).unwrap()));
}

#[test]
fn costs_come_from_a_list() {
    let family = Family::Dense { vertices: 30, percent: 50 };
    let listed = |costs: &[Cost]| generate_with_costs(family, costs, 4);
    let costs = ["0.5", "7", "1000"].map(|cost| cost.parse().unwrap());
    let instance = listed(&costs).unwrap();
    let drawn: BTreeSet<_> = instance
        .edges()
        .filter_map(|edge| if let Color::Red(cost) = edge.color { Some(cost) } else { None })
        .collect();
    assert_eq!(drawn, costs.into());
    let counted = generate(family, 3, 4).unwrap();
    assert_eq!(listing(&listed(&[1.into(), 2.into(), 3.into()]).unwrap()), listing(&counted));
    assert!(listed(&[]).is_err());
}

#[test]
fn bad_sizes_are_refused_with_their_cause() {
    let too_many = "more than 50000000 edges, which is the limit";
    for (family, message) in [
        (Family::Fan { vertices: 1 }, "the number of vertices must be from 2 to 30000000, not 1"),
        (Family::PartialKTree { vertices: 4, width: 4 }, "the width must be from 1 to 3, not 4"),
        (
            Family::Random { vertices: 5, edges: 11 },
            "the number of edges must be from 4 to 10, not 11",
        ),
        (Family::Dense { vertices: 30_000_000, percent: 100 }, too_many),
        (Family::PartialKTree { vertices: 1_000_000, width: 999_999 }, too_many),
    ] {
        assert_eq!(generate(family, 5, 1).unwrap_err().to_string(), message);
    }
    assert!(generate(Family::Grid { rows: u32::MAX, columns: u32::MAX }, 5, 1).is_err());
    assert!(generate(Family::Fan { vertices: 5 }, 0, 1).is_err());
}
