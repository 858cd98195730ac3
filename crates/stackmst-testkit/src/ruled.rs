//! Instances with price rules, and a search over all their price lists.
//!
//! The search knows nothing of forests, gains or twins. It reads the rules as the manual words them,
//! and has its own follower.

use stackmst_graph::{Attribute, Color, Cost, EdgeId, Instance, InstanceBuilder, Rules};

use crate::Dice;

/// A rule that an instance can be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named for its rule")]
pub enum Rule {
    OwnCosts,
    Undercut,
    Percent,
    MaxPrice,
    Cap,
    Floor,
    MaxRise,
    Step,
    Menu,
    MustOffer,
    Contract,
    Budget,
}

impl Rule {
    /// Every rule. The budget is the last.
    pub const ALL: [Rule; 12] = [
        Rule::OwnCosts,
        Rule::Undercut,
        Rule::Percent,
        Rule::MaxPrice,
        Rule::Cap,
        Rule::Floor,
        Rule::MaxRise,
        Rule::Step,
        Rule::Menu,
        Rule::MustOffer,
        Rule::Contract,
        Rule::Budget,
    ];

    /// One rule but the budget for an even seed, each in its turn; and a mix of them for an odd one.
    pub fn mix(seed: u64) -> Vec<Rule> {
        let (all, mut dice) = (&Rule::ALL[..Rule::ALL.len() - 1], Dice::new(seed ^ 0x313));
        match seed % 2 {
            0 => vec![all[seed as usize / 2 % all.len()]],
            _ => all.iter().copied().filter(|_| dice.below(3) == 0).collect(),
        }
    }
}

/// The same instance with these rules, which do not contradict each other. Amounts are whole, and
/// often at or next to a red cost. Percentages are 50.
pub fn with_rules(mut instance: Instance, rules: &[Rule], seed: u64) -> Instance {
    let (mut dice, has) = (Dice::new(seed ^ 0x401e), |rule| rules.contains(&rule));
    let red = instance.edges().filter_map(|edge| match edge.color {
        Color::Red(cost) => cost.floor_to(1.into())?.to_units(0),
        Color::Blue => None,
    });
    let red: Vec<u128> = red.chain([2]).collect();
    let whole = |units: u128| Cost::from_units(units, 0).expect("near a red cost");
    let near =
        |dice: &mut Dice| (red[dice.below(red.len())] + 1).saturating_sub(dice.below(4) as u128);
    let small = |dice: &mut Dice| near(dice).min(near(dice)) / 3;

    let mut all = instance.rules().clone();
    all.undercut = has(Rule::Undercut).then(|| whole(small(&mut dice))).or(all.undercut);
    all.undercut_percent = has(Rule::Percent).then(|| 50.into());
    all.max_price = has(Rule::MaxPrice).then(|| whole(near(&mut dice))).or(all.max_price);
    all.max_rise = has(Rule::MaxRise).then(|| 50.into());
    let step = if has(Rule::Step) { 2 + small(&mut dice) / 2 } else { 1 };
    all.price_step = has(Rule::Step).then(|| whole(step));
    let menu = [near(&mut dice) / step * step, near(&mut dice), near(&mut dice) / 2];
    all.price_menu = has(Rule::Menu).then(|| menu.map(whole).to_vec());
    let blue: Vec<EdgeId> = instance.blue_edges().map(|edge| edge.id).collect();
    all.budget = has(Rule::Budget).then(|| whole(dice.below(2 * blue.len() + 3) as u128));
    instance.set_rules(all).expect("within the limits");

    // Each attribute goes to one edge in so many.
    let attributes = [
        (Rule::OwnCosts, Attribute::OwnCost, 1),
        (Rule::Cap, Attribute::Cap, 2),
        (Rule::MustOffer, Attribute::Cap, 2),
        (Rule::MaxRise, Attribute::Today, 2),
        (Rule::Floor, Attribute::Floor, 2),
        (Rule::MustOffer, Attribute::MustOffer, 2),
        (Rule::Contract, Attribute::Contract, 3),
        (Rule::Budget, Attribute::BuildCost, 1),
    ];
    let attributes = || attributes.into_iter().filter(|own| has(own.0));
    attributes().for_each(|own| instance.set_amounts(own.1, []).expect("within the limits"));
    for (_, attribute, rarity) in attributes() {
        for &edge in &blue {
            let amount = match attribute {
                _ if dice.below(rarity) > 0 => continue,
                Attribute::OwnCost => small(&mut dice),
                Attribute::BuildCost => dice.below(8) as u128,
                Attribute::MustOffer => 1,
                _ => near(&mut dice),
            };
            instance.set_amounts(attribute, [(edge, whole(amount))]).expect("within the limits");
            if instance.check_rules().is_err() {
                instance.unset(attribute, edge);
            }
        }
    }
    instance
}

