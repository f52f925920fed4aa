//! The failures: the number that NPL's compiler printed for each, and what it means in plain words.

use super::names::{Meaning, Name};
use super::scanner::teletype_code;
use super::symbol::{self, EQUALS, GREATER, Key, Misspelling, Symbol, WORDS};
use crate::machine::ddp516::order::MNEMONICS;
use crate::source::{Fault, Hint, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    Missing(Symbol),
    Misspelt(Misspelling),
    SetTwice,
    NoOperand,
    BadSubscript,
    ProcedureClash,
    DeclaredTwice,
    NoTest,
    BadControlVariable,
    NeverSet,
    NoBody,
    GlobalLabelMissing,
    GlobalLabelTwice,
    NoSuchMnemonic,
    NoLeftSide,
    BadLeftSide,
    LocalLabelMissing,
    LocalLabelTwice,
    NotConstant,
    ValueNotYetKnown,
    StringWithoutEquals,
    BeyondSector,
    OutOfReach,
    IndirectCell,
    SecondBody,
    IndirectLeftSide,
    SetOfNonArray,
    TooManyValues,
    NoWord,
    NoIdentifier,
    ExitOutside,
    TooDeep,
    Undeclared,
    ProcedureAsCell,
    NoDigit,
    NotTable,
    RowSpoilsX,
    LabelAsCell,
    RangeTop,
    ExchangeOfSeveral,
    GlobalOutOfRange,
    SectorZeroFull,
    BeyondStore,
    TooLarge,
    Overlaid,
    RelativeOutOfReach,
    TextAfterEnd,
}

/// The symbol or name at which a failure is reported.
pub struct Culprit<'a> {
    pub span: Span,
    pub text: &'a str,
    pub symbol: Symbol,
    /// Its declaration, if it is a name that has one.
    pub name: Option<&'a Name>,
    /// The declared name that it may be a slip for.
    pub likely: Option<Hint>,
}

struct Wording {
    /// The fault's name, such as `ERROR 453`; none for a warning.
    name: Option<String>,
    message: String,
    /// Empty if there is none.
    hint: String,
}

fn numbered(number: u16, message: impl Into<String>, hint: impl Into<String>) -> Wording {
    Wording { name: Some(format!("ERROR {number:o}")), ..warning(message, hint) }
}

fn unnumbered(message: impl Into<String>, hint: impl Into<String>) -> Wording {
    Wording { name: Some("ERROR".to_owned()), ..warning(message, hint) }
}

fn warning(message: impl Into<String>, hint: impl Into<String>) -> Wording {
    Wording { name: None, message: message.into(), hint: hint.into() }
}

impl Failure {
    pub fn fault(self, culprit: &Culprit) -> Fault {
        let Wording { name, message, hint } = self.wording(culprit);
        let fault = match name {
            Some(name) => Fault::new(culprit.span, name, message),
            None => Fault::warning(culprit.span, message),
        };
        let guess = match self {
            Self::NoSuchMnemonic => culprit.likely_mnemonic(),
            Self::Misspelt(Misspelling::NoSuchWord) => culprit.likely_word(),
            _ => culprit.slip(),
        };
        match guess {
            Some(guess) => fault.with_hint(guess),
            None if hint.is_empty() => fault,
            None => fault.with_hint(hint),
        }
    }

