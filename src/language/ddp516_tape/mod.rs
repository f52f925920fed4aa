//! A self-loading DDP-516 paper tape, run as a program: the machine's own key-in loader reads it.

mod program;
#[cfg(test)]
mod tests;

use std::fmt::Write;
use std::sync::Arc;

use self::program::Tape;
use super::{About, Compilation, Kind, Language, Medium, Options};
use crate::machine::ddp516::loader::{self, KEY_IN_LOADER, KEY_IN_START, SECOND_START};
use crate::machine::ddp516::{SENSE_KEYS, SHAPE, disassemble};
use crate::source::{Address, Fault, SourceMap, Span, Statement, Text, count};

pub struct Ddp516Tape;

static ABOUT: About = About {
    name: "ddp516-tape",
    title: "DDP-516 paper tape",
    extensions: &["ptp"],
    medium: Medium::Tape,
    kinds: &[Kind::Listing],
    options: &[],
    switches: SENSE_KEYS,
    highest_start: Some(SHAPE.words - 1),
    syntax: include_str!("ddp516-tape.sublime-syntax"),
    comment: None,
    keywords: Vec::new,
    page: include_str!("../../../docs/ddp516.md"),
    samples: &[],
};

impl Language for Ddp516Tape {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn compile(&self, _text: &Arc<Text>, _options: &Options) -> Compilation {
        let fault = Fault::new(Span::default(), "", "a DDP-516 tape is binary, and this is text");
        let faults = vec![fault.with_hint("`retro8 build FILE.pl516 --emit tape` punches one")];
        Compilation { faults, ..Compilation::default() }
    }

    fn read_tape(
        &self,
        frames: &[u8],
        options: &Options,
    ) -> Result<(Arc<Text>, Compilation), String> {
        if !loader::is_self_loading(frames) {
            return Err(match frames.iter().find(|&&frame| frame != 0) {
                None => "the tape is blank".to_owned(),
                Some(frame) => format!(
                    "a self-loading tape has 020 as its first frame after the leader, and this has \
                     {frame:03o} (a tape of data is mounted with --reader)"
                ),
            });
        }
        let (text, map) = list_loaders(frames);
        let start = options.start.map(|address| address.0 as u16);
        let program = || Tape::new(frames, start, Arc::clone(&text), map);
        let compilation = Compilation::of(Vec::new(), Vec::new(), program);
        Ok((text, compilation))
    }

    fn explain_tape(&self, frames: &[u8]) -> Option<Vec<String>> {
        // Other machines' tapes can begin with 020, but not with this jump after it.
        let returns_to_key_in = loader::second_loader(frames).first() == Some(&0o002010);
        (loader::is_self_loading(frames) && returns_to_key_in).then(|| loader::explain(frames))
    }
}

/// The two loaders, to stand where a source would. Only the first is sure to stay as it is listed.
fn list_loaders(frames: &[u8]) -> (Arc<Text>, SourceMap) {
    let mut text = format!("* A self-loading tape of {}.\n", count(frames.len(), "frame"));
    let row = |address, word| format!("{address:05o} {word:06o}  {}", disassemble(word, address));
    text.push_str("*\n* The key-in loader, which is always in the store:\n");
    let mut statements = Vec::new();
    for (address, (word, purpose)) in (KEY_IN_START..).zip(KEY_IN_LOADER) {
        let start = text.len();
        let _ = writeln!(text, "{:26}* {purpose}", row(address, word));
        let code = Address(address.into())..Address(u32::from(address) + 1);
        statements.push(Statement { span: Span::new(start, text.len() - 1), code });
    }
    text.push_str("*\n* The tape's own loader, which reads the rest of it:\n");
    for (address, word) in (SECOND_START..).zip(loader::second_loader(frames)) {
        let _ = writeln!(text, "{}", row(address, word));
    }
    (Arc::new(Text::new(text)), SourceMap::new(statements))
}
