//! The job layer, used as a door uses it.

mod options;
mod outputs;
mod verdicts;

use stackmst_job::{Game, Job, Options, Source};

/// Selling either blue edge earns 4, and selling both only 2.
const GAME: &str = "u,v,color,cost\na,b,red,1\nb,c,red,4\nc,d,red,1\na,c,blue,\nb,d,blue,\n";

fn text(name: &str, content: &str) -> Source {
    Source::bytes(name, content.as_bytes().to_vec())
}

fn options(pairs: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    pairs.iter().for_each(|(name, value)| options.set(name, value).unwrap());
    options
}

fn read(table: &str, pairs: &[(&str, &str)]) -> (Job, Game) {
    let job = Job::new(options(pairs));
    let game = job.read(&text("game.csv", table)).unwrap();
    (job, game)
}