    fn wording(self, culprit: &Culprit) -> Wording {
        let it = culprit.quoted();
        let is =
            format!("{it} is {}", culprit.name.map_or("not declared", |name| name.meaning.noun()));
        match self {
            Self::Missing(symbol) => missing(symbol, culprit),
            Self::Misspelt(misspelling) => misspelt(misspelling, culprit),
            Self::SetTwice => numbered(
                0o401,
                format!("{it} already has its place"),
                ".SET is for an array declared .LATER, once",
            ),
            Self::NoOperand => numbered(
                0o402,
                format!("expected a constant or a variable, but found {it}"),
                "comparisons, subscripts and `# :=` take only these; work anything else out first",
            ),
            Self::BadSubscript => numbered(
                0o404,
                format!("{is}, so it cannot be a subscript"),
                "a subscript is an integer, a constant, an array's element or #",
            ),
            Self::ProcedureClash => numbered(
                0o405,
                format!("{is} already, and this heading does not agree"),
                "a body needs the same @ and .CONDITIONAL as its .FORWARD declaration",
            ),
            Self::DeclaredTwice => {
                numbered(0o406, format!("{is} already, at this level"), culprit.namesake())
            }
            Self::NoTest => numbered(
                0o410,
                format!("expected a relation or a test, but found {it}"),
                "a value is no condition: follow it with one such as `= 1`, `> N` or .NZ",
            ),
            Self::BadControlVariable => {
                numbered(0o411, format!("{is}, so it cannot control a loop"), "use an integer or #")
            }
            Self::NeverSet => numbered(
                0o412,
                format!("{it} is declared .LATER, but never set"),
                "give it its place with `.SET name[size]`",
            ),
            Self::NoBody => numbered(
                0o413,
                format!("{it} is declared .FORWARD, but has no body"),
                "declare it again without .FORWARD, with its body",
            ),
            Self::GlobalLabelMissing => numbered(
                0o415,
                format!("the label {it} is never placed"),
                "put it, with a colon, before a statement",
            ),
            Self::GlobalLabelTwice => numbered(
                0o416,
                format!("the global label {it} is placed twice"),
                "`.LABEL` in a procedure gives it a label of its own by that name",
            ),
            Self::NoSuchMnemonic => numbered(
                0o417,
                format!("expected one of DAP's mnemonics after %, but found {it}"),
                "",
            ),
            Self::NoLeftSide => {
                numbered(0o420, format!("expected a variable after the comma, but found {it}"), "")
            }
            Self::BadLeftSide => numbered(
                0o423,
                format!("{is}, so it can be neither assigned to nor called here"),
                culprit.proper_use(),
            ),
            Self::LocalLabelMissing => numbered(
                0o424,
                format!("the label {it} is never placed in this procedure"),
                "to jump out of a procedure, declare the label before it with .LABEL",
            ),
            Self::LocalLabelTwice => {
                numbered(0o425, format!("the label {it} is placed twice"), culprit.namesake())
            }
            Self::NotConstant => numbered(
                0o426,
                format!("{is}, and a constant is needed here"),
                "declare it with .CONSTANT or .COMPCONSTANT",
            ),
            Self::ValueNotYetKnown => numbered(
                0o426,
                "the address of a label that is not yet placed cannot be used here",
                "",
            ),
            Self::StringWithoutEquals => numbered(
                0o430,
                format!("expected `=` after the string's name, but found {it}"),
                "write `.STRING NAME = /TEXT/`",
            ),
            Self::BeyondSector => numbered(
                0o435,
                "the code has run beyond the end of its sector of 512 words",
                "put `.NEXTSECTOR;` before this procedure, or before the main program",
            ),
            Self::OutOfReach => numbered(
                0o435,
                "an order here names a local word that is in another sector",
                "declare it at program level, or move the .ORIGIN or .NEXTSECTOR",
            ),
            Self::IndirectCell => numbered(
                0o436,
                format!("{is}, and only an integer can follow `*`"),
                "`*P` is the word whose address the integer P holds",
            ),
            Self::SecondBody => numbered(
                0o437,
                format!("the procedure {it} already has a body"),
                culprit.namesake(),
            ),
            Self::IndirectLeftSide => numbered(
                0o440,
                format!("{is}, and only an integer can follow `*`"),
                "`*P :=` stores in the word whose address the integer P holds",
            ),
            Self::SetOfNonArray => numbered(
                0o444,
                format!("{is}, and .SET needs an array"),
                "declare it first with `.ARRAY name .LATER`",
            ),
            Self::TooManyValues => numbered(
                0o445,
                "there are more values than the array has elements",
                "text takes a word for every two characters",
            ),
            Self::NoWord => numbered(
                0o446,
                format!("{is}, so it has no word in the store"),
                "a label must be declared or placed before a code statement names it; a .CONSTANT has a word",
            ),
            Self::NoIdentifier => numbered(
                0o447,
                format!("expected a name, but found {it}"),
                "a name is a letter, then letters and digits",
            ),
            Self::ExitOutside if culprit.symbol == Symbol::Exit => numbered(
                0o451,
                "there is no procedure here to exit from",
                "%HLT stops the main program",
            ),
            Self::ExitOutside => numbered(
                0o451,
                format!("{it} is only for a conditional procedure"),
                "declare it `.CONDITIONAL .PROCEDURE`, or use .EXIT",
            ),
            Self::TooDeep => {
                numbered(0o452, "this is nested too deeply", "move part of it into a procedure")
            }
            Self::Undeclared => {
                numbered(0o453, is, "declare it before it is used, with .INTEGER for instance")
            }
            Self::ProcedureAsCell => numbered(
                0o454,
                format!("{is}, so it cannot give a value here"),
                culprit.proper_use(),
            ),
            Self::NoDigit => numbered(
                0o455,
                format!("expected a digit, but found {it}"),
                "here a sign is part of a number; .NEG negates anything else",
            ),
            Self::NotTable => numbered(0o457, format!("{is}, and .GET needs a table"), ""),
            Self::RowSpoilsX => numbered(
                0o460,
                "finding the row uses X, so # cannot be the second subscript",
                "choose the row first with .GET, and then write `[#, #]`",
            ),
            Self::LabelAsCell => {
                numbered(0o462, format!("{is}, so it has no value"), "`.AD name` is its address")
            }
            Self::RangeTop => numbered(
                0o463,
                "the top of a range cannot need X to be loaded",
                "load X first, and use # as the subscript",
            ),
            Self::ExchangeOfSeveral => {
                numbered(0o464, "`:=:` exchanges one variable with one other", "")
            }
            Self::GlobalOutOfRange => {
                unnumbered(".GLOBAL needs an address from 17 to 511 ('21 to '777)", "")
            }
            Self::SectorZeroFull => unnumbered(
                "sector 0 is full, so there is no word for this global name",
                "make some names local, or use .COMPCONSTANT",
            ),
            Self::BeyondStore => {
                unnumbered("this needs an address above '37777, which a program cannot reach", "")
            }
            Self::TooLarge => unnumbered("the program has filled the store several times over", ""),
            Self::Overlaid => warning(
                "this is laid over words that are already in use",
                "check the addresses given to .ORIGIN and .GLOBAL",
            ),
            Self::RelativeOutOfReach => warning(
                "this address is outside the sector, so the order wraps round inside it",
                "",
            ),
            Self::TextAfterEnd => warning(
                "the program ends here, and the rest of the text is ignored",
                "is there an .END too many, or a .BEGIN too few?",
            ),
        }
    }
}

