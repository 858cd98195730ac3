//! Files for the explanation of a Stackelberg minimum spanning tree game. Numbers are exact.
//!
//! This crate only gathers names from `stackmst-job`, which defines them.
//!
//! ```
//! use stackmst::{InstanceBuilder, Settings, explain};
//! use stackmst_explain_io::{ExplanationFormat, write_explanation};
//!
//! let mut builder = InstanceBuilder::new();
//! builder.red("Oslo", "Bergen", 50.into())?;
//! builder.blue("Oslo", "Bergen")?;
//! let instance = builder.build()?;
//! let found = explain(&instance, &Settings::default(), 10.into())?;
//!
//! let mut text = Vec::new();
//! write_explanation(&mut text, &instance, &found, ExplanationFormat::Json)?;
//! assert!(String::from_utf8(text)?.contains(r#""price": 50, "rival": 0, "worth": 50"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use stackmst_job::{ExplanationFormat, write_explanation, write_explanation_with};
