//! Games on the streets of a made-up city.
//!
//! The crossings are a lattice whose blocks vary in size and grow towards the outskirts. Some
//! streets are missing, some run across a block, and some bend, which adds a corner of degree 2.
//! As in real street networks, there are about 1.4 streets for each corner, the treewidth grows
//! with the square root of the size, and a large city has about a thousand distinct lengths.

use std::fmt;
use std::str::FromStr;

use stackmst_graph::{Color, Instance, UnionFind};
use stackmst_tariff::{Surface, Tariff};

use crate::error::{GenerateError, require_size};
use crate::family::build;
use crate::random::Random;
use crate::topology::{self, Pairs};

/// The share of the corners that are bends.
const BEND_PERCENT: u32 = 35;
/// The share of the blocks that a street runs across.
const DIAGONAL_PERCENT: u32 = 10;
/// The share of the streets outside a spanning tree that exist.
const KEPT_PERCENT: u32 = 60;
/// The shortest and the longest side of a block in the centre, in metres.
const BLOCK_METRES: [u32; 2] = [40, 400];
/// The blocks at the edge of the city are this many times as long as those in its centre.
const SPRAWL: u64 = 5;
/// The share of the streets on which the leader of [`Owners::Overbuild`] has a link.
const OVERBUILT_PERCENT: u32 = 70;
/// The fee of [`Owners::Fee`], in metres: several times the length of a usual link.
const FEE_METRES: u64 = 1500;

/// Who has links where in a city. Every red cost is a length in whole metres.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Owners {
    /// Every street is blue. The competitor joins any two corners by a straight line.
    #[default]
    Entrant,
    /// A random spanning tree of the streets is red, and the other streets are blue.
    Split,
    /// A minimum spanning tree of the streets is red, and 70% of all streets are blue.
    Overbuild,
    /// As [`Owners::Entrant`], with a fee of 1,500 on each of the competitor's links.
    Fee,
}

impl Owners {
    /// Every kind.
    pub const ALL: &[Owners] = &[Owners::Entrant, Owners::Split, Owners::Overbuild, Owners::Fee];

    /// Its name in the command and in Python.
    pub fn name(self) -> &'static str {
        match self {
            Owners::Entrant => "entrant",
            Owners::Split => "split",
            Owners::Overbuild => "overbuild",
            Owners::Fee => "fee",
        }
    }
}

impl fmt::Display for Owners {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Owners {
    type Err = GenerateError;

    fn from_str(name: &str) -> Result<Owners, GenerateError> {
        let found = Owners::ALL.iter().find(|owners| owners.name() == name);
        found.copied().ok_or_else(|| GenerateError::UnknownOwners(name.to_owned()))
    }
}

/// Draws a city with this many corners, and gives its links to `owners`. One seed gives the same
/// streets for all owners. Takes O(n log² n) time.
pub fn streets(vertices: u32, owners: Owners, seed: u64) -> Result<Instance, GenerateError> {
    require_size(vertices.into(), 4 * u64::from(vertices))?;
    let mut random = Random::new(seed);
    let mut city = City::draw(vertices, &mut random);
    random.shuffle(&mut city.streets);
    let red = |pair, fee: u64| (pair, Color::Red((city.metres(pair) + fee).into()));
    let blue = |&pair| (pair, Color::Blue);
    let streets = city.streets.iter();
    let mut parts = UnionFind::new(vertices as usize);
    let edges: Vec<_> = match owners {
        Owners::Entrant | Owners::Fee => {
            let fee = if owners == Owners::Fee { FEE_METRES } else { 0 };
            let lines = city.straight_tree().into_iter().map(|pair| red(pair, fee));
            lines.chain(streets.map(blue)).collect()
        }
        Owners::Split => streets
            .map(|pair| if parts.union(pair[0], pair[1]) { red(*pair, 0) } else { blue(pair) })
            .collect(),
        Owners::Overbuild => {
            let mut tree = city.streets.clone();
            tree.sort_by_cached_key(|&pair| city.metres(pair));
            tree.retain(|&[u, v]| parts.union(u, v));
            let overbuilt = streets.filter(|_| random.chance(OVERBUILT_PERCENT));
            tree.into_iter().map(|pair| red(pair, 0)).chain(overbuilt.map(blue)).collect()
        }
    };
    build(vertices, edges)
}

/// A connected simple graph with whole coordinates, in metres.
struct City {
    corners: Vec<[u64; 2]>,
    streets: Pairs,
}

impl City {
    fn draw(vertices: u32, random: &mut Random) -> City {
        let bends = (u64::from(vertices) * u64::from(BEND_PERCENT) / 100) as u32;
        let mut city = City::crossings(vertices - bends, random);
        (0..bends).for_each(|_| city.bend(random));
        city
    }

