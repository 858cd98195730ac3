//! Graphs, plans, terms and text all convert into each other.

use std::collections::HashMap;

use stackmst_terms::{Node, Operator, Plan, Term, TermError};
use stackmst_testkit::Dice;
use stackmst_treedec::{Graph, TreeDecomposition, Violation, decompose};

/// A multigraph that may be disconnected, and a random order of its vertices.
fn sample(seed: u64) -> (Vec<[u32; 2]>, Vec<u32>) {
    let mut dice = Dice::new(seed);
    let count = 2 + dice.below(18);
    let edges = (0..1 + dice.below(4 * count)).map(|_| {
        let u = dice.below(count);
        [u as u32, ((u + 1 + dice.below(count - 1)) % count) as u32]
    });
    let (edges, mut order) = (edges.collect(), (0..count as u32).collect::<Vec<u32>>());
    dice.shuffle(&mut order);
    (edges, order)
}

fn renumbered(edges: &[[u32; 2]]) -> Vec<[u32; 2]> {
    let mut numbers = HashMap::new();
    let mut number = |vertex: u32| {
        let next = numbers.len() as u32;
        *numbers.entry(vertex).or_insert(next)
    };
    edges.iter().map(|ends| ends.map(&mut number)).collect()
}

/// The plan's width without the vertices of degree 1, which only their leaves keep.
fn live_width(plan: &Plan, edges: &[[u32; 2]]) -> usize {
    let mut degrees = vec![0; *edges.as_flattened().iter().max().unwrap() as usize + 1];
    edges.as_flattened().iter().for_each(|&end| degrees[end as usize] += 1);
    if !degrees.contains(&1) {
        return plan.width();
    }
    let joint = |node: usize| {
        let Node::Join(left, right) = plan.node(node) else { return 2 };
        let (left, right) = (plan.boundary(left), plan.boundary(right));
        let all = left.iter().chain(right.iter().filter(|vertex| !left.contains(vertex)));
        all.filter(|&&vertex| degrees[vertex as usize] > 1).count()
    };
    (0..plan.node_count()).map(joint).max().unwrap() - 1
}

fn check_term(count: usize, edges: &[[u32; 2]]) {
    let decomposition = decompose(&Graph::new(count, edges.iter().copied()));
    let term = Term::from_decomposition(count, edges, &decomposition).unwrap();
    assert!(term.labels() as usize <= decomposition.width() + 1);
    assert!(term.operators().len() <= 7 * edges.len() + 3 * count);
    assert_eq!(term.edges(), renumbered(edges));
    assert_eq!(term.to_string().parse().as_ref(), Ok(&term));
    assert!(live_width(&term.compile(edges).unwrap(), edges) <= decomposition.width());
}

#[test]
fn a_term_evaluates_to_its_graph_and_parses_back() {
    (0..500).map(sample).for_each(|(edges, order)| check_term(order.len(), &edges));
}

#[test]
fn a_plan_is_no_wider_than_its_order_and_has_the_live_boundaries() {
    for (edges, order) in (0..500).map(sample) {
        let plan = Plan::from_order(&edges, &order).unwrap();
        let graph = Graph::new(order.len(), edges.iter().copied());
        assert!(
            live_width(&plan, &edges)
                <= TreeDecomposition::from_order(&graph, &order).unwrap().width()
        );
        let touches = |node: usize, vertex: &u32| match plan.node(node) {
            Node::Edge(edge) => edges[edge as usize].contains(vertex),
            Node::Join(..) => false,
        };
        for node in (0..plan.node_count()).filter(|&node| plan.first(node) < node) {
            let is_live = |vertex: &u32| {
                let mut outside = (0..plan.first(node)).chain(node..plan.node_count());
                (plan.first(node)..node).any(|inner| touches(inner, vertex))
                    && outside.any(|outer| touches(outer, vertex))
            };
            let live: Vec<u32> = (0..order.len() as u32).filter(is_live).collect();
            assert_eq!(plan.boundary(node), live);
        }
    }
}

#[test]
fn plan_to_term_to_plan_is_the_same_plan() {
    for (edges, order) in (0..500).map(sample) {
        let plan = Plan::from_order(&edges, &order).unwrap();
        let term = Term::from_plan(&plan, &edges).unwrap();
        assert_eq!(term.edges(), renumbered(&edges));
        assert_eq!(term.compile(&edges), Some(plan));
    }
}

#[test]
fn depth_is_no_limit() {
    check_term(1_000_000, &(1..1_000_000).map(|v| [v - 1, v]).collect::<Vec<_>>());
    let depth = 100_000;
    let text =
        format!("labels 2 null {} edge(0) {}", "join(null ".repeat(depth), ")".repeat(depth));
    let nested: Term = text.parse().unwrap();
    assert_eq!(nested.edges(), [[0, 1]]);
    assert_eq!(nested.compile(&[[0, 1]]).unwrap().node_count(), 1);
    assert_eq!(nested.to_string().parse(), Ok(nested));
}

#[test]
fn subterms_end_at_their_operator() {
    let term: Term = "labels 2 null edge(0) join(null edge(1)) eta".parse().unwrap();
    assert_eq!(term.subterm(3), Some(&[Operator::Null, Operator::Edge(1)][..]));
    assert_eq!(term.subterm(5), Some(term.operators()));
    assert_eq!(term.subterm(6), None);
}

#[test]
fn faults_are_named() {
    for (text, message) in [
        ("null", "line 1: expected `labels`"),
        ("labels 2\nnull\njoin(null", "line 3: expected `)`"),
        ("labels 2 null\né", "line 2: expected `edge`, `eta`, `swap` or `join`"),
        ("labels 2 null swap(1 2)", "line 1: expected `,`"),
        ("labels 2 null swap(1,3)", "operator 1 uses label 3, which the term lacks"),
        ("labels 2 null edge(1)", "edge 1 is out of place: edges are numbered from 0, each once"),
    ] {
        assert_eq!(text.parse::<Term>().unwrap_err().to_string(), message);
    }
    assert_eq!(Term::new(2, vec![Operator::Eta]), Err(TermError::MissingOperand(0)));
    assert_eq!(Term::new(2, vec![Operator::Null; 2]), Err(TermError::Unjoined(2)));
    let apart = TreeDecomposition::new([[0], [1]], [[0, 1]]);
    assert_eq!(Term::from_decomposition(2, &[[1, 1]], &apart), Err(TermError::EdgeEnds(0)));
    let uncovered = Violation::UncoveredEdge([0, 1]).into();
    assert_eq!(Term::from_decomposition(2, &[[0, 1]], &apart), Err(uncovered));
    assert_eq!(Term::from_decomposition(2, &[], &apart).unwrap().operators(), [Operator::Null]);
}

#[test]
fn mutated_text_is_refused_or_is_a_sound_term() {
    let mut accepted = 0;
    for seed in 0..2000 {
        let ((edges, order), mut dice) = (sample(seed), Dice::new(!seed));
        let plan = Plan::from_order(&edges, &order).unwrap();
        let mut text = Term::from_plan(&plan, &edges).unwrap().to_string();
        let at = dice.below(text.len());
        text.replace_range(at..=at, ["1", "2", "", ")", " eta ", "\u{3b7}"][dice.below(6)]);
        if let Ok(term) = text.parse::<Term>() {
            let edges = term.edges();
            assert!(live_width(&term.compile(&edges).unwrap(), &edges) < term.labels() as usize);
            accepted += 1;
        }
    }
    assert!(accepted > 100);
}
