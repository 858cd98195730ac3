//! A look at an input before it is read, which works where reading would fail.

use rustc_hash::FxHashSet;

use crate::edge::{EdgeFields, Holder, is_blue};
use crate::error::Result;
use crate::field::Field;
use crate::input::Input;
use crate::table::{self, Layout, Tables, Wanted};
use crate::{ReadOptions, Source, graph};

/// The first rows of an input, and the columns that the reader would take.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preview {
    /// The visible sheets of a workbook.
    pub sheets: Vec<String>,
    /// The sheet that is shown.
    pub sheet: Option<String>,
    /// The names in the header, or of the attributes of a graph's edges.
    pub columns: Vec<String>,
    /// Each row's line, as errors give it, and a cell for each column.
    pub rows: Vec<(usize, Vec<String>)>,
    /// The column of the first end.
    pub u: Option<usize>,
    /// The column of the second end.
    pub v: Option<usize>,
    /// The column of the owner.
    pub color: Option<usize>,
    /// The column of the cost.
    pub cost: Option<usize>,
    /// The owners in these rows, and whether the options or their words make them blue.
    pub owners: Vec<(String, Option<bool>)>,
}

impl Preview {
    /// Looks at the edges of `source`, up to `most_rows` of them, or up to a broken row.
    pub fn of(source: &Source, options: &ReadOptions, most_rows: usize) -> Result<Preview> {
        let content = source.fetch()?;
        let mut preview = match Input::of(&content, options, &mut Vec::new())? {
            Input::Tables(tables) => Preview::of_tables(&tables, options, most_rows)?,
            Input::Document(format, text) => {
                let graph::Sample { columns, rows, .. } =
                    graph::sample(&text, format, options, most_rows)?;
                Preview { columns, rows, u: Some(0), v: Some(1), ..Preview::default() }
            }
        };
        let (columns, rows) = (&preview.columns, &mut preview.rows);
        rows.iter_mut().for_each(|(_, cells)| cells.resize(columns.len(), String::new()));
        let find = |field: Field| Some(field.find(columns.iter().map(String::as_str)).ok()??.index);
        let [u, v] = options.end_fields().map(find);
        (preview.u, preview.v) = (preview.u.or(u), preview.v.or(v));
        (preview.color, preview.cost) = (find(options.color_field()), find(options.cost_field()));
        let mut seen = FxHashSet::default();
        let words = rows.iter().filter_map(|(_, cells)| Some(&cells[preview.color?]));
        let words = words.filter(|&word| !word.is_empty() && seen.insert(word));
        let side = |word| is_blue(options, word).or(options.others_red.then_some(false));
        preview.owners = words.map(|word| (word.clone(), side(word))).collect();
        Ok(preview)
    }

    fn of_tables(tables: &Tables, options: &ReadOptions, most_rows: usize) -> Result<Preview> {
        let fields: Vec<Field> = EdgeFields::new(options, Holder::Both).all().collect();
        let wanted =
            Wanted { fields: &fields, enough: |has| !has.contains(&false), example: "u,v" };
        let table = table::likeliest(tables, options, &wanted)?;
        let mut rows = Vec::new();
        table.rows_while(Layout::new(&|_| false), |row| {
            let cells = row.cells.iter().map(|cell| cell.text.to_string());
            rows.extend((rows.len() < most_rows).then(|| (row.line, cells.collect())));
            rows.len() < most_rows
        });
        let sheets = match tables {
            Tables::Workbook(book) => book.visible_sheets().map(str::to_owned).collect(),
            _ => Vec::new(),
        };
        let sheet = table.origin().sheet().map(str::to_owned);
        let columns = table.names().map(str::to_owned).collect();
        Ok(Preview { sheets, sheet, columns, rows, ..Preview::default() })
    }
}
