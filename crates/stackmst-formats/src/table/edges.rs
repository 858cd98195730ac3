//! Reading a table with one row for each edge.

use stackmst_graph::{Instance, InstanceBuilder};

use super::guard::unguard;
use super::places::{PlaceColumns, Places};
use super::{Layout, Row, Table, Tables, Wanted};
use crate::edge::{COLOR, COST, EdgeFields, EdgeReader, Holder, is_blue};
use crate::error::{ReadError, Result, invalid, quote, quote_some};
use crate::field::{Field, absent};
use crate::frame::Frame;
use crate::names::is_numeral;
use crate::value::{Kind, R_MISSING, missing_end};
use crate::{DecimalMark, Network, ReadOptions};

/// A table of edges whose columns are known.
struct Edges<'a> {
    table: &'a Table<'a>,
    options: &'a ReadOptions,
    holder: Holder,
    ends: [usize; 2],
    /// The column of each of [`EdgeFields::values`].
    values: Vec<Option<usize>>,
    places: PlaceColumns,
    /// The nodes, if this is a graph.
    nodes: Option<&'a Frame>,
    /// The error for a red edge in a frame without costs.
    no_costs: Option<ReadError>,
}

pub(crate) fn read(
    input: &Tables,
    options: &ReadOptions,
    holder: Holder,
    notes: &mut Vec<String>,
) -> Result<Network> {
    let fields = EdgeFields::new(options, holder);
    let all: Vec<Field> = fields.all().collect();
    let example = match holder {
        Holder::Both => "u,v,color,cost",
        Holder::Leader => "u,v",
        Holder::Rival => "u,v,cost",
    };
    let wanted = Wanted { fields: &all, enough: |has| !has.contains(&false), example };
    super::open(input, options, &wanted, notes, |table, notes| {
        let nodes = if let Tables::Frames { nodes, .. } = input { *nodes } else { None };
        // A graph of blue edges alone has no attribute for the cost.
        let mut values = fields.values.clone();
        let lacks =
            |cost: &mut Field| !cost.is_chosen() && !table.names().any(|name| cost.fits(name));
        let no_costs = values[COST].take_if(|cost| table.is_frame() && lacks(cost));
        let no_costs = no_costs.map(|cost| absent(&[cost], "the header", table.names()));
        for (slot, field) in values.iter_mut().enumerate() {
            field.take_if(|field| fields.is_optional(slot) && !field.is_among(table.names()));
        }
        let by_name = if nodes.is_some() { &[][..] } else { &fields.ends };
        let sought: Vec<Field> = by_name.iter().chain(values.iter().flatten()).copied().collect();
        let mut found = table.require(&sought, notes)?.into_iter();
        let ends = [0, 1].map(|end| by_name.get(end).and_then(|_| found.next()).unwrap_or(end));
        let values: Vec<_> = values.iter().map(|field| field.and_then(|_| found.next())).collect();
        let used: Vec<_> = ends.into_iter().chain(values[COLOR]).chain(values[COST]).collect();
        if (1..used.len()).any(|at| used[..at].contains(&used[at])) {
            return Err(
                table.in_header(invalid!("the ends, the colour and the cost need a column each"))
            );
        }
        notes.extend(fields.note_on_color(table.names()));
        if let (Tables::Workbook(book), None) = (input, &options.sheet) {
            let (hidden, origin) = (quote_some(book.hidden_sheets()), table.origin());
            let sheet = origin.sheet().unwrap_or("");
            let note = format!("the sheet {} is read, and not the hidden {hidden}", quote(sheet));
            notes.extend((!hidden.is_empty()).then_some(note));
        }
        let places = PlaceColumns::find(table, ends, options, holder != Holder::Rival)?;
        Edges { table, options, holder, ends, values, places, nodes, no_costs }.read(
            options.decimal_mark,
            nodes.is_none(),
            notes,
        )
    })
}

