//! An instance as a table with one row for each edge.

use std::io::{self, Write};

use stackmst_graph::{Cost, Edge, Instance, InstanceBuilder, VertexId};

use super::guard::unguard;
use super::workbook::write::keeps_name;
use super::{Layout, Row, Table, Wanted};
use crate::edge::{COLOR, COST, EdgeFields, EdgeReader, Holder, is_blue};
use crate::error::{Result, invalid, quote, quote_some};
use crate::field::{Field, key};
use crate::gather::each_named;
use crate::input::Input;
use crate::names::is_numeral;
use crate::value::{Kind, R_MISSING, missing_end};
use crate::{Cell, Coordinates, DecimalMark, Network, ReadOptions, TableFormat, TableWriter};

/// A table of edges whose columns are known.
struct Edges<'a> {
    table: &'a Table<'a>,
    options: &'a ReadOptions,
    holder: Holder,
    ends: [usize; 2],
    /// The column of each of [`EdgeFields::values`].
    values: Vec<Option<usize>>,
    /// For each end its two axes, and whether they are geographic.
    points: Option<([[usize; 2]; 2], bool)>,
}

pub(crate) fn read(
    input: &Input,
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
    super::open(input, options, &wanted, |table| {
        let found = table.require(&all, notes)?;
        let (ends, mut rest) = ([found[0], found[1]], found[2..].iter().copied());
        let values: Vec<_> =
            fields.values.iter().map(|field| field.and_then(|_| rest.next())).collect();
        let used: Vec<_> = ends.into_iter().chain(values[COLOR]).chain(values[COST]).collect();
        if (1..used.len()).any(|at| used[..at].contains(&used[at])) {
            return Err(
                table.in_header(invalid!("the ends, the colour and the cost need a column each"))
            );
        }
        notes.extend(fields.note_on_color(table.names()));
        if let (Input::Workbook(book), None) = (input, &options.sheet) {
            let (hidden, sheet) = (quote_some(book.hidden_sheets()), table.sheet().unwrap_or(""));
            let note = format!("the sheet {} is read, and not the hidden {hidden}", quote(sheet));
            notes.extend((!hidden.is_empty()).then_some(note));
        }
        let points = point_columns(table, ends);
        Edges { table, options, holder, ends, values, points }.read(options.decimal_mark, notes)
    })
}

