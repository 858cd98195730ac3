//! One relaxation over several customers.
