//! What a job is: its options, inputs, checks, outputs and notes.
//!
//! The command, the Python package and the web page are thin doors on this crate. A door turns its
//! arguments into [`Options`], of which [`OPTIONS`] declares each one once, and its files into
//! [`Source`]s. A [`Job`] then reads a [`Game`], works on it, and writes an [`Output`].
//!
//! ```
//! use stackmst_job::{Job, Options, Output, Prices, Shown, Source};
//!
//! let mut options = Options::default();
//! options.set("undercut", "0.5")?;
//! let job = Job::new(options);
//!
//! let table = b"u,v,color,cost\nOslo,Bergen,red,12.5\nOslo,Bergen,blue,\n";
//! let mut game = job.read(&Source::bytes("links.csv", table.to_vec()))?;
//! let solution = job.solve(&game)?.solution;
//! let prices = job.bytes(&game, Output::Solution(&solution), "csv")?;
//! assert_eq!(prices, b"edge,u,v,price,bought\n1,Oslo,Bergen,12,true\n");
//!
//! let verdict = job.verify(&mut game, Prices::File(Source::bytes("prices.csv", prices)))?;
//! assert_eq!((verdict.shown, verdict.rules[0].key), (Shown::Replay, "undercut"));
//! # Ok::<(), stackmst_job::Error>(())
//! ```

mod assessment;
mod circuits;
mod cut;
mod decomposition;
mod error;
mod explanation;
mod game;
mod guard;
mod input;
mod job;
mod options;
mod output;
mod play;
mod range;
mod records;
mod report;
mod review;
mod rules;
mod settings;
mod solve;
mod summary;
pub mod text;
mod verify;

pub use assessment::Assessment;
pub use decomposition::{graph_of, read_decomposition};
pub use error::{Error, ErrorKind, Result};
pub use explanation::{ExplanationFormat, write_explanation, write_explanation_with};
pub use game::Game;
pub use guard::{check_output, is_behind_stdout, is_standard};
pub use input::{in_memory, load};
pub use job::{Depth, Job, Note};
pub use options::{Group, Kind, OPTIONS, Options, Spec, Task};
pub use output::{Output, Writer};
pub use play::Replies;
pub use range::Range;
pub use report::Subject;
pub use review::{Outcome, Review, Sale};
pub use rules::Rule;
pub use solve::{Explained, OwnerCut, Solved};
pub use stackmst_formats::Source;
pub use text::{Fact, Tone};
pub use verify::{Prices, Shown, Verdict, rejection_json};
