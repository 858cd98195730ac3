//! Proofs for several customers.
