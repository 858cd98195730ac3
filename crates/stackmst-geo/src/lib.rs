//! The geometry of networks on maps, apart from any file format.
//!
//! A map draws a link as a [`Route`], which may come in parts, in any order and either direction.
//! Nothing here depends on that order or direction, or on the order of the links.
//!
//! - [`System`] tells degrees from a plane, by the name of a coordinate system.
//! - [`Route::stretches`] joins parts end to end, across the antimeridian too.
//! - [`place`] finds named vertices from the routes that end at them.
//! - [`snap`] joins ends within a distance, and [`near_misses`] names those that almost meet.
//!
//! ```
//! use stackmst_geo::{Shape, Surface};
//!
//! let cable = Shape::from_wkt("MULTILINESTRING ((-180 -19, -175 -21), (178 -18, 180 -19))")?;
//! assert_eq!(cable.route.stretches(Surface::Earth, 0.0).len(), 1);
//! # Ok::<(), String>(())
//! ```

mod meet;
mod place;
mod point;
mod route;
mod shape;
mod system;

pub use meet::{NearMiss, near_misses, snap};
pub use place::{Link, place};
pub use point::{Point, wrapped};
pub use route::Route;
pub use shape::Shape;
pub use stackmst_tariff::Surface;
pub use system::System;
