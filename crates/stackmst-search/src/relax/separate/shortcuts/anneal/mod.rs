//! Annealing the set Z of a shortcut cut, with the violation kept up to date.
//!
//! The state is the minimum spanning tree M of the red tree and Z. A *chord* is a red edge or an
//! *item*: the share of one edge at one level. Chords are numbered by level, items first. An item
//! counts in the cut unless a red edge with a higher number, a *blocker*, lies on its path in M.
//!
//! Each edge of M has a *cover*: the chords whose path uses it. The items before the first red chord
//! of a cover are its *front*. Exchanging an edge of M changes the blockers of its front alone, by
//! those on one cycle. With a hash of each item's blockers, a move is priced from one path and one
//! front, whatever the size of the region.
//!
//! With several customers, a chord may also be an *offer*: an edge at a level of its price. In Z it costs
//! less than an item, but it is a blocker as a red edge is.

mod front;
mod setup;

use stackmst_graph::{Level, UnionFind};
use stackmst_runtime::Random;

use crate::Tuning;
use crate::path::PathFinder;
use front::Front;

const NONE: u32 = u32::MAX;
const WORD: usize = u64::BITS as usize;
/// The steps of a move, besides those that are counted.
const MOVE_STEPS: usize = 4;
/// The words of a cover, or the items of a front, that one step handles.
const WORDS_PER_STEP: usize = 8;
/// A gain this many temperatures behind is never chosen.
const HOPELESS_HEATS: f32 = 3.0;
/// Only one offer is priced in a move, so even a cold sweep must vary the choice by this much.
const OFFER_NOISE: f32 = 0.1;

#[derive(Clone, Copy)]
struct Chord {
    ends: [u32; 2],
    /// The edge of an item or an offer, or [`NONE`] for a red edge.
    edge: u32,
    share: f32,
    /// Its level in Z, which is 0 for an item, and what it takes off the cut's violation there.
    level: Level,
    cost: f32,
}

/// A vertex's edge to its parent in M.
#[derive(Clone, Copy)]
struct Uplink {
    parent: u32,
    chord: u32,
    /// Which of the covers is its own.
    cover: u32,
}

/// M, with what is kept up to date about it.
#[derive(Clone)]
struct State {
    links: Vec<Uplink>,
    /// Bit sets over the chords.
    covers: Vec<u64>,
    /// By chord, the exclusive or of its blockers' keys: 0 if it counts.
    blockers: Vec<u32>,
}

pub(super) struct Annealer {
    chords: Vec<Chord>,
    /// By chord: a random word for a red edge or an offer, and 0 for an item.
    keys: Vec<u32>,
    is_red: Vec<u64>,
    has_offers: bool,
    /// The chord of each member that Z may have, rising. At level 0 that is the edge's lowest item.
    members: Vec<((u32, Level), u32)>,
    state: State,
    /// The state in which Z is empty.
    empty: State,
    path: PathFinder,
    front: Front,
    pub(super) steps: usize,
}

impl Annealer {
    /// Makes Z these members, without those that close a cycle or are too little used.
    pub(super) fn restart(&mut self, members: &[(u32, Level)]) {
        self.state.links.copy_from_slice(&self.empty.links);
        self.state.covers.copy_from_slice(&self.empty.covers);
        self.state.blockers.copy_from_slice(&self.empty.blockers);
        self.steps += self.state.covers.len() / WORDS_PER_STEP;
        for member in members {
            let Ok(at) = self.members.binary_search_by_key(member, |own| own.0) else { continue };
            let item = self.members[at].1;
            self.trace(item);
            let chord = |&vertex: &u32| self.state.links[vertex as usize].chord;
            let red = self
                .path
                .sides
                .iter()
                .flatten()
                .filter(|vertex| self.keys[chord(vertex) as usize] != 0);
            let is_above = |dearest: &u32| member.1 == 0 || chord(dearest) > item;
            if let Some(dearest) = red.copied().max_by_key(chord).filter(is_above) {
                self.read_front(dearest);
                self.exchange(dearest, item);
            }
        }
    }

