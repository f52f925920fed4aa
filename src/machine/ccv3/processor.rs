//! Applies the goal phrase to the input, an item at a time.

use std::ops::Range;
use std::sync::Arc;

use super::faults::Trouble;
use super::reading::Reading;
use super::{Code, Item, Mode, PhraseNumber};
use crate::device::{Devices, Output};
use crate::machine::interpreter::{Chain, Furthest, OpenCall, Processor};
use crate::machine::{Intake, LampRow, MemoryLimit, Stop};
use crate::source::Address;

/// The most phrases that may be open at once.
pub(super) const DEEPEST: usize = 1000;
/// The most items in a buffer, and the most characters put back.
pub(super) const BUFFER_SIZE: usize = 250_000;
/// How much of either the console shows.
const MOST_SHOWN: usize = 40;

/// What the host spends on any item, beyond a plain order.
const ITEM_WORK: u64 = 2;
/// One item of a buffer or one character put back, with its link and the allocator's share.
const LINK_BYTES: usize = 48;

/// What a frame is obeying.
#[derive(Clone)]
enum Body {
    Alternative {
        phrase: PhraseNumber,
        number: usize,
        items: Range<Address>,
    },
    /// A buffer being executed by the `[EB]` at this address.
    Buffer(Arc<[Item]>, Address),
}

/// An alternative being tried.
#[derive(Clone)]
struct Frame {
    body: Body,
    /// The present item, counted from the first of the body.
    index: usize,
    mode: Mode,
    /// While `[ST]` repeats the present item: the input taken when this round began.
    repeating: Option<i64>,
    reading_at_start: Reading,
    buffer_at_start: Chain<Item>,
    /// The buffer to go back to, once this alternative has opened its own.
    outer_buffer: Option<Chain<Item>>,
    /// At most how many links were alive when it began, and how many had ever been made.
    links_held: usize,
    links_made: usize,
}

impl Frame {
    fn items<'a>(&'a self, code: &'a Code) -> &'a [Item] {
        match &self.body {
            Body::Alternative { items, .. } => {
                code.items.get(items.start.index()..items.end.index()).unwrap_or_default()
            }
            Body::Buffer(items, _) => items,
        }
    }

    const fn address(&self) -> Address {
        match &self.body {
            Body::Alternative { items, .. } => Address(items.start.0 + self.index as u32),
            Body::Buffer(_, address) => *address,
        }
    }
}

/// What came of obeying an item.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    /// It has dealt with so many items.
    Matched(usize),
    Failed,
    /// `[TF]`: no more alternatives are to be tried.
    PhraseFailed,
    /// Other items must be obeyed before it is known.
    Pending,
}

const MATCHED: Outcome = Outcome::Matched(1);

/// How the present try of the goal stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Open,
    /// It has succeeded, and has taken some input.
    Met,
    Missed,
}

#[derive(Clone, Default)]
pub struct Ccv3Processor {
    frames: Vec<Frame>,
    pub(super) reading: Reading,
    buffer: Chain<Item>,
    /// Whether a line of output is unfinished.
    line_begun: bool,
    pub(super) furthest: Furthest,
    /// How many items have been put in a buffer or put back.
    links_made: usize,
    extra_work: u64,
    pub(super) memory_limit: MemoryLimit,
}

impl Ccv3Processor {
    pub const fn offset(&self) -> usize {
        self.reading.offset
    }

    pub fn mode(&self) -> Mode {
        self.frames.last().map_or(Mode::Read, |frame| frame.mode)
    }

    /// The item that will be obeyed next, which may be one from a buffer.
    pub(super) fn next_item(&self, code: &Code) -> Option<Item> {
        self.frames.last().and_then(|frame| frame.items(code).get(frame.index)).copied()
    }

    /// The end of the buffer, as a definition would spell it.
    pub fn buffer(&self, code: &Code) -> String {
        self.buffer.latest(MOST_SHOWN).into_iter().map(|item| item.written(code)).collect()
    }

    /// The start of what `[RB]` has put in front of the input.
    pub fn put_back(&self) -> String {
        self.reading.put_back.iter().take(MOST_SHOWN).collect()
    }

