//! Every price list, with a follower of its own that knows nothing of pieces, levels or twins.

use stackmst::{Color, Cost, Profit, Status, Tuning};
use stackmst_market::{Bill, Market, solve};
use stackmst_testkit::Rule;
use stackmst_testkit::market::{Shape, random_market};

use crate::{Game, one_thread, proven};

/// Money in hundredths, which is what two discounts of 50% leave of whole amounts.
fn cents(amount: Cost) -> i128 {
    amount.to_units(2).unwrap() as i128
}

/// A cost, whether it is red, an own cost, and two ends.
type Offer = (i128, bool, i128, [usize; 2]);

/// The best weighted profit over the lists of these prices that the rules allow.
pub(crate) fn best_list((instance, market): &Game, prices: &[Cost]) -> Cost {
    let rules = instance.rules();
    let is_private = |id| market.customers().iter().any(|own| own.red_edges.contains(&id));
    let mut buyers = Vec::new();
    for customer in market.customers() {
        let has = |site| customer.sites.is_empty() || customer.sites.contains(&site);
        let (mut rivals, mut seen): (Vec<Offer>, Vec<bool>) = (Vec::new(), Vec::new());
        for edge in instance.edges() {
            let is_seen = has(edge.u) && has(edge.v);
            let is_seen =
                is_seen && (!is_private(edge.id) || customer.red_edges.contains(&edge.id));
            let left = |percent: Cost| 100 - cents(percent) / 100;
            let part = left(customer.discount) * rules.undercut_percent.map_or(100, left);
            let cost = match edge.color {
                Color::Red(cost) => Some(cents(cost) * part / 10_000),
                Color::Blue => None,
            };
            for cost in cost.into_iter().chain(rules.max_price.map(cents)).filter(|_| is_seen) {
                let cost = cost - rules.undercut.map_or(0, cents);
                rivals.push((cost, true, 0, [edge.u.index(), edge.v.index()]));
            }
            seen.push(is_seen);
        }
        buyers.push((cents(customer.weight), rivals, seen));
    }
    let choices = |edge: stackmst::Edge| {
        let allowed = prices.iter().filter(|&&own| instance.best_price(edge.id, own) == Some(own));
        let ends = [edge.u.index(), edge.v.index()];
        let offer = |&price| Some((cents(price), false, cents(instance.own_cost(edge.id)), ends));
        let withdrawal = instance.standing_offer(edge.id).is_none().then_some(None);
        (edge.id.index(), allowed.map(offer).chain(withdrawal).collect::<Vec<Option<Offer>>>())
    };
    let choices: Vec<_> = instance.blue_edges().map(choices).collect();
    let (mut best, mut offers) = (0, Vec::new());
    for number in 0..choices.iter().map(|own| own.1.len()).product() {
        let mut total = 0;
        for (weight, rivals, seen) in &buyers {
            offers.clone_from(rivals);
            let mut rest = number;
            for (edge, own) in &choices {
                offers.extend(own[rest % own.len()].filter(|_| seen[*edge]));
                rest /= own.len();
            }
            offers.sort_unstable_by_key(|offer| (offer.0, offer.1, offer.2));
            let mut parts = [0, 1, 2, 3, 4, 5];
            for &(cost, is_red, own_cost, ends) in &offers {
                let [a, b] = ends.map(|end| parts[end]);
                parts = parts.map(|part| if part == a { b } else { part });
                total += if a != b && !is_red { weight * (cost - own_cost) } else { 0 };
            }
        }
        best = best.max(total);
    }
    Cost::from_units(best as u128, 4).unwrap()
}

/// Three or four blue edges, and every price that can tie with anything.
pub(crate) fn tiny(seed: u64) -> (Game, Vec<Cost>) {
    let rules = Rule::mix(seed);
    let has_halves = rules.contains(&Rule::Percent) || rules.contains(&Rule::MaxRise);
    let (vertices, customers) = (3 + seed as usize / 2 % 2, 1 + seed as usize / 3 % 4);
    let shape = Shape {
        vertices,
        blue: 4 - usize::from(has_halves),
        customers,
        costs: &[0, 2, 4, 4, 6, 6],
    };
    let tenths = (0..=110).step_by(if has_halves { 5 } else { 10 });
    let prices =
        tenths.filter(|&own| has_halves || own <= 80).map(|own| Cost::from_units(own, 1).unwrap());
    (random_market(shape, &rules, seed), prices.collect())
}