/// A missing symbol fails with its own code, which for a character is the teletype's.
fn missing(wanted: Symbol, culprit: &Culprit) -> Wording {
    let (number, spelling) = match wanted {
        Symbol::Of => (0o102, ".OF"),
        Symbol::Procedure => (0o124, ".PROCEDURE"),
        Symbol::EndBlock => (0o134, "a declaration or .ENDBLOCK"),
        Symbol::Becomes => (0o137, "`:=`"),
        Symbol::Begin => (0o141, "`;`, a declaration or .BEGIN"),
        Symbol::Do => (0o143, ".DO"),
        Symbol::Else => (0o144, ".ELSE"),
        Symbol::End => (0o145, "`;` or .END"),
        Symbol::Then => (0o152, ".THEN"),
        Symbol::Until => (0o160, ".UNTIL"),
        Symbol::To => (0o166, ".TO"),
        Symbol::Open => (0o250, "`(`"),
        Symbol::Close => (0o251, "`)`"),
        Symbol::Comma => (0o254, "`,`"),
        EQUALS => (0o275, "`=`"),
        GREATER => (0o276, "`>`"),
        Symbol::OpenSquare => (0o333, "`[`"),
        Symbol::CloseSquare => (0o335, "`]`"),
        _ => (0o273, "`;`"),
    };
    let hint = match (wanted, culprit.symbol) {
        (Symbol::Becomes, EQUALS) => "`=` compares, and `:=` assigns",
        (Symbol::Begin, Symbol::EndOfText) => {
            "a program ends with its statements between .BEGIN and .END"
        }
        (Symbol::Begin, _) => {
            "declarations have `;` between them, and statements come after .BEGIN"
        }
        (Symbol::Else, _) => {
            "an .IF always has an .ELSE, with no `;` before it; without one, use .WHEN"
        }
        (Symbol::End, Symbol::Else) => "only .IF has an .ELSE, and no `;` may stand before it",
        (Symbol::End, Symbol::EndOfText) => "every .BEGIN needs its .END",
        (Symbol::End, Symbol::Open) => "only a procedure declared with @ takes a parameter",
        (Symbol::End, Symbol::Integer | Symbol::Array | Symbol::Constant | Symbol::Procedure) => {
            "declarations come before .BEGIN"
        }
        (Symbol::End, _) => "is a `;` missing before this?",
        (Symbol::Open, _) => {
            "the parameter of an @ procedure, or the arms of a .CASE, go in brackets"
        }
        (Symbol::OpenSquare, _) => "an array is declared with its size, and used with a subscript",
        (Symbol::CloseSquare, _) => {
            "a subscript cannot be worked out in place: write `X := I + 1`, then `A[#]`"
        }
        _ => "",
    };
    numbered(number, format!("expected {spelling}, but found {}", culprit.quoted()), hint)
}

