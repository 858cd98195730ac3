//! What a job is: its options, inputs, checks, outputs and notes.

pub mod read;
