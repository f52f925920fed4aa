//! Opening another program, in a tab of its own: a file, a sample, a new one, or what the last one wrote.

use std::path::Path;
use std::sync::Arc;

use super::context::{Context, Effect, Offer};
use super::unsaved::{confirm_each, confirm_taking_machine, confirm_tapes};
use super::{online, recovering, running};
use crate::ide::command::Command;
use crate::ide::intent::PaneId;
use crate::ide::overlay::{Chooser, Purpose};
use crate::ide::tour::Tour;
use crate::language::{self, LANGUAGES, Language, Medium, Options, Sample};
use crate::machine::Word;
use crate::session::{Document, Goal, SPOOL_LIMIT, Station};
use crate::workbench::{Project, Workbench, file_name, new_name};

/// Puts `project` in front, and says whether there was room for it.
pub fn show(cx: &mut Context, mut project: Project) -> bool {
    if let Some(why) = project.take_trouble() {
        cx.complain(why);
    }
    let opened = cx.workbench.open(project);
    cx.panes.turn_to(cx.workbench.project());
    opened.map_err(|why| cx.complain(format!("Not opened: {why}."))).is_ok()
}

/// As [`show`], and then offers any text that an earlier run left for it.
pub fn open(cx: &mut Context, project: Project) -> bool {
    let is_open = show(cx, project);
    if is_open {
        recovering::offer_for_project(cx);
    }
    is_open
}

/// Opens the project that was made of the file called `name`, or says why there is none.
pub fn open_if_sound(
    cx: &mut Context,
    name: impl std::fmt::Display,
    made: Result<Project, String>,
) -> bool {
    let opened = made.map(|project| open(cx, project));
    opened.map_err(|why| cx.complain(format!("Cannot open {name}: {why}."))).unwrap_or_default()
}

/// Opens a file, and asks for its language if its name does not say.
pub fn open_file(cx: &mut Context, path: &Path) {
    let (found, title) = (
        language::for_file(&path.to_string_lossy()),
        format!("The language of {}", file_name(path)),
    );
    let path: Arc<Path> = path.into();
    let open = move |cx: &mut Context, language| {
        let made = Project::open(cx.workbench.host(), &path, language, Options::default());
        open_if_sound(cx, path.display(), made);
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
            open_sample(cx, language, sample)
        })
    });
    let others = [Command::Lessons, Command::New, Command::Open, Command::Tour].map(|command| {
        let entry = command.entry();
        Offer::new(entry.title, "", entry.description, move |cx| {
            cx.effect(Effect::Perform(command))
        })
    });
    let run = cx.advice(Command::Run);
    let [help, quit] = [Command::Help, Command::Quit].map(|it| cx.keymap().every_key(it));
    let preface = format!(
        "Welcome to a teletype in 1968. New here? Press Enter to open the first program, then {run} to run it; or take the two-minute Tour, or the Lessons. {help} is help, and {quit} leaves.\n "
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
        open(cx, Project::empty(cx.workbench.host(), language, Options::default()));
    });
}

pub fn change_language(cx: &mut Context) {
    let project = cx.workbench.project();
    if project.is_disassembly(Document::Source) {
        return cx.say("A binary tape is in its machine's language, and no other.");
    } else if project.exercise().is_some() {
        return cx.say("A lesson is answered in its own language.");
    }
    let title = format!("The language of {}", project.source().name());
    choose_language(cx, &title, written_languages(), |cx, language| {
        let change = move |cx: &mut Context| {
            cx.workbench.change_language(language);
            cx.panes.turn_to(cx.workbench.project());
        };
        let inputs = cx.workbench.project().documents().filter(|&it| it == Document::Input);
        confirm_each(
            cx,
            inputs.collect(),
            Box::new(move |cx| confirm_tapes(cx, vec![Station::HighSpeed], Box::new(change))),
        );
    });
}

pub fn new_on_line(cx: &mut Context) {
    let (language, options) =
        (cx.workbench.project().language(), cx.workbench.project().options().clone());
    if language.dialogue(None, &options).is_none() {
        return online::go_on_line(cx);
    }
    if open(cx, Project::empty(cx.workbench.host(), language, options)) {
        online::go_on_line(cx);
    }
}

pub fn begin_tour(cx: &mut Context) {
    if open(cx, Project::empty(cx.workbench.host(), LANGUAGES[0], Options::default())) {
        confirm_taking_machine(cx, |cx| {
            cx.workbench.go_on_line();
            // With a switch up, the compiler would look for its source on tape.
            cx.workbench.runner_mut().set_switches(Word(0));
            cx.panes.set_focus(PaneId::Teletype);
            cx.panes.begin_tour(Tour::new(cx.workbench.project().id()));
        });
    }
}

pub fn offer_files(cx: &mut Context) {
    cx.pick("Open", Purpose::Read, |cx, path| open_file(cx, &path));
}

pub fn go_to_input(cx: &mut Context) {
    if has_input(cx) {
        cx.panes.set_focus(PaneId::Input);
    }
}

/// Says so if it has not.
fn has_input(cx: &mut Context) -> bool {
    let project = cx.workbench.project();
    let (is_translator, language) = (project.is_translator(), project.language().about().title);
    if !is_translator {
        cx.say(format!("{language} is no translator; its input is typed, or on a tape."));
    }
    is_translator
}

pub fn offer_inputs(cx: &mut Context) {
    if !has_input(cx) {
        return;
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
    match language::likeliest(&bytes) {
        Some(language) => run_as(cx, &bytes, language),
        None => {
            choose_language(cx, "Run the output as", LANGUAGES.to_vec(), move |cx, language| {
                run_as(cx, &bytes, language)
            })
        }
    }
}

fn run_as(cx: &mut Context, bytes: &[u8], language: &'static dyn Language) {
    let name = new_name(language, "output");
    let mut made =
        Project::of_bytes(cx.workbench.host(), &name, bytes, language, Options::default());
    // A translator made by a translator is given the same input, to be tried on it.
    if let (Ok(project), Some(old)) = (&mut made, cx.workbench.owner())
        && old.is_translator()
    {
        project.give_input(&old.buffer(Document::Input).editor().text());
    }
    if open_if_sound(cx, "the output", made) {
        cx.workbench.runner_mut().settle_tape(bytes);
        running::start(cx, Goal::Run, Workbench::restart);
    }
}