impl Edges<'_> {
    /// Whether a row that starts with `#` is an edge, if only a faulty one. A name may start with
    /// `#` too, but then no space follows and the row has more of an edge than words and commas.
    fn is_data(&self, row: &Row) -> bool {
        let (first, color) = (&*row.cell(0).text, row.cell(self.values[COLOR]));
        if is_blue(self.options, &color.text).is_some() {
            return true;
        }
        if first.starts_with("# ") || first == "#" && self.table.separator() == Some(b' ') {
            return false;
        }
        let has_ends = self.ends.iter().all(|&end| !row.cell(end).is_empty());
        let has_cost = row.cell(self.values[COST]).text.contains(|c: char| c.is_ascii_digit());
        let full = row.cells.len() == self.table.names().count();
        !color.is_empty() || has_ends && (has_cost || full || is_numeral(&first[1..]))
    }

    /// Whether the file puts its text in quotes, as R does, so that a bare word is no name.
    fn quotes_text(&self, row: &Row) -> bool {
        let cells = self.ends.into_iter().chain(self.values[COLOR]).map(|column| row.cell(column));
        let mut texts =
            cells.filter(|cell| cell.text != R_MISSING && cell.to_f64().is_none()).peekable();
        (texts.peek().is_some() || self.table.header.quoted)
            && texts.all(|cell| cell.kind == Kind::Quoted)
            && (self.table.header.quoted || row.cell(self.values[COLOR]).kind == Kind::Quoted)
    }

    fn read(
        &self,
        mark: Option<DecimalMark>,
        header_repeats: bool,
        notes: &mut Vec<String>,
    ) -> Result<Network> {
        let Edges { table, ends, values, .. } = self;
        let mut reader = EdgeReader::new(self.options, self.holder, mark)?;
        let (mut builder, mut places) = (InstanceBuilder::new(), Places::new(&self.places));
        self.nodes.map_or(Ok(()), |nodes| declare(nodes, &mut builder))?;
        let (mut first_hash, mut first_doubt) = (None, None);
        let needed = ends[0].max(ends[1]).max(values[COLOR].unwrap_or(0));
        let is_data = |row: &Row| self.is_data(row);
        let number = values[COST].or_else(|| values.iter().flatten().copied().max());
        let remarks = table.rows(Layout { ends: Some(*ends), number, is_data: &is_data, header_repeats }, |row, coming| {
            if !coming.is_empty() {
                builder.foresee(coming.iter().flat_map(|row| ends.map(|end| row.name(end))));
            }
            if row.cells.len() <= needed && table.separator().is_some() {
                let (has, wants) = (row.cells.len(), table.names().count());
                return Err(invalid!("the row has only {has} of the header's {wants} cells"));
            }
            for cell in ends.map(|end| row.cell(end)) {
                if cell.is_empty() {
                    return Err(invalid!(
                        "an end of the edge has no name; if the row holds totals or units, remove it"
                    ));
                }
                cell.check_end()?;
                if cell.text == R_MISSING && cell.kind == Kind::Bare {
                    if self.quotes_text(row) {
                        return Err(missing_end(R_MISSING));
                    }
                    first_doubt.get_or_insert(row.line);
                }
            }
            if row.cell(0).text.starts_with('#') && !table.is_frame() {
                first_hash.get_or_insert(row.line);
            }
            let blue = reader.owner(row.cell(values[COLOR]))?;
            if let Some(error) = self.no_costs.as_ref().filter(|_| !blue) {
                return Err(error.clone());
            }
            let color = reader.values(blue, |at| row.cell(values[at]), row.line)?;
            let [u, v] = [builder.vertex(row.name(ends[0]))?, builder.vertex(row.name(ends[1]))?];
            builder.edge(u, v, color).map_err(|error| reader.blame(error, row.line))?;
            if self.nodes.is_some_and(|nodes| u.max(v).index() >= nodes.row_count()) {
                let stray = quote(row.name(ends[usize::from(u < v)]));
                return Err(invalid!("the edge ends at {stray}, which is not a node"));
            }
            places.add([u, v], row);
            Ok(())
        })?;
        if let Some(mark) = reader.finish(&table.origin(), table.separator(), notes)? {
            drop((builder, reader));
            return self.read(Some(mark), header_repeats, notes);
        }
        let instance = builder.build()?;
        // Under the header `u,v`, such a row is an edge if others end at those vertices too.
        let is_vertex = |name| instance.find_vertex(name).is_some();
        if remarks.has_repeated_header && table.names().count() == 2 && table.names().any(is_vertex)
        {
            return self.read(mark, false, notes);
        }
        if let Some(line) = first_doubt.filter(|_| has_one_name_among_numbers(&instance)) {
            return Err(missing_end(R_MISSING).on_line(line));
        }
        notes.extend(
            first_hash
                .map(|line| table.origin().note(line, "it starts with # and was read as an edge")),
        );
        notes.extend(remarks.notes);
        let (coordinates, drawing) = places.finish(table, mark, notes);
        let name = |slot: usize| Some(table.name(values[slot]?));
        let mut network =
            reader.into_network(instance, coordinates, table.origin(), name, unguard)?;
        network.drawing = drawing;
        if self.nodes.is_none() {
            network
                .headings
                .extend(["u", "v"].into_iter().zip(ends.map(|end| table.name(end).to_owned())));
        }
        Ok(network)
    }
}

/// Adds the vertices that the first column names.
fn declare(nodes: &Frame, builder: &mut InstanceBuilder) -> Result<()> {
    let mut row = Row::default();
    for number in 0..nodes.row_count() {
        nodes.fill(number, &mut row.cells);
        if builder.vertex(row.name(0))?.index() != number {
            return Err(invalid!("two nodes have the id {}", quote(row.name(0))));
        }
    }
    Ok(())
}

fn has_one_name_among_numbers(instance: &Instance) -> bool {
    let names = instance.vertices().map(|vertex| instance.name(vertex));
    instance.vertex_count() > 2 && names.filter(|name| name.parse::<f64>().is_err()).count() == 1
}
