//! Every option, declared once.

use super::spec::Kind::{
    Amount, Amounts, Choice, Column, Columns, Count, Duration, Input, Margin, Output, Percent,
    Rise, Size, Switch, Text, Texts,
};
use super::spec::Task::{Convert, Decompose, Explain, Inspect, Report, Solve, Verify};
use super::spec::{Group, Kind, Spec, Task};

const ALL: &[Task] = &[Solve, Explain, Verify, Inspect, Decompose, Convert, Report];
/// The tasks that play the game, and do not just look at its graph.
const PLAYING: &[Task] = &[Solve, Explain, Verify, Inspect, Convert, Report];
const SOLVING: &[Task] = &[Solve, Explain, Report];

const ENGINES: Kind =
    Choice(&["auto", "fixed-price", "lazy-price", "i-matrix", "series-parallel", "exhaustive"]);
const READ_FORMATS: Kind =
    Choice(&["csv", "tsv", "xlsx", "json", "graphml", "gml", "xls", "ods", "geojson"]);
const WRITTEN_FORMATS: Kind =
    Choice(&["csv", "tsv", "xlsx", "json", "geojson", "graphml", "gml", "lp", "mps"]);

/// What the options of one part of the table have in common.
struct Section {
    group: Group,
    tasks: &'static [Task],
    is_reading: bool,
}

const OUTPUT: Section = Section { group: Group::Output, tasks: ALL, is_reading: false };
const OWN_COLUMN: Section = Section { group: Group::Profit, tasks: ALL, is_reading: true };
const RULE: Section = Section { group: Group::Rules, tasks: PLAYING, is_reading: false };
const RULE_COLUMN: Section = Section { is_reading: true, ..RULE };
const BUDGET: Section = Section { group: Group::Budget, ..RULE };
const CUSTOMERS: Section = Section { group: Group::Customers, tasks: PLAYING, is_reading: true };
const WHAT_IF: Section =
    Section { group: Group::WhatIf, tasks: &[Explain, Report], is_reading: false };
const SOLVER: Section = Section { group: Group::Solving, tasks: SOLVING, is_reading: false };
const LIST_READING: Section = Section { group: Group::PriceLists, tasks: ALL, is_reading: true };
const VERDICT: Section = Section { group: Group::PriceLists, tasks: &[Verify], is_reading: false };
const PAGE: Section = Section { group: Group::Report, tasks: &[Report], is_reading: false };
const WIDTH: Section =
    Section { group: Group::Decomposition, tasks: &[Decompose], is_reading: false };
const READING: Section = Section { group: Group::Reading, tasks: ALL, is_reading: true };
const PLACES: Section = Section { group: Group::Places, ..READING };
const UNCOLORED: Section = Section { group: Group::Uncolored, tasks: ALL, is_reading: true };

