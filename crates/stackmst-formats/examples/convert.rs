//! Reads a spreadsheet export with its own column names, and prints it as GraphML.

use stackmst_formats::{Format, Network, ReadOptions};

const SHEET: &str = "\
Fibre links;;;
From;To;Owner;Cost (EUR)
Oslo;Bergen;them;1.250,50
Oslo;Bergen;us;
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut options = ReadOptions::default();
    options.color_column = Some("owner".into());
    options.red = vec!["them".into()];
    options.blue = vec!["us".into()];
    let network = Network::parse(SHEET.as_bytes(), &options)?;
    network.write(std::io::stdout(), Format::GraphMl)?;
    Ok(())
}