    /// At most how many links are alive. Each frame keeps alive those that it began with, and the
    /// others are both new since the innermost began and within its reach.
    fn links_held(&self) -> usize {
        let in_hand = self.buffer.len() + self.reading.put_back.len();
        let Some(frame) = self.frames.last() else { return in_hand };
        let set_aside = frame.outer_buffer.as_ref().map_or(0, Chain::len);
        frame.links_held + (in_hand + set_aside).min(self.links_made - frame.links_made)
    }

    fn step(&mut self, code: &Code, text: &str, output: &mut Output) -> Result<(), Trouble> {
        self.extra_work += ITEM_WORK;
        let frame = self.frames.last().ok_or(Trouble::InputEnds)?;
        let [item, following] =
            [0, 1].map(|ahead| frame.items(code).get(frame.index + ahead).copied());
        let outcome = match (item.unwrap_or(Item::Nil), following) {
            (Item::Literal(literal), _) if frame.mode == Mode::Write => self.print(literal, output),
            (Item::Digit | Item::Any, _) if frame.mode == Mode::Write => Outcome::Failed,
            (Item::Literal(literal), _) => self.recognise(text, output, |next| next == literal),
            (Item::Digit, _) => self.recognise(text, output, |next| next.is_ascii_digit()),
            (Item::Any, _) => self.recognise(text, output, |_| true),
            (Item::Phrase(phrase), _) => self.call(phrase, code)?,
            (Item::Nil, _) => MATCHED,
            (Item::Mode(mode), _) => self.set_mode(mode),
            (Item::Star, _) => self.repeat(code),
            (Item::TotalFail, _) => Outcome::PhraseFailed,
            (Item::RecoverInput, _) => {
                self.reading = frame.reading_at_start.clone();
                MATCHED
            }
            (Item::Mark, _) => self.plant(Item::Mark, 1),
            (Item::Plant, Some(planted)) => self.plant(planted, 2),
            (Item::ReadBuffer, _) => self.read_buffer(),
            (Item::ExecuteBuffer, _) => self.execute_buffer()?,
            (Item::PrintCode, Some(Item::Literal(literal))) => {
                output.write(&u32::from(literal).to_string());
                self.line_begun = true;
                Outcome::Matched(2)
            }
            (Item::Plant | Item::PrintCode, _) => Outcome::Failed,
        };
        if self.buffer.len().max(self.reading.put_back.len()) > BUFFER_SIZE {
            return Err(Trouble::BufferFull);
        }
        if self.footprint() > self.memory_limit.bytes() {
            return Err(Trouble::OutOfMemory);
        }
        let goal = self.conclude(outcome, code);
        if goal == Goal::Open {
            return Ok(());
        }
        if self.line_begun {
            self.print('\n', output);
        }
        if goal == Goal::Missed || !self.reading.is_between_lines(text) {
            return Err(Trouble::NotRecognised);
        }
        self.begin(code, text);
        if self.frames.is_empty() { Err(Trouble::InputEnds) } else { Ok(()) }
    }

    fn print(&mut self, character: char, output: &mut Output) -> Outcome {
        output.write(character.encode_utf8(&mut [0; 4]));
        self.line_begun = character != '\n';
        MATCHED
    }

    #[inline(always)]
    fn recognise(
        &mut self,
        text: &str,
        output: &mut Output,
        fits: impl Fn(char) -> bool,
    ) -> Outcome {
        let Some(next) = self.reading.peek(text).filter(|&next| fits(next)) else {
            self.note_mismatch();
            return Outcome::Failed;
        };
        self.reading.advance(text);
        match self.mode() {
            Mode::Copy => return self.print(next, output),
            Mode::Move => self.push_item(Item::Literal(next)),
            Mode::Read | Mode::Write => {}
        }
        MATCHED
    }

    fn note_mismatch(&mut self) {
        if self.reading.offset > self.furthest.offset {
            self.furthest.restart_at(self.reading.offset);
        }
        if self.reading.offset == self.furthest.offset && self.reading.put_back.top().is_none() {
            self.furthest.tried.add(self.next_order());
        }
    }

