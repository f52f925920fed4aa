//! A lesson's files, as a teacher writes them.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;

use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use super::{Check, Lesson, Points, Trouble};
use crate::language::{self, About, LANGUAGES, Language, Medium, Options};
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
    /// [`TomlFile::parse`] has checked it.
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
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
    name: Option<String>,
    points: Option<Points>,
    hidden: bool,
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
pub fn read(name: &str, folder: &Path, load: Load) -> Result<Lesson, Trouble> {
    lesson(name, folder, load).map_err(|why| Trouble { lesson: name.to_owned(), why })
}

fn lesson(name: &str, folder: &Path, load: Load) -> Result<Lesson, String> {
    let place = |file: &str| folder.join(file).display().to_string();
    let bytes =
        |file: &str| load(file).map_err(|error| format!("{}: {}", place(file), explain(&error)));
    let text = |file: &str| {
        decode(bytes(file)?).map(|(text, _)| text).map_err(|why| format!("{}: {why}", place(file)))
    };
    let file = TomlFile::decode(&place(MANIFEST), &bytes(MANIFEST)?)?;
    let manifest: Manifest = file.parse()?;
    let language = written_language(manifest.language.get_ref().trim())
        .map_err(|why| file.blame(manifest.language.span(), &why))?;
    if manifest.check.is_empty() {
        return Err(file.blame(0..0, "a lesson needs at least one [[check]]"));
    }
    let about = language.about();
    let reader = CheckReader { file: &file, about, load };
    let checks = (1..).zip(&manifest.check).map(|(number, written)| reader.check(number, written));
    // It may have any of the language's extensions; one that is missing is named by the usual one.
    let source = |stem: &str| {
        let mut names = about.extensions.iter().map(|extension| format!("{stem}.{extension}"));
        let present = names.clone().find(|name| load(name).is_ok());
        text(&present.or_else(|| names.next()).unwrap_or_default())
    };
    Ok(Lesson {
        name: name.to_owned(),
        checks: checks.collect::<Result<_, _>>()?,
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

/// An answer is a text, so a lesson cannot be in binary tape.
fn written_language(name: &str) -> Result<&'static dyn Language, String> {
    let is_written = |about: &About| about.medium == Medium::Text;
    language::named(name).filter(|language| is_written(language.about())).ok_or_else(|| {
        let known = LANGUAGES.iter().map(|language| language.about());
        let names = known.filter(|about| is_written(about)).map(|about| about.name);
        unknown("written language", name, names)
    })
}

/// Makes sense of each `[[check]]` of one lesson.
struct CheckReader<'a> {
    file: &'a TomlFile,
    about: &'a About,
    load: Load<'a>,
}

impl CheckReader<'_> {
    fn check(&self, number: usize, spanned: &Spanned<WrittenCheck>) -> Result<Check, String> {
        let written = spanned.get_ref();
        if written.paper.is_none() && written.store.is_empty() {
            return Err(
                self.blame(spanned, "this check expects nothing; give it `paper` or `store`")
            );
        }
        let all_switches = (1 << self.about.switches) - 1;
        let switches = self.setting("switches", written.switches.as_ref(), all_switches)?;
        let highest_start = self.about.highest_start.unwrap_or_default();
        let mut options = Options::default();
        options.start = self.setting("start", written.start.as_ref(), highest_start)?.map(Address);
        Ok(Check {
            name: written.name.clone().unwrap_or_else(|| format!("check {number}")),
            points: written.points.unwrap_or(Points::whole(1)),
            hidden: written.hidden,
            input: written.input.clone(),
            switches: Word(switches.unwrap_or_default()),
            tape: self.tape(written)?.map(Into::into),
            options,
            paper: written.paper.clone(),
            store: self.store(written)?,
            most_orders: self.most_orders(written)?,
            may_wait: written.may_wait,
        })
    }

    fn blame<T>(&self, at: &Spanned<T>, why: &str) -> String {
        self.file.blame(at.span(), why)
    }

    /// An octal setting, which a language does not have if its `highest` is 0.
    fn setting<N: Number>(
        &self,
        name: &str,
        written: Option<&Spanned<String>>,
        highest: N,
    ) -> Result<Option<N>, String> {
        let Some(at) = written else { return Ok(None) };
        octal(at.get_ref(), highest).map(Some).map_err(|why| match highest.into() {
            0 => self.blame(at, &format!("{} takes no `{name}`", self.about.title)),
            _ => self.blame(at, &why),
        })
    }

    fn tape(&self, written: &WrittenCheck) -> Result<Option<Vec<u8>>, String> {
        match (&written.reader, &written.frames) {
            (None, None) => Ok(None),
            (Some(name), None) => (self.load)(name.get_ref()).map(Some).map_err(|error| {
                self.blame(name, &format!("cannot read the tape: {}", explain(&error)))
            }),
            (None, Some(at)) => {
                let frames = at.get_ref().split_whitespace().map(|frame| octal(frame, u8::MAX));
                frames.collect::<Result<_, _>>().map(Some).map_err(|why| self.blame(at, &why))
            }
            (Some(_), Some(at)) => {
                Err(self.blame(at, "give the tape as `reader` or as `frames`, not both"))
            }
        }
    }

    fn store(&self, written: &WrittenCheck) -> Result<Vec<(Address, Word)>, String> {
        let pair =
            |address, word| Ok((Address(octal(address, u32::MAX)?), Word(octal(word, u64::MAX)?)));
        let pairs = written.store.iter().map(|(address, word)| {
            pair(address, word.get_ref()).map_err(|why: String| self.blame(word, &why))
        });
        pairs.collect()
    }

    fn most_orders(&self, written: &WrittenCheck) -> Result<u64, String> {
        match &written.most_orders {
            None => Ok(USUAL_ORDERS),
            Some(orders) if *orders.get_ref() <= MOST_ORDERS => Ok(*orders.get_ref()),
            Some(orders) => {
                Err(self.blame(orders, &format!("`most-orders` may be at most {MOST_ORDERS}")))
            }
        }
    }
}

/// A frame, an address or a word.
trait Number: Copy + Into<u64> + TryFrom<u64> {}
impl<N: Copy + Into<u64> + TryFrom<u64>> Number for N {}

fn octal<N: Number>(digits: &str, highest: N) -> Result<N, String> {
    let highest: u64 = highest.into();
    let number = u64::from_str_radix(digits.trim(), 8).ok().filter(|&number| number <= highest);
    let fitted = number.and_then(|number| N::try_from(number).ok());
    fitted.ok_or_else(|| format!("`{digits}` is not an octal number from 0 to {highest:o}"))
}
