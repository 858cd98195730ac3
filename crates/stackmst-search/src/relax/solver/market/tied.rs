//! One piece's program, and the rows that tie it to the prices.

use super::{Changes, Running, Span};
use crate::relax::Network;
use crate::relax::columns::{Column, Columns};
use crate::relax::market::{Buyer, Menu, Networks};
use crate::relax::solver::{Program, REVIEW_EVERY, Shard};

/// A toll's step times the steps of the arcs in its row.
const TOLL_STRETCH: f32 = 0.3;
/// Few of those move at once, so at most this many count.
const MOVING_COLUMNS: f32 = 2.0;
/// A program with few rows of its own takes long steps, which would leave the tolls only short ones. So
/// a share moves by this much at most for each spread of value.
const LONGEST_STEP: f32 = 20.0;
/// At this gap in spreads, multipliers move half as far as usual. They move less by this factor at most, so
/// that products of steps stay finite.
const NARROW_GAP: f32 = 0.05;
const MOST_BALANCE: f32 = 1e15;
/// The tolls, columns or members of offer cuts that an iteration handles in a unit of work.
const ENTRIES_PER_WORK: usize = 16;

/// A one-price row that can move. Its amounts are in the unit of the prices.
#[derive(Clone, Copy, Default)]
struct Toll {
    span: Span,
    step: f32,
    /// The change of its multiplier, the least that it may be, and that from which the next step starts.
    change: f32,
    lowest: f32,
    iterate: f32,
    /// What the piece buys there, less what is on offer.
    excess: f32,
}

/// What the columns of one interval of levels say of its toll.
#[derive(Clone, Copy)]
struct Interval {
    /// The sum of the steps of its working columns.
    steps: f32,
    /// The longest of them.
    longest: f32,
    least_slack: i128,
    /// Its position among the tolls, if it is one.
    toll: u32,
}

pub(in crate::relax) struct Tied<'a> {
    program: Program<'a>,
    /// The piece's spreads in a unit of the prices.
    factor: f32,
    /// The first stands for no row.
    tolls: Vec<Toll>,
    /// For each other, its blue edge and its position among that edge's.
    places: Vec<[usize; 2]>,
    /// For each working column, shard after shard: its gain before any change of its toll, and that toll.
    columns: Vec<(f32, u32)>,
    /// For each member of an offer cut that may be on offer: its row, and the columns at which it is.
    offers: Vec<(usize, Span)>,
    /// The limits of the rows, before any offer is taken off.
    limits: Vec<f32>,
    /// By how much each row and then each toll was off its limit at the last mark.
    marked: Vec<f32>,
}

impl<'a> Tied<'a> {
    /// The program of the piece at this position, whose part of the gap and the whole gap are so many
    /// of its spreads.
    pub(in crate::relax) fn new(
        networks: &Networks<'a>,
        (piece, buyer): (usize, &Buyer),
        (all, slacks): (&Columns, &[i128]),
        menu: &Menu,
        gaps: [f32; 2],
    ) -> Tied<'a> {
        let (network, offers) = (&networks.all[piece], &networks.block.pieces[piece].offers);
        let mut program = Program::new(network, all, slacks, &buyer.relaxation, gaps[0]);
        // A program's own steps suit a gap of some part of a spread. Where far less is open, the
        // multipliers must move by less, or the bound would never settle on it.
        let balance = (1.0 + NARROW_GAP / gaps[1]).min(MOST_BALANCE);
        let shares = program.shards.iter_mut().flat_map(|shard| &mut shard.steps);
        shares.for_each(|step| *step = balance * step.min(LONGEST_STEP));
        program.steps.iter_mut().for_each(|step| *step /= balance);
        let factor = (networks.unit / network.to_fixed(1.0) as f64) as f32;
        let span = |edge: usize, levels| {
            let offer = offers[edge] as usize;
            menu.span(offer, levels).map(|at| (menu.starts[offer] + at) as u32)
        };

