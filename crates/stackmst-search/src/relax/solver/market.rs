//! The programs of several customers in lockstep, tied by the shares of the prices.
//!
//! Together they take the steps of one large program. The prices move first. Each customer then takes
//! its own step, with its tolls taken off its gains and the offers taken off the limits of its offer
//! cuts, and its tolls follow.

mod tied;

use stackmst_runtime::Halt;

use super::REVIEW_EVERY;
use crate::relax::market::{Buyer, Menu, Networks, Prices};
pub(in crate::relax) use tied::Tied;

/// A price's step times the steps of its rows.
const PRICE_STRETCH: f32 = 0.25;
/// The most that all rows together may stretch a move, squared, and the most that one review shortens
/// the steps. Each program reviews its own rows too.
const MOST_STRETCH: f32 = 0.7;
const MOST_SHORTENING: f32 = 0.5;
/// A price without a row that can move still has a step of finite length.
const LEAST_LOAD: f32 = 1e-19;
/// The gain of a column that is out of reach.
const WORTHLESS: f32 = -1e18;
/// Smaller shares are left out of the prices.
const LEAST_SHARE: f32 = 1e-4;
/// The columns of prices that an iteration handles in a unit of work.
const COLUMNS_PER_WORK: usize = 6;
/// From this much work in an iteration, the customers take their steps side by side.
const PARALLEL_WORK: u64 = 600;
/// The work between two looks at the limits.
const WORK_PER_CHECK: u64 = 4000;

/// Neighbouring columns of the menu: the first, and the one after the last.
type Span = [u32; 2];

/// An amount for each column of the menu, kept as the sum of those before each.
struct Running(Vec<f64>);

impl Running {
    fn fill(&mut self, amounts: &[f32]) {
        let mut sum = 0.0;
        for (slot, &amount) in self.0[1..].iter_mut().zip(amounts) {
            sum += f64::from(amount);
            *slot = sum;
        }
    }

    #[inline]
    fn within(&self, [start, end]: Span) -> f32 {
        (self.0[end as usize] - self.0[start as usize]) as f32
    }
}

/// An amount for each column of the menu, kept as the change from the one before.
struct Changes(Vec<f64>);

impl Changes {
    #[inline]
    fn add(&mut self, [start, end]: Span, amount: f32) {
        self.0[start as usize] += f64::from(amount);
        self.0[end as usize] -= f64::from(amount);
    }

    /// Writes the amounts out, and starts again from 0.
    fn drain(&mut self, amounts: &mut [f32]) {
        let mut sum = 0.0;
        for (amount, change) in amounts.iter_mut().zip(&mut self.0) {
            sum += std::mem::take(change);
            *amount = sum as f32;
        }
    }
}

pub(in crate::relax) struct Lockstep<'n, 'a> {
    networks: &'n Networks<'a>,
    menu: &'n Menu,
    pieces: Vec<Tied<'a>>,
    /// By offer.
    steps: Vec<f32>,
    /// By column, as in a shard: minus its slack; its share after the last step, at the start, and where
    /// the next step starts; and the last step taken twice.
    gains: Vec<f32>,
    shares: Vec<f32>,
    anchor: Vec<f32>,
    iterate: Vec<f32>,
    reflected: Vec<f32>,
    values: Changes,
    offered: Running,
    /// The reflection at the last mark.
    marked: Vec<f32>,
}

