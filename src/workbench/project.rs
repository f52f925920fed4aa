//! One program being worked on: its language, options, text, input, analysis and lesson.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use super::analysis::Analysis;
use super::buffer::{Buffer, BufferId, file_name};
use super::exercise::Exercise;
use super::host::Host;
use crate::language::{self, Compilation, Language, Medium, Options, Sample, Source};
use crate::lesson::Lesson;
use crate::machine::{Intake, Machine, Panel};
use crate::session::Document;
use crate::source::{Text, decode};
use crate::workspace::{Unsaved, explain};

/// Added to a program's name, it names the translator's input or the reader's tape that goes with it.
const INPUT_SUFFIX: &str = ".input";

pub struct Project {
    language: &'static dyn Language,
    options: Options,
    source: Buffer,
    /// The binary tape of which the source is only a disassembly.
    binary: Option<Arc<[u8]>>,
    /// A translator's second text.
    input: Option<Buffer>,
    /// The tape that goes in the reader when this program is given the machine.
    data: Option<Arc<[u8]>>,
    analysis: Analysis,
    /// The console of this language's machine, to show even while the source has faults.
    standby: Panel,
    exercise: Option<Exercise>,
    trouble: Option<String>,
}

/// `stem` with the language's usual extension.
pub fn new_name(language: &dyn Language, stem: &str) -> String {
    format!("{stem}.{}", language.about().extensions.first().unwrap_or(&"txt"))
}

/// The ways in which a project comes to be. An error says what is wrong with the file.
impl Project {
    pub fn empty(host: &Host, language: &'static dyn Language, options: Options) -> Self {
        let source = Buffer::empty(&new_name(language, "untitled"), host.largest_text);
        Self::of_source(host, language, options, source)
    }

    /// Opens the file with whatever goes with it: its input, and the lesson that it is named for.
    pub fn open(
        host: &Host,
        path: &Path,
        language: &'static dyn Language,
        options: Options,
    ) -> Result<Self, String> {
        let answers = |lesson: &Arc<Lesson>| {
            lesson.file().eq_ignore_ascii_case(&file_name(path))
                && lesson.language.about().name == language.about().name
        };
        let lesson = host.course().lessons.into_iter().find(answers);
        Self::open_with(host, path, language, options, lesson)
    }

    /// Opens the answer so far, or the starter if there is none.
    pub fn of_lesson(host: &Host, lesson: Arc<Lesson>) -> Result<Self, String> {
        let (path, language) = (PathBuf::from(lesson.file()), lesson.language);
        Self::open_with(host, &path, language, Options::default(), Some(lesson))
    }

    /// What takes the place of the last project to be closed.
    pub(super) fn blank_after(closed: &Self, host: &Host) -> Self {
        let language = Some(closed.language).filter(|it| it.about().medium == Medium::Text);
        Self::empty(host, language.unwrap_or(language::LANGUAGES[0]), Options::default())
    }

    /// The same texts, taken to be in another language that is written as text.
    pub(super) fn in_language(mut self, host: &Host, language: &'static dyn Language) -> Self {
        let stem = Path::new(self.source.name()).file_stem().unwrap_or_default().to_string_lossy();
        self.source.suggest_name(new_name(language, &stem));
        let mut project = Self::of_source(host, language, Options::default(), self.source);
        match (self.input, &mut project.input) {
            (Some(old), Some(input)) => *input = old,
            (Some(mut old), None) => old.discard_recovery(),
            (None, _) => project.data = self.data,
        }
        project
    }

    pub fn of_sample(
        host: &Host,
        language: &'static dyn Language,
        sample: &Sample,
    ) -> Result<Self, String> {
        let mut project = Self::of_bytes(
            host,
            sample.file,
            sample.text.as_bytes(),
            language,
            Options::default(),
        )?;
        match sample.input {
            Some(text) if project.is_translator() => project.give_input(text),
            input => project.data = input.map(|text| text.as_bytes().into()),
        }
        Ok(project)
    }

    /// Takes `bytes` as a source or a tape that has no file.
    pub fn of_bytes(
        host: &Host,
        name: &str,
        bytes: &[u8],
        language: &'static dyn Language,
        options: Options,
    ) -> Result<Self, String> {
        if language.about().medium == Medium::Text {
            let (text, _) = decode(bytes).map_err(|why| why.to_string())?;
            let source = Buffer::unfiled(name, &text, host.largest_text)?;
            return Ok(Self::of_source(host, language, options, source));
        }
        let (text, compilation) = language.read_tape(bytes, &options)?;
        let source = Buffer::unfiled(name, text.as_str(), usize::MAX)?;
        let analysis = Analysis::new(Arc::clone(source.text()), compilation);
        Ok(Self {
            binary: Some(bytes.into()),
            ..Self::new(host, language, options, source, analysis)
        })
    }

