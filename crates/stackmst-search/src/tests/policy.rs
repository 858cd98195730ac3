//! The sharing of work, without any game.

use crate::Tuning;
use crate::policy::{Lane, Outlook, PerLane, Policy};
use crate::subsolver::Turn;

const TUNING: &Tuning = &Tuning::DEFAULT;
const OUTLOOK: Outlook = Outlook {
    edges: 300,
    distinct_costs: 30,
    table_work: 1e6,
    gap: Some(20.0),
    is_branching: true,
};

/// What each lane spends in so many steps, if `turn` answers each grant.
fn spend(
    mut policy: Policy,
    outlook: Outlook,
    steps: usize,
    turn: impl Fn(Lane, u64) -> Turn,
) -> PerLane<u64> {
    let mut spent = PerLane::default();
    for _ in 0..steps {
        let grants = policy.grant(&outlook, TUNING, u64::MAX);
        for lane in Lane::ALL.into_iter().filter(|&lane| grants[lane] > 0) {
            let turn = turn(lane, grants[lane]);
            spent[lane] += turn.work;
            policy.charge(lane, grants[lane], turn);
        }
    }
    spent
}

fn plain(outlook: Outlook, steps: usize) -> PerLane<u64> {
    spend(Policy::default(), outlook, steps, |_, work| Turn::of(work))
}

#[test]
fn the_first_engine_starts_alone_unless_it_is_hopeless() {
    let easy = plain(OUTLOOK, 1);
    assert!(easy[Lane::FirstEngine] > 0 && easy.0.iter().sum::<u64>() == easy[Lane::FirstEngine]);
    let hopeless = plain(Outlook { table_work: 1e12, ..OUTLOOK }, 1);
    assert!(hopeless[Lane::BranchAndCut] > 100 * hopeless[Lane::FirstEngine]);
}

#[test]
fn no_lane_starves_whatever_the_gap() {
    for gap in [None, Some(0.0), Some(1.0), Some(1e15)] {
        let spent = plain(Outlook { gap, ..OUTLOOK }, 40);
        let total: u64 = spent.0.iter().sum();
        assert!(spent.0.iter().all(|&own| own > 0), "{spent:?}");
        assert!(
            20 * spent[Lane::FirstEngine] > total && 20 * spent[Lane::BranchAndCut] > total,
            "{spent:?}"
        );
    }
}

#[test]
fn a_lane_pays_back_what_it_overdraws() {
    let lumpy = |lane, work: u64| {
        Turn::of(if lane == Lane::LocalSearch { work.max(3_000_000) } else { work })
    };
    let [fair, taken] = [plain(OUTLOOK, 60), spend(Policy::default(), OUTLOOK, 60, lumpy)]
        .map(|own| own[Lane::LocalSearch]);
    assert!((fair..=fair + 3_000_000).contains(&taken), "{fair} {taken}");
}

#[test]
fn work_in_vain_is_cut_back() {
    let turn = |lane, work| Turn { work, fruitless: lane == Lane::Planner };
    assert!(
        4 * spend(Policy::default(), OUTLOOK, 60, turn)[Lane::Planner]
            < plain(OUTLOOK, 60)[Lane::Planner]
    );
}

#[test]
fn the_second_engine_takes_over_from_a_retired_first() {
    let (outlook, mut policy) = (Outlook { distinct_costs: 1000, ..OUTLOOK }, Policy::default());
    assert_eq!(plain(outlook, 30)[Lane::SecondEngine], 0);
    policy.retire(Lane::FirstEngine);
    policy.retire(Lane::BranchAndCut);
    assert!(policy.can_prove());
    let grants = policy.grant(&outlook, TUNING, u64::MAX);
    assert!(
        grants[Lane::SecondEngine] > 0
            && grants[Lane::FirstEngine] + grants[Lane::BranchAndCut] == 0
    );
    policy.retire(Lane::SecondEngine);
    assert!(!policy.can_prove());
}
