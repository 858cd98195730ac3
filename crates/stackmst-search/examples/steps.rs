//! Watches revenue and bound close in on each other on a complete graph.

use stackmst_graph::{InstanceBuilder, Presolved};
use stackmst_runtime::Limits;
use stackmst_search::{Search, Standing};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut builder = InstanceBuilder::new();
    for v in 1..18u64 {
        builder.red(&(v - 1).to_string(), &v.to_string(), (1 + v * v % 7).into())?;
        for u in 0..v - 1 {
            builder.blue(&u.to_string(), &v.to_string())?;
        }
    }
    let instance = builder.build()?;
    let presolved = Presolved::new(&instance)?;
    let limits = Limits::default().with_all_cores();
    for block in presolved.blocks() {
        let (mut search, mut standing) =
            (Search::new(block.game(), None, &limits), Standing::new(block.game()));
        while !standing.is_proven() {
            search.step(&mut standing)?;
            println!("{} of at most {}", standing.revenue(), standing.bound());
        }
    }
    Ok(())
}