    /// The file that `unsaved` belongs in, as it is on disk, or else an empty text of that name.
    pub fn for_recovery(host: &Host, unsaved: &Unsaved, otherwise: &'static dyn Language) -> Self {
        let named = unsaved.language.as_deref().and_then(language::named);
        let language =
            named.filter(|named| named.about().medium == Medium::Text).unwrap_or(otherwise);
        let open = |file: &PathBuf| {
            Self::open(host, &host.workspace.relative(file), language, Options::default()).ok()
        };
        unsaved.file.as_ref().and_then(open).unwrap_or_else(|| {
            let source = Buffer::empty(&unsaved.name, host.largest_text);
            Self::of_source(host, language, Options::default(), source)
        })
    }

    fn open_with(
        host: &Host,
        path: &Path,
        language: &'static dyn Language,
        options: Options,
        lesson: Option<Arc<Lesson>>,
    ) -> Result<Self, String> {
        let Host { workspace, largest_text, .. } = host;
        let mut project = match &lesson {
            Some(lesson) if !workspace.exists(path) => {
                let source = Buffer::unfiled(&lesson.file(), &lesson.starter, *largest_text)?;
                Self::of_source(host, language, options, source.belonging_in(path))
            }
            _ if language.about().medium == Medium::Tape => {
                let frames = workspace.load(path).map_err(|error| explain(&error))?;
                let tape = Self::of_bytes(host, &file_name(path), &frames, language, options)?;
                Self { source: tape.source.belonging_in(path), ..tape }
            }
            _ => Self::of_source(
                host,
                language,
                options,
                Buffer::open(workspace, path, *largest_text)?,
            ),
        };
        let mut beside = path.as_os_str().to_owned();
        beside.push(INPUT_SUFFIX);
        if !project.is_translator() {
            project.data = workspace.load(Path::new(&beside)).ok().map(Arc::from);
        } else if let Err(why) = project.open_input(host, Path::new(&beside)) {
            project.trouble = Some(format!("Cannot open {}: {why}.", beside.display()));
        }
        if let Some(lesson) = lesson {
            if project.input_text().is_some_and(|input| input.as_str().is_empty()) {
                project.give_input(&lesson.example_input());
            }
            project.exercise = Some(Exercise::new(lesson));
        }
        Ok(project)
    }

    fn of_source(
        host: &Host,
        language: &'static dyn Language,
        options: Options,
        source: Buffer,
    ) -> Self {
        let analysis = Analysis::of(language, source.text(), &options);
        Self::new(host, language, options, source, analysis)
    }

    fn new(
        host: &Host,
        language: &'static dyn Language,
        options: Options,
        mut source: Buffer,
        analysis: Analysis,
    ) -> Self {
        source.colour_as(language.about());
        let machine = any_machine(language, analysis.compilation());
        let standby = machine.as_ref().map(|machine| machine.panel()).unwrap_or_default();
        let input = machine
            .is_some_and(|machine| machine.intake() == Intake::Text)
            .then(|| Buffer::empty(&format!("{}{INPUT_SUFFIX}", source.name()), host.largest_text));
        Self {
            language,
            options,
            source,
            binary: None,
            input,
            data: None,
            analysis,
            standby,
            exercise: None,
            trouble: None,
        }
    }
}

impl Project {
    pub const fn id(&self) -> BufferId {
        self.source.id()
    }

