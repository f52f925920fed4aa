//! A lesson's files, as a teacher writes them.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;

use serde::Deserialize;
use toml::Spanned;

use super::{Check, Lesson};
use crate::language::{self, About, LANGUAGES, Medium, Options};
use crate::machine::Word;
use crate::source::{Address, decode, unknown};
use crate::workspace::{TomlFile, explain};

pub const MANIFEST: &str = "lesson.toml";

/// Waiting for a teletype counts too: a PDP-8 obeys some 38,000 orders over each character.
const USUAL_ORDERS: u64 = 100_000_000;
const MOST_ORDERS: u64 = 2_000_000_000;

/// Gives the bytes of one of the lesson's files.
type Load<'a> = &'a dyn Fn(&str) -> io::Result<Vec<u8>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Manifest {
    version: Option<Spanned<u32>>,
    title: String,
    language: Spanned<String>,
    #[serde(default)]
    hints: Vec<String>,
    most_words: Option<usize>,
    #[serde(default)]
    keyed_in: bool,
    #[serde(default)]
    check: Vec<Spanned<WrittenCheck>>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case", default)]
struct WrittenCheck {
    input: String,
    switches: Option<Spanned<String>>,
    start: Option<Spanned<String>>,
    reader: Option<Spanned<String>>,
    frames: Option<Spanned<String>>,
    paper: Option<String>,
    store: BTreeMap<String, Spanned<String>>,
    most_orders: Option<Spanned<u64>>,
    may_wait: bool,
}

/// `folder` is only for messages.
pub fn read(name: &str, folder: &Path, load: Load) -> Result<Lesson, String> {
    let place = |file: &str| folder.join(file).display().to_string();
    let text = |file: &str| {
        let bytes = load(file).map_err(|error| format!("{}: {}", place(file), explain(&error)))?;
        decode(&bytes).map(|(text, _)| text).map_err(|why| format!("{}: {why}", place(file)))
    };
    let file = TomlFile::new(&place(MANIFEST), &text(MANIFEST)?);
    let manifest: Manifest = file.parse()?;
    file.check_version(manifest.version.as_ref())?;
    let wanted = manifest.language.get_ref().trim();
    let language = language::named(wanted)
        .filter(|language| language.about().medium == Medium::Text)
        .ok_or_else(|| {
            let known = LANGUAGES.iter().map(|language| language.about().name);
            file.blame(manifest.language.span(), &unknown("written language", wanted, known))
        })?;
    if manifest.check.is_empty() {
        return Err(file.blame(0..0, "a lesson needs at least one [[check]]"));
    }
    let about = language.about();
    let source = |stem: &str| {
        let mut names = about.extensions.iter().map(|extension| format!("{stem}.{extension}"));
        text(&names.clone().find(|name| load(name).is_ok()).or(names.next()).unwrap_or_default())
    };
    Ok(Lesson {
        name: name.to_owned(),
        checks: manifest
            .check
            .iter()
            .map(|written| check(written, about, &file, load))
            .collect::<Result<_, _>>()?,
        title: manifest.title,
        language,
        text: text("text.md")?,
        starter: source("starter")?,
        answer: source("answer")?,
        hints: manifest.hints,
        most_words: manifest.most_words,
        keyed_in: manifest.keyed_in,
    })
}

fn check(
    spanned: &Spanned<WrittenCheck>,
    about: &About,
    file: &TomlFile,
    load: Load,
) -> Result<Check, String> {
    let written = spanned.get_ref();
    if written.paper.is_none() && written.store.is_empty() {
        return Err(
            file.blame(spanned.span(), "this check expects nothing; give it `paper` or `store`")
        );
    }
    let octal = |digits: &str, at: &Spanned<String>, highest: u64| {
        let number = u64::from_str_radix(digits.trim(), 8).ok().filter(|&number| number <= highest);
        number.ok_or_else(|| {
            file.blame(
                at.span(),
                &format!("`{digits}` is not an octal number from 0 to {highest:o}"),
            )
        })
    };
    let given = |number: &Option<Spanned<String>>, highest| {
        number.as_ref().map(|at| octal(at.get_ref(), at, highest)).transpose()
    };
    let tape = match (&written.reader, &written.frames) {
        (Some(_), Some(at)) => {
            return Err(file.blame(at.span(), "give the tape as `reader` or as `frames`, not both"));
        }
        (Some(name), None) => Some(load(name.get_ref()).map_err(|error| {
            file.blame(name.span(), &format!("cannot read the tape: {}", explain(&error)))
        })?),
        (None, Some(at)) => Some(
            at.get_ref()
                .split_whitespace()
                .map(|frame| octal(frame, at, 0o377).map(|frame| frame as u8))
                .collect::<Result<_, _>>()?,
        ),
        (None, None) => None,
    };
    let store = written.store.iter().map(|(address, word)| {
        Ok::<_, String>((
            Address(octal(address, word, u32::MAX.into())? as u32),
            Word(octal(word.get_ref(), word, u64::MAX)?),
        ))
    });
    if let Some(orders) =
        written.most_orders.as_ref().filter(|orders| *orders.get_ref() > MOST_ORDERS)
    {
        return Err(
            file.blame(orders.span(), &format!("`most-orders` may be at most {MOST_ORDERS}"))
        );
    }
    let mut options = Options::default();
    options.start = given(&written.start, about.highest_start.unwrap_or_default().into())?
        .map(|start| Address(start as u32));
    Ok(Check {
        input: written.input.clone(),
        switches: Word(given(&written.switches, (1 << about.switches) - 1)?.unwrap_or_default()),
        tape: tape.map(Into::into),
        options,
        paper: written.paper.clone(),
        store: store.collect::<Result<_, _>>()?,
        most_orders: written.most_orders.as_ref().map_or(USUAL_ORDERS, |orders| *orders.get_ref()),
        may_wait: written.may_wait,
    })
}