impl<'n, 'a> Lockstep<'n, 'a> {
    /// Starts from `prices`. `slacks` are those of the menu's columns.
    pub(in crate::relax) fn new(
        networks: &'n Networks<'a>,
        pieces: Vec<Tied<'a>>,
        (menu, slacks): (&'n Menu, &[i128]),
        prices: &Prices,
    ) -> Lockstep<'n, 'a> {
        let (count, offers) = (menu.all.len(), networks.block.offers.len());
        let (mut values, mut loads) = (Changes(vec![0.0; count + 1]), vec![0.0; count]);
        pieces.iter().for_each(|piece| piece.add_loads(&mut values));
        values.drain(&mut loads);
        let step = |range: &[usize]| {
            PRICE_STRETCH / loads[range[0]..range[1]].iter().copied().fold(LEAST_LOAD, f32::max)
        };
        let mut shares = vec![0.0; count];
        for offer in 0..offers {
            for &(level, share) in prices.of(offer) {
                let [at, _] = menu.span(offer, [level; 2]);
                shares[(menu.starts[offer] + at).min(menu.starts[offer + 1] - 1)] += share;
            }
        }
        let gain = |&slack: &i128| WORTHLESS.max(-(slack as f64 / networks.unit) as f32);
        Lockstep {
            networks,
            menu,
            pieces,
            steps: menu.starts.windows(2).map(step).collect(),
            gains: slacks[..count].iter().map(gain).collect(),
            anchor: shares.clone(),
            iterate: shares.clone(),
            reflected: shares.clone(),
            shares,
            values,
            offered: Running(vec![0.0; count + 1]),
            marked: Vec::new(),
        }
    }

    /// The work of building it and of so many iterations.
    pub(in crate::relax) fn work(&self, iterations: usize) -> u64 {
        let own = (self.shares.len() * iterations / COLUMNS_PER_WORK) as u64;
        own + self.pieces.iter().map(|piece| piece.work(iterations)).sum::<u64>()
    }

    pub(in crate::relax) fn iterate(&mut self, iterations: usize) -> Result<(), Halt> {
        let (limits, work) = (self.networks.limits, 1 + self.work(iterations) / iterations as u64);
        let is_parallel =
            work >= PARALLEL_WORK && limits.is_worth_sharing(work * iterations as u64);
        for number in 0..iterations {
            if (number as u64).is_multiple_of(1 + WORK_PER_CHECK / work) {
                limits.check()?;
            }
            let pull = 1.0 / (number as f32 + 2.0);
            self.step(pull);
            let step = |piece: &mut Tied<'a>| piece.iteration(number, pull, &self.offered);
            match is_parallel {
                true => drop(limits.map(true, self.pieces.iter_mut().collect(), step)),
                false => self.pieces.iter_mut().for_each(step),
            }
            match number % REVIEW_EVERY {
                1 => self.marked.clone_from(&self.reflected),
                2 => self.review_steps(),
                _ => {}
            }
        }
        Ok(())
    }

    /// Shortens all steps if the shares' move since their mark has moved the rows too much.
    fn review_steps(&mut self) {
        let (mut moved, mut felt) = (0.0, 0.0);
        for (range, step) in self.menu.starts.windows(2).zip(&self.steps) {
            let moves = (range[0]..range[1]).map(|at| self.reflected[at] - self.marked[at]);
            moved += moves.map(|own| own * own).sum::<f32>() / step;
        }
        for [own, rows] in self.pieces.iter().map(Tied::moved) {
            (moved, felt) = (moved + own, felt + rows);
        }
        if felt > MOST_STRETCH * moved && moved > 0.0 {
            let factor = (MOST_STRETCH * moved / felt).sqrt().max(MOST_SHORTENING);
            self.steps.iter_mut().for_each(|step| *step *= factor);
            self.pieces.iter_mut().for_each(|piece| piece.shorten(factor));
        }
    }

    /// Moves the prices towards their best values, as a shard moves its arcs.
    fn step(&mut self, pull: f32) {
        self.pieces.iter().for_each(|piece| piece.add_values(&mut self.values));
        self.values.drain(&mut self.shares);
        for (range, step) in self.menu.starts.windows(2).zip(&self.steps) {
            let own = range[0]..range[1];
            let inputs = self.iterate[own.clone()].iter().zip(&self.gains[own.clone()]);
            for (value, (from, gain)) in self.shares[own.clone()].iter_mut().zip(inputs) {
                *value = from + step * (gain + *value);
            }
            project(&mut self.shares[own]);
        }
        let columns = self.iterate.iter_mut().zip(&mut self.reflected);
        for ((from, mirror), (share, anchor)) in columns.zip(self.shares.iter().zip(&self.anchor)) {
            *mirror = 2.0 * share - *from;
            *from = *mirror + pull * (anchor - *mirror);
        }
        self.offered.fill(&self.reflected);
    }

    /// Writes the points, multipliers and tolls to `buyers`. Returns the prices, and by how much the
    /// Lagrangian there is below the bound from which it started, in fixed point.
    pub(in crate::relax) fn finish(
        mut self,
        iterations: usize,
        buyers: &mut [Buyer],
    ) -> (Prices, f64) {
        self.offered.fill(&self.shares);
        let (networks, offered, work) = (self.networks, &self.offered, self.work(0));
        let falls =
            networks.each(work, self.pieces.into_iter().zip(buyers), |own, (piece, buyer)| {
                piece.finish((own, networks.unit), iterations, offered, buyer)
            });
        let gain: f64 = self.gains.iter().zip(&self.shares).map(|(g, s)| f64::from(g * s)).sum();
        let mut prices = Prices::new();
        for range in self.menu.starts.windows(2) {
            let own = (range[0]..range[1]).map(|at| (self.menu.all[at], self.shares[at]));
            prices.push(own.filter(|own| own.1 > LEAST_SHARE));
        }
        (prices, networks.unit * (falls.into_iter().sum::<f64>() - gain))
    }
}

/// Projects one offer's values onto the unit simplex. Offers differ too much in their number of columns
/// to go in lanes, as vertices do.
fn project(values: &mut [f32]) {
    let (top, mut floor) = (values.iter().copied().fold(f32::MIN, f32::max), -1.0);
    loop {
        let above = values.iter().map(|value| value - top).filter(|&value| value > floor);
        let (sum, count) = above.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
        if (sum - 1.0) / count > floor {
            floor = (sum - 1.0) / count;
        } else {
            break;
        }
    }
    values.iter_mut().for_each(|value| *value = (*value - top - floor).max(0.0));
}
