//! Heuristics, bounds and search for the Stackelberg minimum spanning tree game.
//!
//! A [`Search`] works on one presolved game in steps. After each step its [`Standing`] holds a
//! forest and a proven bound, and given enough steps the two meet. Tables do that for games of low
//! width. Beside them run local search, a linear relaxation and branch and bound, which need no
//! low width. All budgets are counted in work, so the steps are the same on any number of threads.
//!
//! ```
//! use stackmst_dp::Limits;
//! use stackmst_search::{Search, Standing};
//!
//! # let game = &stackmst_testkit::small_games(1).next().unwrap();
//! let limits = Limits::default();
//! let (mut search, mut standing) = (Search::new(game, None, &limits), Standing::new(game));
//! while !standing.is_proven() {
//!     search.step(&mut standing)?;
//! }
//! assert_eq!(game.revenue(standing.bought()), Some(standing.bound()));
//! # Ok::<(), stackmst_dp::Halt>(())
//! ```

mod branch;
mod exact;
mod local;
mod method;
mod prover;
mod relax;
mod search;
mod standing;
mod subgame;
#[cfg(test)]
mod tests;

pub use exact::plan_for;
pub use method::Method;
pub use search::Search;
pub use standing::{Effort, Standing};
pub(crate) fn knob(i: usize) -> f32 {
    static K: std::sync::OnceLock<Vec<f32>> = std::sync::OnceLock::new();
    K.get_or_init(|| {
        let mut k = vec![0.0; 60];
        for (a, b) in [
            (0, 0.6),
            (1, 0.4),
            (23, 1.0),
            (2, 8.0),
            (3, 0.9),
            (4, 0.2),
            (5, 50.0),
            (6, 0.05),
            (7, 0.0),
            (8, 3.0),
            (9, 1.0),
            (10, 0.05),
            (11, 1.0),
            (12, 0.5),
            (13, 7.0),
            (14, 8.0),
            (15, 1.0),
            (16, 1.0),
            (17, 1.0),
            (18, 500.0),
            (30, 0.5),
            (40, 0.05),
            (41, 0.3),
            (42, 0.6),
            (43, 0.25),
            (44, 100.0),
            (22, 1.0),
            (31, 4.0),
            (32, 60.0),
            (33, 1.0),
            (34, 1.0),
            (35, 1.0),
            (36, 1.0),
            (37, 8.0),
            (38, 0.1),
        ] {
            k[a] = b;
        }
        if let Ok(s) = std::env::var("L") {
            for p in s.split(',') {
                if let Some((a, b)) = p.split_once('=') {
                    k[a.parse::<usize>().unwrap()] = b.parse().unwrap();
                }
            }
        }
        k
    })[i]
}
