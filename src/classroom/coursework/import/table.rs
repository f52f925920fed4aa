//! Reads the students out of a roster, however a spreadsheet has saved it.

use std::cmp::Reverse;

use super::headings::Columns;
use crate::classroom::coursework::roster::Person;
use crate::source::decode;

/// With the tab first, so that the commas in a lone column of names part nothing.
const SEPARATORS: [u8; 4] = *b"\t;,|";
/// The headings are looked for in so many rows.
const MOST_TITLE_ROWS: usize = 50;
const NO_HEADINGS: &str = "no row has headings that retro8 knows; head the columns ID, Name \
    (or First name and Last name), Email, Login and Section, as many of them as you have";

/// The students of one file, each once.
pub struct Listed {
    pub people: Vec<Person>,
    /// What was passed over or guessed.
    pub notes: Vec<String>,
}

struct Row {
    line: usize,
    cells: Vec<String>,
    /// It runs over more than one line, with an odd number of quotes.
    has_open_quote: bool,
}

/// The rows below the headings.
struct Table {
    separator: char,
    headings: Row,
    columns: Columns,
    rows: Vec<Row>,
}

/// `file` is only for messages.
pub fn read(file: &str, bytes: &[u8]) -> Result<Listed, String> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(format!("{file} is a workbook; save its sheet as CSV, and import that"));
    }
    let (text, form) = decode(bytes).map_err(|why| format!("cannot read {file}: {why}"))?;
    let tables = SEPARATORS.into_iter().filter_map(|separator| Table::find(&text, separator));
    let table = tables.min_by_key(|table| Reverse(table.columns.identifying().count()));
    let mut listed = table.ok_or_else(|| format!("{file}:1: {NO_HEADINGS}"))?.students(file)?;
    let accented = listed.people.iter().find(|person| !person.name.is_ascii());
    if let Some(Person { name, .. }) = accented.filter(|_| form.is_guessed()) {
        listed.notes.push(format!("{file} is not UTF-8, and was read as Windows-1252: {name}"));
    }
    Ok(listed)
}

fn rows(text: &str, separator: u8) -> Vec<Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    let mut reader = builder.from_reader(text.as_bytes());
    let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
    let (mut start, mut line) = (0, 1);
    // Text that is in memory, in rows of any length, cannot fail to be read.
    while reader.read_record(&mut record).unwrap_or(false) {
        let end = reader.position().byte() as usize;
        let written = text.get(start..end).unwrap_or_default();
        let blank_lines = written.len() - written.trim_start_matches('\n').len();
        rows.push(Row {
            line: line + blank_lines,
            cells: record.iter().map(tidy).collect(),
            has_open_quote: written.trim().contains('\n') && written.matches('"').count() % 2 == 1,
        });
        line += written.matches('\n').count();
        start = end;
    }
    rows.retain(|row| row.cells.iter().any(|cell| !cell.is_empty()));
    rows
}

/// A cell without what cannot be seen, or what is there only to keep it text in a spreadsheet.
fn tidy(cell: &str) -> String {
    let seen = cell.replace(['\u{200B}', '\u{200E}', '\u{200F}', '\u{FEFF}'], "");
    let cell = seen.trim();
    let quoted = cell.strip_prefix('=').unwrap_or(cell).strip_prefix('"');
    let unquoted =
        quoted.and_then(|rest| rest.strip_suffix('"')).filter(|rest| !rest.contains('"'));
    let is_guarded = |rest: &&str| {
        rest.starts_with(|first: char| first.is_ascii_digit() || "=+-@".contains(first))
    };
    unquoted.or(cell.strip_prefix('\'').filter(is_guarded)).unwrap_or(cell).to_owned()
}

impl Table {
    /// The headings are the first of the rows that name the most columns.
    fn find(text: &str, separator: u8) -> Option<Self> {
        let mut rows = rows(text, separator);
        let candidates = rows.iter().take(MOST_TITLE_ROWS).map(|row| Columns::headed(&row.cells));
        let (index, columns) = candidates
            .enumerate()
            .min_by_key(|(_, columns)| Reverse(columns.identifying().count()))?;
        columns.identifying().next()?;
        let below = rows.split_off(index + 1);
        Some(Self { separator: separator.into(), headings: rows.pop()?, columns, rows: below })
    }

