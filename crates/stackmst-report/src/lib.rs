//! Shows prices on their network, as one offline HTML page or as an SVG drawing.
//!
//! A [`Report`] replays the follower itself, so what it shows is what the prices earn. The same
//! input gives the same bytes.
//!
//! ```
//! use stackmst_graph::InstanceBuilder;
//! use stackmst_report::Report;
//!
//! let mut builder = InstanceBuilder::new();
//! builder.red("Oslo", "Bergen", "12.5".parse()?)?;
//! let link = builder.blue("Oslo", "Bergen")?;
//! let instance = builder.build()?;
//!
//! let report = Report::of_prices(&instance, [(link, 10.into())])?.with_title("Norway");
//! assert!(report.html().contains("Could rise by 2.5"));
//! assert!(report.svg().starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod buyers;
mod cards;
mod drawing;
mod error;
mod facts;
mod highlights;
mod ink;
mod labels;
mod layout;
mod money;
mod page;
mod panels;
mod picture;
mod plot;
mod point;
mod report;
mod sources;
mod text;

pub use error::ReportError;
pub use facts::FALLS;
pub use report::{Content, Report};
pub use sources::places;