fn misspelt(misspelling: Misspelling, culprit: &Culprit) -> Wording {
    let it = culprit.quoted();
    match misspelling {
        Misspelling::NoSuchWord => numbered(0o450, format!("{it} is not a word of PL516"), ""),
        Misspelling::LeftOut => numbered(
            0o450,
            format!("{it} belongs to a part of NPL's 1973 system that is left out"),
            "triangular arrays and the disc are not provided",
        ),
        Misspelling::NotOctal => numbered(
            0o455,
            format!("expected octal digits, 0 to 7, in {it}"),
            "`'` begins an octal number; a character is written $$A",
        ),
        Misspelling::NumberTooLarge => unnumbered(
            format!("{it} does not fit in 16 bits"),
            "the largest number is 65535, or '177777",
        ),
        Misspelling::UnclosedString => unnumbered(
            "these characters are still open at the end of the text",
            "a string ends with the character that it began with",
        ),
        Misspelling::NoSuchCharacter => {
            let lacking = culprit.text.chars().skip(1).find(|&next| teletype_code(next).is_none());
            let lacking = lacking.map_or(it, |character| format!("`{character}`"));
            unnumbered(format!("the teletype has no {lacking}"), "a comment begins with &")
        }
    }
}

impl Culprit<'_> {
    fn quoted(&self) -> String {
        const LONGEST: usize = 24;
        if self.symbol == Symbol::EndOfText {
            return "the end of the text".to_owned();
        }
        let shown: String =
            self.text.chars().take_while(|&next| next != '\n').take(LONGEST).collect();
        format!("`{shown}{}`", if shown.len() < self.text.len() { "..." } else { "" })
    }

    /// What an undeclared name was probably meant to be.
    fn slip(&self) -> Option<Hint> {
        if !matches!(self.symbol, Symbol::Name(_)) || self.name.is_some() {
            return None;
        }
        if self.text.len() > 1 && !matches!(symbol::word(self.text), Symbol::Wrong(_)) {
            let hint = format!("the language's own words begin with a full stop: .{}", self.text);
            return Some(Hint::from(hint).fixed_by(Span::at(self.span.start), "."));
        }
        self.likely.clone()
    }

    fn likely_mnemonic(&self) -> Option<Hint> {
        Hint::guess(self.text, self.span, MNEMONICS.iter().map(|known| known.name))
    }

    /// A word that has been cut short is likelier than one that has been misspelt.
    fn likely_word(&self) -> Option<Hint> {
        let written = self.text.strip_prefix('.')?;
        let (span, capitals) =
            (Span::new(self.span.start + 1, self.span.end), written.to_uppercase());
        let (known, show) =
            (|| WORDS.iter().map(|&(known, _)| known), |word: &str| format!(".{word}"));
        let begun: Vec<_> =
            known().filter(|known| written.len() > 2 && known.starts_with(&capitals)).collect();
        Hint::one_of(written, span, &begun, show)
            .or_else(|| Hint::guess_shown(written, span, known(), show))
    }

    /// Explains a clash between two names that look different.
    fn namesake(&self) -> String {
        let other = self.name.filter(|name| !name.spelling.eq_ignore_ascii_case(self.text));
        let explain = |Name { spelling, .. }: &Name| {
            format!("only {} characters count, so this is {spelling} again", Key::SIGNIFICANT)
        };
        other.map(explain).unwrap_or_default()
    }

    fn proper_use(&self) -> &'static str {
        match self.name.map(|name| name.meaning) {
            None => {
                "declare it before it is used; .FORWARD declares a procedure whose body comes later"
            }
            Some(Meaning::Procedure(_, heading, _)) if heading.is_conditional => {
                "call it as a condition, after .IF, .WHEN or .WHILE"
            }
            Some(Meaning::Procedure(..)) => "put its result in an integer first",
            Some(Meaning::Label { .. } | Meaning::Switch(_)) => "use .GOTO to jump to it",
            Some(_) => "declare it with .INTEGER if it is to change",
        }
    }
}
