//! The chords of a region, and the tree in which Z is empty.

use stackmst_graph::Level;
use stackmst_runtime::Random;

use super::super::{Finder, Region};
use super::{Annealer, Chord, Front, NONE, State, Uplink, WORD, WORDS_PER_STEP};
use crate::path::PathFinder;
use crate::relax::levels::JoinLevels;

/// The steps of setting a chord up.
const CHORD_STEPS: usize = 16;

impl Annealer {
    /// Z may hold the edges in use or on offer in the region, and the `extra` members.
    pub(in super::super) fn new(
        finder: &mut Finder<'_>,
        region: &Region,
        extra: &[(u32, Level)],
    ) -> Annealer {
        let (network, count) = (finder.network, region.vertices.len());
        let item = |edge: u32, share| Chord {
            ends: region.locate(network.ends[edge as usize]),
            edge,
            share,
            level: 0,
            cost: 1.0,
        };
        let mut chords: Vec<(Level, Chord)> = Vec::new();
        for &(edge, _) in &region.support {
            let first = chords.len();
            for &(level, share) in finder.point.of_edge(edge as usize) {
                match chords[first..].iter_mut().find(|known| known.0 == level) {
                    Some(known) => known.1.share += share,
                    None => chords.push((level, item(edge, share))),
                }
            }
        }
        chords.retain(|chord| chord.1.share >= network.context.tuning.least_item_share);
        let point = finder.point;
        let offered =
            |&(edge, _): &(u32, f32)| point.offered(edge).iter().map(move |own| (edge, own.0));
        for (edge, level) in region.support.iter().flat_map(offered).chain(extra.iter().copied()) {
            let cost = 1.0 - point.offered_up_to(edge, level);
            chords.push((level.max(1), Chord { level, cost, ..item(edge, 0.0) }));
        }
        // Any red tree with the same bottlenecks will do, and a shallow one has short paths.
        let red =
            JoinLevels::new(count, finder.state.domain.clusters.path(&region.vertices).into_iter());
        chords.extend((0..count as u32).filter_map(|vertex| {
            let (parent, level) = red.parent(vertex)?;
            Some((
                level,
                Chord { ends: [vertex, parent], edge: NONE, share: 0.0, level, cost: 0.0 },
            ))
        }));
        chords.sort_unstable_by_key(|(level, chord)| {
            (*level, chord.level, chord.edge, chord.ends[0])
        });
        Annealer::of_chords(
            count,
            chords.into_iter().map(|chord| chord.1).collect(),
            &mut finder.random,
        )
    }

    /// Each red chord leads from a vertex to its parent.
    fn of_chords(count: usize, chords: Vec<Chord>, random: &mut Random) -> Annealer {
        let words = chords.len().div_ceil(WORD);
        let mut links = vec![Uplink { parent: NONE, chord: NONE, cover: NONE }; count];
        let (mut keys, mut is_red, mut members) =
            (vec![0; chords.len()], vec![0; words], Vec::new());
        for (at, &Chord { ends: [vertex, parent], edge, level, .. }) in chords.iter().enumerate() {
            if edge == NONE {
                links[vertex as usize] = Uplink { parent, chord: at as u32, cover: vertex };
                is_red[at / WORD] |= 1 << (at % WORD);
            } else {
                members.push(((edge, level), at as u32));
            }
            if level > 0 {
                keys[at] = (random.bits() as u32).max(1);
            }
        }
        members.sort_unstable();
        members.dedup_by_key(|member| member.0);
        let state =
            State { links, covers: vec![0; count * words], blockers: vec![0; chords.len()] };
        let mut annealer = Annealer {
            steps: CHORD_STEPS * chords.len() + state.covers.len() / WORDS_PER_STEP,
            empty: State { links: Vec::new(), covers: Vec::new(), blockers: Vec::new() },
            path: PathFinder::new(count),
            front: Front::default(),
            chords,
            keys,
            is_red,
            has_offers: members.iter().any(|member| member.0.1 > 0),
            members,
            state,
        };
        for at in 0..annealer.chords.len() {
            annealer.trace(at as u32);
            let State { links, covers, blockers } = &mut annealer.state;
            for link in annealer.path.sides.iter().flatten().map(|&vertex| links[vertex as usize]) {
                covers[link.cover as usize * words + at / WORD] |= 1 << (at % WORD);
                blockers[at] ^=
                    if link.chord as usize > at { annealer.keys[link.chord as usize] } else { 0 };
            }
        }
        annealer.empty = annealer.state.clone();
        annealer
    }
}
