use std::collections::HashMap;

use stackmst_dp::{LevelMatrix, Limits, TermGame, TermGameError};
use stackmst_graph::{Color, Cost, InstanceBuilder, Level, UnionFind};
use stackmst_terms::{Operator, Term};
use stackmst_testkit::{Dice, banded_instance, optimum};
use stackmst_treedec::{Graph, decompose};

/// An edge at a level, with 0 for a bought one.
type Link = ([u32; 2], Level);
/// More than any test graph has.
const VERTICES: usize = 200;

/// The boundary of a subterm, and its edges with their numbers.
fn draw(subterm: &[Operator], labels: u32) -> (Vec<u32>, Vec<(u32, [u32; 2])>) {
    let (mut stack, mut edges, mut fresh) = (Vec::<Vec<u32>>::new(), Vec::new(), 0..);
    for &operator in subterm {
        let mut own = match operator {
            Operator::Null => fresh.by_ref().take(labels as usize).collect(),
            _ => stack.pop().unwrap(),
        };
        match operator {
            Operator::Eta => own[0] = fresh.next().unwrap(),
            Operator::Swap(a, b) => own.swap(a as usize - 1, b as usize - 1),
            Operator::Edge(edge) => edges.push((edge, [own[0], own[1]])),
            Operator::Join => {
                let left = stack.pop().unwrap();
                let merged = |end| left.iter().position(|&v| v == end).map_or(end, |at| own[at]);
                edges.iter_mut().for_each(|(_, ends)| *ends = ends.map(merged));
            }
            _ => {}
        }
        stack.push(own);
    }
    (stack.remove(0), edges)
}

fn bottleneck(links: impl Iterator<Item = Link> + Clone, [s, t]: [u32; 2], top: Level) -> Level {
    let joins = |&level: &Level| {
        let mut sets = UnionFind::new(VERTICES);
        links.clone().filter(|link| link.1 <= level).for_each(|([u, v], _)| _ = sets.union(u, v));
        sets.find(s) == sets.find(t)
    };
    (0..top).find(joins).unwrap_or(top)
}

fn random_term(dice: &mut Dice) -> Term {
    let (labels, mut operators, mut open, mut edges) =
        (2 + dice.below(3), vec![Operator::Null], 1, 0);
    while edges < 7 || open > 1 {
        let operator = match dice.below(10) {
            0 if open < 3 && edges < 7 => Operator::Null,
            1 if open > 1 => Operator::Join,
            2 => Operator::Eta,
            3..=5 if edges < 7 => Operator::Edge(edges),
            _ => Operator::Swap(1 + dice.below(2) as u32, 1 + dice.below(labels) as u32),
        };
        open += i32::from(operator == Operator::Null) - i32::from(operator == Operator::Join);
        edges += u32::from(matches!(operator, Operator::Edge(_)));
        operators.push(operator);
    }
    Term::new(labels as u32, operators).unwrap()
}

/// Section 4.1 to the letter: every forest, its internal bottlenecks, and Lemma 1 in G+.
#[test]
fn opt_i_at_any_subterm_is_what_its_definition_says() {
    for seed in 0..300 {
        let mut dice = Dice::new(seed);
        let term = random_term(&mut dice);
        let labels = term.labels();
        let color =
            |draw: usize| if draw < 4 { Color::Red((3 * draw as u64).into()) } else { Color::Blue };
        let colors: Vec<Color> = (0..7).map(|_| color(dice.below(9))).collect();
        let game = TermGame::new(&term, &colors).unwrap();
        let (costs, top) = (game.costs(), game.costs().len() as Level - 1);
        let j = LevelMatrix::new(labels, |_, _| top.min(dice.below(2 * costs.len()) as Level));
        let length = term.operators().len();
        let position = dice.below(length).max(dice.below(length));
        let (boundary, edges) = draw(term.subterm(position).unwrap(), labels);
        let ends = |a: u32, b: u32| [a, b].map(|label| boundary[label as usize - 1]);
        let pairs = (1..=labels).flat_map(|a| (1..a).map(move |b| (a, b)));

        // The i and the prices of a set of edges, if it is a blue forest.
        let judge = |set: u32| {
            let (mut links, mut bought, mut sets) =
                (Vec::new(), Vec::new(), UnionFind::new(VERTICES));
            for &(edge, [u, v]) in &edges {
                match colors[edge as usize] {
                    Color::Red(cost) => {
                        links.push(([u, v], costs.iter().rposition(|&c| c == cost)? as Level));
                    }
                    _ if set >> edge & 1 == 0 => {}
                    _ => {
                        sets.union(u, v).then(|| bought.push((edge, links.len())))?;
                        links.push(([u, v], 0));
                    }
                }
            }
            let i = LevelMatrix::new(labels, |a, b| {
                let is_inner = |end: &u32| !boundary.contains(end) || ends(a, b).contains(end);
                bottleneck(
                    links.iter().copied().filter(|l| l.0.iter().all(is_inner)),
                    ends(a, b),
                    top,
                )
            });
            links.extend(pairs.clone().map(|(a, b)| (ends(a, b), j.get(a, b))));
            let price = |&(edge, at): &(u32, usize)| {
                let others = links[..at].iter().chain(&links[at + 1..]).copied();
                (edge, costs[bottleneck(others, links[at].0, top) as usize])
            };
            Some((i, bought.iter().map(price).collect::<Vec<_>>()))
        };
        let mut expected: HashMap<LevelMatrix, Cost> = HashMap::new();
        for (i, prices) in (0..1 << 7).filter_map(judge) {
            let revenue = prices.iter().fold(Cost::ZERO, |sum, p| sum.checked_add(p.1).unwrap());
            expected.entry(i).and_modify(|best| *best = revenue.max(*best)).or_insert(revenue);
        }
        for row in game.column(position, &j, &Limits::default()).unwrap() {
            assert_eq!(expected.remove(&row.i), Some(row.revenue), "seed {seed}");
            let set = row.prices.iter().map(|&(edge, _)| 1 << edge).sum();
            assert_eq!(judge(set), Some((row.i, row.prices)), "seed {seed}");
        }
        assert_eq!(expected, HashMap::new(), "seed {seed}");
    }
}