    /// Chooses anew for each edge of M: its rival, or one of the items of its front as an edge of Z,
    /// which costs 1 and the `toll`, or an offer of its front.
    pub(super) fn sweep(&mut self, heat: f32, toll: f32, tuning: &Tuning, random: &mut Random) {
        let (count, price) = (self.state.links.len(), 1.0 + toll);
        let first = random.below(count);
        for vertex in (first..count).chain(0..first).map(|vertex| vertex as u32) {
            let present = self.state.links[vertex as usize].chord;
            if present == NONE {
                continue;
            }
            self.read_front(vertex);
            let (rival, size) = (self.front.rival, self.front.items.len());
            let noise = |random: &mut Random| heat * exponential(random);
            let mut best = (noise(random), rival);
            if present != rival {
                let cost = self.chords[present as usize].cost + toll;
                let worth = self.front.counted() - cost + noise(random);
                best = if worth > best.0 { (worth, present) } else { best };
            }
            let total: f32 = self.front.shares.iter().sum();
            if total - price + HOPELESS_HEATS * heat > best.0 {
                let tries = size.min(tuning.shortcut_tries);
                for step in 0..tries {
                    let item = self.front.items
                        [if size == tries { step } else { self.front.draw(total, random) }];
                    let [new, old] = [item, present].map(|chord| self.chords[chord as usize]);
                    if new.level == 0 && (new.edge, 0) != (old.edge, old.level) && self.price(item)
                    {
                        let worth = self.front.counted() - price + noise(random);
                        best = if worth > best.0 { (worth, item) } else { best };
                    }
                }
            }
            if let Some((hope, offer)) = self.promising_offer(present, heat, random)
                && hope - toll > best.0
                && self.price(offer)
            {
                let cost = self.chords[offer as usize].cost + toll;
                let worth = self.front.counted() - cost + noise(random);
                best = if worth > best.0 { (worth, offer) } else { best };
            }
            if best.1 != present {
                self.exchange(vertex, best.1);
            }
        }
    }

    /// The offer of the front that would earn the most if all items above it counted, and that amount.
    fn promising_offer(&self, present: u32, heat: f32, random: &mut Random) -> Option<(f32, u32)> {
        let (mut above, mut best) = (0.0, None::<(f32, u32)>);
        for &chord in self.front.items.iter().rev().take_while(|_| self.has_offers) {
            let Chord { share, level, cost, .. } = self.chords[chord as usize];
            above += share;
            if level > 0 && chord != present {
                let hope = above - cost + (heat + OFFER_NOISE) * exponential(random);
                best = best.filter(|best| best.0 >= hope).or(Some((hope, chord)));
            }
        }
        best
    }

    /// Drops the edges of Z that do not earn their cost and the `toll`, until none is left.
    pub(super) fn prune(&mut self, toll: f32) {
        let mut dropped = true;
        while std::mem::take(&mut dropped) {
            for vertex in 0..self.state.links.len() as u32 {
                if self.is_shortcut(vertex) {
                    self.read_front(vertex);
                    let cost = self.chords[self.state.links[vertex as usize].chord as usize].cost;
                    if self.front.counted() < cost + toll {
                        self.exchange(vertex, self.front.rival);
                        dropped = true;
                    }
                }
            }
        }
    }

    /// Splits Z where no counted item passes through two parts. Returns the members of each part that
    /// is violated by more than `least`.
    pub(super) fn parts(&mut self, least: f32) -> Vec<Vec<(u32, Level)>> {
        let shortcuts: Vec<u32> =
            (0..self.state.links.len() as u32).filter(|&vertex| self.is_shortcut(vertex)).collect();
        let mut counted = vec![0; self.is_red.len()];
        for (at, _) in self.state.blockers.iter().enumerate().filter(|(_, own)| **own == 0) {
            counted[at / WORD] |= u64::from(self.chords[at].share > 0.0) << (at % WORD);
        }
        let (mut sets, mut owners) =
            (UnionFind::new(shortcuts.len()), vec![NONE; self.chords.len()]);
        let chord = |vertex: u32| self.chords[self.state.links[vertex as usize].chord as usize];
        let mut violations: Vec<f32> =
            shortcuts.iter().map(|&vertex| -chord(vertex).cost).collect();
        for (own, &vertex) in (0..).zip(&shortcuts) {
            let words =
                self.cover(vertex).iter().zip(&counted).map(|(cover, counted)| cover & counted);
            for item in ones(words) {
                if owners[item] == NONE {
                    owners[item] = own;
                    violations[own as usize] += self.chords[item].share;
                }
                sets.union(own, owners[item]);
            }
        }
        let steps = self.chords.len() + shortcuts.len() * (MOVE_STEPS + counted.len());
        let mut members: Vec<(u32, (u32, Level), f32)> = (0..)
            .zip(shortcuts.iter().zip(violations))
            .map(|(own, (&vertex, violation))| {
                (sets.find(own), (chord(vertex).edge, chord(vertex).level), violation)
            })
            .collect();
        self.steps += steps;
        members.sort_unstable_by_key(|&(part, edge, _)| (part, edge));
        let parts = members.chunk_by(|a, b| a.0 == b.0);
        let violated = parts.filter(|part| part.iter().map(|member| member.2).sum::<f32>() > least);
        violated.map(|part| part.iter().map(|member| member.1).collect()).collect()
    }