    fn call(&mut self, phrase: PhraseNumber, code: &Code) -> Result<Outcome, Trouble> {
        let Some(items) = code.alternative(phrase, 0) else { return Ok(Outcome::Failed) };
        self.enter(Body::Alternative { phrase, number: 0, items })
    }

    fn enter(&mut self, body: Body) -> Result<Outcome, Trouble> {
        if self.frames.len() >= DEEPEST {
            return Err(Trouble::TooDeep);
        }
        self.push_frame(body);
        Ok(Outcome::Pending)
    }

    fn push_frame(&mut self, body: Body) {
        let executed = if let Body::Buffer(items, _) = &body { items.len() } else { 0 };
        self.frames.push(Frame {
            links_held: self.links_held() + executed,
            links_made: self.links_made,
            body,
            index: 0,
            mode: self.mode(),
            repeating: None,
            reading_at_start: self.reading.clone(),
            buffer_at_start: self.buffer.clone(),
            outer_buffer: None,
        });
    }

    fn set_mode(&mut self, mode: Mode) -> Outcome {
        if mode == Mode::Move {
            self.open_buffer();
        }
        if let Some(frame) = self.frames.last_mut() {
            frame.mode = mode;
        }
        MATCHED
    }

    /// Goes back to the item before, if there is one to repeat.
    fn repeat(&mut self, code: &Code) -> Outcome {
        let Some(frame) = self.frames.last_mut() else { return MATCHED };
        if matches!(frame.items(code)[..frame.index].last(), None | Some(Item::Star)) {
            return MATCHED;
        }
        frame.index -= 1;
        frame.repeating = Some(self.reading.taken);
        Outcome::Pending
    }

    /// Gives the alternative a buffer of its own, unless it has one already.
    fn open_buffer(&mut self) {
        if let Some(frame) = self.frames.last_mut() {
            frame.outer_buffer.get_or_insert_with(|| std::mem::take(&mut self.buffer));
        }
    }

    /// `width` is how many items of the alternative this uses up.
    fn plant(&mut self, item: Item, width: usize) -> Outcome {
        self.open_buffer();
        self.push_item(item);
        Outcome::Matched(width)
    }

    fn push_item(&mut self, item: Item) {
        self.buffer.push(item);
        self.links_made += 1;
    }

    fn read_buffer(&mut self) -> Outcome {
        self.links_made += self.buffer.len();
        self.extra_work += self.buffer.len() as u64 * 2 * ITEM_WORK;
        while let Some(item) = self.buffer.pop() {
            if let Item::Literal(character) = item {
                self.reading.put(character);
            }
        }
        MATCHED
    }

    fn execute_buffer(&mut self) -> Result<Outcome, Trouble> {
        self.extra_work += self.buffer.len() as u64 * ITEM_WORK;
        match std::mem::take(&mut self.buffer).latest(usize::MAX).as_slice() {
            [Item::Mark] => Ok(MATCHED),
            [Item::Mark, items @ ..] => self.enter(Body::Buffer(items.into(), self.next_order())),
            _ => Ok(Outcome::Failed),
        }
    }

    /// Moves on to the next item to be obeyed, leaving each alternative that has ended.
    fn conclude(&mut self, mut outcome: Outcome, code: &Code) -> Goal {
        while let Some(frame) = self.frames.last_mut() {
            match (outcome, frame.repeating) {
                (Outcome::Pending, _) => break,
                (Outcome::Matched(_), Some(before)) if self.reading.taken > before => {
                    frame.repeating = Some(self.reading.taken);
                    break;
                }
                (Outcome::Matched(_) | Outcome::Failed, Some(_)) => {
                    // The repetition is over: go past the item and its `[ST]`.
                    frame.repeating = None;
                    outcome = MATCHED;
                    frame.index += 2;
                }
                (Outcome::Matched(width), None) => frame.index += width,
                (Outcome::Failed | Outcome::PhraseFailed, _) => {}
            }
            if matches!(outcome, Outcome::Matched(_)) && frame.index < frame.items(code).len() {
                break;
            }
            let took_input = self.reading.taken > frame.reading_at_start.taken;
            if outcome == Outcome::Failed && self.try_next_alternative(code) {
                break;
            }
            outcome = self.leave(outcome);
            if self.frames.is_empty() {
                return if outcome == MATCHED && took_input { Goal::Met } else { Goal::Missed };
            }
        }
        Goal::Open
    }