        // The intervals of all edges in a row, after one for the red edges.
        let mut starts = vec![1];
        buyer.tolls.iter().for_each(|own| starts.push(starts[starts.len() - 1] + own.ends.len()));
        let interval_of = |column: &Column| {
            let edge = column.arc as usize / 2;
            buyer.tolls.get(edge).map_or(0, |own| starts[edge] + own.position(column.levels.high))
        };
        let empty = Interval { steps: 0.0, longest: 0.0, least_slack: i128::MAX, toll: 0 };
        let mut intervals = vec![empty; starts[buyer.tolls.len()]];
        for (column, &slack) in all.all.iter().zip(slacks) {
            let least = &mut intervals[interval_of(column)].least_slack;
            *least = slack.min(*least);
        }
        let (mut columns, mut mean_step, mut count) = (Vec::new(), 0.0, 0.0);
        for shard in &program.shards {
            for ((column, &gain), step) in shard.columns.iter().zip(&shard.gains).zip(&shard.steps)
            {
                let at = column.as_ref().map_or(0, interval_of);
                intervals[at].steps += step;
                intervals[at].longest = intervals[at].longest.max(*step);
                columns.push((gain, at as u32));
                count += f32::from(column.is_some());
                mean_step += column.map_or(0.0, |_| (step - mean_step) / count);
            }
        }