    fn is_shortcut(&self, vertex: u32) -> bool {
        let chord = self.chords.get(self.state.links[vertex as usize].chord as usize);
        chord.is_some_and(|chord| chord.edge != NONE)
    }

    fn cover(&self, vertex: u32) -> &[u64] {
        let words = self.is_red.len();
        &self.state.covers[self.state.links[vertex as usize].cover as usize * words..][..words]
    }

    /// The red edges span, so every cover has one.
    fn read_front(&mut self, vertex: u32) {
        let mut front = std::mem::take(&mut self.front);
        front.items.clear();
        for chord in ones(self.cover(vertex).iter().copied()) {
            if self.chords[chord].edge == NONE {
                front.rival = chord as u32;
                break;
            }
            front.items.push(chord as u32);
        }
        front.shares.clear();
        front.shares.extend(front.items.iter().map(|&item| self.chords[item as usize].share));
        front.reset(&self.state.blockers);
        self.steps += MOVE_STEPS + front.items.len() + front.rival as usize / WORD / 2;
        self.front = front;
    }

    /// Finds the blockers of the front if `chord` takes the place of its link. Returns whether M
    /// would still be minimum, which needs that no red edge on the cycle is above the rival.
    fn price(&mut self, chord: u32) -> bool {
        self.trace(chord);
        self.front.reset(&self.state.blockers);
        let Front { rival, items, blockers, .. } = &mut self.front;
        let lowest = items.first().copied().unwrap_or(*rival);
        let mut toggle = |red: u32| {
            let key = self.keys[red as usize];
            if key != 0 && red > lowest {
                self.steps += 1 + items.len() / WORDS_PER_STEP;
                for (own, &item) in blockers.iter_mut().zip(&*items) {
                    *own ^= if item < red { key } else { 0 };
                }
            }
            key == 0 || red <= *rival
        };
        toggle(chord)
            && self.path.sides.iter().all(|side| {
                side.iter().all(|&vertex| toggle(self.state.links[vertex as usize].chord))
            })
    }

    /// Puts `chord` in the place of the link of `vertex`, whose front has been read.
    fn exchange(&mut self, vertex: u32, chord: u32) {
        assert!(self.price(chord), "bug: an exchange leaves the minimum spanning tree");
        let (State { links, covers, blockers }, words) = (&mut self.state, self.is_red.len());
        for (&item, &own) in self.front.items.iter().zip(&self.front.blockers) {
            blockers[item as usize] = own;
        }
        let gone = links[vertex as usize].cover;
        let range = |cover: u32| cover as usize * words..(cover as usize + 1) * words;
        for &other in self.path.sides.iter().flatten().filter(|&&other| other != vertex) {
            let ranges = [range(links[other as usize].cover), range(gone)];
            let [own, gone] = covers.get_disjoint_mut(ranges).expect("two links have two covers");
            own.iter_mut().zip(&*gone).for_each(|(own, gone)| *own ^= gone);
            self.steps += 1 + words / WORDS_PER_STEP;
        }
        // The links from the chord's end up to the gap turn round.
        let side = usize::from(!self.path.sides[0].contains(&vertex));
        let mut carried =
            Uplink { parent: self.chords[chord as usize].ends[1 - side], chord, cover: gone };
        for &next in &self.path.sides[side] {
            carried =
                Uplink { parent: next, ..std::mem::replace(&mut links[next as usize], carried) };
            if next == vertex {
                break;
            }
        }
    }

    fn trace(&mut self, chord: u32) {
        let parent = |vertex: u32| self.state.links[vertex as usize].parent;
        self.steps += MOVE_STEPS + self.path.trace(self.chords[chord as usize].ends, parent);
    }
}

/// The positions of the set bits, rising.
fn ones(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().filter(|&(_, word)| word != 0).flat_map(|(at, word)| {
        let rest = |&word: &u64| Some(word & (word - 1)).filter(|&rest| rest != 0);
        std::iter::successors(Some(word), rest)
            .map(move |word| at * WORD + word.trailing_zeros() as usize)
    })
}

/// Roughly minus the binary logarithm of a uniform number, which the bits of a float spell.
fn exponential(random: &mut Random) -> f32 {
    let mantissa = (1u32 << (f32::MANTISSA_DIGITS - 1)) as f32;
    (1f32.to_bits() - random.fraction().to_bits()) as f32 / mantissa
}