    fn students(&self, file: &str) -> Result<Listed, String> {
        let is_from_canvas = self.columns.has_canvas_headings()
            || self.rows.iter().any(|row| row.cells[0] == "Points Possible");
        let (mut found, mut notes) = (Vec::<(usize, Person)>::new(), Vec::new());
        for row in self.rows.iter().filter(|row| row.cells != self.headings.cells) {
            let at = |why: String| format!("{file}:{}: {why}", row.line);
            let person = self.columns.person(&row.cells, is_from_canvas);
            if let Some(why) = self.objection(row, &person) {
                return Err(at(why));
            }
            if is_from_canvas && is_about_canvas_columns(&person) {
                continue;
            }
            if is_no_student(row, &person) {
                let words = row.cells.join(" ");
                notes.push(at(format!("passed over, as no student: {:.60}", words.trim())));
                continue;
            }
            // Two rows that give nothing but the same name are two students.
            match found.iter_mut().find(|(_, other)| !person.has_only_a_name() && other.is(&person))
            {
                None => found.push((row.line, person)),
                Some((line, other)) if other.has_name_of(&person) => {
                    notes.push(at(format!("the same student as on line {line}, who has one seat")));
                    let new = person.sections.into_iter().filter(|section| !other.is_in(section));
                    other.sections.extend(new.collect::<Vec<_>>());
                }
                Some((line, other)) => {
                    let (name, other) = (&person.name, &other.name);
                    return Err(at(format!(
                        "{name} has the ID, login or email of {other}, on line {line}; give each their own"
                    )));
                }
            }
        }
        if found.is_empty() {
            return Err(format!(
                "{file}:{}: no student follows these headings",
                self.headings.line
            ));
        }
        Ok(Listed { people: found.into_iter().map(|(_, person)| person).collect(), notes })
    }

    /// Why the row cannot be trusted to have its cells under their headings, or its ID whole.
    fn objection(&self, row: &Row, person: &Person) -> Option<String> {
        let (separator, width) = (self.separator, self.headings.cells.len());
        let mut identifying = self.columns.identifying().filter_map(|column| row.cells.get(column));
        if row.has_open_quote
            || identifying.any(|cell| cell.contains('\n') && cell.contains(separator))
        {
            Some("a quote is opened here and not closed on this line".into())
        } else if row.cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            Some(format!(
                "this row has more cells than the {width} headings; put a cell that holds `{separator}` in quotes"
            ))
        } else if is_rounded(&person.id) {
            Some(format!(
                "a spreadsheet has rounded this ID to {}; fetch the list again, and do not save it from the spreadsheet",
                person.id
            ))
        } else {
            None
        }
    }
}

/// `1.23457E+11`.
fn is_rounded(id: &str) -> bool {
    id.to_ascii_uppercase().contains("E+") && id.replace(',', ".").parse::<f64>().is_ok()
}

/// Under its headings Canvas has rows for each assignment's points and posting.
fn is_about_canvas_columns(person: &Person) -> bool {
    person.has_only_a_name() && matches!(&*person.name, "" | "Points Possible")
}

/// A rule, a total, a footnote, or the student that Canvas makes for a teacher to try things as.
fn is_no_student(row: &Row, person: &Person) -> bool {
    let Person { id, name, email, username, canvas_id, .. } = person;
    let filled: Vec<&String> = row.cells.iter().filter(|cell| !cell.is_empty()).collect();
    let first = filled.first().map(|cell| cell.to_lowercase()).unwrap_or_default();
    let is_total = !email.contains('@')
        && matches!(
            first.split([' ', ':']).next(),
            Some("total" | "totals" | "subtotal" | "count")
        )
        && !first.starts_with("count ");
    let is_footnote = filled.len() == 1
        && (first.contains(':')
            || first.starts_with(['#', '*'])
            || name.contains(' ')
                && name.contains(|letter: char| letter.is_ascii_digit())
                && row.cells.len() > 1
            || [id, email, username].iter().any(|cell| cell.contains(' ')));
    let is_test_student = !canvas_id.is_empty()
        && id == canvas_id
        && matches!(&**name, "Student, Test" | "Test Student");
    let is_rule = filled.iter().all(|cell| cell.chars().all(|mark| "-=_~`+ ".contains(mark)));
    name.is_empty() && person.has_only_a_name()
        || is_rule
        || is_total
        || is_footnote
        || is_test_student
}
