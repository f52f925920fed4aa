//! Handling the tapes, the paper and the teletype's own controls.

use std::path::Path;

use crate::device::Reader;
use crate::ide::Ide;
use crate::ide::command::Command;
use crate::ide::overlay::Purpose;
use crate::ide::pane::Deck;
use crate::language::Kind;
use crate::session::{DeviceAction, Knob, SPOOL_LIMIT, Station};
use crate::source::count;
use crate::workspace::explain;

impl Ide {
    /// Puts a tape in the reader of whichever station is shown.
    fn mount_frames(&mut self, frames: &[u8]) {
        let station = self.panes.tape.deck().station();
        self.session.handle(DeviceAction::Mount(station, Reader::with_tape(frames)));
        self.panes.tape.show(Deck::Reader(station));
        let stopped = station == Station::Teletype
            && !self.session.peripherals().devices.keyboard.reader_started;
        let lever = stopped
            .then(|| format!(" {} moves its lever to START.", self.advice(Command::ReaderLever)));
        self.say(format!("Mounted {}.{}", count(frames.len(), "frame"), lever.unwrap_or_default()));
        self.session.read_locally();
    }

    pub(super) fn offer_tapes(&mut self) {
        self.pick("Mount a tape", Purpose::Read, |ide, path| {
            match ide.host.workspace.load(&path) {
                Ok(frames) => ide.mount_frames(&frames),
                Err(error) => {
                    ide.complain(format!("Cannot read {}: {}.", path.display(), explain(&error)))
                }
            }
        });
    }

    pub(super) fn mount_program(&mut self) {
        self.analyse();
        let about = self.language.about();
        let tape = match self.analysis.compilation.emitter(Kind::Tape) {
            _ if !about.kinds.contains(&Kind::Tape) => {
                Err(format!("{} makes no binary tape", about.title))
            }
            Some(program) => program.emit(Kind::Tape),
            None => Err("the program has faults".to_owned()),
        };
        match tape {
            Ok(frames) => self.mount_frames(&frames),
            Err(why) => self.complain(format!("Not mounted: {why}.")),
        }
    }

    pub(super) fn mount_punched(&mut self) {
        match self.session.peripherals().punched(self.panes.tape.deck().station()).kept().to_vec() {
            frames if frames.is_empty() => self.say("Nothing has been punched."),
            frames => self.mount_frames(&frames),
        }
    }

    pub(super) fn rewind(&mut self) {
        let station = self.panes.tape.deck().station();
        let mut reader = self.session.peripherals().reader(station).clone();
        reader.rewind();
        self.session.handle(DeviceAction::Mount(station, reader));
        self.panes.tape.show(Deck::Reader(station));
    }

    pub(super) fn unmount(&mut self) {
        match self.panes.tape.deck() {
            Deck::Reader(station) => {
                self.session.handle(DeviceAction::Mount(station, Reader::default()))
            }
            Deck::Punch(station) => self
                .confirm("Throw away the punched tape?".into(), move |ide| {
                    ide.session.handle(DeviceAction::TearOffTape(station))
                }),
        }
    }

    pub(super) fn save_tape(&mut self) {
        let (deck, room) = (self.panes.tape.deck(), self.session.peripherals());
        if matches!(deck, Deck::Punch(station) if room.punched(station).has_overflowed()) {
            return self.complain(format!("The punch ran out of tape after {SPOOL_LIMIT} frames; use `retro8 run --punch` for so much."));
        }
        self.save_bytes("Save the tape", "tape", deck.frames(&self.session).to_vec());
    }

    pub(super) fn save_paper(&mut self) {
        self.save_bytes(
            "Save the paper",
            "txt",
            self.session.peripherals().roll.text().into_bytes(),
        );
    }

    fn save_bytes(&mut self, title: &str, extension: &str, bytes: Vec<u8>) {
        if bytes.is_empty() {
            return self.say("There is nothing on it to save.");
        }
        let name = Path::new(&self.source.name).with_extension(extension).display().to_string();
        self.pick_to_write(title, name, move |ide, path| {
            let workspace = &ide.host.workspace;
            let is_open = |document| {
                ide.manuscript(document)
                    .path
                    .as_ref()
                    .is_some_and(|open| workspace.identify(open) == workspace.identify(&path))
            };
            if ide.documents().any(is_open) {
                return ide.complain("Not saved: that file is the one being edited.");
            }
            match workspace.store(&path, &bytes) {
                Ok(()) => ide.say(format!("Saved {}.", path.display())),
                Err(error) => ide.complain(format!(
                    "Not saved: cannot write {}: {}.",
                    path.display(),
                    explain(&error)
                )),
            }
        });
    }

    pub(super) fn tear_off(&mut self) {
        self.session.peripherals_mut().roll.tear_off();
        self.panes.teletype.scrolled = 0;
    }

    pub(super) fn turn_knob(&mut self) {
        let (knob, words) = match self.session.knob() {
            Knob::Line => {
                (Knob::Local, "LOCAL: the keys print and punch, and the machine hears nothing.")
            }
            Knob::Local => (Knob::Line, "LINE: the keys go to the machine, and only it prints."),
        };
        self.session.turn_knob(knob);
        self.say(words);
    }

    pub(super) fn move_reader_lever(&mut self) {
        let started = !self.session.peripherals().devices.keyboard.reader_started;
        self.session.handle(DeviceAction::ReaderLever(started));
        self.session.read_locally();
        self.panes.tape.show(Deck::Reader(Station::Teletype));
        self.say(format!(
            "The teletype's reader is at {}.",
            if started { "START" } else { "STOP" }
        ));
    }

    pub(super) fn press_punch_button(&mut self) {
        let on = !self.session.peripherals().teletype_punch_on;
        self.session.handle(DeviceAction::PunchButton(on));
        self.panes.tape.show(Deck::Punch(Station::Teletype));
        self.say(format!("The teletype's punch is {}.", if on { "ON" } else { "OFF" }));
    }
}