/// At most 5 vertices and 5 blue edges with these rules, and red costs up to 6. Some edges are
/// parallel, and some have only their rules to bound their price.
pub fn tiny_ruled_instance(rules: &[Rule], seed: u64) -> Instance {
    let (mut dice, mut builder) = (Dice::new(seed), InstanceBuilder::new());
    let (vertices, mut missing) = (3 + dice.below(3), Vec::new());
    for vertex in 1..vertices {
        let (u, v) = (dice.below(vertex).to_string(), vertex.to_string());
        let id = builder.red(&u, &v, (1 + dice.below(6) as u64).into()).expect("a small game");
        missing.extend((dice.below(5) == 0).then_some(id));
    }
    // Percentages double the prices to try.
    let has_halves = rules.contains(&Rule::Percent) || rules.contains(&Rule::MaxRise);
    for _ in 0..3 + dice.below(if has_halves { 2 } else { 3 }) {
        let u = dice.below(vertices);
        let v = (u + 1 + dice.below(vertices - 1)) % vertices;
        builder.blue(&u.to_string(), &v.to_string()).expect("a small game");
    }
    let whole = with_rules(builder.build().expect("there is an edge"), rules, seed);
    let torn = whole.map_edges(|edge| (!missing.contains(&edge.id)).then_some(edge.color));
    let torn = torn.expect("the blue edges stay");
    if stackmst_graph::Presolved::new(&torn).is_ok() { torn } else { whole }
}

/// In halves, which is what 50% leaves of whole amounts.
fn halves(amount: Cost) -> i64 {
    amount.to_units(1).expect("whole, or a half") as i64 / 5
}

/// The prices that the rules allow an edge, in halves. `None` withdraws it.
fn choices(instance: &Instance, edge: EdgeId, top: i64) -> Vec<Option<i64>> {
    let Rules { max_rise, undercut_percent, price_step, price_menu, .. } = instance.rules();
    let amount = |attribute| instance.amount(attribute, edge).map(halves);
    if let Some(price) = amount(Attribute::Contract) {
        return vec![Some(price)];
    }
    let is_allowed = |&price: &i64| {
        amount(Attribute::Cap).is_none_or(|cap| price <= cap)
            && amount(Attribute::Floor).is_none_or(|floor| price >= floor)
            && max_rise.and(amount(Attribute::Today)).is_none_or(|today| 2 * price <= 3 * today)
            && price_step.is_none_or(|step| price % halves(step) == 0)
            && price_menu.as_ref().is_none_or(|menu| menu.iter().any(|&own| halves(own) == price))
    };
    let stride = if max_rise.or(*undercut_percent).is_some() { 1 } else { 2 };
    let prices = (0..=top).step_by(stride).filter(is_allowed).map(Some);
    prices.chain(amount(Attribute::MustOffer).is_none().then_some(None)).collect()
}

/// The best profit of a [`tiny_ruled_instance`], from the follower's reply to every price list.
pub fn best_price_list(instance: &Instance) -> Cost {
    let rules = instance.rules();
    let margin = rules.undercut.map_or(0, halves);
    let blue: Vec<_> = instance.blue_edges().collect();
    // An offer is a cost, whether it is red, an own cost, a build cost, and two ends.
    let mut rivals: Vec<(i64, bool, i64, i64, [usize; 2])> = Vec::new();
    let mut top = 0;
    for edge in instance.edges() {
        let divisor = if rules.undercut_percent.is_some() { 2 } else { 1 };
        let cost =
            if let Color::Red(cost) = edge.color { Some(halves(cost) / divisor) } else { None };
        for cost in cost.into_iter().chain(rules.max_price.map(halves)) {
            rivals.push((cost - margin, true, 0, 0, [edge.u.index(), edge.v.index()]));
        }
        let bound = instance.highest_price(edge.id).filter(|_| edge.is_blue()).map(halves);
        top = top.max(cost.or(bound).unwrap_or(0)).max(rules.max_price.map_or(0, halves));
    }
    let choices: Vec<_> = blue.iter().map(|edge| choices(instance, edge.id, top + 1)).collect();
    let (mut best, mut offers) = (0, Vec::new());
    for mut number in 0..choices.iter().map(Vec::len).product() {
        offers.clone_from(&rivals);
        for (edge, own) in blue.iter().zip(&choices) {
            let [own_cost, build] = [instance.own_cost(edge.id), instance.build_cost(edge.id)];
            let ends = [edge.u.index(), edge.v.index()];
            let offer = |price| (price, false, halves(own_cost), halves(build), ends);
            offers.extend(own[number % own.len()].map(offer));
            number /= own.len();
        }
        offers.sort_unstable();
        let (mut parts, mut profit, mut spent) = ([0, 1, 2, 3, 4], 0, 0);
        for &(cost, is_red, own_cost, build, ends) in &offers {
            let [a, b] = ends.map(|end| parts[end]);
            parts = parts.map(|part| if part == a { b } else { part });
            if a != b && !is_red {
                (profit, spent) = (profit + cost - own_cost, spent + build);
            }
        }
        if rules.budget.is_none_or(|budget| spent <= halves(budget)) {
            best = best.max(profit);
        }
    }
    Cost::from_units(5 * best as u128, 1).expect("a small profit")
}
