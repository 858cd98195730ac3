//! The solver on the programs of several customers.
