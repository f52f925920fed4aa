//! Running what the last program wrote, as one does with a translator's output.

use std::sync::Arc;

use super::opening::{Opened, new_name};
use crate::ide::Ide;
use crate::language::{LANGUAGES, Language, Medium, Options};
use crate::session::{Goal, SPOOL_LIMIT, Station};
use crate::source::{Text, decode};

impl Ide {
    /// Opens what was punched, or else what was printed, and runs it.
    pub(super) fn run_output(&mut self) {
        let room = self.session.peripherals();
        let spool = Some(room.punched(Station::HighSpeed))
            .filter(|spool| !spool.kept().is_empty())
            .unwrap_or(&room.transcript);
        if spool.kept().is_empty() {
            return self.say("Nothing has been punched or printed in this run.");
        } else if spool.has_overflowed() {
            return self.complain(format!(
                "Only the first {} KiB were kept; use `retro8 run` for so much.",
                SPOOL_LIMIT >> 10
            ));
        }
        let bytes: Arc<[u8]> = spool.kept().into();
        let takers = languages_that_take(&bytes);
        let run = move |ide: &mut Self, language: &'static dyn Language| {
            let bytes = Arc::clone(&bytes);
            ide.guard(move |ide| {
                let name = new_name(language, "output");
                match ide.interpret(&name, &bytes, language, Options::default()) {
                    Ok(opened) => ide.run_opened(opened),
                    Err(why) => ide.complain(format!("Cannot open the output: {why}.")),
                }
            });
        };
        match takers[..] {
            [only] => run(self, only),
            [] => self.choose_language("Run the output as", LANGUAGES.to_vec(), run),
            _ => self.choose_language("Run the output as", takers, run),
        }
    }

    /// A translator made by a translator keeps the input, so that it can be tried on the same text.
    fn run_opened(&mut self, opened: Opened) {
        let input = self.input.take();
        self.install(opened);
        match input {
            Some(old) if self.input.is_some() => self.input = Some(old),
            Some(mut old) => old.let_go(),
            None => {}
        }
        self.start_afresh(Goal::Run);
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
