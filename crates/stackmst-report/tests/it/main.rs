//! What a report says, and where it draws. `cargo xtask browser-test` tries the page's scripts.

mod content;
mod customers;
mod layout;
mod rules;
