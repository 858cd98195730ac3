//! Both files are read back, and a solver of their own must reach the optimum of exhaustive search.

use std::collections::{BTreeMap, BTreeSet};

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use stackmst_graph::{Cost, EdgeId, Instance, InstanceBuilder, follow};
use stackmst_mip::{Model, ModelError, ModelFormat};
use stackmst_testkit::{
    Rule, awkward_instance, awkward_profit_instance, best_price_list, optimum, tiny_ruled_instance,
};

#[derive(Debug, Default, PartialEq)]
struct Row {
    /// `N` for the objective, else `L`, `E` or `G`.
    kind: char,
    terms: BTreeMap<String, f64>,
    right_side: f64,
}

#[derive(Debug, Default, PartialEq)]
struct Parsed {
    rows: BTreeMap<String, Row>,
    binaries: BTreeSet<String>,
}

fn text(instance: &Instance, format: ModelFormat) -> String {
    let mut bytes = Vec::new();
    Model::new(instance).unwrap().write(&mut bytes, format).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn parse_lp(text: &str) -> Parsed {
    let (rows, binaries) = text.split_once("Maximize").unwrap().1.split_once("Binaries").unwrap();
    let mut parsed = Parsed::default();
    let (mut words, mut name, mut factor) = (rows.split_whitespace(), "", 1.0);
    while let Some(word) = words.next() {
        name = word.strip_suffix(':').unwrap_or(name);
        let row = parsed.rows.entry(name.into()).or_insert(Row { kind: 'N', ..Row::default() });
        match (word, word.parse::<f64>()) {
            ("Subject" | "To", _) => {}
            _ if word.ends_with(':') => {}
            ("+" | "-", _) => factor = if word == "+" { 1.0 } else { -1.0 },
            ("<=" | "=" | ">=", _) => {
                row.kind = match word {
                    "<=" => 'L',
                    "=" => 'E',
                    _ => 'G',
                };
                row.right_side = words.next().unwrap().parse().unwrap();
            }
            (_, Ok(number)) => factor *= number,
            _ => assert_eq!(row.terms.insert(word.into(), factor), None, "{word} twice in {name}"),
        }
    }
    parsed.binaries =
        binaries.strip_suffix("End\n").unwrap().split_whitespace().map(Into::into).collect();
    parsed
}

fn parse_mps(text: &str) -> Parsed {
    let mut parsed = Parsed::default();
    for line in text.split_once("OBJSENSE\n    MAX\n").unwrap().1.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [kind, row] => parsed.rows.entry(row.into()).or_default().kind = kind.parse().unwrap(),
            ["BV", _, name] => _ = parsed.binaries.insert(name.into()),
            [_, "BOUND", "maximise"] | ["maximise", ..] => {}
            ["RHS", row, value] => {
                parsed.rows.get_mut(row).unwrap().right_side = value.parse().unwrap()
            }
            [name, row, value] => {
                parsed.rows.get_mut(row).unwrap().terms.insert(name.into(), value.parse().unwrap());
            }
            _ => {}
        }
    }
    parsed
}

/// The optimum, and the value of each variable.
fn solve(parsed: &Parsed) -> (f64, BTreeMap<&str, f64>) {
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let objective = &parsed.rows.values().find(|row| row.kind == 'N').unwrap().terms;
    let mut variables = BTreeMap::new();
    for name in parsed.rows.values().flat_map(|row| row.terms.keys()) {
        let gain = objective.get(name).copied().unwrap_or(0.0);
        variables.entry(name.as_str()).or_insert_with(|| match parsed.binaries.contains(name) {
            true => problem.add_integer_var(gain, (0, 1)),
            false => problem.add_var(gain, (0.0, f64::INFINITY)),
        });
    }
    for row in parsed.rows.values().filter(|row| row.kind != 'N') {
        let terms: Vec<_> =
            row.terms.iter().map(|(name, &factor)| (variables[&**name], factor)).collect();
        let relation = match row.kind {
            'L' => ComparisonOp::Le,
            'E' => ComparisonOp::Eq,
            _ => ComparisonOp::Ge,
        };
        problem.add_constraint(&terms, relation, row.right_side);
    }
    let solution = problem.solve().unwrap().into_solution().unwrap();
    (
        solution.objective(),
        variables.into_iter().map(|(name, at)| (name, solution.var_value(at))).collect(),
    )
}

