//! The words and cards at the head of a report. A card that would repeat another is left out.

use stackmst::Figure;
use stackmst_graph::market::Bill;
use stackmst_graph::{Cost, Profit, Status, Stop};

use crate::facts::Facts;
use crate::money::{Currency, counted, distance_in_percent, grouped_count};

pub(crate) struct Card {
    pub(crate) name: String,
    pub(crate) value: String,
    /// Short lines.
    pub(crate) notes: Vec<String>,
}

/// What the report is about, for a reader who does not know the game.
pub(crate) fn introduction(facts: &Facts) -> String {
    let (instance, owners) = (facts.instance, &facts.owners);
    let blue = instance.blue_edges().count();
    let (ours, theirs) = (counted(blue, "link"), grouped_count(instance.edge_count() - blue));
    let sites = counted(instance.vertex_count(), "site");
    let buys = match facts.bills.len() {
        0 => format!("A customer buys the cheapest links that join {sites}"),
        1 => format!("A customer buys the cheapest links that join its own of the {sites}"),
        many => format!(
            "{many} customers read one price list, and each buys the cheapest links that join its own of the {sites}"
        ),
    };
    let mut text = format!(
        "{buys}. {} the prices of {ours} (blue). The other {theirs} (red) have fixed prices, from {}.",
        owners.blue.as_ref().map_or("We set".to_owned(), |name| format!("{name} sets")),
        owners.red.as_deref().unwrap_or("the competition"),
    );
    if let Some(most) = instance.max_price() {
        text += &format!(" The customer pays at most {} for a link.", facts.currency.show(most));
    }
    if let Some(unit) = &facts.unit {
        text += &format!(" Amounts are in {unit}.");
    }
    text
}

/// The most important first.
pub(crate) fn cards(facts: &Facts) -> Vec<Card> {
    let all = [
        today(facts),
        Some(earnings(facts)),
        bound(facts),
        budget(facts),
        one_list(facts),
        ties(facts),
        single(facts),
        price_war(facts),
    ];
    all.into_iter().flatten().collect()
}

pub(crate) fn estimate(currency: &Currency, Figure { low, high, .. }: Figure) -> String {
    currency.range(low, high)
}

fn sign(value: Profit, base: Profit) -> char {
    if value < base { '−' } else { '+' }
}

fn today(facts: &Facts) -> Option<Card> {
    let (reply, now) = (facts.today.as_ref()?, facts.profit);
    let sold = reply.bought.iter().filter(|&&id| facts.instance.edge(id).is_blue()).count();
    let (before, sign) = (reply.profit, sign(now, reply.profit));
    let value = match now.checked_sub(before)? {
        Profit::ZERO => "none".to_owned(),
        gain => format!("{sign}{}", facts.currency.show(gain.abs())),
    };
    let mut notes =
        vec![format!("they earn {} on {}", facts.currency.show(before), counted(sold, "link"))];
    if before > Profit::ZERO && before != now {
        let side = if now > before { "more" } else { "less" };
        notes.push(format!("these earn {} {side}", distance_in_percent(now, before)));
    }
    Some(Card { name: "Gain over today's prices".into(), value, notes })
}

fn earnings(facts: &Facts) -> Card {
    let (sold, blue) = (facts.sales().count(), facts.instance.blue_edges().count());
    let mut notes = vec![format!("{} of {} sold", grouped_count(sold), counted(blue, "link"))];
    if facts.profit != facts.revenue.into() {
        notes[0] += &format!(" for {}", facts.currency.show(facts.revenue));
    }
    if let Some((_, Status::Optimal)) = facts.bound {
        let rules = facts.instance.rules();
        let percent = rules.undercut_percent.map(|percent| format!("{percent}%"));
        notes.push(match percent.or(rules.undercut.map(|margin| facts.currency.show(margin))) {
            Some(margin) => format!("proven optimal, {margin} below each rival"),
            None if facts.instance.has_price_rules() => "proven optimal under the rules".to_owned(),
            None => "proven optimal".to_owned(),
        });
    }
    if sold > 0 && facts.profit_if_ties_lost == facts.profit {
        notes.push("the same if ties are lost".to_owned());
    }
    Card { name: facts.objective().into(), value: facts.currency.show(facts.profit), notes }
}

fn bound(facts: &Facts) -> Option<Card> {
    let (bound, status) = facts.bound.filter(|&(_, status)| status != Status::Optimal)?;
    let why = match status {
        Status::Feasible(Stop::TimeLimit) => "stopped at the time limit",
        Status::Feasible(Stop::MemoryLimit) => "stopped at the memory limit",
        Status::Feasible(Stop::WorkLimit) => "stopped at the work limit",
        Status::Feasible(Stop::Interrupt) => "interrupted",
        _ => "not proven optimal",
    };
    let gap = format!("gap {}, {why}", distance_in_percent(facts.profit, bound.into()));
    let notes = vec!["no prices earn more".to_owned(), gap];
    Some(Card { name: "Upper bound".into(), value: facts.currency.show(bound), notes })
}

fn budget(facts: &Facts) -> Option<Card> {
    let (instance, money) = (facts.instance, &facts.currency);
    let budget = instance.rules().budget?;
    let built = facts.sales().filter(|&(edge, _)| instance.build_cost(edge) > Cost::ZERO).count();
    Some(Card {
        name: "Spent on building".into(),
        value: money.show(facts.spent),
        notes: vec![
            format!("of a budget of {}", money.show(budget)),
            format!("{} to build", counted(built, "link")),
        ],
    })
}

fn one_list(facts: &Facts) -> Option<Card> {
    let each = Bill::list_for_each(&facts.bills).filter(|_| facts.bills.len() > 1)?;
    let more = |sum: Cost| Profit::from(sum).checked_sub(facts.profit)?.to_cost();
    // The one list is open to each customer too, so the lists for each earn no less.
    let (least, most) = (more(each.low).unwrap_or_default(), more(each.high)?);
    Some(Card {
        name: "The cost of having one list".into(),
        value: facts.currency.range(least, most),
        notes: vec![format!("a list for each earns {}", facts.currency.range(each.low, each.high))],
    })
}

fn ties(facts: &Facts) -> Option<Card> {
    let notes = ["rivals win at equal prices", "a safety margin (--undercut) avoids ties"];
    (facts.profit_if_ties_lost != facts.profit).then(|| Card {
        name: format!("{} if ties are lost", facts.objective()),
        value: facts.currency.show(facts.profit_if_ties_lost),
        notes: notes.map(str::to_owned).into(),
    })
}

/// The yardstick where there are no prices of today.
fn single(facts: &Facts) -> Option<Card> {
    let single = facts.single?;
    let (now, flat) = (facts.profit, Profit::from(single.profit));
    if facts.today.is_some() || flat == Profit::ZERO {
        return None;
    }
    let value = if now == flat {
        "none".to_owned()
    } else {
        format!("{}{}", sign(now, flat), distance_in_percent(now, flat))
    };
    let [price, earned] = [single.price, single.profit].map(|x| facts.currency.show(x));
    let notes = vec![format!("{price} on every link earns {earned}")];
    Some(Card { name: "Gain over the best single price".into(), value, notes })
}

fn price_war(facts: &Facts) -> Option<Card> {
    let (cut, war) = facts.cut?;
    Some(Card {
        name: format!("{} if all rivals cut {cut}%", facts.objective()),
        value: estimate(&facts.currency, war.repriced),
        notes: vec![
            "with new prices".to_owned(),
            format!("{} if these are kept", facts.currency.show(war.kept)),
        ],
    })
}
