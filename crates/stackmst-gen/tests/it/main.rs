//! The generators, checked from outside.

mod cover;
mod families;
mod streets;
