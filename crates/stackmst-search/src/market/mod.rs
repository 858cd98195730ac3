//! The search for one price list that several customers read.
