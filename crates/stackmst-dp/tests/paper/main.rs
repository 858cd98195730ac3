//! The paper's own engines.

mod engines;
mod operators;
