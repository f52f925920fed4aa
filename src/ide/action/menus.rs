//! The palette, and the lists of themes and options.

use crate::ide::Ide;
use crate::ide::command::{COMMANDS, Command};
use crate::ide::overlay::Offer;
use crate::ide::pane::Control;
use crate::ide::theme::Theme;
use crate::language::{OptionSpec, Takes};
use crate::machine::Switches;

impl Ide {
    /// Every command, then the keys and named switches of this machine's panel.
    pub(super) fn offer_commands(&mut self) {
        let commands = COMMANDS
            .iter()
            .filter(|entry| entry.command != Command::Palette && self.has_scope(entry.scope))
            .map(|entry| {
                let key = self.settings.keymap.keys(entry.command).next().map(|key| key.brief());
                Offer::new(entry.title, key.unwrap_or_default(), entry.description, |ide| {
                    ide.perform(entry.command)
                })
            });
        let panel = self.panel();
        let keys = panel
            .keys
            .iter()
            .enumerate()
            .map(|(index, key)| (key.name, "Press this key of the panel", Control::Key(index)));
        let switches = panel.switches.iter().enumerate().flat_map(|(row, switches)| {
            let names =
                if let Switches::Named(names) | Switches::Selector(names) = switches.switches {
                    names
                } else {
                    &[]
                };
            (0..).zip(names).map(move |(index, &name)| {
                (name, "Move this switch of the panel", Control::Switch { row, index })
            })
        });
        let controls = keys.chain(switches).map(|(name, detail, control)| {
            Offer::new(format!("Panel {name}"), "", detail, move |ide| ide.work(control))
        });
        let offers: Vec<Offer> = commands.chain(controls).collect();
        self.choose("Commands", offers);
    }

    pub(super) fn offer_themes(&mut self) {
        let offers = Theme::names(self.host.home.as_ref()).into_iter().map(|name| {
            Offer::new(name.clone(), "", "", move |ide| {
                match Theme::named(&name, ide.host.home.as_ref()) {
                    Ok(theme) => {
                        ide.settings.theme = theme.unwrap_or_default();
                        ide.keep_theme(&name);
                    }
                    Err(why) => ide.complain(why),
                }
            })
        });
        self.choose("Theme", offers);
    }

    pub(super) fn offer_options(&mut self) {
        let about = self.language.about();
        if about.options.is_empty() {
            return self.say(format!("{} has no options.", about.title));
        }
        let offers = about.options.iter().map(|spec| {
            let value = match spec.takes {
                Takes::Nothing => if self.options.flag(spec) { "on" } else { "off" }.to_owned(),
                Takes::Choice(_) => self.options.choice(spec).to_owned(),
                Takes::Number { .. } => self.options.number(spec).to_string(),
            };
            Offer::new(spec.name, value, spec.help, move |ide| ide.change_option(spec))
        });
        self.choose("Compiler options", offers.collect::<Vec<_>>());
    }

    fn change_option(&mut self, spec: &'static OptionSpec) {
        let mut options = self.options.clone();
        if matches!(spec.takes, Takes::Number { .. }) {
            return self.prompt(spec.name, move |ide, typed| {
                match options.set(spec, typed.trim()) {
                    Ok(()) => ide.set_options(options),
                    Err(why) => ide.complain(why),
                }
            });
        }
        options.cycle(spec);
        self.set_options(options);
    }
}
