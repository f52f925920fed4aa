//! The palette, and the lists of themes and options.

use super::context::{Context, Effect, Offer};
use super::running::work;
use crate::ide::command::{COMMANDS, Command, Scope};
use crate::ide::overlay::Prompt;
use crate::language::{OptionSpec, Takes};
use crate::machine::Switches;
use crate::widget::Theme;
use crate::workbench::{Control, Workbench};

/// A class's commands are only for its seats.
pub const fn is_offered(command: Command, workbench: &Workbench) -> bool {
    match (command, command.entry().scope) {
        (Command::HandIn, _) => workbench.host().assignments.is_some(),
        (_, Scope::Class) => workbench.seat().is_some(),
        _ => true,
    }
}

/// Every command, then the keys and named switches of this machine's panel.
pub fn offer_commands(cx: &mut Context) {
    let commands = COMMANDS
        .iter()
        .filter(|entry| {
            entry.command != Command::Palette && is_offered(entry.command, cx.workbench)
        })
        .map(|entry| {
            let key = cx.keymap().keys(entry.command).next().map(|key| key.brief());
            Offer::new(entry.title, key.unwrap_or_default(), entry.description, |cx| {
                cx.effect(Effect::Perform(entry.command))
            })
        });
    let panel = cx.workbench.runner().panel();
    let keys = panel
        .keys
        .iter()
        .enumerate()
        .map(|(index, key)| (key.name, "Press this key of the panel", Control::Key(index)));
    let switches = panel.switches.iter().enumerate().flat_map(|(row, switches)| {
        let names = if let Switches::Named(names) | Switches::Selector(names) = switches.switches {
            names
        } else {
            &[]
        };
        (0..).zip(names).map(move |(index, &name)| {
            (name, "Move this switch of the panel", Control::Switch { row, index })
        })
    });
    let controls = keys.chain(switches).map(|(name, detail, control)| {
        Offer::new(format!("Panel {name}"), "", detail, move |cx| work(cx, control))
    });
    let offers: Vec<Offer> = commands.chain(controls).collect();
    cx.choose("Commands", offers);
}

pub fn offer_themes(cx: &mut Context) {
    let offers = Theme::names(cx.workbench.host().home.as_ref())
        .into_iter()
        .map(|name| Offer::new(name.clone(), "", "", |cx| cx.effect(Effect::Theme(name))));
    cx.choose("Theme", offers);
}

pub fn offer_options(cx: &mut Context) {
    let project = cx.workbench.project();
    let (about, options) = (project.language().about(), project.options().clone());
    if about.options.is_empty() {
        return cx.say(format!("{} has no options.", about.title));
    }
    let offers = about.options.iter().map(|spec| {
        let value = match spec.takes {
            Takes::Nothing => if options.flag(spec) { "on" } else { "off" }.to_owned(),
            Takes::Choice(_) => options.choice(spec).to_owned(),
            Takes::Number { .. } => options.number(spec).to_string(),
        };
        Offer::new(spec.name, value, spec.help, move |cx| change_option(cx, spec))
    });
    cx.choose("Compiler options", offers.collect::<Vec<_>>());
}

fn change_option(cx: &mut Context, spec: &'static OptionSpec) {
    let mut options = cx.workbench.project().options().clone();
    if matches!(spec.takes, Takes::Number { .. }) {
        return cx.insist(Prompt::new(spec.name), move |cx, typed| {
            let mut options = options.clone();
            options.set(spec, typed.trim()).map(|()| cx.workbench.set_options(options))
        });
    }
    options.cycle(spec);
    cx.workbench.set_options(options);
}
