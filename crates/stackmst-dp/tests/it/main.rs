//! The engines against exhaustive search and against each other.

mod engines;
mod fast;
mod operators;
