//! Replays, circuits and faults. The solver's tests hold presolve against all price lists.

use super::*;
use crate::{Attribute, Color, InstanceBuilder, Ties};

fn cost(text: &str) -> Cost {
    text.parse().unwrap()
}

/// Each edge is two names and a cost; `b` and an own cost make it blue.
fn instance(edges: &str) -> Instance {
    let mut builder = InstanceBuilder::new();
    for edge in edges.split(", ") {
        let [u, v, amount] = edge.split(' ').collect::<Vec<_>>()[..] else { panic!("{edge}") };
        match amount.strip_prefix('b') {
            Some(own) => builder.blue(u, v).and_then(|id| builder.own_cost(id, cost(own))).unwrap(),
            None => drop(builder.red(u, v, cost(amount)).unwrap()),
        }
    }
    builder.build().unwrap()
}

fn customer(instance: &Instance, name: &str, sites: &str) -> Customer {
    let sites = sites.split_whitespace().map(|site| instance.find_vertex(site).unwrap()).collect();
    Customer { sites, ..Customer::new(name) }
}

#[test]
fn each_customer_sees_its_own_sites_discount_and_red_edges() {
    let instance = instance("a b 10, b c 20, a b b1, b c b2, b c 12");
    let west = Customer { weight: cost("0.5"), ..customer(&instance, "west", "a b") };
    let cheap = Customer { discount: cost("10"), ..customer(&instance, "cheap", "") };
    let east = Customer { red_edges: vec![EdgeId(4)], ..customer(&instance, "east", "c b c") };
    let market = Market::new(&instance, vec![west, cheap, east, customer(&instance, "far", "a c")]);
    let offers = [(EdgeId(3), cost("18")), (EdgeId(2), cost("10"))];
    let bills = market.unwrap().follow(&instance, offers, Ties::Leader).unwrap();
    let ids = |edges: &[EdgeId]| edges.iter().map(|edge| edge.0).collect::<Vec<_>>();
    let seen =
        |b: &Bill| format!("{} {:?} {:?} {}", b.revenue, ids(&b.bought), ids(&b.red), b.red_cost);
    let seen: Vec<String> = bills.customers.iter().map(seen).collect();
    assert_eq!(seen, ["10 [2] [] 0", "18 [3] [0] 9", "0 [] [4] 12", "0 [] [] 0"]);
    assert_eq!((bills.revenue, bills.profit), (cost("23"), cost("20.5").into()));
}

#[test]
fn an_undercut_lowers_every_rival_unless_ties_go_to_it() {
    let mut instance = instance("a b 10, a b b0");
    instance.set_undercut(Some(cost("1"))).unwrap();
    let market = Market::new(&instance, vec![Customer::new("x"), Customer::new("y")]).unwrap();
    let revenue = |price, ties| market.follow(&instance, [(EdgeId(1), cost(price))], ties).unwrap();
    assert_eq!(revenue("9", Ties::Leader).revenue, cost("18"));
    assert_eq!(revenue("9.5", Ties::Leader).revenue, Cost::ZERO);
    assert_eq!(revenue("9.5", Ties::Rival).revenue, cost("19"));
}

#[test]
fn faults_name_the_customer() {
    let instance = instance("a b 10, b c 20, a c b0");
    let fault = |second: Customer| {
        let error = Market::new(&instance, vec![Customer::new("x"), second]).unwrap_err();
        assert_eq!(error.customer(), Some(1));
        error.to_string()
    };
    let y = || Customer::new("y");
    assert!(fault(Customer::new("x")).contains("another customer"));
    assert!(
        fault(Customer { weight: Cost::ZERO, ..y() }).starts_with("customer \"y\": its weight")
    );
    assert!(fault(Customer { discount: cost("100"), ..y() }).contains("discount"));
    assert!(fault(Customer { sites: vec![VertexId(3)], ..y() }).contains("no vertex 3"));
    assert!(fault(Customer { red_edges: vec![EdgeId(2)], ..y() }).contains("not a red edge"));
    let many = (0..=Market::MAX_CUSTOMERS).map(|name| Customer::new(name.to_string())).collect();
    assert_eq!(Market::new(&instance, many), Err(MarketError::TooManyCustomers));

    let market = Market::new(&instance, vec![y(), customer(&instance, "ends", "a c")]).unwrap();
    let error = Blocks::new(&instance, &market).unwrap_err();
    assert_eq!((error.customer(), error.edges()), (Some(1), &[EdgeId(2)][..]));
    assert_eq!(market.follow_today(&self::instance("a b 1")), Err(MarketError::OtherInstance));
}

#[test]
fn circuits_take_the_cheapest_route_of_each_owner() {
    let mut network = instance("a m 4, c m 5, a c 10, a n b1, c n b2, a c b4, c d 7, n d 1, a n 1");
    let own = Customer { red_edges: vec![EdgeId(8)], ..customer(&network, "own", "a d") };
    let market = Market::new(&network, vec![customer(&network, "all", "a c d"), own]).unwrap();
    let circuits = market.circuits(&network).unwrap();
    let describe = |edge: crate::Edge| {
        let route = circuits.route(&network, edge.id).into_iter().map(|v| network.name(v));
        let amount = match edge.color {
            Color::Red(cost) => cost.to_string(),
            Color::Blue => format!("b{}", circuits.instance.own_cost(edge.id)),
        };
        format!("{} {amount}", route.collect::<String>())
    };
    let all: Vec<String> = circuits.instance.edges().map(describe).collect();
    assert_eq!(all, ["anc b3", "amc 9", "amcd 16", "cd 7", "and 2"]);
    assert_eq!(circuits.market.customers()[1].red_edges, [EdgeId(4)]);

    network.set_amounts(Attribute::Cap, []).unwrap();
    assert_eq!(market.circuits(&network).unwrap_err(), MarketError::LinkAttribute(Attribute::Cap));
    let path = (0..1001).map(|v| format!("{v} {} 1", v + 1)).collect::<Vec<_>>().join(", ");
    let (path, one) = (instance(&path), vec![Customer::new("all")]);
    let error = Market::new(&path, one).unwrap().circuits(&path).unwrap_err();
    assert_eq!(error, MarketError::TooManyCircuits(501_501));
}
