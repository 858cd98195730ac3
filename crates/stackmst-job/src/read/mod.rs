//! Reads the inputs of a job, and builds its game.
