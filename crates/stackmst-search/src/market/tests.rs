//! The search against every list of small markets, and the checker against arguments with faults.

use stackmst_graph::market::{Blocks, Market};
use stackmst_graph::{Cost, Instance};
use stackmst_proof::market::{Multipliers, Step, write_proof};
use stackmst_runtime::Random;
use stackmst_testkit::Rule;
use stackmst_testkit::market::{Shape, random_market};

use super::*;

/// Markets with few enough lists to try them all, under every rule and with costs of any size.
pub(crate) fn small_markets(count: u64) -> impl Iterator<Item = (Instance, Market, Blocks)> {
    const HUGE: u128 = 10u128.pow(12);
    const COSTS: [&[u128]; 4] =
        [&[2, 4, 6], &[10, 12, 14], &[2, 2000, 2002], &[4 * HUGE, 6 * HUGE + 2]];
    (0..count).map(|seed| {
        let shape =
            Shape { vertices: 4, blue: 5, customers: 3, costs: COSTS[seed as usize / 3 % 4] };
        let rules = if seed % 3 == 0 { Rule::mix(seed / 3) } else { Vec::new() };
        let (instance, market) = random_market(shape, &rules, seed);
        let blocks = Blocks::new(&instance, &market).unwrap();
        (instance, market, blocks)
    })
}

pub(crate) fn lists(block: &Block) -> impl Iterator<Item = Vec<Level>> {
    let choices = |offer: usize| {
        let levels = std::iter::successors(block.level_from(offer, 0), move |l| {
            block.level_from(offer, l + 1)
        });
        Vec::from_iter(levels.chain([Block::WITHDRAWN]))
    };
    let choices: Vec<Vec<Level>> = (0..block.offers.len()).map(choices).collect();
    (0..choices.iter().map(Vec::len).product()).map(move |mut number: usize| {
        let pick = |own: &Vec<Level>| {
            let level = own[number % own.len()];
            number /= own.len();
            level
        };
        choices.iter().map(pick).collect()
    })
}

fn optimum(block: &Block) -> Units {
    lists(block).map(|list| block.profit(&list)).max().unwrap()
}

fn check(
    (instance, market, blocks): &(Instance, Market, Blocks),
    arguments: &[Argument],
) -> Result<Cost, String> {
    let mut bytes = Vec::new();
    write_proof(&mut bytes, blocks, arguments).unwrap();
    let checked = stackmst_check::market::check(instance, market, &bytes[..]);
    checked.map(|own| own.upper_bound).map_err(|rejection| rejection.to_string())
}

/// Branch and cut to its end, with no help from annealing or from the pieces alone.
fn argument(block: &Block, tuning: Tuning) -> (Standing, Argument) {
    let (limits, mut standing) = (Limits::default(), Standing::new(block, Units::MAX));
    let mut cases = BranchAndCut::new(block, &limits, tuning, true);
    while !standing.is_proven() {
        cases.advance(&mut standing, 1000).unwrap();
    }
    let argument = cases.argument(standing.bound).unwrap();
    (standing, argument)
}

fn steps(argument: &mut Argument) -> &mut Vec<Step> {
    let Argument::Cases { steps, .. } = argument else { panic!("no cases") };
    steps
}

#[test]
fn annealing_keeps_count_and_mostly_finds_the_best_list() {
    let (limits, mut outcomes) = (Limits::default(), [0; 2]);
    for (_, _, blocks) in small_markets(60) {
        for block in &blocks.all {
            let mut standing = Standing::new(block, optimum(block));
            Annealer::new(block).improve(&mut standing, None, 200_000, &limits).unwrap();
            outcomes[usize::from(standing.is_proven())] += 1;
        }
    }
    assert!(outcomes[1] > 4 * outcomes[0], "{outcomes:?}");
}