#[test]
fn agrees_with_all_price_lists_under_every_rule() {
    let (mut relaxed, mut costly, mut lost) = (0, 0, 0);
    for seed in 0..400 {
        let (game, prices) = tiny(seed);
        let (solution, ..) = proven(&game, &one_thread().build().unwrap());
        let best = best_list(&game, &prices);
        assert_eq!(
            (solution.status, solution.profit),
            (Status::Optimal, Some(best.into())),
            "{seed}"
        );
        let each = Bill::list_for_each(&solution.customers).unwrap();
        assert!(best <= each.low && each.low == each.high, "{seed}");
        relaxed += usize::from(solution.stats.root_bound.is_some());
        costly += usize::from(best < each.low);
        lost += usize::from(solution.prices.iter().any(|price| price.lost));
    }
    assert!(relaxed > 50 && costly > 50 && lost > 10, "{relaxed} {costly} {lost}");
}

#[test]
fn a_list_for_each_is_what_each_customer_gives_alone() {
    for seed in 0..60 {
        let ((instance, market), _) = tiny(seed);
        let settings = one_thread().build().unwrap();
        for (position, bill) in
            solve(&instance, &market, &settings).unwrap().customers.iter().enumerate()
        {
            let view = market.view(&instance, position).unwrap();
            let own =
                view.map(|view| stackmst::solve(&view.instance, &settings).unwrap().objective());
            assert_eq!(Profit::from(bill.alone.unwrap().low), own.unwrap_or_default(), "{seed}");
        }
    }
}

#[test]
fn agrees_with_all_lists_of_red_costs_of_any_size_and_spread() {
    const HUGE: u128 = 10u128.pow(26);
    const LONG: u128 = 10u128.pow(14);
    let spreads: [[u128; 2]; 6] = [
        [4, 6],
        [2, 20],
        [1_000_000, 1_000_002],
        [2, 2_000_000_000],
        [4 * LONG, 6 * LONG + 2],
        [4 * HUGE, 6 * HUGE],
    ];
    let (mut optimal, mut branched) = (0, 0);
    for seed in 0..48 {
        let costs = spreads[seed as usize % spreads.len()];
        let rules = if seed % 5 == 0 && costs[0] < HUGE { &[Rule::OwnCosts][..] } else { &[] };
        let game =
            random_market(Shape { vertices: 4, blue: 6, customers: 4, costs: &costs }, rules, seed);
        let prices =
            costs.map(|cost| [cost / 2, cost].map(|own| Cost::from_units(own, 0).unwrap()));
        let tuning = if seed < 30 { Tuning::default() } else { Tuning::random(seed) };
        // Only a random tuning may be so bad that it needs a limit.
        let work = if tuning == Tuning::default() { u64::MAX } else { 2_000_000 };
        let settings = one_thread().tuning(tuning).work_limit(work).build().unwrap();
        let (solution, _, shown) = proven(&game, &settings);
        let best = best_list(&game, prices.as_flattened());
        assert!(solution.objective() <= best.into() && best <= shown, "{seed}");
        assert!(solution.status == Status::Optimal || tuning != Tuning::default(), "{seed}");
        optimal += usize::from(solution.status == Status::Optimal);
        branched += usize::from(solution.stats.nodes > 0);
    }
    assert!(optimal > 32 && branched > 3, "{optimal} {branched}");
}

#[test]
fn twins_earn_as_one_customer_with_both_weights() {
    for seed in 0..10 {
        let costs = [3, 5, 8, 9, 12];
        let (instance, market) =
            random_market(Shape { vertices: 14, blue: 24, customers: 1, costs: &costs }, &[], seed);
        let mut twins = vec![market.customers()[0].clone(); 2];
        twins[1].name = "twin".to_owned();
        let [one, two] = [market, Market::new(&instance, twins).unwrap()]
            .map(|market| proven(&(instance.clone(), market), &one_thread().build().unwrap()).0);
        assert_eq!(one.revenue.checked_add(one.revenue), Some(two.revenue));
    }
}
