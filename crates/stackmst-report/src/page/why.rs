//! Why each blue edge has its price, or none.

use stackmst::Reason;
use stackmst_graph::{Binding, Cost, Edge, EdgeId, Profit};

use crate::facts::{Cap, Facts};
use crate::money::counted;
use crate::text::{Escaped, Isolated};

/// As markup.
pub(super) fn why(facts: &Facts, edge: Edge) -> String {
    let fate = facts.fate(edge.id);
    if let Some(first) = fate.first_customer {
        let name = Isolated(&facts.bills[first].customer);
        return match fate.customers - 1 {
            0 => format!("Bought by {name}"),
            others => format!("Bought by {name} and {}", counted(others, "other")),
        };
    }
    match fate.price.zip(fate.cap).filter(|_| fate.bought) {
        Some((price, cap)) => why_this_price(facts, price, cap),
        None => Escaped(&why_unsold(facts, edge)).to_string(),
    }
}

fn why_unsold(facts: &Facts, edge: Edge) -> String {
    let (fate, money) = (facts.fate(edge.id), &facts.currency);
    match (fate.price, fate.reason) {
        _ if edge.u == edge.v => "Not sold: a loop joins nothing".to_owned(),
        (Some(_), _) if !facts.bills.is_empty() => "On offer, and bought by nobody".to_owned(),
        (Some(_), _) => "Not sold: the customer joins its ends for no more without it".to_owned(),
        (_, Some(Reason::Covered)) => "Withdraw it: sold links already join its ends".to_owned(),
        (_, Some(Reason::NoMargin { price, .. })) => {
            format!("Withdraw it: at most it sells for {}, with no margin", money.show(price))
        }
        (_, Some(Reason::Cannibalizes { price, others_lose, .. })) => {
            let [price, loss] = [price, others_lose].map(|amount| money.show(amount));
            format!("Withdraw it: selling it for {price} takes {loss} off other prices")
        }
        (_, Some(Reason::Ruled { price, .. })) => {
            format!("Withdraw it: the rules allow no price up to {}", money.show(price))
        }
        (_, Some(Reason::NoCustomer)) => "Not offered: no customer has both its ends".to_owned(),
        (_, Some(Reason::OverBudget)) => "Not built: the budget does not reach".to_owned(),
        _ => "Not offered".to_owned(),
    }
}

fn why_this_price(facts: &Facts, price: Cost, cap: Cap) -> String {
    let rival = cap.rival.map_or("the maximum price".to_owned(), |edge| rival_named(facts, edge));
    let limit = match cap.binding {
        Binding::Contract => return "A fixed price".to_owned(),
        Binding::Cap => "its own price cap".to_owned(),
        Binding::MaxRise => "the maximum rise".to_owned(),
        Binding::Step => format!("the last price step below {rival}"),
        Binding::Menu if cap.rival.is_some() => format!("the last menu price below {rival}"),
        Binding::Menu => "the price menu".to_owned(),
        _ => rival,
    };
    let is_undercut = matches!(cap.binding, Binding::Rival | Binding::MaxPrice);
    match cap.most.and_then(|most| most.checked_sub(price.into())) {
        Some(Profit::ZERO) => format!("Capped by {limit}"),
        Some(room) if room.is_negative() && is_undercut => {
            format!("Within the undercut of {limit}")
        }
        Some(room) if room.is_negative() => format!("Above {limit}"),
        Some(room) => {
            format!("Could rise by {}, up to {limit}", Escaped(&facts.currency.show(room)))
        }
        None if cap.rival.is_some() => format!("Its rival is {limit}"),
        None => "Sold".to_owned(),
    }
}

/// A rival is red, or one of the leader's own edges that must be on offer.
fn rival_named(facts: &Facts, edge: EdgeId) -> String {
    let [u, v] = facts.ends(edge).map(Isolated);
    let id = facts.instance.label(edge).map(|id| format!(" ({})", Isolated(id)));
    let numbered = || id.clone().unwrap_or(format!(" (no. {edge})"));
    match facts.owners.of_red(edge) {
        _ if facts.instance.edge(edge).is_blue() => {
            format!("our own offer of {u} – {v}{}", numbered())
        }
        Some(owner) => format!("{u} – {v} of {}{}", Isolated(owner), id.unwrap_or_default()),
        None => format!("red {u} – {v}{}", numbered()),
    }
}
