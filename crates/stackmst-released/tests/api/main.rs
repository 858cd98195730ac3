//! Programs that use every public item of a release. They pass by compiling.
//!
//! An error here is a break for users: mend the crate, not the program.
//! `cargo xtask freeze-api` writes the program of a new release.

#![allow(
    dead_code,
    deprecated,
    non_snake_case,
    unused_imports,
    unused_parens,
    reason = "generated"
)]
#![allow(clippy::all, mismatched_lifetime_syntaxes, reason = "generated")]

#[rustfmt::skip]
#[path = "14c0205.rs"]
mod release_14c0205;
