//! `explain` against solving each changed game afresh, on two real networks.

use std::path::Path;

use criterion::{BenchmarkId, Criterion, SamplingMode};
use stackmst::{Color, Cost, Edge, Instance, Settings, explain, solve};
use stackmst_formats::{Network, ReadOptions};

/// The instance without this blue edge, or with this red cost 10% lower.
fn changed(instance: &Instance, own: Edge) -> Instance {
    let cut = |cost: Cost| Cost::from_units(9 * cost.to_units(0).unwrap(), 1).unwrap();
    let change = |edge: Edge| match edge.color {
        Color::Red(cost) if edge == own => Some(Color::Red(cut(cost))),
        color => (edge != own).then_some(color),
    };
    instance.map_edges(change).unwrap()
}

pub(crate) fn bench(criterion: &mut Criterion) {
    let (mut group, settings) = (criterion.benchmark_group("explain"), Settings::default());
    group.sampling_mode(SamplingMode::Flat);
    for name in ["entrant-tatanld-k5", "split-europe-k5"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../datasets/{name}.csv"));
        let instance = Network::read(path, &ReadOptions::default()).unwrap().instance;
        let found = || explain(&instance, &settings, 10.into()).unwrap();
        group.bench_function(BenchmarkId::new("explain", name), |bencher| bencher.iter(found));
        group.bench_function(BenchmarkId::new("afresh", name), |bencher| {
            let (explanation, edges) = (found(), instance.edges());
            let games: Vec<Instance> = edges.map(|edge| changed(&instance, edge)).collect();
            bencher.iter(|| {
                for (game, finding) in games.iter().zip(&explanation.edges) {
                    let optimum = solve(game, &settings).unwrap().revenue;
                    let figure = finding.worth().or(finding.loss()).and_then(|own| own.exact());
                    assert_eq!(explanation.solution.revenue.checked_sub(optimum), figure);
                }
            });
        });
    }
    group.finish();
}