        let (mut tolls, mut places) = (vec![Toll::default()], Vec::new());
        for (edge, own) in buyer.tolls.iter().enumerate() {
            for (position, (levels, toll)) in own.intervals().enumerate() {
                let interval = &mut intervals[starts[edge] + position];
                // Without a working column, nothing would tell that a toll has fallen too far.
                let (steps, fall) = match interval.steps {
                    0.0 => (mean_step, toll.min(interval.least_slack)),
                    steps => (steps.min(MOVING_COLUMNS * interval.longest), toll),
                };
                if interval.steps > 0.0 || fall > 0 {
                    let (span, step) = (span(edge, levels), TOLL_STRETCH / (steps * factor));
                    let lowest = -(fall as f64 / networks.unit) as f32;
                    interval.toll = tolls.len() as u32;
                    tolls.push(Toll { span, step, lowest, ..Toll::default() });
                    places.push([edge, position]);
                }
            }
        }
        columns.iter_mut().for_each(|column| column.1 = intervals[column.1 as usize].toll);
        let member = |(row, edge, level)| (row, span(edge as usize, [0, level + 1]));
        let (offers, limits) = (buyer.offers().map(member).collect(), program.bounds.clone());
        Tied { program, factor, tolls, places, columns, offers, limits, marked: Vec::new() }
    }

    pub(super) fn work(&self, iterations: usize) -> u64 {
        let entries = self.tolls.len() + self.columns.len() + self.offers.len();
        self.program.work(iterations) + (entries * iterations / ENTRIES_PER_WORK) as u64
    }

    /// Adds to each column of the menu the steps of its rows, each times the offers in that row. Few
    /// columns of an offer are in use at once, so they count as one.
    pub(super) fn add_loads(&self, loads: &mut Changes) {
        self.tolls.iter().for_each(|toll| loads.add(toll.span, toll.step));
        for members in self.offers.chunk_by(|a, b| a.0 == b.0) {
            let load = self.program.steps[members[0].0] / self.factor * members.len() as f32;
            members.iter().for_each(|member| loads.add(member.1, load));
        }
    }

    /// Adds to each column of the menu how its value has changed.
    pub(super) fn add_values(&self, values: &mut Changes) {
        self.tolls.iter().for_each(|toll| values.add(toll.span, toll.iterate));
        for &(row, span) in &self.offers {
            values.add(span, -self.program.iterate[row] / self.factor);
        }
    }

    /// One iteration of the program, and then a step of the tolls.
    pub(super) fn iteration(&mut self, number: usize, pull: f32, offered: &Running) {
        self.set_gains(self.factor);
        self.set_limits(offered);
        self.program.iteration(number);
        self.count_excess(true, offered);
        for toll in &mut self.tolls[1..] {
            let moved = toll.iterate + toll.step * toll.excess;
            toll.change = if moved > toll.lowest { moved } else { toll.lowest };
            toll.iterate = (1.0 - pull) * (2.0 * toll.change - toll.iterate);
        }
        if number % REVIEW_EVERY == 1 {
            self.marked = self.rows().map(|(excess, _)| excess).collect();
        }
    }

    /// By how much each row and then each toll is off its limit, and its step in the unit of the prices.
    fn rows(&self) -> impl Iterator<Item = (f32, f32)> {
        let Program { activities, bounds, steps, .. } = &self.program;
        let own = activities.iter().zip(bounds).zip(steps);
        let own = own.map(|((activity, bound), step)| (activity - bound, step / self.factor));
        own.chain(self.tolls.iter().map(|toll| (toll.excess, toll.step)))
    }

    /// The squares of how far its shares and its rows have moved since the mark, in steps.
    pub(super) fn moved(&self) -> [f32; 2] {
        let felt = |((new, step), old): ((f32, f32), &f32)| (new - old) * (new - old) * step;
        let moved = self.program.shards.iter().map(Shard::moved).sum::<f32>() / self.factor;
        [moved, self.rows().zip(&self.marked).map(felt).sum()]
    }

    pub(super) fn shorten(&mut self, factor: f32) {
        let Program { shards, steps, .. } = &mut self.program;
        let own = shards.iter_mut().flat_map(|shard| &mut shard.steps).chain(steps);
        own.chain(self.tolls.iter_mut().map(|toll| &mut toll.step))
            .for_each(|step| *step *= factor);
    }

    /// Takes this many times the change of its toll off the gain of each working column.
    fn set_gains(&mut self, factor: f32) {
        let mut columns = self.columns.iter();
        for shard in &mut self.program.shards {
            for (gain, &(before, toll)) in shard.gains.iter_mut().zip(&mut columns) {
                *gain = before - factor * self.tolls[toll as usize].iterate;
            }
        }
    }

    fn set_limits(&mut self, offered: &Running) {
        self.program.bounds.copy_from_slice(&self.limits);
        self.offers
            .iter()
            .for_each(|&(row, span)| self.program.bounds[row] -= offered.within(span));
    }

    fn count_excess(&mut self, is_reflected: bool, offered: &Running) {
        self.tolls.iter_mut().for_each(|toll| toll.excess = -offered.within(toll.span));
        let mut columns = self.columns.iter();
        for shard in &self.program.shards {
            let shares = if is_reflected { &shard.reflected } else { &shard.shares };
            for (share, &(_, toll)) in shares.iter().zip(&mut columns).filter(|own| own.1.1 > 0) {
                self.tolls[toll as usize].excess += share;
            }
        }
    }

    /// Writes the point, the multipliers and the tolls to `buyer`. Returns by how many of the prices'
    /// `unit` its part of the Lagrangian there is below the bound from which it started.
    pub(super) fn finish(
        mut self,
        (network, unit): (&Network<'_>, f64),
        iterations: usize,
        offered: &Running,
        buyer: &mut Buyer,
    ) -> f64 {
        self.set_gains(0.0);
        self.set_limits(offered);
        self.count_excess(false, offered);
        let mut fall = 0.0;
        for (toll, &[edge, position]) in self.tolls[1..].iter().zip(&self.places) {
            let (amount, change) =
                (&mut buyer.tolls[edge].amounts[position], f64::from(toll.change));
            let is_gone = toll.change <= -(*amount as f64 / unit) as f32 || !change.is_finite();
            // Any toll that is not negative is valid, so rounding may end at 0.
            *amount =
                if is_gone { 0 } else { amount.saturating_add((change * unit) as i128).max(0) };
            fall += change * f64::from(toll.excess);
        }
        let own = self.program.finish(network, iterations, &mut buyer.relaxation);
        fall + own / f64::from(self.factor)
    }
}
