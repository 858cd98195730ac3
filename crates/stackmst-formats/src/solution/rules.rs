//! The rules that a solution file records: writing them, reading them, and playing by them.

use std::io::{self, Write};

use serde_json::value::RawValue;
use stackmst_graph::{Attribute, Cost, EdgeId, Instance, InstanceError, Rules};

use super::PriceList;
use crate::error::{Result, invalid, listed, quote};
use crate::json::{self, Object};
use crate::write::attributes;

const MENU: &str = "price_menu";
/// Lists the attributes that the entries may have.
const PER_EDGE: &str = "per_edge";

/// The rules that are one amount, by their keys.
fn amounts(rules: &mut Rules) -> [(&'static str, &mut Option<Cost>); 6] {
    [
        ("max_price", &mut rules.max_price),
        ("undercut", &mut rules.undercut),
        ("undercut_percent", &mut rules.undercut_percent),
        ("max_rise", &mut rules.max_rise),
        ("price_step", &mut rules.price_step),
        ("budget", &mut rules.budget),
    ]
}

/// Those of them that hold.
pub(super) fn given(rules: &Rules) -> Vec<(&'static str, Cost)> {
    amounts(&mut rules.clone())
        .into_iter()
        .filter_map(|(key, amount)| Some((key, (*amount)?)))
        .collect()
}

pub(super) fn menu_text(menu: &[Cost]) -> String {
    menu.iter().map(Cost::to_string).collect::<Vec<_>>().join(", ")
}

/// The attributes on which the optimum depends.
pub(super) fn recorded(instance: &Instance) -> impl Iterator<Item = Attribute> + Clone {
    attributes(instance)
        .filter(|&attribute| attribute != Attribute::Today || instance.rules().max_rise.is_some())
}

/// Writes the object `rules`.
pub(super) fn write(out: &mut impl Write, instance: &Instance) -> io::Result<()> {
    let rules = instance.rules();
    let mut members: Vec<String> =
        given(rules).iter().map(|(key, amount)| format!("\"{key}\": {amount}")).collect();
    members
        .extend(rules.price_menu.as_ref().map(|menu| format!("\"{MENU}\": [{}]", menu_text(menu))));
    let names: Vec<&str> = recorded(instance).map(Attribute::name).collect();
    members.extend((!names.is_empty()).then(|| format!("\"{PER_EDGE}\": {names:?}")));
    write!(out, "{{{}}}", members.join(", "))
}

/// Reads that object. A rule that this version does not know cannot be checked, and is an error.
pub(super) fn read(object: &Object) -> Result<(Rules, Vec<Attribute>)> {
    let (mut rules, mut per_edge) = (Rules::default(), Vec::new());
    let amount = |key: &str, raw: &RawValue| {
        let text = json::value(raw)?.text;
        text.parse::<Cost>().map_err(|error| invalid!("the {key} {} {error}", quote(&text)))
    };
    let unknown = |name: &str| invalid!("{} is no rule that this version knows", quote(name));
    for (key, raw) in object.0.iter().filter(|(_, raw)| raw.get() != "null") {
        object.get(key)?;
        if key == MENU {
            let prices =
                json::parse::<Vec<&RawValue>>(raw)?.into_iter().map(|price| amount(key, price));
            rules.price_menu = Some(prices.collect::<Result<_>>()?);
        } else if key == PER_EDGE {
            let names = json::parse::<Vec<String>>(raw)?;
            let is_named =
                |attribute: &Attribute| names.iter().any(|name| name == attribute.name());
            per_edge = Attribute::ALL.iter().copied().filter(is_named).collect();
            if let Some(name) =
                names.iter().find(|&name| per_edge.iter().all(|known| known.name() != name))
            {
                return Err(unknown(name));
            }
        } else {
            let (_, rule) = amounts(&mut rules)
                .into_iter()
                .find(|(known, _)| known == key)
                .ok_or_else(|| unknown(key))?;
            *rule = Some(amount(key, raw)?);
        }
    }
    Ok((rules, per_edge))
}

impl PriceList {
    /// The rules of the whole game that the file records.
    pub fn rules(&self) -> Rules {
        let mut rules = self.price_rules.clone();
        (rules.max_price, rules.undercut) = (self.max_price, self.undercut);
        rules
    }

    pub(super) fn set_rules(&mut self, mut rules: Rules) {
        (self.max_price, self.undercut) = (rules.max_price.take(), rules.undercut.take());
        self.price_rules = rules;
    }

    /// Gives `instance` each rule that the file records, own costs included, unless it has its own
    /// of that kind. Returns a note on each that matters to the user.
    pub fn adopt_rules(&self, instance: &mut Instance) -> Result<Vec<String>, InstanceError> {
        let (mut rules, mut theirs, mut notes) =
            (instance.rules().clone(), self.rules(), Vec::new());
        for ((key, given), (_, recorded)) in
            amounts(&mut rules).into_iter().zip(amounts(&mut theirs))
        {
            if let Some((given, recorded)) = given.zip(*recorded).filter(|(a, b)| a != b) {
                let (stem, sign) =
                    key.strip_suffix("_percent").map_or((key, ""), |stem| (stem, "%"));
                let flag = stem.replace('_', "-");
                notes.push(format!(
                    "--{flag} {given}{sign} replaces the solution's {key} of {recorded}"
                ));
            }
            *given = given.or(*recorded);
        }
        if rules.price_menu.is_some()
            && theirs.price_menu.is_some()
            && rules.price_menu != theirs.price_menu
        {
            notes.push("--price-menu replaces the solution's menu".into());
        }
        rules.price_menu = rules.price_menu.or(theirs.price_menu);
        instance.set_rules(rules)?;

        let own_costs = self.own_costs.iter().map(|costs| (Attribute::OwnCost, costs));
        let (mut taken, mut flags) = (Vec::new(), Vec::new());
        for (attribute, amounts) in
            own_costs.chain(self.edge_rules.iter().map(|(kind, all)| (*kind, all)))
        {
            if !instance.has(attribute) {
                instance.set_amounts(attribute, amounts.iter().copied())?;
                taken.push(plural(attribute));
                flags.push(format!("--{}-column", attribute.name().replace('_', "-")));
            } else if differ(instance, attribute, amounts) {
                notes.push(format!(
                    "the solution was found for other {} than the instance's",
                    plural(attribute)
                ));
            }
        }
        if !taken.is_empty() {
            notes.push(format!(
                "the {} are the solution's; see {}",
                listed(taken, "and"),
                listed(flags, "and")
            ));
        }
        Ok(notes)
    }
}

fn plural(attribute: Attribute) -> String {
    match attribute {
        Attribute::Today => "prices of today".into(),
        Attribute::MustOffer => "must-offer marks".into(),
        other => format!("{other}s"),
    }
}

fn differ(instance: &Instance, attribute: Attribute, recorded: &[(EdgeId, Cost)]) -> bool {
    if attribute == Attribute::OwnCost {
        return recorded.iter().any(|&(id, cost)| instance.own_cost(id) != cost);
    }
    let own = instance
        .blue_edges()
        .filter_map(|edge| Some((edge.id, instance.amount(attribute, edge.id)?)));
    !own.eq(recorded.iter().copied())
}
