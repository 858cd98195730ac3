//! Each stage from a file to a report, on one network of 3,000 vertices.

use criterion::{BenchmarkId, Criterion};
use stackmst::{Settings, solve};
use stackmst_formats::{Format, Network, ReadOptions};
use stackmst_gen::Family;
use stackmst_graph::{EdgeId, Presolved, best_single_price, follow, price_forest};
use stackmst_report::Report;
use stackmst_terms::Plan;
use stackmst_treedec::{Graph, decompose};

use crate::instance;

pub(crate) fn bench(criterion: &mut Criterion) {
    let family = Family::PartialKTree { vertices: 3000, width: 3 };
    let (game, settings) = (instance(family, 5), Settings::default());
    let ends = game.edges().map(|edge| [edge.u, edge.v].map(|end| end.index() as u32));
    let edges: Vec<[u32; 2]> = ends.collect();
    let graph = Graph::new(game.vertex_count(), edges.iter().copied());
    let decomposition = decompose(&graph);
    let order = decomposition.elimination_order(game.vertex_count());
    let solution = solve(&game, &settings).unwrap();
    let sold: Vec<EdgeId> = solution.sold().map(|(edge, _)| edge).collect();

    let mut group = criterion.benchmark_group("stages");
    group.bench_function("generate", |b| b.iter(|| instance(family, 5)));
    for format in [Format::Csv, Format::Json, Format::GraphMl, Format::Gml] {
        let mut bytes = Vec::new();
        Network::from(game.clone()).write(&mut bytes, format).unwrap();
        group.bench_function(BenchmarkId::new("read", format.name()), |b| {
            b.iter(|| Network::parse(&bytes, &ReadOptions::default()).unwrap());
        });
    }
    group.bench_function("single-price", |b| b.iter(|| best_single_price(&game).unwrap()));
    group.bench_function("presolve", |b| b.iter(|| Presolved::new(&game).unwrap()));
    group.bench_function("decompose", |b| b.iter(|| decompose(&graph)));
    group.bench_function("validate", |b| b.iter(|| decomposition.validate(&graph).unwrap()));
    group.bench_function("plan", |b| b.iter(|| Plan::from_order(&edges, &order).unwrap()));
    group.bench_function("solve", |b| b.iter(|| solve(&game, &settings).unwrap()));
    group.bench_function("price", |b| b.iter(|| price_forest(&game, &sold).unwrap()));
    group.bench_function("follow", |b| b.iter(|| follow(&game, solution.sold()).unwrap()));
    group.bench_function("report", |b| b.iter(|| Report::new(&game, &solution).unwrap().html()));
    group.finish();
}