#[test]
fn the_optimum_is_the_games_and_its_prices_earn_it() {
    // With own costs, an undercut, a maximum price and several components; and earning at all.
    let mut reached = [0; 5];
    for seed in 0..120 {
        let instance =
            if seed % 3 == 0 { awkward_instance(seed) } else { awkward_profit_instance(seed) };
        if instance.vertex_count() > 6 {
            continue;
        }
        let [mut lp, mut mps] = [
            parse_lp(&text(&instance, ModelFormat::Lp)),
            parse_mps(&text(&instance, ModelFormat::Mps)),
        ];
        for row in lp.rows.values_mut().chain(mps.rows.values_mut()) {
            row.terms.retain(|_, factor| *factor != 0.0);
        }
        assert_eq!(lp, mps, "seed {seed}");
        let ((found, values), best) = (solve(&lp), optimum(&instance).to_f64());
        assert!((found - best).abs() < 1e-6, "seed {seed}: {found}, not {best}");

        // A hair below the solver's price, so that its rounding loses no tie.
        let price = |id: EdgeId| {
            values.get(&*format!("sold_{id}")).filter(|&&sold| sold > 0.5)?;
            let nanos = (values[&*format!("price_{id}")] * 1e9 - 100.0).max(0.0);
            Some((id, Cost::from_units(nanos as u128, 9)?))
        };
        let reply =
            follow(&instance, instance.blue_edges().filter_map(|edge| price(edge.id))).unwrap();
        assert!((reply.profit.to_f64() - best).abs() < 1e-5, "seed {seed}: {}", reply.profit);

        let kinds = [
            instance.has_own_costs(),
            instance.undercut().is_some(),
            instance.max_price().is_some(),
            instance.component_count() > 1,
            true,
        ];
        reached
            .iter_mut()
            .zip(kinds)
            .for_each(|(count, kind)| *count += usize::from(kind && best > 0.0));
    }
    assert!(reached.iter().all(|&count| count > 0), "{reached:?}");
}

#[test]
fn every_rule_and_the_budget_give_the_best_of_all_price_lists() {
    let mut reached = [0; Rule::ALL.len()];
    for seed in 0..200 {
        let mut rules = Rule::mix(seed);
        rules.extend((seed % 3 == 0).then_some(Rule::Budget));
        let instance = tiny_ruled_instance(&rules, seed);
        let best = best_price_list(&instance).to_f64();
        let parsed = match seed % 4 < 2 {
            true => parse_lp(&text(&instance, ModelFormat::Lp)),
            false => parse_mps(&text(&instance, ModelFormat::Mps)),
        };
        let found = solve(&parsed).0;
        assert!((found - best).abs() < 1e-6, "seed {seed}, {rules:?}: {found}, not {best}");
        for (count, rule) in reached.iter_mut().zip(Rule::ALL) {
            *count += usize::from(rules.contains(&rule) && best > 0.0);
        }
    }
    assert!(reached.iter().all(|&count| count >= 3), "{reached:?}");
}

#[test]
fn a_game_of_loops_has_a_program() {
    let mut builder = InstanceBuilder::new();
    builder.blue("a", "a").unwrap();
    assert_eq!(solve(&parse_lp(&text(&builder.build().unwrap(), ModelFormat::Lp))).0, 0.0);
}

#[test]
fn unbounded_and_large_games_are_refused() {
    let mut builder = InstanceBuilder::new();
    for vertex in 0..1000 {
        builder.blue("hub", &vertex.to_string()).unwrap();
    }
    let mut star = builder.build().unwrap();
    assert!(matches!(Model::new(&star), Err(ModelError::Unbounded(_))));
    star.set_max_price(Some(1.into())).unwrap();
    assert_eq!(Model::new(&star).unwrap_err(), ModelError::TooLarge(1001 * 2000));
}
