//! The figures at the head of a report.

use stackmst_graph::{Cost, Status, Stop};

use crate::Report;

pub(crate) struct Figure {
    pub(crate) name: &'static str,
    pub(crate) value: String,
    pub(crate) note: String,
}

pub(crate) fn figures(report: &Report) -> [Figure; 3] {
    [revenue(report), bound(report), gain(report)]
}

fn revenue(report: &Report) -> Figure {
    let sold = report.fates.iter().filter(|fate| fate.cap.is_some()).count();
    let note = format!("{sold} of {} blue edges sold", report.instance.blue_edges().count());
    Figure { name: "Revenue", value: report.revenue.to_string(), note }
}

fn bound(report: &Report) -> Figure {
    let name = "Upper bound";
    let Some((bound, status)) = report.bound else {
        return Figure {
            name,
            value: "unknown".into(),
            note: "the prices came without one".into(),
        };
    };
    let note = match status {
        Status::Optimal => "proven optimal".to_owned(),
        _ => {
            let why = match status {
                Status::Feasible(Stop::TimeLimit) => "stopped at the time limit",
                Status::Feasible(Stop::MemoryLimit) => "stopped at the memory limit",
                Status::Feasible(Stop::Interrupt) => "interrupted",
                _ => "not proven optimal",
            };
            format!("gap {}, {why}", distance_in_percent(report.revenue, bound))
        }
    };
    Figure { name, value: bound.to_string(), note }
}

fn gain(report: &Report) -> Figure {
    let (revenue, single) = (report.revenue, report.single);
    let value = if revenue == single.revenue {
        "none".to_owned()
    } else {
        let sign = if revenue > single.revenue { '+' } else { '−' };
        format!("{sign}{}", distance_in_percent(revenue, single.revenue))
    };
    let note = format!("{} on every edge earns {}", single.price, single.revenue);
    Figure { name: "Gain over the best single price", value, note }
}

/// |`value` - `base`| / `base`. A difference never prints as zero.
fn distance_in_percent(value: Cost, base: Cost) -> String {
    if value == base {
        return "0%".to_owned();
    }
    match 100.0 * (value.to_f64() / base.to_f64() - 1.0).abs() {
        percent if percent < 0.01 => "<0.01%".to_owned(),
        percent if percent < 1.0 => format!("{percent:.2}%"),
        percent => format!("{percent:.1}%"),
    }
}
