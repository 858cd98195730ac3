//! How the time grows with the vertices, the width and the distinct costs.

use criterion::Criterion;
use stackmst::Engine::{self, Auto, FixedPrice, IMatrix, LazyPrice, SeriesParallel};
use stackmst_gen::Family;

use crate::{bench_solve, instance};

pub(crate) fn bench(criterion: &mut Criterion) {
    let all = u32::MAX;
    sweep(
        criterion,
        "vertices",
        &[100, 1000, 10_000, 100_000],
        |vertices| (Family::SeriesParallel { vertices }, 5),
        &[(Auto, all), (SeriesParallel, all), (IMatrix, 10_000)],
    );
    sweep(
        criterion,
        "width",
        &[2, 3, 4, 5, 6],
        |width| (Family::PartialKTree { vertices: 100, width }, 3),
        &[(Auto, all), (FixedPrice, all), (LazyPrice, 5), (IMatrix, 3)],
    );
    sweep(
        criterion,
        "costs",
        &[2, 4, 16, 64, 1024],
        |costs| (Family::SeriesParallel { vertices: 1000 }, costs),
        &[(Auto, all), (FixedPrice, all), (LazyPrice, all), (SeriesParallel, 64), (IMatrix, 16)],
    );
}

/// Runs each engine on the `values` up to the last one that is given with it.
fn sweep(
    criterion: &mut Criterion,
    name: &str,
    values: &[u32],
    family_and_costs: fn(u32) -> (Family, u32),
    engines: &[(Engine, u32)],
) {
    let mut group = criterion.benchmark_group(name);
    for &value in values {
        let (family, costs) = family_and_costs(value);
        let instance = instance(family, costs);
        for &(engine, _) in engines.iter().filter(|&&(_, last)| value <= last) {
            bench_solve(&mut group, engine, value, &instance);
        }
    }
    group.finish();
}