    /// Begins the innermost phrase again with its next alternative, if it has one.
    fn try_next_alternative(&mut self, code: &Code) -> bool {
        let Some((frame, callers)) = self.frames.split_last_mut() else { return false };
        let Body::Alternative { phrase, number, items } = &mut frame.body else { return false };
        let Some(next) = code.alternative(*phrase, *number + 1) else { return false };
        (*number, *items) = (*number + 1, next);
        (frame.index, frame.outer_buffer) = (0, None);
        frame.mode = callers.last().map_or(Mode::Read, |caller| caller.mode);
        self.reading = frame.reading_at_start.clone();
        self.buffer = frame.buffer_at_start.clone();
        true
    }

    /// Ends the innermost phrase, and gives what that means for the item that called it.
    fn leave(&mut self, outcome: Outcome) -> Outcome {
        let Some(frame) = self.frames.pop() else { return outcome };
        if let Outcome::Matched(_) = outcome {
            if let Some(outer) = frame.outer_buffer {
                self.buffer = outer;
            }
            return MATCHED;
        }
        (self.reading, self.buffer) = (frame.reading_at_start, frame.buffer_at_start);
        Outcome::Failed
    }
}

impl Processor for Ccv3Processor {
    type Code = Code;

    const INTAKE: Intake = Intake::Text;

    fn new(_: &Code) -> Self {
        Self::default()
    }

    fn limit_memory(&mut self, limit: MemoryLimit) -> Result<(), Stop> {
        self.memory_limit = limit;
        Ok(())
    }

    fn extra_work(&self) -> u64 {
        self.extra_work
    }

    /// Begins a try of the goal, unless only newlines are left.
    fn begin(&mut self, code: &Code, text: &str) {
        while self.reading.peek(text) == Some('\n') {
            self.reading.advance(text);
        }
        self.furthest.restart_at(self.reading.offset);
        let phrase = PhraseNumber::GOAL;
        if self.reading.peek(text).is_some()
            && let Some(items) = code.alternative(phrase, 0)
        {
            self.push_frame(Body::Alternative { phrase, number: 0, items });
        }
    }

    fn obey(&mut self, code: &Code, text: &str, devices: &mut Devices) -> Result<(), Stop> {
        self.step(code, text, &mut devices.output)
            .map_err(|trouble| self.explain(trouble, code, text))
    }

    /// The goal's first item has address 0.
    fn next_order(&self) -> Address {
        self.frames.last().map_or(Address(0), Frame::address)
    }

    fn calls(&self, code: &Code) -> impl Iterator<Item = OpenCall> {
        self.frames.iter().enumerate().rev().map(|(depth, frame)| {
            let item = match frame.body {
                Body::Alternative { phrase, .. } => Item::Phrase(phrase),
                Body::Buffer(..) => Item::ExecuteBuffer,
            };
            let caller = self.frames[..depth].last();
            OpenCall { name: item.written(code), from: caller.map(Frame::address) }
        })
    }

    fn depth(&self) -> usize {
        self.frames.len()
    }

    fn footprint(&self) -> usize {
        size_of_val(self.frames.as_slice()) + self.links_held() * LINK_BYTES
    }

    fn lamps(&self, code: &Code, _: &str) -> Vec<LampRow> {
        super::panel::lamps(self, code)
    }

    fn registers(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("ITEM", self.next_order().0.into()),
            ("MODE", self.mode() as u64),
            ("INPUT", self.reading.offset as u64),
            ("PHRASES", self.depth() as u64),
            ("BUFFER", self.buffer.len() as u64),
        ]
    }

    fn next_in_words(&self, code: &Code, text: &str) -> String {
        self.in_words(code, text)
    }

    fn disassemble(code: &Code, address: Address) -> String {
        code.items.get(address.index()).map(|item| item.written(code)).unwrap_or_default()
    }
}
