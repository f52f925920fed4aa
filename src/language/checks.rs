//! What a lesson's checks ask of a language. Each language answers in its own `checks` file.

use std::collections::BTreeMap;

use super::{Symbols, Value};
use crate::machine::Machine;
use crate::source::{Address, Span};

/// The constructs that a language has, each with the places where one program uses it.
#[derive(Debug, Default)]
pub struct Constructs(BTreeMap<&'static str, Vec<Span>>);

impl Constructs {
    // What several languages have goes by one name in all of them.
    pub const CALL: &str = "call";
    pub const DIVISION: &str = "division";
    pub const JUMP: &str = "jump";
    pub const LOOP: &str = "loop";
    pub const MACHINE_CODE: &str = "machine code";
    pub const MULTIPLICATION: &str = "multiplication";
    pub const RECURSION: &str = "recursion";

    /// Says that the language has `name`, and adds the places where the program uses it.
    pub fn add(&mut self, name: &'static str, uses: impl IntoIterator<Item = Span>) {
        self.0.entry(name).or_default().extend(uses);
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.0.keys().copied()
    }

    /// `None` if the language has no such construct.
    pub fn uses(&self, name: &str) -> Option<&[Span]> {
        self.0.iter().find(|(known, _)| is_same_name(known, name)).map(|(_, uses)| &uses[..])
    }
}

/// Letter case, blanks and a keyword's full stop do not count.
pub fn is_same_name(one: &str, other: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        let name = name.trim().trim_start_matches('.');
        name.chars().filter(|&letter| letter != ' ').map(|letter| letter.to_ascii_uppercase())
    }
    letters(one).eq(letters(other))
}

/// A machine that is about to call one routine, in place of the main program, and then to stop.
pub struct Caller {
    pub machine: Box<dyn Machine>,
    /// Reads the machine once it has stopped.
    pub outcome: ReturnReader,
}

pub type ReturnReader = Box<dyn Fn(&dyn Machine) -> Return + Send>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Return {
    /// The machine stopped inside the routine.
    Never,
    Plain,
    With(Value),
}

impl Caller {
    pub fn new(
        machine: Box<dyn Machine>,
        outcome: impl Fn(&dyn Machine) -> Return + Send + 'static,
    ) -> Self {
        Self { machine, outcome: Box::new(outcome) }
    }
}

/// Where the routine or label called `name` begins.
pub fn routine(symbols: &Symbols, name: &str) -> Result<Address, String> {
    let found = symbols.find(name).map(|symbol| symbol.address);
    found.ok_or_else(|| format!("it has no routine or label `{name}`"))
}

/// Refuses more than `most` arguments.
pub fn at_most(most: usize, arguments: &[String]) -> Result<(), String> {
    match most {
        _ if arguments.len() <= most => Ok(()),
        0 => Err("a routine takes no arguments in this language".into()),
        _ => Err(format!("a routine takes at most {most} arguments in this language")),
    }
}

/// The small exercise from which `retro8 lessons new` makes a lesson.
pub struct Exercise {
    /// It ends the sentence "Your task:".
    pub task: &'static str,
    pub starter: &'static str,
    pub answer: &'static str,
    pub data: Data,
}

/// How an [`Exercise`] is given its data.
pub enum Data {
    /// As input, in which `{1..9}` is a random number.
    Input(&'static str),
    /// In one variable, and the result is left in another.
    Variable { given: &'static str, result: &'static str },
}
