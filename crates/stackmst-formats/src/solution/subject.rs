//! A solution with what its writers know beside it.

use std::io;

use stackmst_graph::{Cost, Instance, Price, Profit, Solution, Status};

use super::{PROFIT_FORMAT, REVENUE_FORMAT, RULES_FORMAT, rules};
use crate::gather::each_named;
use crate::{Network, TableFormat};

pub(super) struct Subject<'a> {
    pub(super) instance: &'a Instance,
    pub(super) solution: &'a Solution,
    pub(super) network: Option<&'a Network>,
}

impl<'a> Subject<'a> {
    /// The lowest `format` that can hold it.
    pub(super) fn format(&self) -> u32 {
        match self.solution.profit {
            None => REVENUE_FORMAT,
            Some(_) if self.instance.has_price_rules() || !self.solution.customers.is_empty() => {
                RULES_FORMAT
            }
            Some(_) => PROFIT_FORMAT,
        }
    }

    /// The status, and the reason for a stop.
    pub(super) fn status(&self) -> (&'static str, Option<String>) {
        match self.solution.status {
            Status::Optimal => ("optimal", None),
            Status::Feasible(stop) => ("feasible", Some(stop.to_string())),
            _ => ("feasible", None),
        }
    }

    /// The totals, by their keys.
    pub(super) fn totals(&self) -> impl Iterator<Item = (&'static str, Profit)> {
        let solution = self.solution;
        let totals = [
            ("revenue", Some(solution.revenue.into())),
            ("profit", solution.profit),
            ("upper_bound", Some(solution.upper_bound.into())),
            ("spent", solution.spent.map(Profit::from)),
        ];
        totals.into_iter().filter_map(|(key, figure)| Some((key, figure?)))
    }

    /// The rules that are one amount, by their keys. A solution about revenue has only a maximum price.
    pub(super) fn rules(&self) -> impl Iterator<Item = (&'static str, Cost)> {
        let all = rules::given(self.instance.rules()).into_iter();
        all.filter(|(key, _)| self.solution.profit.is_some() || *key == "max_price")
    }

    /// Calls `visit` with each price and the names of its ends.
    pub(super) fn each_price(
        &self,
        mut visit: impl FnMut(&Price, [&str; 2]) -> io::Result<()>,
    ) -> io::Result<()> {
        let entries =
            self.solution.prices.iter().map(|entry| (entry, self.instance.edge(entry.edge)));
        let items = entries.map(|(entry, edge)| (entry, [edge.u, edge.v]));
        each_named(self.instance, items, |entry, names| visit(entry, names))
    }

    pub(super) fn currency(&self) -> Option<&'a str> {
        self.network?.currency.as_deref()
    }

    pub(super) fn header(&self, ours: &[&str], format: TableFormat) -> Vec<String> {
        match self.network {
            Some(network) => network.header(ours, format),
            None => ours.iter().map(|&name| name.to_owned()).collect(),
        }
    }
}
