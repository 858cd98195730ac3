//! `cargo xtask gen-fixtures`: small instances of every family, and the edge cases.
//!
//! No optimum comes from an engine or from presolve. It is the follower's reply to every forest of
//! blue edges, or Theorem 1 with a smallest cover found by brute force. Each must also be the bound
//! that the checker finds in the solver's proof.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;

use anyhow::{Context, Result, ensure};
use stackmst::Settings;
use stackmst_formats::{Format, Network};
use stackmst_gen::{CoverGame, Family, PlaneGraph, generate};
use stackmst_graph::{Cost, Instance, InstanceBuilder, UnionFind};

use crate::proven::solve_and_check;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Write nothing, and fail if the files differ from what would be written.
    #[arg(long)]
    check: bool,
}

/// A name, a family and a number of costs.
const FAMILIES: [(&str, Family, u32); 9] = [
    ("series-parallel-few-costs", Family::SeriesParallel { vertices: 16 }, 3),
    ("series-parallel-many-costs", Family::SeriesParallel { vertices: 16 }, 1000),
    ("partial-2-tree", Family::PartialKTree { vertices: 14, width: 2 }, 5),
    ("partial-3-tree", Family::PartialKTree { vertices: 11, width: 3 }, 3),
    ("partial-4-tree", Family::PartialKTree { vertices: 8, width: 4 }, 3),
    ("grid", Family::Grid { rows: 4, columns: 4 }, 4),
    ("dense", Family::Dense { vertices: 7, percent: 80 }, 4),
    ("random", Family::Random { vertices: 10, edges: 20 }, 100),
    ("fan", Family::Fan { vertices: 12 }, 9),
];

/// A name, the edges, and the maximum price. An edge is `u-v:cost` if red, and `u-v` if blue.
const EDGE_CASES: [(&str, &str, Option<u64>); 11] = [
    ("star", "0-1:1 1-2:1 2-3:1 0-1 0-2 0-3", None),
    ("one-pair", "a-b:12.5 a-b", None),
    ("no-blue-edges", "a-b:1 b-c:2", None),
    ("ties", "a-b:1.5 b-c:1.50 c-d:1.5 d-a:1.5 a-c b-d a-b", None),
    ("zero-costs", "a-b:0 b-c:4 c-d:0 d-e:2 a-b a-c b-d c-e", None),
    ("decimals", "a-b:0.1 b-c:0.2 a-b b-c", None),
    ("doubles", "a-b:0.30000000000000004 b-c:1234.5 c-d:7 a-b a-c b-d c-d", None),
    ("parallel-edges", "a-b:3 a-b:5 b-c:2 a-b a-b b-c c-a c-a", None),
    ("loops", "a-a:1 a-b:4 b-b a-b", None),
    ("components", "a-b:2 b-c:5 a-b a-c x-y:7 y-z:1 x-z y-z", None),
    ("max-price", "a-b:2 c-d:20 b-c a-d c-d", Some(10)),
];

struct Fixture {
    name: &'static str,
    instance: Instance,
    optimum: Cost,
    source: &'static str,
}

fn edge_case(edges: &str, max_price: Option<u64>) -> Result<Instance> {
    let mut builder = InstanceBuilder::new();
    for edge in edges.split(' ') {
        let (u, rest) = edge.split_once('-').context("an edge has two ends")?;
        match rest.split_once(':') {
            Some((v, cost)) => builder.red(u, v, cost.parse()?)?,
            None => builder.blue(u, rest)?,
        };
    }
    let mut instance = builder.build()?;
    instance.set_max_price(max_price.map(Cost::from))?;
    Ok(instance)
}

fn fixtures() -> Result<Vec<Fixture>> {
    let searched = |name, instance: Instance| {
        let optimum = stackmst_testkit::optimum(&instance);
        Fixture { name, instance, optimum, source: "exhaustive search" }
    };
    let mut all = Vec::new();
    for (seed, (name, family, costs)) in (1..).zip(FAMILIES) {
        all.push(searched(name, generate(family, costs, seed)?));
    }
    for (name, edges, max_price) in EDGE_CASES {
        all.push(searched(name, edge_case(edges, max_price)?));
    }
    for (name, graph) in [
        ("cover-cube", PlaneGraph::cube()),
        ("cover-grid", PlaneGraph::grid(2, 3)?),
        ("cover-random", PlaneGraph::random(9, 1)?),
    ] {
        let game = CoverGame::new(&graph)?;
        let optimum = game.revenue_of_cover(smallest_connected_cover(&graph));
        all.push(Fixture { name, instance: game.into_instance(), optimum, source: "Theorem 1" });
    }
    Ok(all)
}

fn smallest_connected_cover(graph: &PlaneGraph) -> usize {
    let is_connected_cover = |&set: &u32| {
        let held = |ends: &[u32; 2]| ends.iter().filter(|&end| set >> end & 1 == 1).count();
        let mut parts = UnionFind::new(graph.vertex_count());
        let links = graph.edges().filter(|ends| held(ends) == 2 && parts.union(ends[0], ends[1]));
        graph.edges().all(|ends| held(&ends) > 0) && links.count() + 1 == set.count_ones() as usize
    };
    let covers = (0..1 << graph.vertex_count()).filter(is_connected_cover);
    covers.map(|set| set.count_ones() as usize).fold(graph.vertex_count(), usize::min)
}

/// The contents of the folder, by file name.
fn files() -> Result<BTreeMap<String, Vec<u8>>> {
    let mut files = BTreeMap::new();
    let mut optima = String::from("fixture\tmax_price\toptimum\tsource\n");
    for Fixture { name, instance, optimum, source } in fixtures()? {
        let proven = solve_and_check(&instance, &Settings::default()).context(name)?.upper_bound;
        ensure!(
            proven == optimum,
            "{name}: {source} gives {optimum}, but the proof shows {proven}"
        );
        let max_price = instance.max_price().map(|price| price.to_string()).unwrap_or_default();
        writeln!(optima, "{name}\t{max_price}\t{optimum}\t{source}")?;
        Network::from(instance)
            .write(files.entry(format!("{name}.csv")).or_default(), Format::Csv)?;
    }
    files.insert("optima.tsv".to_owned(), optima.into_bytes());
    Ok(files)
}

pub(crate) fn run(args: Args) -> Result<()> {
    let (folder, files) = (crate::root().join("datasets/fixtures"), files()?);
    let mut extra = Vec::new();
    for entry in fs::read_dir(&folder).into_iter().flatten() {
        let name = entry?.file_name().to_string_lossy().into_owned();
        extra.extend((!files.contains_key(&name) && !name.starts_with('.')).then_some(name));
    }
    extra.sort();
    let differs = |name: &&String| fs::read(folder.join(name)).ok().as_ref() != files.get(*name);
    let stale: Vec<&String> = files.keys().filter(differs).collect();
    if args.check {
        ensure!(
            stale.is_empty(),
            "run `cargo xtask gen-fixtures`: {stale:?} differ or are missing"
        );
    } else {
        fs::create_dir_all(&folder)?;
        for &name in &stale {
            fs::write(folder.join(name), &files[name])
                .with_context(|| format!("writing {name}"))?;
        }
    }
    ensure!(extra.is_empty(), "datasets/fixtures holds files that are no fixtures: {extra:?}");
    println!("{} files in datasets/fixtures, {} of them written", files.len(), stale.len());
    Ok(())
}
