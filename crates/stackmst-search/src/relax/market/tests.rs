//! Offer cuts, tolls and bounds against every list of small markets.

use stackmst_runtime::Random;

use super::*;
use crate::market::tests::{lists, small_markets};
use crate::relax::Cut;

fn holds(ranges: &[Range], list: &[Level]) -> bool {
    let allows = |(range, &level): (&Range, &Level)| match level {
        Block::WITHDRAWN => range.may_withdraw,
        level => (range.low..=range.high).contains(&level),
    };
    ranges.iter().zip(list).all(allows)
}

/// Answers a few questions at random.
fn settle_some(networks: &Networks<'_>, joint: &mut Joint, random: &mut Random) {
    for _ in 0..random.below(3) {
        let offer = random.below(joint.ranges.len());
        let level = random.below(networks.block.prices.len()) as Level;
        let level = networks.block.level_up_to(offer, level);
        if let Some(level) = level.filter(|&level| joint.ranges[offer].is_divided_by(level)) {
            joint.settle(networks, offer, level, random.below(2) == 0);
        }
    }
}

/// By how much a list keeps to a cut of one piece, and how many of the cut's offers it makes.
fn slack(
    cut: &Cut,
    (piece, network): (&Piece, &Network<'_>),
    tree: &[(ArcId, Level)],
    list: &[Level],
) -> (f32, usize) {
    let shares = tree.iter().map(|&(arc, level)| (arc, level, 1.0)).collect();
    let point = Point::new(2 * network.ends.len(), shares);
    let is_offered = |&&(edge, level): &&(u32, Level)| {
        piece.offers.get(edge as usize).is_some_and(|&offer| list[offer as usize] <= level)
    };
    let offered = cut.witness.offers().iter().filter(is_offered).count();
    let activity = cut.shares(&point).map(|share| share.1).sum::<f32>() + offered as f32;
    (f32::from(cut.sign()) * (cut.limit as f32 - activity), offered)
}

#[test]
fn the_offer_cut_of_any_witness_holds_for_every_list() {
    let (limits, mut random, mut tight) = (Limits::default(), Random::new(0), 0);
    for (_, _, blocks) in small_markets(60) {
        for block in &blocks.all {
            let networks = Networks::new(block, &limits, Tuning::DEFAULT);
            let mut joint = Joint::new(&networks, false);
            settle_some(&networks, &mut joint, &mut random);
            let mut cuts = Vec::new();
            for at in (0..20).map(|number| number % block.pieces.len()) {
                let (network, count) = (&networks.all[at], 1 + random.below(4));
                let mut member = || {
                    (
                        random.below(network.ends.len()) as u32,
                        random.below(block.prices.len()) as Level,
                    )
                };
                let witness = Witness::of_members((0..count).map(|_| member()).collect());
                cuts.push((
                    at,
                    Cut::new(network, &joint.buyers[at].relaxation.domain, witness),
                    false,
                ));
            }
            for list in lists(block).filter(|list| holds(&joint.ranges, list)) {
                let centre = Centre::new(&networks, &list);
                for (at, cut, is_tight) in &mut cuts {
                    let piece = (&block.pieces[*at], &networks.all[*at]);
                    let (slack, offered) = slack(cut, piece, &centre.trees[*at], &list);
                    assert!(slack >= 0.0, "{cut:?} {list:?}");
                    *is_tight |= slack == 0.0 && (1..cut.limit as usize).contains(&offered);
                }
            }
            tight += cuts.iter().filter(|cut| cut.2).count();
        }
    }
    assert!(tight > 50, "{tight}");
}

#[test]
fn no_round_cuts_off_a_list_or_bounds_it_too_low() {
    let (limits, mut random) = (Limits::default(), Random::new(1));
    let (mut offer_cuts, mut tolls, mut closed) = (0, 0, 0);
    for ((_, _, blocks), seed) in small_markets(80).zip(0..) {
        for block in &blocks.all {
            let tuning = if seed % 3 == 0 { Tuning::random(seed) } else { Tuning::DEFAULT };
            let networks = Networks::new(block, &limits, tuning);
            let mut joint = Joint::new(&networks, false);
            for round in 0..10 {
                joint.improve(&networks, 0, 1 + random.below(120)).unwrap();
                if round == 5 {
                    settle_some(&networks, &mut joint, &mut random);
                }
                joint.separate(&networks, 100, None).unwrap();
            }
            let mut best = 0;
            for list in lists(block).filter(|list| holds(&joint.ranges, list)) {
                best = best.max(block.profit(&list));
                let centre = Centre::new(&networks, &list);
                for (at, Buyer { relaxation, .. }) in joint.buyers.iter().enumerate() {
                    let (piece, tree) = ((&block.pieces[at], &networks.all[at]), &centre.trees[at]);
                    assert!(relaxation.domain.holds(piece.1, tree));
                    assert!(
                        relaxation
                            .rows
                            .iter()
                            .all(|row| slack(&row.cut, piece, tree, &list).0 >= 0.0)
                    );
                }
            }
            assert!(networks.to_profit(joint.bound) >= best, "{seed}");
            closed += usize::from(block.pieces.len() > 1 && joint.bound < networks.target(best));
            offer_cuts += joint.buyers.iter().flat_map(Buyer::offers).count();
            let all = joint.buyers.iter().flat_map(|buyer| &buyer.tolls);
            tolls +=
                all.filter(|own| own.amounts.windows(2).any(|pair| pair[0] != pair[1])).count();
        }
    }
    assert!(offer_cuts > 100 && tolls > 100 && closed > 30, "{offer_cuts} {tolls} {closed}");
}

#[test]
fn any_tolls_and_multipliers_give_a_bound() {
    let (limits, mut random) = (Limits::default(), Random::new(2));
    for (_, _, blocks) in small_markets(60) {
        for block in &blocks.all {
            let networks = Networks::new(block, &limits, Tuning::DEFAULT);
            let best = lists(block).map(|list| block.profit(&list)).max().unwrap();
            let mut joint = Joint::new(&networks, false);
            for _ in 0..20 {
                joint.improve(&networks, 0, 30).unwrap();
                joint.separate(&networks, 100, None).unwrap();
                // Near the solver's own, where a wrong sum would show; now and then beyond all sums.
                for own in joint.buyers.iter_mut().flat_map(Buyer::multipliers) {
                    *own = match random.below(200) {
                        0 => i128::MAX,
                        1..20 => *own / 2 + networks.target(0) * random.below(3) as i128,
                        _ => *own,
                    };
                }
            }
            assert!(networks.to_profit(joint.bound) >= best);
        }
    }
}
