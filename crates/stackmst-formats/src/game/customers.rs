//! Joining a table of customers to the network.

use std::path::PathBuf;

use stackmst_graph::market::{Customer, Market};
use stackmst_graph::{EdgeId, Instance};

use crate::error::{ReadError, Result, invalid, quote};
use crate::input::{Input, read_beside};
use crate::names::find_vertex;
use crate::table::customers::{self, Customers};
use crate::value::Value;
use crate::{Network, ReadOptions};

/// The customers while the game is built; none unless the options name a table.
#[derive(Default)]
pub(super) struct Buyers {
    table: Customers,
    file: Option<PathBuf>,
    /// The column of customers that the options name, until an input turns out to have it.
    sought: Option<String>,
}

impl Buyers {
    pub(super) fn read(options: &ReadOptions, notes: &mut Vec<String>) -> Result<Buyers> {
        let Some(path) = &options.customers else {
            return match options.customer_column.as_ref().or(options.customers_sheet.as_ref()) {
                Some(_) => Err(invalid!(
                    "--customer-column and --customers-sheet need a table of customers; see --customers"
                )),
                None => Ok(Buyers::default()),
            };
        };
        let table =
            read_beside(
                &options.source(path),
                options,
                notes,
                |input, options, notes| match input {
                    Input::Tables(tables) => customers::read(tables, options, notes),
                    Input::Document(..) => Err(invalid!("this is no table of customers")),
                },
            )?;
        Ok(Buyers { table, file: Some(path.clone()), sought: options.customer_column.clone() })
    }

    pub(super) fn customers(&mut self) -> &mut [Customer] {
        &mut self.table.all
    }

    fn blame(&self, error: ReadError) -> ReadError {
        self.file.iter().fold(error.within(&self.table.origin), |error, file| error.in_file(file))
    }

    /// Gives each customer the edges of `input` that name it. They will be numbered from `first` on.
    pub(super) fn claim_edges(&mut self, input: &mut Network, first: usize) -> Result<()> {
        let Some(cells) = input.offered_to.take() else { return Ok(()) };
        self.sought = None;
        for (edge, name) in input.instance.edges().zip(cells.iter().map(|cell| cell.trim())) {
            let cause = match self.table.numbers.get(name) {
                None if Value::text(name).is_missing() && !Value::text(name).is_failed() => {
                    continue;
                }
                None => format!("{} is not in the table of customers", quote(name)),
                Some(_) if edge.is_blue() => format!(
                    "a blue edge is on offer to all customers, so it cannot name {}",
                    quote(name)
                ),
                Some(&number) => {
                    self.table.all[number]
                        .red_edges
                        .push(EdgeId::new((first + edge.id.index()) as u32));
                    continue;
                }
            };
            return Err(input.blame(edge.id, cause));
        }
        Ok(())
    }

    /// Finds the vertices that the table names.
    pub(super) fn find_sites(&mut self, instance: &Instance) -> Result<()> {
        if let Some(name) = &self.sought {
            return Err(invalid!(
                "the edges have no {}; name the right one with --customer-column",
                quote(name)
            ));
        }
        for (customer, name, line) in std::mem::take(&mut self.table.sites) {
            let unknown =
                || self.blame(invalid!("the network has no site {}", quote(&name)).on_line(line));
            let site = find_vertex(instance, &name).ok_or_else(unknown)?;
            self.table.all[customer].sites.push(site);
        }
        for sites in self.table.all.iter_mut().map(|customer| &mut customer.sites) {
            sites.sort_unstable();
            sites.dedup();
        }
        Ok(())
    }

    pub(super) fn into_market(mut self, instance: &Instance) -> Result<Option<Market>> {
        let all = std::mem::take(&mut self.table.all);
        let market = self.file.as_ref().map(|_| Market::new(instance, all));
        market.transpose().map_err(|error| self.blame(ReadError::new(error)))
    }
}

impl Network {
    /// Gives a network that has been read the customers that `options` name, in place of any that
    /// it has. Fails if its red edges were made for other customers, by a tariff or by a column.
    pub fn add_customers(&mut self, options: &ReadOptions) -> Result<()> {
        let mut buyers = Buyers::read(options, &mut self.notes)?;
        buyers.find_sites(&self.instance)?;
        let mut earlier = self.market.iter().flat_map(Market::customers);
        let need_own_trees =
            self.has_tariff && buyers.customers().iter().any(|one| !one.sites.is_empty());
        if need_own_trees || earlier.any(|one| !one.red_edges.is_empty()) {
            return Err(invalid!(
                "the red edges depend on the customers, so name these when the network is read"
            ));
        }
        self.market = buyers.into_market(&self.instance)?;
        Ok(())
    }
}
