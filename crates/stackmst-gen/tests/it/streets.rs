use std::collections::BTreeSet;

use stackmst_gen::{Owners, streets};
use stackmst_graph::{Color, Cost, Instance, UnionFind};

/// The red costs, which must be those of a spanning tree.
fn red_tree(city: &Instance) -> Vec<Cost> {
    let (mut parts, mut costs) = (UnionFind::new(city.vertex_count()), Vec::new());
    for edge in city.edges() {
        assert_ne!(edge.u, edge.v);
        if let Color::Red(cost) = edge.color {
            assert!(parts.union(edge.u.index() as u32, edge.v.index() as u32));
            costs.push(cost);
        }
    }
    assert_eq!(costs.len(), city.vertex_count() - 1);
    costs
}

fn total(costs: Vec<Cost>) -> Cost {
    costs.into_iter().try_fold(Cost::ZERO, Cost::checked_add).unwrap()
}

#[test]
fn every_size_has_a_red_spanning_tree() {
    for (vertices, &owners) in (2..60).flat_map(|n| Owners::ALL.iter().map(move |o| (n, o))) {
        let city = streets(vertices, owners, vertices.into()).unwrap();
        assert_eq!(red_tree(&city).len() + 1, vertices as usize);
        assert_eq!(owners.to_string().parse(), Ok(owners));
    }
    assert!(streets(1, Owners::Split, 1).is_err() && streets(u32::MAX, Owners::Split, 1).is_err());
    assert!("rival".parse::<Owners>().is_err());
}

#[test]
fn a_city_is_sparse_with_many_costs_and_shorter_trees_cost_less() {
    let [entrant, overbuild, split] = [Owners::Entrant, Owners::Overbuild, Owners::Split]
        .map(|owners| streets(10_000, owners, 1).unwrap());
    let street_count = entrant.blue_edges().count();
    assert!((13_000..15_000).contains(&street_count), "{street_count}");
    assert_eq!(split.edge_count(), street_count);
    let distinct = BTreeSet::from_iter(red_tree(&entrant)).len();
    assert!((600..1500).contains(&distinct), "{distinct}");
    let totals = [&entrant, &overbuild, &split].map(|city| total(red_tree(city)));
    assert!(totals[0] < totals[1] && totals[1] < totals[2]);
}

#[test]
fn a_seed_always_gives_the_same_city() {
    let length = |seed| total(red_tree(&streets(500, Owners::Entrant, seed).unwrap()));
    assert_eq!(length(1), 124_085.into());
    assert_ne!(length(2), length(1));
}
