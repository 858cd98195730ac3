//! How the time and the memory of a round of cuts grow with the customers.
//!
//! Each market has 100 vertices, 180 blue edges and red costs from 1,000 to 3,000. The figures are means
//! over its first 30 rounds, on one thread.

use std::time::Instant;

use stackmst_graph::Units;
use stackmst_graph::market::Blocks;
use stackmst_runtime::Limits;
use stackmst_search::Tuning;
use stackmst_search::market::{Search, Standing};
use stackmst_testkit::market::{Shape, random_market};

const ROUNDS: u32 = 30;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("customers  edges seen  ms a round  MB held  per edge seen: ns  work  bytes");
    for customers in [3, 6, 12, 25, 50, 100] {
        let costs = Vec::from_iter(1000..=3000);
        let (instance, market) =
            random_market(Shape { vertices: 100, blue: 180, customers, costs: &costs }, &[], 0);
        let (blocks, limits) = (Blocks::new(&instance, &market)?, Limits::default());
        let block = blocks.all.iter().max_by_key(|block| block.offers.len()).ok_or("no block")?;
        let mut search = Search::new(block, &limits, Tuning::default(), false);
        let (mut standing, mut bytes, started) =
            (Standing::new(block, Units::MAX), 0, Instant::now());
        for _ in 0..ROUNDS {
            search.step(&mut standing, 1)?;
            bytes += search.bytes();
        }
        let totals = [started.elapsed().as_nanos() as f64, standing.work as f64, bytes as f64];
        let [time, work, bytes] = totals.map(|total| total / f64::from(ROUNDS));
        let edges: usize =
            block.pieces.iter().map(|piece| piece.blue.len() + piece.red.len()).sum();
        let [each_time, each_work, each_bytes] = [time, work, bytes].map(|own| own / edges as f64);
        let (time, bytes) = (time / 1e6, bytes / 1e6);
        println!(
            "{customers:9} {edges:11} {time:11.1} {bytes:8.1} {each_time:18.0} {each_work:5.0} {each_bytes:6.0}"
        );
    }
    Ok(())
}
