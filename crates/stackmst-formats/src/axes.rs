//! Coordinates in columns: the names of those, and their numbers.

use stackmst_geo::System;

use crate::DecimalMark;
use crate::error::{Result, invalid, quote};
use crate::field::{Field, key, words};
use crate::number::Numbers;
use crate::options::ReadOptions;
use crate::value::Value;

/// The names of the two axes, and whether they are geographic.
pub(crate) const AXES: [([&[&str]; 2], bool); 2] = [
    ([&["lon", "lng", "long", "longitude"], &["lat", "latitude"]], true),
    ([&["x", "easting"], &["y", "northing"]], false),
];
/// Words that may go with an axis, and add nothing to it.
const FILLERS: [&str; 4] = ["coordinate", "coord", "deg", "pos"];
/// The words by which a name tells the first end from the second.
const END_TAGS: [[&str; 2]; 9] = [
    ["1", "2"],
    ["0", "1"],
    ["from", "to"],
    ["source", "target"],
    ["src", "dst"],
    ["start", "end"],
    ["origin", "destination"],
    ["u", "v"],
    ["a", "b"],
];

/// What a name has beside one of these names of an axis at its start or end.
fn beside_axis(name: &str, axis: &[&str]) -> Vec<String> {
    let key = FILLERS.iter().fold(key(name).into_owned(), |key, filler| key.replace(filler, ""));
    let rests = axis.iter().flat_map(|axis| [key.strip_suffix(axis), key.strip_prefix(axis)]);
    rests.flatten().map(str::to_owned).collect()
}

/// Whether a name is that of an axis with a word beside it, as `stop_lat` and `POINT_X` are.
fn resembles(name: &str, axis: &[&str]) -> bool {
    let words = words(name);
    beside_axis(name, axis).iter().any(String::is_empty)
        || words.len() == 2 && words.iter().any(|word| axis.contains(&&**word))
}

pub(crate) fn geometry_field(options: &ReadOptions) -> Field<'_> {
    let usual = Field::named(&["wkt", "geometry", "geom", "thegeom", "wktgeom"])
        .or_like(|name| name.split('_').any(|word| word.eq_ignore_ascii_case("wkt")));
    usual.or("--geometry-column", &options.geometry_column).lenient()
}

/// Longitude, latitude, x and y in a table of sites. The options name the last two.
pub(crate) fn site_fields(options: &ReadOptions) -> [Field<'_>; 4] {
    let usual = [
        Field::named(AXES[0].0[0])
            .or_like(|name| resembles(name, AXES[0].0[0]))
            .or("--x-column", &None),
        Field::named(AXES[0].0[1])
            .or_like(|name| resembles(name, AXES[0].0[1]))
            .or("--y-column", &None),
        Field::named(AXES[1].0[0])
            .or_like(|name| resembles(name, AXES[1].0[0]))
            .or("--x-column", &None),
        Field::named(AXES[1].0[1])
            .or_like(|name| resembles(name, AXES[1].0[1]))
            .or("--y-column", &None),
    ];
    match (&options.x_columns[..], &options.y_columns[..]) {
        ([x], [y]) => {
            let none = Field::named(&[]);
            [none, none, Field::flagged("--x-column", x), Field::flagged("--y-column", y)]
        }
        _ => usual,
    }
}

/// The system of columns with these names: the caller's, or degrees if the first says so.
pub(crate) fn system_of(x_name: &str, options: &ReadOptions) -> Option<System> {
    let says_degrees = words(x_name).iter().any(|word| AXES[0].0[0].contains(&&**word));
    options.system().or(says_degrees.then_some(System::Degrees))
}

/// Fails unless the columns of coordinates are named in pairs.
pub(crate) fn check_options(options: &ReadOptions) -> Result<()> {
    match [options.x_columns.len(), options.y_columns.len()] {
        [0, 0] | [1, 1] | [2, 2] => Ok(()),
        _ => Err(invalid!(
            "give --x-column and --y-column once each for a table of sites, or twice each for the ends of an edge"
        )),
    }
}

/// For each of the `ends` its two axes, in columns such as `u_x`, `source_lat`, `lon_from` or `y2`,
/// and whether they are geographic.
pub(crate) fn end_columns(names: &[&str], ends: [usize; 2]) -> Option<([[usize; 2]; 2], bool)> {
    let [u, v] = ends.map(|end| names.get(end).copied().unwrap_or_default());
    let mut tags = vec![[key(u).into_owned(), key(v).into_owned()]];
    tags.extend(
        words(u).into_iter().zip(words(v)).filter(|(a, b)| a != b).map(<[String; 2]>::from),
    );
    tags.extend(END_TAGS.map(|pair| pair.map(str::to_owned)));
    AXES.iter().find_map(|&(axes, geographic)| {
        let rests =
            axes.map(|axis| names.iter().map(|name| beside_axis(name, axis)).collect::<Vec<_>>());
        let find =
            |tag: &String, axis: usize| rests[axis].iter().position(|rests| rests.contains(tag));
        let both =
            |[a, b]: &[String; 2]| Some([[find(a, 0)?, find(a, 1)?], [find(b, 0)?, find(b, 1)?]]);
        Some((tags.iter().filter(|[a, b]| a != b).find_map(both)?, geographic))
    })
}

/// The cells of the coordinates of one table, which share a decimal mark.
#[derive(Default)]
pub(crate) struct Positions(Vec<([Value<'static>; 2], usize)>);

impl Positions {
    /// Adds a position unless an axis is missing, and returns its number.
    pub(crate) fn push(&mut self, axes: [&Value; 2], line: usize) -> Option<usize> {
        if axes.iter().any(|axis| axis.is_missing()) {
            return None;
        }
        self.0.push((axes.map(Value::owned), line));
        Some(self.0.len() - 1)
    }

    pub(crate) fn is_spelled(&self, position: usize, axes: [&Value; 2]) -> bool {
        self.0[position].0.iter().zip(axes).all(|(known, axis)| known.text == axis.text)
    }

    /// The points. Degrees have no thousands, so there a comma is a decimal mark too. A `mark` that
    /// the cells prove wrong is meant for the costs alone.
    pub(crate) fn read(
        &self,
        system: Option<System>,
        mark: Option<DecimalMark>,
        separator: Option<u8>,
        notes: &mut Vec<String>,
    ) -> Result<Vec<[f64; 2]>> {
        if system == Some(System::Degrees) {
            return self.each(|cell, _| {
                let text = cell.computed()?;
                cell.to_f64()
                    .ok_or_else(|| invalid!("the coordinate {} is not a number", quote(text)))
            });
        }
        let mut under = |mark| {
            let mut numbers = Numbers::new("coordinate", mark);
            let points = self.each(|cell, line| numbers.read_signed(cell, line))?;
            let Some(shown) = numbers.finish(separator, notes)? else { return Ok(points) };
            let mut numbers = Numbers::new("coordinate", Some(shown));
            self.each(|cell, line| numbers.read_signed(cell, line))
        };
        under(mark).or_else(|error| {
            if mark.is_some() { under(None).map_err(|_| error) } else { Err(error) }
        })
    }

    fn each(&self, mut read: impl FnMut(&Value, usize) -> Result<f64>) -> Result<Vec<[f64; 2]>> {
        let mut axis = |cell, line| read(cell, line).map_err(|error| error.on_line(line));
        self.0.iter().map(|([x, y], line)| Ok([axis(x, *line)?, axis(y, *line)?])).collect()
    }
}
