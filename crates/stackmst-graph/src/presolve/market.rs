//! Presolve for several customers.