/// All options. A name stands more than once where it has another help for another task.
#[rustfmt::skip]
pub const OPTIONS: &[Spec] = &[
    OUTPUT.option("output", Output, "FILE", "Output file",
        "Write the solution to .json, or its prices to .csv, .tsv, .xlsx or .geojson").only(&[Solve]).common(),
    OUTPUT.option("output", Output, "FILE", "Output file",
        "Write a .json, .csv, .tsv or .xlsx file").only(&[Explain]).common(),
    OUTPUT.option("output", Output, "FILE", "Output file",
        "Write what is won and lost to a table or JSON").only(&[Verify]).common(),
    OUTPUT.option("output", Output, "FILE", "Output file",
        "The .html page or .svg picture; - for a pipe").only(&[Report]).common(),
    OUTPUT.option("output", Output, "FILE", "Output file",
        "The file to write [default: standard output]").only(&[Decompose]).common(),
    OUTPUT.option("json", Switch, "", "JSON",
        "Print JSON").only(&[Solve, Explain, Verify, Inspect]).common(),
    OUTPUT.option("to", WRITTEN_FORMATS, "FORMAT", "Output format",
        "The format of OUT [default: from its extension; csv on standard output]").only(&[Convert]).common(),
    OUTPUT.option("publish", Output, "FILE", "List to publish",
        "Write the list for the customer: ids, ends and the prices on offer, and nothing else").only(SOLVING),
    OUTPUT.option("proof", Output, "FILE", "Proof",
        "Write a proof of the upper bound, which `stackmst verify --proof` checks").only(&[Solve]),
    OUTPUT.option("quiet", Switch, "", "Quiet",
        "Print no notes and no progress"),

    OWN_COLUMN.option("own-cost-column", Column, "NAME", "Our cost",
        "Your cost of each sale; the aim is then profit").common(),
    OWN_COLUMN.option("today-column", Column, "NAME", "Today's price",
        "Your present prices, for comparison"),
    OWN_COLUMN.option("id-column", Column, "NAME", "Link id",
        "Your own name of each edge; every output shows it, and price lists match by it"),
    OWN_COLUMN.option("keep-column", Columns, "NAME", "Columns to keep",
        "Copy this column to the tables that are written; repeat the flag for several").alias(&["keep-columns"]),

    RULE.option("undercut", Margin, "D", "Safety margin",
        "Stay below every rival by an amount, or as in 10% by a share of its price").common(),
    RULE_COLUMN.option("cap-column", Column, "NAME", "Highest price",
        "The most that a blue edge may cost; with a cap it needs no rival"),
    RULE_COLUMN.option("floor-column", Column, "NAME", "Lowest price",
        "The least that a blue edge may cost; one that cannot sell at that is withdrawn"),
    RULE.option("max-rise", Rise, "PERCENT", "Largest rise over today, in percent",
        "Cap each price that far above today's"),
    RULE.option("price-step", Amount, "S", "Round prices to",
        "Every price is a multiple of S"),
    RULE.option("price-menu", Amounts, "A,B,C", "Allowed prices",
        "Every price is one of these"),
    RULE_COLUMN.option("must-offer-column", Column, "NAME", "Cannot be withdrawn",
        "With yes, true, x or 1, the edge cannot be withdrawn; it needs a cap"),
    RULE_COLUMN.option("contract-column", Column, "NAME", "Contract price",
        "The edge is always on offer, at exactly this price"),
    RULE.option("max-price", Amount, "P", "The most that the customer pays for any link",
        "Let the follower join any two vertices of a component at cost P"),

    Section { is_reading: true, ..BUDGET }.option("build-cost-column", Column, "NAME", "Cost to build",
        "What it costs to build that blue edge; empty is 0"),
    BUDGET.option("budget", Amount, "B", "Budget",
        "The build costs of the sold edges add up to B at most"),
    OUTPUT.option("curve", Output, "FILE", "Profit against budget",
        "Write the best profit for each budget to a table or JSON").only(SOLVING),

    CUSTOMERS.option("customers", Input, "TABLE", "Table of customers",
        "Customers who all face one price list: the columns customer, site, weight and discount"),
    CUSTOMERS.option("customers-sheet", Text, "NAME", "Sheet of customers",
        "The sheet of that table, or without --customers of FILE"),
    CUSTOMERS.option("customer-column", Column, "NAME", "Offered only to",
        "A red edge that names a customer here is on offer to that one alone"),
    Section { is_reading: false, ..CUSTOMERS }.option("circuits", Switch, "", "Customers rent circuits from site to site",
        "Price a circuit between each two sites of a customer, over any links between"),

    WHAT_IF.option("explain", Switch, "", "Explain the prices",
        "Add each link's worth, and each rival's threat").only(&[Report]).common(),
    WHAT_IF.option("cut", Percent, "PERCENT", "A competitor's price cut",
        "How far a competitor's cost falls [default: 10]"),

    WHAT_IF.option("cut-owner", Texts, "WORD", "The competitor who cuts",
        "Ask what happens if only this owner's costs fall; repeat the flag for several").only(&[Explain]),
    WHAT_IF.option("prices", Input, "LIST", "A price list to review",
        "Solve nothing, and say what this list wins and loses, to whom, and by how much").only(&[Explain]),

    SOLVER.option("time-limit", Duration, "SECONDS", "Time limit",
        "Stop then, with the best prices and a bound").common(),
    SOLVER.option("gap", Percent, "PERCENT", "Good enough within",
        "Stop once the result is within this many percent of the bound"),
    SOLVER.option("work-limit", Count, "UNITS", "Work limit",
        "Stop after this much work, at the same answer on every machine"),
    SOLVER.option("memory-limit", Size, "SIZE", "Memory limit",
        "Stay within this much memory, such as 500M or 2G [default: from the machine]"),
    SOLVER.option("threads", Count, "N", "Threads",
        "The number of threads [default: one for each core]"),
    SOLVER.option("engine", ENGINES, "NAME", "Engine",
        "The engine; auto, the default, chooses for each part of the graph"),
    SOLVER.option("td", Input, "FILE.td", "Tree decomposition",
        "Use this tree decomposition, numbered as `stackmst decompose` numbers it"),
    SOLVER.option("start", Input, "SOLUTION", "Prices to start from",
        "Start from these prices; the result earns no less"),
    SOLVER.option("checkpoint", Output, "FILE", "Checkpoint",
        "Keep the best answer so far in this file, which --start takes"),

    VERDICT.option("proof", Input, "PROOF", "Proof",
        "Check the upper bound too, by the proof that solve --proof wrote").common(),
    VERDICT.option("strict", Switch, "", "Accept no rule from the file",
        "Reject a file that brings a rule which the instance and the flags lack"),
    VERDICT.option("ties", Choice(&["leader", "rival"]), "WINNER", "Who wins ties",
        "Who sells at equal prices; with rival, the file's claims are not checked [default: leader]")
        .synonyms(&[("blue", "leader"), ("red", "rival")]),
    LIST_READING.option("replay", Switch, "", "The network has changed",
        "The network has changed: match the prices by name, and drop the file's claims"),
    LIST_READING.option("price-column", Column, "NAME", "Price in a price list",
        "The column of the prices"),

    PAGE.option("title", Text, "TEXT", "Title",
        "The heading [default: the name of FILE]"),
    PAGE.option("currency", Text, "TEXT", "Currency",
        "A sign or a word for all amounts, such as € or NOK [default: from FILE]"),
    PAGE.option("blue-name", Text, "TEXT", "Our name",
        "The owner of the blue edges [default: from FILE]"),
    PAGE.option("red-name", Text, "TEXT", "The competitor's name",
        "The owner of the red edges [default: from FILE]"),

    WIDTH.option("exact", Switch, "", "Smallest width",
        "Find the smallest width, and prove it").common(),
    WIDTH.option("time-limit", Duration, "SECONDS", "Time limit",
        "Stop --exact then, with the best decomposition so far [default: 60]"),
    WIDTH.option("check", Input, "FILE.td", "Decomposition to check",
        "Check this decomposition; without a file, check only the graph").common(),
    WIDTH.option("gr", Switch, "", "As a PACE graph",
        "Print the graph as a .gr file, for another treewidth solver"),
    WIDTH.option("names", Switch, "", "With names",
        "Add a comment with the name of each vertex of an instance"),

    Section { is_reading: false, ..READING }.option("config", Input, "FILE", "Saved choices",
        "A TOML file of any flags, such as: undercut = 5").common(),
    READING.option("format", READ_FORMATS, "FORMAT", "File format",
        "The format of FILE"),
    READING.option("encoding", Text, "NAME", "Text encoding",
        "The text encoding, such as windows-1250 or shift_jis"),
    READING.option("separator", Text, "CHAR", "Separator",
        "The character between cells, or: tab, space").alias(&["delimiter"]),
    READING.option("decimal-mark", Choice(&["point", "comma"]), "MARK", "Decimal mark",
        "Whether 1,234 is above a thousand (point) or below two (comma)")
        .alias(&["decimal"]).synonyms(&[(".", "point"), ("dot", "point"), (",", "comma")]),
    READING.option("sheet", Text, "NAME", "Sheet",
        "The sheet of a workbook"),
    READING.option("u-column", Column, "NAME", "From",
        "The column of an edge's first end"),
    READING.option("v-column", Column, "NAME", "To",
        "The column of an edge's second end"),
    READING.option("color-column", Column, "NAME", "Owner",
        "The column or attribute that says who owns an edge").alias(&["colour-column"]),
    READING.option("cost-column", Column, "NAME", "Competitor's price",
        "The column or attribute of a red edge's cost"),
    READING.option("red", Texts, "WORD", "Competitors",
        "The word for the competitor's edges; repeat the flag for several"),
    READING.option("blue", Texts, "WORD", "We are",
        "The word for your edges; repeat the flag for several"),
    READING.option("others-red", Switch, "", "All other owners are competitors",
        "Every owner but the blue ones is a competitor"),

    PLACES.option("nodes", Input, "FILE", "Table of sites",
        "A table of names and coordinates"),
    PLACES.option("name-attribute", Text, "NAME", "Name of a site",
        "The node attribute that names a vertex"),
    PLACES.option("site-column", Column, "NAME", "Key of a site",
        "The column of the sites by which the edges refer to them"),
    PLACES.option("x-column", Columns, "NAME", "Longitude or x",
        "The column of x or the longitude; give it twice for the two ends of an edge"),
    PLACES.option("y-column", Columns, "NAME", "Latitude or y",
        "The column of y or the latitude, likewise"),
    PLACES.option("geometry-column", Column, "NAME", "Geometry",
        "The column of geometry as WKT"),
    PLACES.option("geographic", Switch, "", "Coordinates are longitude and latitude",
        "Take x and y, or pos, as longitude and latitude"),
    PLACES.option("crs", Text, "NAME", "Coordinate system",
        "The coordinate system, such as EPSG:25832, degrees or plane, in place of the files' own"),
    PLACES.option("ends-by-position", Switch, "", "Lines meet where they end",
        "Lines meet where they end, whatever their properties say"),
    PLACES.option("join-within", Amount, "DISTANCE", "Join ends within",
        "Join the ends of lines within this many km, or units of a plane"),

    UNCOLORED.option("rival", Input, "FILE2", "The competitor's links",
        "Every edge of FILE is yours, and every edge of FILE2 the competitor's"),
    UNCOLORED.option("rival-sheet", Text, "NAME", "The competitor's sheet",
        "The sheet of FILE2"),
    UNCOLORED.option("rival-rate", Amount, "R", "The competitor's price per km",
        "Every edge of FILE is yours, and the competitor joins any two vertices at F + R x distance (km for longitude and latitude)"),
    UNCOLORED.option("rival-fee", Amount, "F", "The competitor's fee per link",
        "That competitor's fee for each link [default: 0]"),
];

impl Section {
    const fn option(
        &self,
        name: &'static str,
        kind: Kind,
        value: &'static str,
        label: &'static str,
        help: &'static str,
    ) -> Spec {
        let Section { group, tasks, is_reading } = *self;
        let (aliases, synonyms, is_common) = (&[], &[], false);
        Spec {
            name,
            kind,
            value,
            help,
            label,
            group,
            tasks,
            aliases,
            synonyms,
            is_common,
            is_reading,
        }
    }
}

impl Spec {
    const fn only(self, tasks: &'static [Task]) -> Spec {
        Spec { tasks, ..self }
    }

    const fn common(self) -> Spec {
        Spec { is_common: true, ..self }
    }

    const fn alias(self, aliases: &'static [&'static str]) -> Spec {
        Spec { aliases, ..self }
    }

    const fn synonyms(self, synonyms: &'static [(&'static str, &'static str)]) -> Spec {
        Spec { synonyms, ..self }
    }
}
