//! Choosing the login of a student on a roster.

use deunicode::deunicode;

use crate::classroom::coursework::roster::Person;
use crate::classroom::name::{LONGEST, Name};

fn fit(spelling: &str) -> Option<Name> {
    Name::parse(spelling).ok().filter(|name| !name.is_teacher())
}

fn mailbox(address: &str) -> &str {
    address.split_once('@').map_or(address, |(mailbox, _)| mailbox)
}

/// The login that the roster itself gives, if a seat can have it.
pub fn stated(person: &Person) -> Option<Name> {
    // Brightspace puts `#` before every login.
    fit(mailbox(person.username.trim_start_matches('#')))
}

/// Every login that would do, the most natural first. There is no end to them.
pub fn candidates(person: &Person) -> impl Iterator<Item = Name> + use<> {
    let given = stated(person).or_else(|| fit(mailbox(&person.email)));
    let mut stem = given.map_or_else(|| made_up(person), |name| name.to_string());
    let first = fit(&stem);
    let numbered = (2..).filter_map(move |number: u64| {
        let number = number.to_string();
        stem.truncate(LONGEST - number.len());
        // With a number after it, `com` would be a device's name, but `com10` is none.
        fit(&format!("{stem}{number}"))
    });
    first.into_iter().chain(numbered)
}

/// An initial and the last name, in plain letters.
fn made_up(person: &Person) -> String {
    let letters = |text: &str| -> String {
        deunicode(text).to_ascii_lowercase().chars().filter(char::is_ascii_alphanumeric).collect()
    };
    let name = &person.name;
    let (last, first) = name
        .split_once(',')
        .or_else(|| name.rsplit_once(' ').map(|(first, last)| (last, first)))
        .unwrap_or((name, ""));
    let from_name = letters(first).chars().take(1).collect::<String>() + &letters(last);
    let stems = [from_name, letters(mailbox(&person.email)), letters(&person.id)];
    let stem = stems.into_iter().find(|stem| !stem.is_empty());
    stem.as_deref().unwrap_or("student").chars().take(LONGEST).collect()
}
