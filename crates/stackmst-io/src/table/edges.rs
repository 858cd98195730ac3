//! An instance as a table with one row for each edge.

use std::io::{self, Write};

use stackmst_graph::{Color, Cost, InstanceBuilder, VertexId};

use super::delimited::write_name;
use super::{Row, Table, Wanted};
use crate::edge::Colors;
use crate::error::{Result, invalid};
use crate::field::{Field, key};
use crate::gather::each_named;
use crate::input::Input;
use crate::number::write_cost;
use crate::{Coordinates, DecimalMark, Network, ReadOptions};

struct Columns {
    ends: [usize; 2],
    color: usize,
    cost: usize,
    /// For each end its two axes, and whether they are geographic.
    points: Option<([[usize; 2]; 2], bool)>,
}

pub(crate) fn read(
    input: &Input,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Network> {
    let fields = Field::of_edges(options);
    let wanted =
        Wanted { fields: &fields, enough: |has| !has.contains(&false), example: "u,v,color,cost" };
    super::open(input, options, &wanted, |table| {
        let [u, v, color, cost] = fields.map(|field| table.require(&field, notes));
        let (ends, color, cost) = ([u?, v?], color?, cost?);
        let used = [ends[0], ends[1], color, cost];
        if (1..used.len()).any(|at| used[..at].contains(&used[at])) {
            return Err(
                table.in_header(invalid!("the ends, the colour and the cost need a column each"))
            );
        }
        let columns = Columns { ends, color, cost, points: point_columns(table, ends) };
        read_rows(table, &columns, options, options.decimal_mark, notes)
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

fn read_rows(
    table: &Table,
    columns: &Columns,
    options: &ReadOptions,
    mark: Option<DecimalMark>,
    notes: &mut Vec<String>,
) -> Result<Network> {
    let (mut colors, words) = (Colors::new(options, mark)?, Colors::new(options, mark)?);
    let mut builder = InstanceBuilder::new();
    let mut coordinates = Coordinates::default();
    let mut first_hash = None;
    let needed = columns.ends[0].max(columns.ends[1]).max(columns.color);
    // A name may start with `#` too, but then no space follows and the row is full.
    let is_data = |row: &Row| {
        let word = &row.cell(columns.color).text;
        words.is_blue(word).is_some() || !word.is_empty() && !row.cell(0).text.starts_with("# ")
    };
    table.rows(columns.cost, is_data, |row, coming| {
        if !coming.is_empty() {
            builder.foresee(coming.iter().flat_map(|row| columns.ends.map(|end| row.name(end))));
        }
        if row.cells.len() <= needed && table.separator().is_some() {
            let (has, wants) = (row.cells.len(), table.names().count());
            return Err(invalid!("the row has only {has} of the header's {wants} cells"));
        }
        let (u, v) = (row.name(columns.ends[0]), row.name(columns.ends[1]));
        if u.is_empty() || v.is_empty() {
            return Err(invalid!(
                "an end of the edge has no name; if the row holds totals or units, remove it"
            ));
        }
        if row.cell(0).text.starts_with('#') {
            first_hash.get_or_insert(row.line);
        }
        let color = colors.read(&row.cell(columns.color).text, row.cell(columns.cost), row.line)?;
        let ends = [builder.vertex(u)?, builder.vertex(v)?];
        builder.edge(ends[0], ends[1], color)?;
        if let Some((axes, geographic)) = columns.points {
            coordinates.geographic = geographic;
            for (end, [x, y]) in ends.into_iter().zip(axes) {
                if let Some((x, y)) = row.cell(x).to_f64().zip(row.cell(y).to_f64()) {
                    coordinates.place(end, [x, y]);
                }
            }
        }
        Ok(())
    })?;
    if let Some(mark) = colors.finish(table.separator(), notes)? {
        drop(builder);
        return read_rows(table, columns, options, Some(mark), notes);
    }
    let instance = builder.build()?;
    notes.extend(
        first_hash.map(|line| format!("line {line} starts with # and was read as an edge")),
    );
    Ok(Network::new(instance, coordinates))
}

pub(crate) fn write(out: &mut impl Write, network: &Network, separator: u8) -> io::Result<()> {
    let (instance, sep) = (&network.instance, char::from(separator));
    write!(out, "u{sep}v{sep}color{sep}cost")?;
    if let Some([x, y]) = network.coordinates.as_ref().map(Coordinates::axes) {
        write!(out, "{sep}u_{x}{sep}u_{y}{sep}v_{x}{sep}v_{y}")?;
    }
    writeln!(out)?;
    let mut mentioned = vec![false; instance.vertex_count()];
    let edges = instance.edges().map(|edge| ([edge.u, edge.v], edge.color));
    edges.clone().flat_map(|(ends, _)| ends).for_each(|end| mentioned[end.index()] = true);
    let alone = instance.vertices().filter(|vertex| !mentioned[vertex.index()]);
    let rows = edges.chain(alone.map(|vertex| ([vertex; 2], Color::Red(Cost::ZERO))));
    each_named(instance, rows.map(|row| (row, row.0)), |&row, names| {
        write_row(out, network, separator, row, names)
    })
}

fn write_row(
    out: &mut impl Write,
    network: &Network,
    separator: u8,
    (ends, color): ([VertexId; 2], Color),
    names: [&str; 2],
) -> io::Result<()> {
    for name in names {
        if name.is_empty() {
            return Err(io::Error::other("a table cannot hold a vertex with an empty name"));
        }
        write_name(out, name)?;
        out.write_all(&[separator])?;
    }
    out.write_all(if color == Color::Blue { b"blue" } else { b"red" })?;
    out.write_all(&[separator])?;
    if let Color::Red(cost) = color {
        write_cost(out, cost)?;
    }
    if let Some(coordinates) = &network.coordinates {
        let sep = char::from(separator);
        for end in ends {
            match coordinates.get(end) {
                Some([x, y]) => write!(out, "{sep}{x}{sep}{y}")?,
                None => write!(out, "{sep}{sep}")?,
            }
        }
    }
    out.write_all(b"\n")
}
