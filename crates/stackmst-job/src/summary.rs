//! The few lines that say how a solve ended.

use stackmst::{Cost, Explanation, Solution, Status};
use stackmst_market::{Alone, Bill};
use stackmst_report::FALLS;

use crate::assessment::Assessment;
use crate::game::Game;
use crate::rules::general_rules;
use crate::solve::{Explained, OwnerCut, Solved};
use crate::text::{Fact, Tone, counted, harmless, percent};

impl Game {
    /// What a solution earns, how good that is, and under which rules.
    pub fn summary(&self, solution: &Solution) -> Vec<Fact> {
        let status = match solution.status {
            Status::Optimal => Fact::new("status", "optimal").with_tone(Tone::Good),
            Status::Feasible(stop) => {
                Fact::new("status", format!("feasible (stopped: {stop})")).with_tone(Tone::Caution)
            }
            _ => Fact::new("status", "feasible").with_tone(Tone::Caution),
        };
        let mut facts =
            Vec::from_iter(self.instance().has_today_prices().then(|| self.gain(solution)));
        facts.push(status);
        facts.push(Fact::new(self.objective(), solution.objective()).with_tone(Tone::Strong));
        if solution.status != Status::Optimal {
            let gap = percent(solution.gap_percent());
            facts.push(Fact::new("upper bound", format!("{} (gap {gap})", solution.upper_bound)));
        }
        facts.extend(solution.profit.map(|_| Fact::new("revenue", solution.revenue)));
        let rules = general_rules(self.instance());
        facts.extend(rules.into_iter().map(|rule| Fact::new(rule.label(), rule.text)));
        facts.extend(solution.spent.map(|spent| Fact::new("spent", spent)));
        let blue = counted(solution.prices.len(), "blue edge");
        facts.push(Fact::new("sold", format!("{} of {blue}", solution.sold().count())));
        facts.extend(
            (!solution.customers.is_empty())
                .then(|| Fact::new("customers", solution.customers.len())),
        );
        facts.extend((solution.customers.len() > 1).then(|| list_for_each(solution)).flatten());
        facts
    }

    /// Today's prices may rest on ties or break a rule, and a run may be stopped early, so the gain
    /// can be negative.
    fn gain(&self, solution: &Solution) -> Fact {
        let today = self.profit_today().ok();
        match today.zip(today.and_then(|today| solution.objective().checked_sub(today))) {
            Some((today, gain)) => {
                let text = format!("{gain} over today's {} of {today}", self.objective());
                Fact::new("gain", text).with_tone(Tone::Strong)
            }
            None => Fact::new("gain", "unknown: today's prices have too many digits to add up"),
        }
    }

    /// The summary of a solve, and how its prices stand up to change if that was assessed.
    pub fn solved_summary(&self, solved: &Solved) -> Vec<Fact> {
        let mut facts = self.summary(&solved.solution);
        facts
            .extend(solved.assessment.iter().flat_map(|found| self.falls(&solved.solution, found)));
        facts
    }

    fn falls(&self, solution: &Solution, found: &Assessment) -> Vec<Fact> {
        let facts = FALLS.into_iter().map(Cost::from).filter_map(|fall| {
            let text = match found.fragility.iter().find(|own| own.fall == fall) {
                Some(own) => {
                    format!("{} at these prices; --undercut {fall}% earns {}", own.kept, own.best)
                }
                None => format!("{} at these prices", self.profit_after_fall(solution, fall).ok()?),
            };
            Some(Fact::new(format!("if rivals fall {fall}%"), text))
        });
        facts.collect()
    }

    /// The summary of an explanation's solution, and what puts its profit at risk.
    pub fn explained_summary(&self, explained: &Explained) -> Vec<Fact> {
        let found = &explained.explanation;
        let Explanation { if_ties_lost, all_cut, cut, .. } = found;
        let is_safe = *if_ties_lost == found.solution.objective();
        let advice =
            if is_safe { "no sale rests on a tie" } else { "--undercut makes every sale safe" };
        let (repriced, kept) = (all_cut.repriced, all_cut.kept);
        let mut facts = self.summary(&found.solution);
        facts.push(Fact::new("if ties are lost", format!("{if_ties_lost} ({advice})")));
        let text = format!("by {cut}%: {repriced} if you reprice, {kept} if you do not");
        facts.push(Fact::new("if all rivals cut", text));
        if let Some(OwnerCut { owners, kept, repriced }) = &explained.owner_cut {
            let text = format!("by {cut}%: {repriced} if you reprice, {kept} if you do not");
            facts.push(Fact::new(format!("if {} cuts", harmless(owners)), text));
        }
        facts.extend(explained.assessment.iter().flat_map(|own| self.falls(&found.solution, own)));
        facts.extend(found.rules.iter().map(|own| {
            let cost =
                own.cost.map_or("unbounded: prices need this rule".into(), |cost| cost.to_string());
            Fact::new(format!("cost of {}", own.rule.name().replace(['-', '_'], " ")), cost)
        }));
        let open = found.unfinished().count() + usize::from(repriced.exact().is_none());
        let ranges =
            |stop| format!("{}, shown as ranges (stopped: {stop})", counted(open, "figure"));
        facts.extend(found.stopped.map(|stop| Fact::new("not proven", ranges(stop))));
        facts
    }
}

/// What one list for all customers costs.
fn list_for_each(solution: &Solution) -> Option<Fact> {
    let Alone { low, high, .. } = Bill::list_for_each(&solution.customers)?;
    let text = match solution.objective().to_cost().and_then(|one| low.checked_sub(one)) {
        Some(more) if low == high => format!("{low}, which is {more} more than one list earns"),
        _ => format!("{low} to {high}"),
    };
    Some(Fact::new("a list for each", text))
}
