//! The few lines that say how a solve ended.

use stackmst::{Explanation, Solution, Status, follow_today};

use crate::game::Game;
use crate::rules::general_rules;
use crate::text::{Fact, Tone, counted, percent};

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
        let blue = counted(solution.prices.len(), "blue edge");
        facts.push(Fact::new("sold", format!("{} of {blue}", solution.sold().count())));
        facts
    }

    /// Today's prices may rest on ties or break a rule, and a run may be stopped early, so the gain
    /// can be negative.
    fn gain(&self, solution: &Solution) -> Fact {
        let today = follow_today(self.instance()).ok().map(|reply| reply.profit);
        match today.zip(today.and_then(|today| solution.objective().checked_sub(today))) {
            Some((today, gain)) => {
                let text = format!("{gain} over today's {} of {today}", self.objective());
                Fact::new("gain", text).with_tone(Tone::Strong)
            }
            None => Fact::new("gain", "unknown: today's prices have too many digits to add up"),
        }
    }

    /// The summary of an explanation's solution, and what puts its profit at risk.
    pub fn explained_summary(&self, found: &Explanation) -> Vec<Fact> {
        let Explanation { if_ties_lost, all_cut, cut, .. } = found;
        let is_safe = *if_ties_lost == found.solution.objective();
        let advice =
            if is_safe { "no sale rests on a tie" } else { "--undercut makes every sale safe" };
        let (repriced, kept) = (all_cut.repriced, all_cut.kept);
        let mut facts = self.summary(&found.solution);
        facts.push(Fact::new("if ties are lost", format!("{if_ties_lost} ({advice})")));
        let text = format!("by {cut}%: {repriced} if you reprice, {kept} if you do not");
        facts.push(Fact::new("if all rivals cut", text));
        let figures = found.edges.iter().filter_map(|edge| edge.worth().or(edge.loss()));
        let open = figures.chain([repriced]).filter(|figure| figure.exact().is_none()).count();
        let ranges =
            |stop| format!("{}, shown as ranges (stopped: {stop})", counted(open, "figure"));
        facts.extend(found.stopped.map(|stop| Fact::new("not proven", ranges(stop))));
        facts
    }
}
