//! The solver's matrix and vector instructions, against their definitions.

use stackmst_runtime::{Limits, Random};
use stackmst_testkit::{banded_instance, games_of};

use super::Program;
use crate::Tuning;
use crate::context::Context;
use crate::relax::columns::{Column, Columns, Evaluation};
use crate::relax::{Network, Relaxation, RoundEffort, Row};

/// Calls `test` with a way to build the program after some rounds, in few shards and in many.
fn with_programs(mut test: impl for<'a> FnMut(&Relaxation, &dyn Fn() -> Program<'a>)) {
    let limits = Limits::default();
    for (seed, full_shard) in (0..4).zip([100, 1_000_000].into_iter().cycle()) {
        let games = games_of(&banded_instance(seed, 60, 130, 30, 12));
        let game = games.iter().max_by_key(|game| game.blue().len()).unwrap();
        let network =
            Network::new(Context::new(game, &limits, Tuning { full_shard, ..Tuning::DEFAULT }));
        let (mut state, effort) =
            (Relaxation::new(&network), RoundEffort { iterations: 30, separation: 1.0 });
        (0..4).for_each(|_| state.round(&network, 0, effort).unwrap());
        let columns = Columns::with_breaks(&network, &state.domain, &state.rows, |_| &[]);
        let Evaluation::Bound(bound) = columns.evaluate_with(&network, &state.rows, |_| 0) else {
            panic!()
        };
        test(&state, &|| Program::new(&network, &columns, &bound.slacks, &state, 1.0));
    }
}

fn coefficient(row: &Row, column: &Option<Column>) -> f32 {
    let Some(Column { arc, levels, .. }) = *column else { return 0.0 };
    let counts = |&(id, level): &(u32, u32)| {
        if row.cut.is_packing() {
            id == arc / 2 && levels.high >= level
        } else {
            id == arc && levels.high < level
        }
    };
    f32::from(row.cut.sign()) * f32::from(row.cut.terms.iter().any(counts))
}

#[test]
fn both_products_agree_with_the_terms_of_the_cuts() {
    let (mut random, mut most_shards, mut kinds) = (Random::new(0), 0, [0, 0]);
    with_programs(|state, program| {
        let (rows, mut program) = (&state.rows, program());
        rows.iter().for_each(|row| kinds[usize::from(row.cut.is_packing())] += 1);
        most_shards = most_shards.max(program.shards.len());
        // Sums of small whole numbers are exact.
        let mut draw =
            |count: usize| (0..count).map(|_| random.below(9) as f32).collect::<Vec<f32>>();
        for shard in &mut program.shards {
            let (shares, multipliers) = (draw(shard.columns.len()), draw(rows.len()));
            let (mut penalties, mut activities) = (vec![0.0; shares.len()], vec![0.0; rows.len()]);
            shard.matrix.penalties(&multipliers, &mut penalties);
            shard.matrix.activities(&shares, &mut shard.activities);
            shard
                .matrix
                .rows()
                .zip(&shard.activities)
                .for_each(|(row, &own)| activities[row] = own);
            for (column, penalty) in shard.columns.iter().zip(penalties) {
                let each =
                    rows.iter().zip(&multipliers).map(|(row, own)| coefficient(row, column) * own);
                assert_eq!(each.sum::<f32>(), penalty);
            }
            for (row, activity) in rows.iter().zip(activities) {
                let each = shard
                    .columns
                    .iter()
                    .zip(&shares)
                    .map(|(column, own)| coefficient(row, column) * own);
                assert_eq!(each.sum::<f32>(), activity);
            }
        }
    });
    assert!(most_shards > 2 && kinds[0] > 20 && kinds[1] > 20, "{most_shards} {kinds:?}");
}

#[test]
fn vector_instructions_change_no_bit_and_shares_sum_to_one() {
    let mut random = Random::new(0);
    with_programs(|state, program| {
        for (mut wide, mut plain) in program().shards.into_iter().zip(program().shards) {
            for _ in 0..10 {
                let changes: Vec<f32> =
                    state.rows.iter().map(|_| random.fraction() - 0.5).collect();
                wide.step(&changes, 0.1);
                plain.plain_step(&changes, 0.1);
                assert_eq!((&wide.shares, &wide.activities), (&plain.shares, &plain.activities));
                let (total, lanes) =
                    (wide.shares.iter().sum::<f32>(), super::lanes::LANES * wide.batches.len());
                assert!((total - lanes as f32).abs() < 1e-2, "{total} {lanes}");
            }
        }
    });
}
