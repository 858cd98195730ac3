//! What a solve for several customers shares with one for a single customer.
