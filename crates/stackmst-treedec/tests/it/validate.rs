use stackmst_testkit::Dice;
use stackmst_treedec::{Graph, TreeDecomposition, Violation, decompose};

use crate::small_graph;

#[test]
fn each_fault_is_named() {
    let path = Graph::new(3, [[0, 1], [1, 2]]);
    let check = |bags: &[&[u32]], edges: &[[u32; 2]]| {
        TreeDecomposition::new(bags, edges.iter().copied()).validate(&path).unwrap_err()
    };
    let good: &[&[u32]] = &[&[0, 1], &[1, 2]];
    assert_eq!(check(good, &[[0, 2]]), Violation::UnknownBag(2));
    assert_eq!(check(good, &[]), Violation::Disconnected([0, 1]));
    assert_eq!(check(good, &[[0, 1], [1, 0]]), Violation::Cycle([1, 0]));
    assert_eq!(check(good, &[[0, 1], [1, 1]]), Violation::Cycle([1, 1]));
    assert_eq!(check(&[&[0, 1, 2, 3]], &[]), Violation::UnknownVertex { bag: 0, vertex: 3 });
    assert_eq!(check(&[&[0, 1]], &[]), Violation::UncoveredVertex(2));
    assert_eq!(check(&[], &[]), Violation::UncoveredVertex(0));
    assert_eq!(check(&[&[0, 1], &[2]], &[[0, 1]]), Violation::UncoveredEdge([1, 2]));
    assert_eq!(
        check(&[&[0, 1], &[0], &[1, 2]], &[[0, 1], [1, 2]]).to_string(),
        "vertex 2 is in bags 1 and 3 but not in all bags between them"
    );
}

#[test]
fn damaged_bags_get_the_verdict_of_the_definition() {
    let mut verdicts = [0; 2];
    for seed in 0..3000 {
        let (graph, mut dice) = (small_graph(seed), Dice::new(!seed));
        let sound = decompose(&graph);
        let mut bags: Vec<Vec<u32>> = sound.bags().map(<[u32]>::to_vec).collect();
        let (bag, vertex) = (dice.below(bags.len()), dice.below(graph.vertex_count()) as u32);
        match bags[bag].iter().position(|&v| v == vertex) {
            Some(at) => drop(bags[bag].remove(at)),
            None => bags[bag].push(vertex),
        }
        // Part of a tree is connected if it has one edge fewer than it has nodes.
        let is_subtree = |v: u32| {
            let holds = |bag: &u32| bags[*bag as usize].contains(&v);
            let edges = sound.tree_edges().iter().filter(|ends| ends.iter().all(holds));
            edges.count() + 1 == (0..bags.len() as u32).filter(holds).count()
        };
        let is_covered = |[u, v]: [u32; 2]| bags.iter().any(|b| b.contains(&u) && b.contains(&v));
        let valid =
            (0..graph.vertex_count() as u32).all(is_subtree) && graph.edges().all(is_covered);
        let damaged = TreeDecomposition::new(&bags, sound.tree_edges().iter().copied());
        assert_eq!(damaged.validate(&graph).is_ok(), valid, "seed {seed}");
        verdicts[usize::from(valid)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 300));
}