    /// A square lattice, of which the last row may be short.
    fn crossings(count: u32, random: &mut Random) -> City {
        let columns = (count - 1).isqrt() + 1;
        let rows = count.div_ceil(columns);
        let (xs, ys) = (block_starts(columns, random), block_starts(rows, random));
        // A crossing stays in the first half of its block, so that the lattice keeps its order.
        let mut place = |starts: &[u64], at: u32| {
            let (start, end) = (starts[at as usize], starts[at as usize + 1]);
            start + u64::from(random.below((end - start) as u32 / 2))
        };
        let corners =
            (0..count).map(|v| [place(&xs, v % columns), place(&ys, v / columns)]).collect();

        let mut streets = topology::grid(rows, columns);
        let across = (0..count).filter(|v| v % columns != 0 && random.chance(DIAGONAL_PERCENT));
        streets.extend(across.map(|v| [v - 1, v + columns]));
        streets.retain(|&[_, v]| v < count);
        random.shuffle(&mut streets);
        let mut parts = UnionFind::new(count as usize);
        streets.retain(|&[u, v]| parts.union(u, v) || random.chance(KEPT_PERCENT));
        City { corners, streets }
    }

    /// Puts a new corner anywhere in the rectangle that a random street spans.
    fn bend(&mut self, random: &mut Random) {
        let (street, new) = (random.index(self.streets.len()), self.corners.len() as u32);
        let [u, v] = self.streets[street];
        let [from, to] = [u, v].map(|end| self.corners[end as usize]);
        self.corners.push([0, 1].map(|axis| {
            let span = from[axis].abs_diff(to[axis]) as u32;
            from[axis].min(to[axis]) + u64::from(random.below(span + 1))
        }));
        self.streets[street] = [u, new];
        self.streets.push([new, v]);
    }

    /// The length of the straight line, rounded down.
    fn metres(&self, pair: [u32; 2]) -> u64 {
        let [from, to] = pair.map(|end| self.corners[end as usize]);
        (from[0].abs_diff(to[0]).pow(2) + from[1].abs_diff(to[1]).pow(2)).isqrt()
    }

    /// A minimum spanning tree of all straight lines. Doubles hold the squared lengths exactly.
    fn straight_tree(&self) -> Pairs {
        let sites: Vec<_> = self.corners.iter().map(|corner| corner.map(|x| x as f64)).collect();
        let tree = Tariff::new(0.into(), 1.into()).spanning_tree(&sites, Surface::Plane);
        let tree = tree.expect("a city is far smaller than the plane's range");
        tree.into_iter().map(|link| link.ends.map(|end| end as u32)).collect()
    }
}

/// Where each of `count` blocks in a line starts, and where the last one ends.
fn block_starts(count: u32, random: &mut Random) -> Vec<u64> {
    let [shortest, longest] = BLOCK_METRES;
    let mut starts = vec![0];
    for block in 0..count {
        let central = u64::from(shortest + random.below(longest - shortest));
        let off_centre = u64::from((2 * block).abs_diff(count));
        let growth = central * (SPRAWL - 1) * off_centre.pow(2) / u64::from(count).pow(2);
        starts.push(starts[block as usize] + central + growth);
    }
    starts
}
