//! Connected simple graphs on `0..n`, as lists of edges. Callers have checked the sizes.

use rustc_hash::FxHashSet;

use crate::random::Random;

pub(crate) type Pairs = Vec<[u32; 2]>;

/// Each new vertex subdivides a random edge or opens a path beside it.
pub(crate) fn series_parallel(n: u32, random: &mut Random) -> Pairs {
    let mut pairs = vec![[0, 1]];
    for new in 2..n {
        let chosen = random.index(pairs.len());
        let [u, v] = pairs[chosen];
        // The first step makes a triangle, so that the graph is one block.
        if new == 2 || random.chance(70) {
            pairs.push([u, new]);
        } else {
            pairs[chosen] = [u, new];
        }
        pairs.push([new, v]);
    }
    pairs
}

/// Each new vertex takes the place of one member of a random bag, and gets edges to the others:
/// one for certain, the rest by chance.
pub(crate) fn partial_k_tree(n: u32, width: u32, random: &mut Random) -> Pairs {
    let size = width as usize + 1;
    let mut pairs = all_pairs(width + 1);
    let mut bags: Vec<u32> = (0..=width).collect();
    for new in width + 1..n {
        let (from, start) = (random.index(bags.len() / size) * size, bags.len());
        bags.extend_from_within(from..from + size);
        let bag = &mut bags[start..];
        random.shuffle(bag);
        bag[0] = new;
        pairs.push([bag[1], new]);
        pairs.extend(bag[2..].iter().filter(|_| random.chance(70)).map(|&old| [old, new]));
    }
    pairs
}

pub(crate) fn grid(rows: u32, columns: u32) -> Pairs {
    let n = rows * columns;
    let across = (0..n).filter(|v| v % columns != 0).map(|v| [v - 1, v]);
    across.chain((columns..n).map(|v| [v - columns, v])).collect()
}

pub(crate) fn fan(n: u32) -> Pairs {
    (1..n).map(|v| [0, v]).chain((2..n).map(|v| [v - 1, v])).collect()
}

/// A random tree, and uniformly drawn pairs up to `edges` in all.
pub(crate) fn connected(n: u32, edges: usize, random: &mut Random) -> Pairs {
    let mut pairs: Pairs = (1..n).map(|v| [random.below(v), v]).collect();
    let mut present: FxHashSet<[u32; 2]> = pairs.iter().copied().collect();
    if 2 * edges as u64 > pair_count(n) {
        // Most draws would repeat a pair.
        let mut rest = all_pairs(n);
        rest.retain(|pair| !present.contains(pair));
        random.shuffle(&mut rest);
        pairs.extend_from_slice(&rest[..edges - pairs.len()]);
    }
    while pairs.len() < edges {
        let (u, v) = (random.below(n), random.below(n));
        let pair = [u.min(v), u.max(v)];
        if u != v && present.insert(pair) {
            pairs.push(pair);
        }
    }
    pairs
}

pub(crate) fn pair_count(n: u32) -> u64 {
    u64::from(n) * u64::from(n.saturating_sub(1)) / 2
}

fn all_pairs(n: u32) -> Pairs {
    (0..n).flat_map(|v| (0..v).map(move |u| [u, v])).collect()
}
