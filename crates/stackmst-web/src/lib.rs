//! The solver in a web page: a thin door on [`stackmst_job`].
//!
//! `cargo xtask web` compiles this crate to WebAssembly, and puts it into one file with the page in
//! the folder `page`. The page calls the functions of this crate from a worker. They keep no state:
//! each call brings the whole [`Setup`], so a worker can be ended and replaced at any time.
//!
//! ```
//! use stackmst_web::{NamedBytes, Setup};
//!
//! let table = b"u,v,color,cost\nOslo,Bergen,red,12.5\nOslo,Bergen,blue,\n";
//! let mut setup = Setup::of(NamedBytes { name: "links.csv".into(), bytes: table.to_vec() });
//! setup.choices.insert("undercut".into(), vec!["0.5".into()]);
//! let outcome = stackmst_web::solve(&setup, false, |_news| ())?;
//! assert_eq!(outcome.standing.profit, "12");
//! # Ok::<(), stackmst_web::Failure>(())
//! ```

#[cfg(target_arch = "wasm32")]
mod bindings;
mod choices;
mod guess;
mod outcome;
mod preview;
mod protocol;
mod solve;
mod what_if;
mod work;

pub use choices::{controls, read_config, write_config};
pub use preview::preview;
pub use protocol::{
    Change, Choices, Control, Download, Failure, Link, NamedBytes, News, Offer, Outcome, Owner,
    Preview, Remark, Row, Setup, Standing, Verdict,
};
pub use solve::{present, solve, verify};
