//! Giving each student of a registrar's list a seat.

mod headings;
mod logins;
mod table;

use std::collections::BTreeSet;
use std::path::Path;

use super::cannot;
use super::roster::{Entry, Person, Roster};
use crate::classroom::credentials::{Credentials, Enrolment};
use crate::classroom::folder::Folder;
use crate::classroom::limits::SEATS;
use crate::classroom::name::Name;
use crate::source::count;

pub struct Imported {
    /// In the list's order.
    pub seats: Vec<ImportedSeat>,
    pub newcomers: usize,
    /// What the teacher should know of how it went.
    pub notes: Vec<String>,
}

pub struct ImportedSeat {
    pub login: String,
    pub name: String,
    /// `None` for someone who has a password or a key already.
    pub code: Option<String>,
}

/// Nothing is written unless the whole list is understood. An import that is cut short is finished
/// by the next. `file` is only for messages.
pub fn import(root: &Path, file: &str, bytes: &[u8]) -> Result<Imported, String> {
    let table::Listed { people, mut notes } = table::read(file, bytes)?;
    let folder = Folder::create(root)?;
    let _lock = Roster::lock(root)?;
    let mut roster = Roster::read(root)?;
    let credentials = Credentials::open(&folder, Enrolment::Closed)?;

    let known = recognise(&roster, &people);
    notes.extend(differences(&roster, &people, &known, root));
    let logins = choose_logins(&folder, &roster, &people, &known, &mut notes);
    let newcomers = known.iter().filter(|login| login.is_none()).count();
    if newcomers > 0 {
        insert_newcomers(&mut roster, &people, &logins);
        roster.write(root)?;
    }

    let mut seats = Vec::new();
    for (person, login) in people.into_iter().zip(&logins) {
        // The code comes first, for a folder that has none shuts its student out.
        let code = credentials.invite(&folder, login).map_err(|why| format!("{login}: {why}"))?;
        let work = folder.work(login);
        std::fs::create_dir_all(&work).map_err(cannot("make", &work))?;
        seats.push(ImportedSeat { login: login.to_string(), name: person.name, code });
    }
    let students = folder.students().len();
    if students > SEATS {
        notes.push(format!("serve a class of {students} with --seats {students}, or more"));
    }
    Ok(Imported { seats, newcomers, notes })
}

/// The login of each person who is on the roster already. No login is given twice.
fn recognise(roster: &Roster, people: &[Person]) -> Vec<Option<Name>> {
    let mut unmatched: Vec<&Entry> = roster.entries.iter().collect();
    let login = |person| {
        let index = unmatched.iter().position(|entry| entry.person.is(person))?;
        Some(unmatched.remove(index).login.clone())
    };
    people.iter().map(login).collect()
}

/// A student is never changed by an import, so the teacher is told what was not taken.
fn differences(
    roster: &Roster,
    people: &[Person],
    known: &[Option<Name>],
    root: &Path,
) -> Option<String> {
    let differs = |entry: &&Entry| {
        let listed = known.iter().position(|login| login.as_ref() == Some(&entry.login));
        listed.map(|index| &people[index]).is_some_and(|listed| {
            !listed.name.is_empty() && !listed.has_name_of(&entry.person)
                || !listed.email.is_empty()
                    && !listed.email.eq_ignore_ascii_case(&entry.person.email)
                || !listed.sections.is_empty() && listed.sections != entry.person.sections
        })
    };
    let changed: Vec<&Entry> = roster.entries.iter().filter(differs).collect();
    Some(format!(
        "this list has another name, email or section for {}, {} first; what {} holds is kept",
        count(changed.len(), "student"),
        changed.first()?.login,
        Roster::path(root).display()
    ))
}

/// Logins that the list states are given out first, so that no made-up one takes their place. Only
/// they take over a seat that is there already.
fn choose_logins(
    folder: &Folder,
    roster: &Roster,
    people: &[Person],
    known: &[Option<Name>],
    notes: &mut Vec<String>,
) -> Vec<Name> {
    let mut taken: BTreeSet<Name> =
        roster.entries.iter().map(|entry| entry.login.clone()).collect();
    let stated: Vec<Option<Name>> = (people.iter().zip(known))
        .map(|(person, known)| {
            known
                .clone()
                .or_else(|| logins::stated(person).filter(|name| taken.insert(name.clone())))
        })
        .collect();
    let is_in_use = |name: &Name| folder.work(name).exists() || folder.login(name).exists();
    let mut logins = Vec::new();
    for ((person, known), stated) in people.iter().zip(known).zip(stated) {
        let who = &person.name;
        if let Some(login) = stated {
            if known.is_none() && is_in_use(&login) {
                notes.push(format!("{who} is given the seat {login}, which was there already"));
            }
            logins.push(login);
            continue;
        }
        for login in logins::candidates(person).filter(|login| taken.insert(login.clone())) {
            if !is_in_use(&login) && folder.keys(&login).is_none() {
                logins.push(login);
                break;
            }
            notes.push(format!("{who} gets a new seat, for nothing shows that {login} is theirs"));
        }
    }
    logins
}

/// Each goes after the student above them in the list. Those at its head go before the first who
/// is known, and a list of strangers goes at the end.
fn insert_newcomers(roster: &mut Roster, people: &[Person], logins: &[Name]) {
    let entries = &mut roster.entries;
    let place = |entries: &[Entry], login| entries.iter().position(|entry| &entry.login == login);
    let mut next = logins.iter().find_map(|login| place(entries, login)).unwrap_or(entries.len());
    for (person, login) in people.iter().zip(logins) {
        match place(entries, login) {
            Some(index) => next = index,
            None => entries.insert(next, Entry { login: login.clone(), person: person.clone() }),
        }
        next += 1;
    }
}
