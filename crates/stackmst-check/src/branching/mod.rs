//! A block's bound from cuts and case splits.
//!
//! Take a forest in which every edge pays. Kruskal's algorithm completes it with red edges to *the
//! tree*. In it a blue edge has the level of its price, and a red edge its own. At those levels it is
//! a minimum spanning tree, so it joins any two vertices at their red bottleneck or lower. Directed
//! away from a root, it enters every other vertex by exactly one *arc*.
//!
//! The proof claims a bound. Suppose that some forest earns more. A [`Case`] is what is known of its
//! tree. Steps narrow a case, or split it in two, until each case is seen to hold no such tree.

mod bound;
mod case;
mod components;
mod cuts;
mod pairs;
mod shortcuts;
mod waste;

use std::collections::HashMap;

use crate::block::Block;
use crate::memory::{Claim, Memory};
use crate::money::Money;
use crate::reader::Reader;
use crate::rejection::{Checking, Rejection, require};
use bound::{Lagrangian, Objective};
use case::{Case, Count};
use cuts::Cut;
use pairs::Answer;
use waste::{Question, Waste};

/// The most binary places of a multiplier.
const MOST_SHIFT: u32 = 62;

pub(crate) fn check(block: &Block, reader: &mut Reader<'_>, memory: &Memory) -> Checking<Money> {
    let bound = reader.money()?;
    let root = reader.index(block.vertices, "vertex")?;
    let objective = Objective::new(block, root, bound, reader.up_to(MOST_SHIFT, "the shift")?)?;
    let mut search = Search {
        block,
        memory,
        bound,
        objective,
        root,
        entering: case::entering(block),
        answered: 0,
        cuts: HashMap::new(),
        defined: 0,
        cases: Vec::new(),
        waste: Waste::default(),
    };
    search.open(Case::all(block, root))?;
    let mut step = 0u64;
    while !search.cases.is_empty() {
        search.step(reader).map_err(|rejection| rejection.at(format_args!("step {step}")))?;
        step += 1;
    }
    Ok(bound)
}

struct Search<'a> {
    block: &'a Block,
    memory: &'a Memory,
    bound: Money,
    objective: Objective,
    root: usize,
    /// The arcs into each vertex.
    entering: Vec<Vec<usize>>,
    /// The answers to splits on pairs so far.
    answered: u64,
    /// The cuts that are not forgotten, by their numbers.
    cuts: HashMap<u128, (Cut, Claim<'a>)>,
    defined: u128,
    /// The open cases. Steps are about the last one.
    cases: Vec<(Case, Claim<'a>)>,
    waste: Waste,
}

fn unknown_cut(number: u128) -> Rejection {
    Rejection::new(format_args!("there is no cut {number}"))
}

impl Search<'_> {
    fn step(&mut self, reader: &mut Reader<'_>) -> Checking<()> {
        let block = self.block;
        let (case, _) = self.cases.last_mut().expect("a case is open");
        let level = |reader: &mut Reader<'_>| reader.up_to(block.top_level() + 1, "the level");
        match reader.number()? {
            0 => self.close()?,
            1 => {
                self.waste.round()?;
                case.propagate(block);
            }
            2 => {
                let mut lagrangian = Lagrangian::new(block, self.memory)?;
                let used = reader.number()?;
                self.waste.bound(used, self.cuts.len())?;
                for _ in 0..used {
                    let number = reader.number()?;
                    let (cut, _) = self.cuts.get(&number).ok_or_else(|| unknown_cut(number))?;
                    if let Some(lack) = cut.lack_in(case) {
                        return Err(Rejection::new(format_args!("cut {number} is about {lack}")));
                    }
                    self.waste.apply(number);
                    lagrangian.add(cut, reader.money()?, case)?;
                }
                lagrangian.narrow(&self.objective, case)?;
            }
            3 => {
                let (edge, level) = (reader.index(block.blue, "blue edge")?, level(reader)?);
                self.waste.split(Question::Sale(edge, level))?;
                let no = case.split_on_sale(edge, level);
                self.open(no)?;
            }
            4 => {
                let (vertex, level) = (reader.index(block.vertices, "vertex")?, level(reader)?);
                self.waste.split(Question::Entry(vertex, level))?;
                let no = case.split_on_entry(block, vertex, level);
                self.open(no)?;
            }
            5 => {
                let cut = Cut::read_shortcut(block, &case.pairs, reader)?;
                self.define(cut)?;
            }
            6 => {
                let cut = Cut::read_moats(block, &self.entering, &case.pairs, reader)?;
                self.define(cut)?;
            }
            7 => self.define(Cut::read_sold(block, reader)?)?,
            8 => {
                let number = reader.number()?;
                self.cuts.remove(&number).ok_or_else(|| unknown_cut(number))?;
            }
            9 => self.split_on_pair(reader)?,
            10 => {
                let cut = Cut::read_components(block, &self.entering, &case.pairs, reader)?;
                self.define(cut)?;
            }
            11 => {
                let count = Count::read(block, reader)?;
                self.waste.split(Question::Count(count.most, count.level))?;
                let no = case.split_on_count(count);
                self.open(no)?;
            }
            12 => self.define(Cut::read_count(block, reader)?)?,
            other => return Err(Rejection::new(format_args!("there is no step of kind {other}"))),
        }
        Ok(())
    }

    /// Replaces the last case by one in which two vertices are joined below a level, and one in which
    /// they are not.
    fn split_on_pair(&mut self, reader: &mut Reader<'_>) -> Checking<()> {
        let (block, (case, _)) = (self.block, self.cases.pop().expect("a case is open"));
        let ends =
            [reader.index(block.vertices, "vertex")?, reader.index(block.vertices, "vertex")?];
        let below = reader.up_to(block.top_level() + 1, "the level")?;
        require!(below > 0, "nothing is joined below level 0");
        self.waste.split(Question::Pair(ends, below))?;
        for is_joined in [true, false] {
            self.answered += 1;
            let answer = Answer { number: self.answered, ends, level: below - 1, is_joined };
            self.open(case.clone().with_answer(block, self.root, answer))?;
        }
        Ok(())
    }

    fn open(&mut self, case: Case) -> Checking<()> {
        let claim = self.memory.claim(case.bytes())?;
        self.cases.push((case, claim));
        Ok(())
    }

    fn define(&mut self, cut: Cut) -> Checking<()> {
        self.waste.define(self.block, self.defined)?;
        let claim = self.memory.claim(cut.bytes())?;
        self.cuts.insert(self.defined, (cut, claim));
        self.defined += 1;
        Ok(())
    }

    /// Ends a case that holds no tree, or only that of one forest which is within the bound.
    fn close(&mut self) -> Checking<()> {
        let (block, (mut case, _)) = (self.block, self.cases.pop().expect("a case is open"));
        self.waste.close();
        case.propagate(block);
        if case.is_refuted {
            return Ok(());
        }
        let is_decided = |edge: usize| case.forced[edge] || case.rules_out(edge);
        require!((0..block.blue).all(is_decided), "the case is neither refuted nor decided");
        let forest = case.forced_edges();
        let prices = block.prices(&forest).expect("a cycle would have refuted the case");
        let gains = forest.iter().zip(prices).map(|(&edge, level)| block.gain(edge, level));
        let profit = Money::sum(gains.collect::<Checking<Vec<Money>>>()?)?;
        require!(profit <= self.bound, "a forest earns more than the bound");
        Ok(())
    }
}
