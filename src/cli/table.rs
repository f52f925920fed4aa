//! Rows of cells, written for a terminal or for a spreadsheet.

use unicode_width::UnicodeWidthStr;

use super::{Refusal, Result};
use crate::source::printable;

pub type Row = Vec<String>;

/// Without it Excel does not take a file for UTF-8.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

pub fn row<const CELLS: usize>(cells: [&str; CELLS]) -> Row {
    cells.map(String::from).into()
}

/// Each column is as wide as its widest cell.
pub fn aligned(rows: &[Row]) -> String {
    let rows: Vec<Row> =
        rows.iter().map(|row| row.iter().map(|cell| printable(cell)).collect()).collect();
    let widest = |column| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.width()).max()
    };
    let widths: Vec<usize> = (0..).map_while(widest).collect();
    let padded =
        |(cell, width): (&String, &usize)| format!("{cell}{}", " ".repeat(width - cell.width()));
    let line = |row: &Row| row.iter().zip(&widths).map(padded).collect::<Vec<_>>().join("  ");
    rows.iter().map(|row| format!("{}\n", line(row).trim_end())).collect()
}

/// `guard` is given each cell, already harmless to a terminal, to make it so to a spreadsheet.
pub fn csv(
    rows: &[Row],
    quoting: csv::QuoteStyle,
    guard: fn(usize, &str) -> String,
) -> Result<Vec<u8>> {
    let mut writer =
        csv::WriterBuilder::new().quote_style(quoting).from_writer(Vec::from(BYTE_ORDER_MARK));
    for row in rows {
        let cells = row.iter().enumerate().map(|(column, cell)| guard(column, &printable(cell)));
        writer.write_record(cells).map_err(|why| Refusal(why.to_string()))?;
    }
    writer.into_inner().map_err(|why| Refusal(why.to_string()))
}

/// CSV in which a cell is changed only if a spreadsheet would take it for a formula. A script that
/// reads ASCII is spared the byte-order mark.
pub fn exact_csv(rows: &[Row]) -> Result<Vec<u8>> {
    let mut bytes = csv(rows, csv::QuoteStyle::Necessary, |_, cell| {
        // Where cells are parted by semicolons, what follows one would begin a cell of its own.
        cell.split(';').map(without_formula).collect::<Vec<_>>().join(";")
    })?;
    if bytes[BYTE_ORDER_MARK.len()..].is_ascii() {
        bytes.drain(..BYTE_ORDER_MARK.len());
    }
    Ok(bytes)
}

fn without_formula(cell: &str) -> String {
    let rest = cell.trim_start_matches([' ', '"']).strip_prefix(FORMULA_SIGNS);
    let is_number = cell.starts_with(['+', '-'])
        && rest
            .is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'));
    format!("{}{cell}", if rest.is_some() && !is_number { "'" } else { "" })
}

/// An apostrophe stops a spreadsheet from taking a cell for a formula, number, date or truth value.
pub fn as_text(cell: &str) -> String {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let small = cell.to_lowercase();
    let is_date = MONTHS.iter().any(|month| small.starts_with(month))
        && small.ends_with(|last: char| last.is_ascii_digit());
    let is_plain = cell.chars().next().is_none_or(char::is_alphabetic)
        && !is_date
        && small != "true"
        && small != "false";
    format!("{}{}", if is_plain { "" } else { "'" }, cell.replace(';', ";'"))
}
