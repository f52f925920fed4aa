//! Putting another program in front: a file, a sample, a new one, or what the last one wrote.

use std::path::Path;
use std::sync::Arc;

use super::context::{Context, Effect, Offer};
use super::saving::{confirm_each, confirm_unsaved};
use super::{online, recovering, running};
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::ide::overlay::{Chooser, Purpose};
use crate::language::{self, LANGUAGES, Language, Medium, Options, Sample};
use crate::session::{Document, Goal, SPOOL_LIMIT, Station};
use crate::source::{Text, decode};
use crate::workbench::{Project, Workbench, file_name, new_name};

/// Puts `project` in front, and says whether there is unsaved text of its files to ask about.
pub fn show(cx: &mut Context, mut project: Project) -> bool {
    if let Some(why) = project.take_trouble() {
        cx.complain(why);
    }
    cx.workbench.replace(project);
    cx.panes.turn_to(cx.workbench.project());
    recovering::offer_for_project(cx)
}

pub fn open(cx: &mut Context, project: Project) {
    show(cx, project);
}

/// Opens the project that was made of the file called `name`, or says why there is none.
pub fn open_if_sound(
    cx: &mut Context,
    name: impl std::fmt::Display,
    made: Result<Project, String>,
) -> bool {
    let is_sound = made.is_ok();
    match made {
        Ok(project) => open(cx, project),
        Err(why) => cx.complain(format!("Cannot open {name}: {why}.")),
    }
    is_sound
}

/// Opens a file, and asks for its language if its name does not say.
pub fn open_file(cx: &mut Context, path: &Path) {
    let (found, title) = (
        language::for_file(&path.to_string_lossy()),
        format!("The language of {}", file_name(path)),
    );
    let path: Arc<Path> = path.into();
    let open = move |cx: &mut Context, language| {
        confirm_unsaved(cx, move |cx| {
            let made = Project::open(cx.workbench.host(), &path, language, Options::default());
            open_if_sound(cx, path.display(), made);
        });
    };
    match found {
        Some(language) => open(cx, language),
        None => choose_language(cx, &title, LANGUAGES.to_vec(), open),
    }
}

pub fn open_sample(cx: &mut Context, language: &'static dyn Language, sample: &Sample) {
    if open_if_sound(cx, sample.file, Project::of_sample(cx.workbench.host(), language, sample)) {
        let [run, step, help] =
            [Command::Run, Command::Step, Command::Help].map(|command| cx.advice(command));
        cx.say(format!("{run} runs it, {step} steps through it, and {help} explains."));
    }
}

pub fn offer_samples(cx: &mut Context) {
    let mut samples = language::samples().map(|(language, sample)| {
        Offer::new(sample.name(), language.about().name, sample.summary, move |cx| {
            confirm_unsaved(cx, move |cx| open_sample(cx, language, sample))
        })
    });
    let others = [Command::Lessons, Command::New, Command::Open].map(|command| {
        let entry = command.entry();
        Offer::new(entry.title, "", entry.description, move |cx| {
            cx.effect(Effect::Perform(command))
        })
    });
    let [run, help, quit] =
        [Command::Run, Command::Help, Command::Quit].map(|command| cx.advice(command));
    let preface = format!(
        "Welcome to a teletype in 1968. New here? Press Enter to open the first program, then {run} to run it; or take the Lessons. {help} is help, and {quit} leaves.\n "
    );
    let offers = samples.next().into_iter().chain(others).chain(samples);
    cx.choose_in(offers, |items| Chooser::new("Samples", items).with_preface(preface));
}

fn choose_language(
    cx: &mut Context,
    title: &str,
    languages: Vec<&'static dyn Language>,
    chosen: impl FnOnce(&mut Context, &'static dyn Language) + Clone + 'static,
) {
    let offers = languages.into_iter().map(|language| {
        let (about, chosen) = (language.about(), chosen.clone());
        Offer::new(about.name, new_name(language, ""), about.title, move |cx| chosen(cx, language))
    });
    cx.choose(title, offers);
}

fn written_languages() -> Vec<&'static dyn Language> {
    LANGUAGES.iter().copied().filter(|language| language.about().medium == Medium::Text).collect()
}

