//! The engines side by side, the paper's among them, on instances that all of them finish.

use criterion::Criterion;
use stackmst::Engine::{Auto, Exhaustive, FixedPrice, IMatrix, LazyPrice, SeriesParallel};
use stackmst_gen::Family;

use crate::{bench_solve, instance};

pub(crate) fn bench(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("engines");
    for (name, family, costs, others) in [
        ("tiny", Family::Grid { rows: 3, columns: 6 }, 3, &[IMatrix, Exhaustive][..]),
        (
            "series-parallel",
            Family::SeriesParallel { vertices: 1000 },
            5,
            &[IMatrix, SeriesParallel],
        ),
        ("width-3", Family::PartialKTree { vertices: 200, width: 3 }, 3, &[IMatrix]),
        ("grid-5x40", Family::Grid { rows: 5, columns: 40 }, 3, &[]),
    ] {
        let instance = instance(family, costs);
        for &engine in [Auto, FixedPrice, LazyPrice].iter().chain(others) {
            bench_solve(&mut group, engine, name, &instance);
        }
    }
    group.finish();
}