#[test]
fn whole_terms_of_treewidth_one_to_four_agree_with_exhaustive_search() {
    let mut widths = [0; 5];
    for seed in 0..120 {
        let reach = 1 + seed as usize % 4;
        let instance = match reach {
            // A red path and a blue edge between each two other vertices: K5.
            4 => {
                let (mut dice, mut builder) = (Dice::new(seed), InstanceBuilder::new());
                for (u, v) in (0..5).flat_map(|u| (0..u).map(move |v| (u, v))) {
                    let (a, b, cost) = (u.to_string(), v.to_string(), 1 + dice.below(3) as u64);
                    if u == v + 1 {
                        builder.red(&a, &b, cost.into())
                    } else {
                        builder.blue(&a, &b)
                    }
                    .unwrap();
                }
                builder.build().unwrap()
            }
            _ => banded_instance(seed, 6, 9, 3, reach),
        };
        let count = instance.vertex_count();
        let ends = instance.edges().map(|edge| [edge.u, edge.v].map(|end| end.index() as u32));
        let (edges, colors): (Vec<_>, Vec<_>) = ends.zip(instance.edges().map(|e| e.color)).unzip();
        let decomposition = decompose(&Graph::new(count, edges.iter().copied()));
        widths[decomposition.width()] += 1;
        let term = Term::from_decomposition(count, &edges, &decomposition).unwrap();
        let best = TermGame::new(&term, &colors).unwrap().optimum(&Limits::default()).unwrap();
        assert_eq!(best.revenue, optimum(&instance), "seed {seed}");
    }
    assert!(widths[1..].iter().all(|&count| count >= 5), "{widths:?}");
}

#[test]
fn the_fifth_condition_would_reject_the_best_forest_of_the_star() {
    let text = "labels 4 null edge(0) edge(3) swap(2,3) edge(1) swap(2,4) edge(2) eta
        join(null swap(1,3) edge(4) swap(1,4) edge(5))";
    let (term, red): (Term, _) = (text.parse().unwrap(), Color::Red(1.into()));
    let game =
        TermGame::new(&term, &[Color::Blue, Color::Blue, Color::Blue, red, red, red]).unwrap();
    let nothing = LevelMatrix::new(4, |_, _| 1);
    let column = game.column(term.operators().len() - 1, &nothing, &Limits::default()).unwrap();
    // H is a triangle on the labels 2, 3 and 4.
    let triangle = LevelMatrix::new(4, |a, _| Level::from(a == 1));
    let best =
        |cyclic| column.iter().filter(|r| (r.i == triangle) == cyclic).map(|r| r.revenue).max();
    assert_eq!((best(true), best(false)), (Some(3.into()), Some(2.into())));
}

#[test]
fn bad_questions_get_errors() {
    let (term, limits): (Term, _) = ("labels 2 null edge(0)".parse().unwrap(), Limits::default());
    assert_eq!(TermGame::new(&term, &[]).unwrap_err(), TermGameError::Colors);
    let game = TermGame::new(&term, &[Color::Red(4.into())]).unwrap();
    let [zero, one, two] = [0, 1, 2].map(|level| LevelMatrix::new(2, |_, _| level));
    assert_eq!(game.opt(1, &zero, &one, &limits), Ok(None));
    assert_eq!(game.opt(2, &one, &one, &limits), Err(TermGameError::Subterm(2)));
    assert_eq!(game.opt(1, &one, &two, &limits), Err(TermGameError::Matrix));
    let wide: Term = "labels 65 null".parse().unwrap();
    assert_eq!(TermGame::new(&wide, &[]).unwrap_err(), TermGameError::Labels);
}
