//! Seeded markets of several customers.
