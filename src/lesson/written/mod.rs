//! A lesson's files, as a teacher writes them.

mod against_model;
mod check;
mod manifest;

use std::io;
use std::path::Path;

use super::compiled::Compiled;
use super::series::Patience;
use super::{Lesson, Trouble};
use crate::language::{self, About, LANGUAGES, Language, Medium};
use crate::source::{decode, unknown};
use crate::workspace::{TomlFile, explain};
use check::CheckReader;
use manifest::Manifest;

pub const MANIFEST: &str = "lesson.toml";
const USUAL_TRACK: &str = "Added lessons";

/// Gives the bytes of one of the lesson's files.
type Load<'a> = &'a dyn Fn(&str) -> io::Result<Vec<u8>>;

/// `folder` is only for messages.
pub fn read(name: &str, folder: &Path, load: Load) -> Result<Lesson, Trouble> {
    lesson(name, folder, load, Model::Untried)
        .map_err(|why| Trouble { lesson: name.to_owned(), why })
}

/// It compiles no model answer, so that the IDE starts at once.
pub fn read_built_in(name: &str, load: Load) -> Result<Lesson, Trouble> {
    lesson(name, Path::new(name), load, Model::Trusted)
        .map_err(|why| Trouble { lesson: name.to_owned(), why })
}

#[derive(PartialEq, Eq)]
enum Model {
    Untried,
    Trusted,
}

fn lesson(name: &str, folder: &Path, load: Load, trust: Model) -> Result<Lesson, String> {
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
    let reader = CheckReader { file: &file, about, load, keyed_in: manifest.keyed_in };
    let checks = (1..).zip(&manifest.check).map(|(number, written)| reader.check(number, written));
    let checks: Vec<_> = checks.collect::<Result<_, _>>()?;
    // It may have any of the language's extensions; one that is missing is named by the usual one.
    let source = |stem: &str| {
        let mut names = about.extensions.iter().map(|extension| format!("{stem}.{extension}"));
        let present = names.clone().find(|name| load(name).is_ok());
        present.or_else(|| names.next()).unwrap_or_default()
    };
    let (markdown, starter, answer) =
        (text("text.md")?, text(&source("starter"))?, source("answer"));
    let model = Compiled::new(language, place(&answer), &text(&answer)?);
    let is_plain = manifest.is_plain();
    if !is_plain && trust == Model::Untried {
        for (written, check) in manifest.check.iter().zip(&checks) {
            against_model::try_out(&file, about, &model, written.get_ref(), check)?;
        }
    }
    Ok(Lesson {
        name: name.to_owned(),
        most_words: reader.bound("most-words", manifest.most_words.as_ref(), u64::MAX)?,
        title: manifest.title,
        track: manifest.track.unwrap_or_else(|| USUAL_TRACK.into()),
        language,
        text: markdown,
        starter,
        hints: manifest.hints,
        keyed_in: manifest.keyed_in,
        secret: manifest.seed.unwrap_or_else(|| model.text().as_str().to_owned()),
        model,
        checks,
        patience: if is_plain { Patience::Full } else { Patience::Measured },
    })
}

/// An answer is a text, so a lesson cannot be in binary tape.
pub fn written_language(name: &str) -> Result<&'static dyn Language, String> {
    let is_written = |about: &About| about.medium == Medium::Text;
    language::named(name).filter(|language| is_written(language.about())).ok_or_else(|| {
        let known = LANGUAGES.iter().map(|language| language.about());
        let names = known.filter(|about| is_written(about)).map(|about| about.name);
        unknown("written language", name, names)
    })
}