    pub const fn language(&self) -> &'static dyn Language {
        self.language
    }

    pub const fn options(&self) -> &Options {
        &self.options
    }

    pub const fn source(&self) -> &Buffer {
        &self.source
    }

    /// The source stands in for an input that there is not.
    pub fn buffer(&self, document: Document) -> &Buffer {
        self.input.as_ref().filter(|_| document == Document::Input).unwrap_or(&self.source)
    }

    pub fn buffer_mut(&mut self, document: Document) -> &mut Buffer {
        self.input.as_mut().filter(|_| document == Document::Input).unwrap_or(&mut self.source)
    }

    pub fn documents(&self) -> impl Iterator<Item = Document> + use<> {
        [Document::Source].into_iter().chain(self.is_translator().then_some(Document::Input))
    }

    pub fn is_modified(&self) -> bool {
        self.documents().any(|document| self.buffer(document).is_modified())
    }

    /// Whether it is a new program in which nothing has been written.
    pub(super) fn is_blank(&self) -> bool {
        self.source.path().is_none()
            && self.source.text().as_str().is_empty()
            && !self.is_modified()
    }

    /// Whether the two are of one file, or are one untouched sample.
    pub(super) fn is_of(&self, other: &Self, host: &Host) -> bool {
        match (self.source.path(), other.source.path()) {
            (Some(one), Some(other)) => {
                host.workspace.identify(one) == host.workspace.identify(other)
            }
            (None, None) => {
                self.source.name() == other.source.name()
                    && self.source.is(other.source.text())
                    && !self.is_modified()
            }
            _ => false,
        }
    }

    /// Whether `fresh`, just opened from the same file, has something newer and nothing is lost.
    pub(super) fn gives_way_to(&self, fresh: &Self) -> bool {
        let lesson = |it: &Self| it.exercise().map(|exercise| Arc::as_ptr(exercise.lesson()));
        let is_same = self.language.about().name == fresh.language.about().name
            && self.documents().all(|it| self.buffer(it).is(fresh.buffer(it).text()))
            && (&self.binary, &self.data) == (&fresh.binary, &fresh.data)
            && lesson(self) == lesson(fresh);
        !self.is_modified() && (!is_same || self.is_blank())
    }

    pub const fn is_translator(&self) -> bool {
        self.input.is_some()
    }

    /// Whether `document` is only the disassembly of a tape, and so neither edited nor saved.
    pub fn is_disassembly(&self, document: Document) -> bool {
        document == Document::Source && self.binary.is_some()
    }

    pub const fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    pub const fn exercise(&self) -> Option<&Exercise> {
        self.exercise.as_ref()
    }

    pub const fn exercise_mut(&mut self) -> Option<&mut Exercise> {
        self.exercise.as_mut()
    }

    /// What went wrong with a file that goes with this one, once.
    pub const fn take_trouble(&mut self) -> Option<String> {
        self.trouble.take()
    }

    pub(super) const fn standby(&self) -> &Panel {
        &self.standby
    }

    pub(super) const fn data(&self) -> Option<&Arc<[u8]>> {
        self.data.as_ref()
    }

    pub(super) fn as_source(&self) -> Source {
        let path = self.source.path().map(|path| path.display().to_string());
        Source {
            name: path.unwrap_or_else(|| self.source.name().into()),
            text: Arc::clone(self.source.text()),
        }
    }

    pub(super) fn input_text(&self) -> Option<Arc<Text>> {
        self.input.as_ref().map(|input| Arc::clone(input.text()))
    }

    /// Makes a file a translator's input, in place of the present one.
    pub fn open_input(&mut self, host: &Host, path: &Path) -> Result<(), String> {
        self.replace_input(Buffer::open(&host.workspace, path, host.largest_text)?);
        Ok(())
    }

    /// Makes `text` a translator's input, which has no file.
    pub fn give_input(&mut self, text: &str) {
        let unfiled =
            |old: &Buffer| Buffer::unfiled(old.name(), text, old.editor().most_bytes()).ok();
        if let Some(input) = self.input.as_ref().and_then(unfiled) {
            self.replace_input(input);
        }
    }

    fn replace_input(&mut self, input: Buffer) {
        if let Some(old) = &mut self.input {
            std::mem::replace(old, input).discard_recovery();
        }
    }

    pub(super) fn set_options(&mut self, options: Options) {
        self.options = options;
        let text = self.source.text();
        self.analysis = match &self.binary {
            Some(frames) => {
                let read = self.language.read_tape(frames, &self.options);
                Analysis::new(Arc::clone(text), read.map(|(_, read)| read).unwrap_or_default())
            }
            None => Analysis::of(self.language, text, &self.options),
        };
    }

    /// The compilation of the text as it stands, made now if it has not been.
    pub fn analyse(&mut self) -> &Compilation {
        if !self.analysis.is_current() {
            self.analysis = Analysis::of(self.language, self.source.text(), &self.options);
        }
        self.analysis.compilation()
    }

    /// Notices what has been edited.
    pub(super) fn refresh(&mut self, now: Instant) {
        if self.source.refresh(now) {
            self.analysis.invalidate(now);
        }
        if let Some(input) = &mut self.input {
            input.refresh(now);
        }
    }

    /// When its analysis, its colours or its lesson's check next need attention.
    pub(super) fn wake(&self, now: Instant) -> Option<Instant> {
        let busy =
            self.source.wants_colours() || self.exercise().is_some_and(Exercise::is_checking);
        busy.then_some(now).or(self.analysis.wake())
    }

    /// Analyses and colours, if that is due, and says whether it did.
    pub(super) fn tick(&mut self, now: Instant) -> bool {
        self.analysis.tick(now, self.language, self.source.text(), &self.options)
            | self.source.make_colours()
    }

    /// Puts all unsaved text in recovery files now.
    pub(super) fn write_recovery(&mut self, host: &Host) -> std::io::Result<()> {
        let (home, workspace) = (host.home.as_ref(), &host.workspace);
        let source = self.source.write_recovery(home, workspace, Some(self.language.about().name));
        let input = self.input.as_mut().map(|input| input.write_recovery(home, workspace, None));
        source.and(input.unwrap_or(Ok(())))
    }

    pub(super) fn discard_recovery(&mut self) {
        self.documents().for_each(|document| self.buffer_mut(document).discard_recovery());
    }
}

/// A machine of this language's kind: the program's own, or else a sample's.
fn any_machine(language: &dyn Language, compilation: &Compilation) -> Option<Box<dyn Machine>> {
    let load = |compilation: &Compilation| compilation.runnable().map(|program| program.load());
    let of_sample = |sample: &Sample| {
        load(&language.compile(&Arc::new(Text::new(sample.text)), &Options::default()))
    };
    load(compilation).or_else(|| language.about().samples.iter().find_map(of_sample))
}