/// Finds columns such as `u_x`, `source_lat`, `lon_from` or `y2`.
fn point_columns(table: &Table, ends: [usize; 2]) -> Option<([[usize; 2]; 2], bool)> {
    let keys: Vec<_> = table.names().map(key).collect();
    let find = |end: usize, axis: &[&str]| {
        let tags = [&*keys[ends[end]], ["1", "2"][end]];
        keys.iter().position(|key| {
            let mut rests =
                axis.iter().flat_map(|name| [key.strip_suffix(name), key.strip_prefix(name)]);
            rests.any(|rest| rest.is_some_and(|rest| tags.contains(&rest)))
        })
    };
    crate::graph::AXES.iter().find_map(|&([x, y], geographic)| {
        Some(([[find(0, x)?, find(0, y)?], [find(1, x)?, find(1, y)?]], geographic))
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

    fn read(&self, mark: Option<DecimalMark>, notes: &mut Vec<String>) -> Result<Network> {
        let Edges { table, ends, values, .. } = self;
        let mut reader = EdgeReader::new(self.options, self.holder, mark)?;
        let (mut builder, mut coordinates) = (InstanceBuilder::new(), Coordinates::default());
        let (mut first_hash, mut first_doubt) = (None, None);
        let needed = ends[0].max(ends[1]).max(values[COLOR].unwrap_or(0));
        let is_data = |row: &Row| self.is_data(row);
        let number = values[COST].or_else(|| values.iter().flatten().copied().max());
        table.rows(Layout { ends: Some(*ends), number, is_data: &is_data }, |row, coming| {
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
            if row.cell(0).text.starts_with('#') {
                first_hash.get_or_insert(row.line);
            }
            let blue = reader.owner(row.cell(values[COLOR]))?;
            let color = reader.values(blue, |at| row.cell(values[at]), row.line)?;
            let [u, v] = [builder.vertex(row.name(ends[0]))?, builder.vertex(row.name(ends[1]))?];
            builder.edge(u, v, color).map_err(|error| reader.blame(error, row.line))?;
            self.place([u, v], row, &mut coordinates);
            Ok(())
        })?;
        if let Some(mark) = reader.finish(table.separator(), notes)? {
            drop((builder, reader));
            return self.read(Some(mark), notes);
        }
        let instance = builder.build()?;
        if let Some(line) = first_doubt.filter(|_| has_one_name_among_numbers(&instance)) {
            return Err(missing_end(R_MISSING).on_line(line));
        }
        notes.extend(
            first_hash.map(|line| format!("line {line} starts with # and was read as an edge")),
        );
        let mut network =
            reader.into_network(instance, coordinates, |at| Some(table.name(values[at]?)))?;
        for cell in network.columns.iter_mut().flat_map(|column| &mut column.cells) {
            cell.drain(..cell.len() - unguard(cell).len());
        }
        Ok(network)
    }

    #[inline]
    fn place(&self, ends: [VertexId; 2], row: &Row, coordinates: &mut Coordinates) {
        let Some((axes, geographic)) = self.points else { return };
        coordinates.geographic = geographic;
        for (end, [x, y]) in ends.into_iter().zip(axes) {
            if let Some((x, y)) = row.cell(x).to_f64().zip(row.cell(y).to_f64()) {
                coordinates.place(end, [x, y]);
            }
        }
    }
}

fn has_one_name_among_numbers(instance: &Instance) -> bool {
    let names = instance.vertices().map(|vertex| instance.name(vertex));
    instance.vertex_count() > 2 && names.filter(|name| name.parse::<f64>().is_err()).count() == 1
}

pub(crate) fn write(out: impl Write, network: &Network, format: TableFormat) -> io::Result<()> {
    let instance = &network.instance;
    let unfit = match format {
        TableFormat::Xlsx => instance.vertices().find(|&vertex| !keeps_name(instance.name(vertex))),
        _ => None,
    };
    if let Some(name) = unfit.or(instance.find_vertex("")).map(|vertex| instance.name(vertex)) {
        let cause = format!("this kind of table cannot hold a vertex named {}", quote(name));
        return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
    }
    let mut names = network.column_names();
    for end in ["u", "v"] {
        let axes = network.coordinates.iter().flat_map(Coordinates::axes);
        names.extend(axes.map(|axis| format!("{end}_{axis}")));
    }
    let header = ["u", "v", "color"].into_iter().chain(network.amount_names());
    let header: Vec<&str> =
        header.map(|name| -> &str { name }).chain(names.iter().map(String::as_str)).collect();
    let mut table = TableWriter::new(out, format, "Edges", &header)?;

    let mut mentioned = vec![false; instance.vertex_count()];
    instance
        .edges()
        .flat_map(|edge| [edge.u, edge.v])
        .for_each(|end| mentioned[end.index()] = true);
    let alone = instance.vertices().filter(|vertex| !mentioned[vertex.index()]);
    let edges = instance.edges().map(|edge| (Some(edge), [edge.u, edge.v]));
    let rows = edges.chain(alone.map(|vertex| (None, [vertex; 2])));
    each_named(instance, rows.map(|row| (row, row.1)), |&(edge, ends), names| {
        write_row(&mut table, network, edge, ends, names)
    })?;
    table.finish()
}

/// Writes `edge`, or else a red loop of cost 0.
fn write_row(
    table: &mut TableWriter<impl Write>,
    network: &Network,
    edge: Option<Edge>,
    ends: [VertexId; 2],
    names: [&str; 2],
) -> io::Result<()> {
    let color = if edge.is_some_and(|edge| edge.is_blue()) { "blue" } else { "red" };
    for text in [names[0], names[1], color] {
        table.cell(Cell::Text(text))?;
    }
    match edge {
        Some(edge) => {
            network.amounts(edge).try_for_each(|amount| table.cell(amount.into()))?;
            network
                .columns
                .iter()
                .try_for_each(|column| table.cell(Cell::Text(column.of(edge.id))))?;
        }
        None => {
            table.cell(Cell::Amount(Cost::ZERO))?;
            let others = network.amount_names().count() - 1 + network.columns.len();
            (0..others).try_for_each(|_| table.cell(Cell::Empty))?;
        }
    }
    if let Some(coordinates) = &network.coordinates {
        for point in ends.map(|end| coordinates.get(end)) {
            for axis in 0..2 {
                let text = point.map(|point| point[axis].to_string());
                table.cell(text.as_deref().map_or(Cell::Empty, Cell::Decimal))?;
            }
        }
    }
    table.end_row()
}