#[test]
fn branch_and_cut_alone_proves_the_optimum_and_no_fault_in_its_tree_passes() {
    let (mut split, mut refused) = (0, [0; 3]);
    for (game, seed) in small_markets(100).zip(0..) {
        let tuning = if seed % 2 == 0 { Tuning::DEFAULT } else { Tuning::random(seed) };
        let (standings, arguments): (Vec<_>, Vec<_>) =
            game.2.all.iter().map(|b| argument(b, tuning)).unzip();
        let best = game.2.decimal(game.2.all.iter().map(optimum).sum());
        assert_eq!(game.2.decimal(standings.iter().map(|own| own.profit).sum()), best, "{seed}");
        assert_eq!(check(&game, &arguments), Ok(best), "{seed}");

        let Some(at) = standings.iter().position(|own| own.nodes > 0) else { continue };
        split += 1;
        let faults: [fn(&mut Vec<Step>); 3] = [
            |steps| drop(steps.pop()),
            |steps| *steps = vec![Step::Decided],
            // What bounds one side of a split is said of the whole. Now and then that is true.
            |steps| drop(steps.drain(..steps.len() - 1)),
        ];
        for (fault, count) in faults.into_iter().zip(&mut refused) {
            let mut faulty = arguments.clone();
            fault(steps(&mut faulty[at]));
            let shown = check(&game, &faulty);
            assert!(shown.as_ref().map_or(true, |&shown| shown >= best), "{seed}");
            *count += usize::from(shown != Ok(best));
        }
    }
    assert!(
        split > 20 && refused[..2] == [split; 2] && 2 * refused[2] > split,
        "{split} {refused:?}"
    );
}

/// A case for each list, with any cuts and tolls at random in some of them.
fn random_steps(block: &Block, offer: usize, random: &mut Random, steps: &mut Vec<Step>) {
    if offer == block.offers.len() {
        return steps.push(Step::Decided);
    }
    if random.below(4) == 0 {
        return steps.push(Step::Bound(Arc::new(random_multipliers(block, random))));
    }
    let levels =
        std::iter::successors(block.level_from(offer, 0), |l| block.level_from(offer, l + 1));
    let levels = Vec::from_iter(levels);
    steps.extend(levels.iter().map(|&level| Step::Split { offer: offer as u32, level }));
    (0..=levels.len()).for_each(|_| random_steps(block, offer + 1, random, steps));
}

fn random_multipliers(block: &Block, random: &mut Random) -> Multipliers {
    let (mut all, top) = (Multipliers::default(), block.prices.len());
    for piece in &block.pieces {
        let amount = |random: &mut Random| piece.weight * block.prices[random.below(top)] / 2;
        let (count, edges) = (random.below(3), piece.blue.len() + piece.red.len());
        all.piece(count);
        for _ in 0..count {
            let mut member = || (random.below(edges) as u32, random.below(top) as Level);
            let members = [member(), member()];
            let red = piece.red[random.below(piece.red.len())];
            match random.below(3) {
                0 => all.moats(amount(random), red.level, &red.ends.map(|end| vec![end])),
                some => all.offers(amount(random), members[..some].iter().copied()),
            }
        }
        for _ in &piece.blue {
            let toll = (random.below(top) as Level, amount(random));
            all.tolls([toll][..random.below(2)].iter().copied());
        }
    }
    all
}

#[test]
fn no_cases_and_multipliers_show_less_than_the_optimum() {
    let (mut random, mut exact) = (Random::new(0), 0);
    for game in small_markets(60) {
        let best = game.2.decimal(game.2.all.iter().map(optimum).sum());
        for _ in 0..3 {
            let argument = |block: &Block| {
                let mut steps = Vec::new();
                random_steps(block, 0, &mut random, &mut steps);
                Argument::Cases { shift: 0, roots: vec![0; block.pieces.len()], steps }
            };
            let shown = check(&game, &Vec::from_iter(game.2.all.iter().map(argument))).unwrap();
            assert!(shown >= best);
            exact += usize::from(shown == best);
        }
    }
    assert!(exact > 0);
}

#[test]
fn moats_that_nothing_joins_and_questions_with_one_answer_are_refused() {
    let game = small_markets(100).find(|game| game.2.all.len() == 1).unwrap();
    let block = &game.2.all[0];
    let mut moats = Multipliers::default();
    moats.piece(1);
    let red = block.pieces[0].red[0];
    moats.moats(1, red.level - 1, &red.ends.map(|end| vec![end]));
    let question = Step::Split { offer: 0, level: block.offers[0].low - 1 };
    for (step, cause) in
        [(Step::Bound(Arc::new(moats)), "do not join"), (question, "does not divide")]
    {
        let cases =
            Argument::Cases { shift: 0, roots: vec![0; block.pieces.len()], steps: vec![step] };
        let fault = check(&game, &[cases]).unwrap_err();
        assert!(fault.starts_with("entry 0, step 0") && fault.contains(cause), "{fault}");
    }
}
