//! Reading a solution in JSON, of any format so far.

use std::str::FromStr;

use rustc_hash::FxHashMap;
use serde_json::value::RawValue;
use stackmst_graph::{Attribute, Cost, CostError, EdgeId, Instance, Status, Stop};

use super::entries::{Entries, Offer, amount, bought, edge_number, whole};
use super::ids::Ids;
use super::market::Claim;
use super::{PROFIT_FORMAT, PriceList, REVENUE_FORMAT, RULES_FORMAT, rules};
use crate::DecimalMark;
use crate::error::{Result, invalid, quote};
use crate::json::{self, Document, Object};
use crate::number::Numbers;
use crate::value::Value;

pub(super) fn read(
    text: &str,
    instance: &Instance,
    replay: bool,
    mark: Option<DecimalMark>,
    notes: &mut Vec<String>,
) -> Result<PriceList> {
    let document = Document::new(text)?;
    let root = if document.is_array() { Object(Vec::new()) } else { document.root()? };
    // In a file of an earlier format, the keys of a later one were free for any use.
    let format = format(&root.value("format")?)?;
    let list: Vec<&RawValue> = match root.get("prices")? {
        Some(list) => document.parse(list)?,
        None if document.is_array() => document.root()?,
        None => return Err(invalid!("there is no list of \"prices\", so this is not a solution")),
    };
    let recorded = root.get("rules").ok().flatten().filter(|_| format == RULES_FORMAT);
    let (mut rules, mut per_edge) = match recorded {
        Some(raw) => rules::read(&document.parse(raw)?)?,
        None if format == RULES_FORMAT => {
            return Err(invalid!("a solution of format {format} needs \"rules\", once"));
        }
        None => Default::default(),
    };
    per_edge.retain(|&attribute| attribute != Attribute::OwnCost);
    let (ids, mut entries) = (Ids::of(instance), Entries::new(instance, replay));
    let (mut numbers, mut amounts) =
        (Numbers::new("price", mark), vec![Vec::new(); per_edge.len()]);
    // The number that each entry gives its edge, which an id may overrule.
    let mut listed = Vec::with_capacity(list.len());
    document.each_object(&list, "entry", |entry, line| {
        let price = entry.get("price")?.ok_or_else(|| invalid!("there is no \"price\""))?;
        let offer = Offer {
            price: amount(&mut numbers, &json::value(price)?, line)?,
            bought: bought(&entry.value("bought")?)?,
            own_cost: if format >= PROFIT_FORMAT { claim(&entry, "own_cost")? } else { None },
            line,
            spare: false,
            entry: listed.len(),
        };
        for (&attribute, amounts) in per_edge.iter().zip(&mut amounts) {
            amounts.push(edge_rule(&entry, attribute)?);
        }
        let edge = edge_number(&entry.value("edge")?)?;
        listed.push(edge);
        let (u, v) = (entry.value("u")?, entry.value("v")?);
        let id = if ids.is_some() { entry.value("id")? } else { Value::default() };
        match ids.as_ref().filter(|_| !id.is_empty()) {
            Some(ids) => entries.add_by_id(ids, &id.text, [&u.text, &v.text], offer),
            None => entries.add(edge, [&u.text, &v.text], offer),
        }
    })?;
    if let Some(mark) = numbers.finish(Some(b','), notes)? {
        return read(text, instance, replay, Some(mark), notes);
    }
    let (mut list, edges) = entries.finish(notes)?;
    let by_edge = |amounts: Vec<Option<Cost>>| {
        edges.iter().filter_map(|&(edge, entry)| Some((edge, amounts[entry]?))).collect()
    };
    list.edge_rules = per_edge.into_iter().zip(amounts.into_iter().map(by_edge)).collect();
    (list.status, list.stray_stop) = status(&root)?;
    (list.revenue, list.upper_bound) = (claim(&root, "revenue")?, claim(&root, "upper_bound")?);
    match format {
        REVENUE_FORMAT => rules.max_price = claim(&root, "max_price")?,
        PROFIT_FORMAT => {
            (rules.max_price, rules.undercut) =
                (claim(&root, "max_price")?, claim(&root, "undercut")?)
        }
        _ => {
            list.spent = claim(&root, "spent")?;
            let customers: Option<Vec<&RawValue>> = root
                .get("customers")?
                .filter(|_| !replay)
                .map(|raw| document.parse(raw))
                .transpose()?;
            let moved =
                edges.iter().filter_map(|&(edge, entry)| Some((listed[entry]?, edge))).collect();
            document.each_object(&customers.unwrap_or_default(), "customer", |object, _| {
                bill(&object, &moved).map(|bill| list.bills.push(bill))
            })?;
        }
    }
    list.set_rules(rules);
    if format >= PROFIT_FORMAT {
        list.profit = claim(&root, "profit")?;
        if list.profit.is_none() && (list.status.is_some() || list.upper_bound.is_some()) {
            return Err(invalid!("a solution of format {format} needs a \"profit\""));
        }
    }
    Ok(list)
}

/// `moved` gives the edge of each number that the file uses.
fn bill(object: &Object, moved: &FxHashMap<EdgeId, EdgeId>) -> Result<Claim> {
    let bought =
        object.get("bought")?.map(json::parse::<Vec<EdgeId>>).transpose()?.map(|mut edges| {
            edges.iter_mut().for_each(|edge| *edge = *moved.get(edge).unwrap_or(edge));
            edges.sort_unstable();
            edges
        });
    Ok(Claim {
        customer: object.value("customer")?.text.into_owned(),
        weight: claim(object, "weight")?,
        revenue: claim(object, "revenue")?,
        profit: claim(object, "profit")?,
        bought,
    })
}

fn edge_rule(entry: &Object, attribute: Attribute) -> Result<Option<Cost>> {
    if attribute != Attribute::MustOffer {
        return claim(entry, attribute.name());
    }
    let mark = entry.value(attribute.name())?.to_flag("\"must_offer\"")?;
    Ok(mark.filter(|&yes| yes).map(|_| 1.into()))
}

/// A number that stackmst wrote, and that therefore has one spelling.
fn claim<T: FromStr<Err = CostError>>(object: &Object, name: &str) -> Result<Option<T>> {
    let text = object.value(name)?.text;
    let parsed = (!text.is_empty()).then(|| text.trim().parse()).transpose();
    parsed.map_err(|error| invalid!("the {name} {} {error}", quote(&text)))
}

fn format(value: &Value) -> Result<u32> {
    match whole(value) {
        Some(known @ REVENUE_FORMAT..=RULES_FORMAT) => Ok(known),
        None if value.is_empty() => Ok(REVENUE_FORMAT),
        Some(later) if later > RULES_FORMAT => Err(invalid!(
            "the solution has format {later}, and this version reads only formats up to {RULES_FORMAT}; update stackmst"
        )),
        _ => Err(invalid!("{} is not a format number", quote(&value.text))),
    }
}

fn status(root: &Object) -> Result<(Option<Status>, Option<String>)> {
    let stopped = root.value("stopped")?;
    let stop = root.get("stopped")?.filter(|_| !stopped.is_missing()).map(json::parse::<Stop>);
    let stop = stop
        .transpose()
        .map_err(|_| invalid!("{} is no reason for a stop", quote(&stopped.text)))?;
    match root.value("status")?.text.trim().to_ascii_lowercase().as_str() {
        "optimal" => Ok((Some(Status::Optimal), stop.map(|stop| stop.to_string()))),
        "feasible" | "" => Ok((stop.map(Status::Feasible), None)),
        other => Err(invalid!("the status {} is neither optimal nor feasible", quote(other))),
    }
}