pub fn offer_languages(cx: &mut Context) {
    choose_language(cx, "New program", written_languages(), |cx, language| {
        confirm_unsaved(cx, move |cx| {
            open(cx, Project::empty(cx.workbench.host(), language, Options::default()))
        })
    });
}

pub fn new_on_line(cx: &mut Context) {
    let (language, options) =
        (cx.workbench.project().language(), cx.workbench.project().options().clone());
    if language.dialogue(None, &options).is_none() {
        return online::go_on_line(cx);
    }
    confirm_unsaved(cx, move |cx| {
        open(cx, Project::empty(cx.workbench.host(), language, options));
        online::go_on_line(cx);
    });
}

pub fn offer_files(cx: &mut Context) {
    cx.pick("Open", Purpose::Read, |cx, path| open_file(cx, &path));
}

pub fn offer_inputs(cx: &mut Context) {
    let project = cx.workbench.project();
    if !project.is_translator() {
        let language = project.language().about().title;
        return cx.say(format!("{language} is no translator; its input is typed, or on a tape."));
    }
    cx.pick("Open as input", Purpose::Read, |cx, path| {
        let open = move |cx: &mut Context| {
            if let Err(why) = cx.workbench.open_input(&path) {
                cx.complain(format!("Cannot open {}: {why}.", path.display()));
            }
            cx.panes.set_focus(PaneId::Input);
            recovering::offer_for_project(cx);
        };
        confirm_each(cx, vec![Document::Input], Box::new(open));
    });
}

/// Opens what was punched, or else what was printed, and runs it.
pub fn run_output(cx: &mut Context) {
    let peripherals = cx.workbench.runner().session().peripherals();
    let punched = Some(peripherals.punched(Station::HighSpeed)).filter(|it| !it.kept().is_empty());
    let spool = punched.unwrap_or(&peripherals.transcript);
    if spool.kept().is_empty() {
        return cx.say("Nothing has been punched or printed in this run.");
    } else if spool.has_overflowed() {
        let most = SPOOL_LIMIT >> 10;
        return cx.complain(format!(
            "Only the first {most} KiB were kept; use `retro8 run` for so much."
        ));
    }
    let bytes: Arc<[u8]> = spool.kept().into();
    let takers = languages_that_take(&bytes);
    let run = move |cx: &mut Context, language| {
        confirm_unsaved(cx, move |cx| run_as(cx, &bytes, language))
    };
    match takers[..] {
        [only] => run(cx, only),
        [] => choose_language(cx, "Run the output as", LANGUAGES.to_vec(), run),
        _ => choose_language(cx, "Run the output as", takers, run),
    }
}

fn run_as(cx: &mut Context, bytes: &[u8], language: &'static dyn Language) {
    let name = new_name(language, "output");
    let mut made =
        Project::of_bytes(cx.workbench.host(), &name, bytes, language, Options::default());
    // A translator made by a translator is given the same input, to be tried on it.
    if let (Ok(project), old) = (&mut made, cx.workbench.project())
        && old.is_translator()
    {
        project.give_input(&old.buffer(Document::Input).editor().text());
    }
    if open_if_sound(cx, "the output", made) {
        running::start(cx, Goal::Run, Workbench::restart);
    }
}

/// The languages in which `bytes` are a program without a fault.
fn languages_that_take(bytes: &[u8]) -> Vec<&'static dyn Language> {
    let text = decode(bytes).ok().map(|(text, _)| Arc::new(Text::new(text)));
    let takes = |language: &&dyn Language| match (language.about().medium, &text) {
        (Medium::Text, Some(text)) => !language.compile(text, &Options::default()).has_errors(),
        (Medium::Tape, None) => language.read_tape(bytes, &Options::default()).is_ok(),
        _ => false,
    };
    LANGUAGES.iter().copied().filter(takes).collect()
}
