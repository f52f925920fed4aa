//! Which column of a roster holds what, as registrars, Canvas, Moodle and Blackboard head them.

use deunicode::deunicode;

use crate::classroom::coursework::roster::Person;

// Each list is in order of preference, without blanks, capitals or accents.
const ID: &str = "sisuserid idnumber studentid studentidnumber studentnumber studentno studentnum \
    universityid campusid orgdefinedid emplid sid uin matriculationnumber matrikelnummer \
    registrationnumber rollnumber rollno numerodidentification numeroetudiant numerodeid id idno \
    uid userid identifier";
const FULL_NAME: &str = "fullname studentname name student displayname sortablename nomcomplet \
    nombrecompleto vollstandigername";
const FIRST_NAME: &str = "firstname firstnames givenname givennames forename forenames first \
    studentfirstname preferredfirstname fname vorname prenom nombre";
const LAST_NAME: &str = "lastname surname familyname last studentlastname lname nachname \
    nomdefamille nom apellidos apellido";
const EMAIL: &str = "email emailaddress studentemail universityemail campusemail schoolemail mail \
    emailadresse adressedecourriel courriel direcciondecorreo correo correoelectronico";
const LOGIN: &str = "login sisloginid loginid username netid loginname anmeldename benutzername";
const SECTION: &str = "section sections sectionname classsection labsection sectionnumber group \
    groups group1 tutorialgroup gruppe gruppen groupe groupes grupo grupos";

/// Where each thing is in a row.
pub struct Columns {
    id: Option<usize>,
    full_name: Option<usize>,
    first_name: Option<usize>,
    last_name: Option<usize>,
    email: Option<usize>,
    login: Option<usize>,
    section: Option<usize>,
    /// The column headed just `ID`, which in a file from Canvas is Canvas's own number.
    plain_id: Option<usize>,
    has_canvas_headings: bool,
}

fn essence(heading: &str) -> String {
    let letters = deunicode(heading).to_ascii_lowercase();
    letters.chars().filter(char::is_ascii_alphanumeric).collect()
}

impl Columns {
    /// Takes `row` for the headings.
    pub fn headed(row: &[String]) -> Self {
        let headings: Vec<String> = row.iter().map(|heading| essence(heading)).collect();
        let find = |known: &str| {
            known.split(' ').find_map(|name| headings.iter().position(|heading| heading == name))
        };
        Self {
            id: find(ID),
            full_name: find(FULL_NAME),
            first_name: find(FIRST_NAME),
            last_name: find(LAST_NAME),
            email: find(EMAIL),
            login: find(LOGIN),
            section: find(SECTION),
            plain_id: find("id"),
            has_canvas_headings: find("sisuserid sisloginid").is_some(),
        }
    }

    /// Those that say who a student is.
    pub fn identifying(&self) -> impl Iterator<Item = usize> {
        let names = [self.full_name, self.first_name, self.last_name];
        [self.id, self.email, self.login].into_iter().chain(names).flatten()
    }

    pub const fn has_canvas_headings(&self) -> bool {
        self.has_canvas_headings
    }

    pub fn person(&self, row: &[String], is_from_canvas: bool) -> Person {
        let cell = |column: Option<usize>| {
            let cell = column.and_then(|column| row.get(column)).map_or("", String::as_str);
            cell.split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let canvas_id = cell(self.plain_id.filter(|_| is_from_canvas));
        let (full, first, last) =
            (cell(self.full_name), cell(self.first_name), cell(self.last_name));
        let name = match self.last_name {
            // Beside a first name alone, as in German, `Name` heads the last name.
            None if !full.contains(&first) => format!("{first} {full}"),
            _ if full.is_empty() => format!("{first} {last}"),
            _ => full,
        };
        Person {
            id: Some(cell(self.id)).filter(|id| !id.is_empty()).unwrap_or(canvas_id.clone()),
            name: name.trim().to_owned(),
            email: cell(self.email),
            username: cell(self.login),
            canvas_id,
            sections: sections(&cell(self.section), is_from_canvas),
        }
    }
}

/// Moodle lists groups as `A, B`, and Canvas sections as `A and B` or `A, B, and C`.
fn sections(cell: &str, is_from_canvas: bool) -> Vec<String> {
    let list = if is_from_canvas { cell.replace(" and ", ",") } else { cell.to_owned() };
    list.split(',').map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect()
}
