//! The object code: the few orders that the compiler plants, and its labels.

use std::fmt;

use crate::source::NameKind;

macro_rules! fixed_orders {
    ($($name:ident = $text:literal: $purpose:literal,)+) => {
        /// An order that is the same word in every program.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Fixed {
            $($name,)+
        }

        impl Fixed {
            /// Each in PAL III, in the order of their discriminants.
            pub const TEXTS: &[&str] = &[$($text,)+];

            /// What the compiler plants it for.
            pub const fn purpose(self) -> &'static str {
                match self {
                    $(Self::$name => $purpose,)+
                }
            }
        }
    };
}

fixed_orders! {
    One = "IAC": "the constant 1",
    Two = "TAD N1": "the constant 2",
    Three = "TAD N2": "the constant 3",
    Four = "TAD N3": "the constant 4",
    Five = "TAD N4": "the constant 5",
    Six = "TAD N5": "the constant 6",
    Seven = "TAD N6": "the constant 7",
    Eight = "TAD N7": "the constant 8",
    Nine = "TAD N8": "the constant 9",
    Ten = "TAD N9": "the constant 10",
    SetAccumulator = "JMS SETAC": "the constant that follows",
    SwitchRegister = "OSR": "the switch register",
    PickUpX = "JMS PKUPX": "pick up X(AC)",
    PickUpY = "JMS PKUPY": "pick up Y(AC)",
    PickUpZ = "JMS PKUPZ": "pick up Z(AC)",
    Indirect = "JMS IND": "pick up <AC>",
    AddBaseOfX = "TAD AX": "the address of X(AC)",
    AddBaseOfY = "TAD AY": "the address of Y(AC)",
    AddressX = "JMS ADDRX": "set ASS for X(AC)",
    AddressY = "JMS ADDRY": "set ASS for Y(AC)",
    AddressZ = "JMS ADDRZ": "set ASS for Z(AC)",
    AddressAbsolute = "DCA ASS": "set ASS for <AC>",
    AddressLabel = "JMS SETAS": "set ASS for the label",
    AddressFromSwitch = "JMS I SW": "set ASS from the switch",
    Assign = "DCA I ASS": "assign",
    Jump = "JMP I ASS": "jump",
    Stack = "DCA I STP": "stack AC",
    Unstack = "JMS UST": "unstack",
    LoadStackPointer = "TAD STP": "the stack pointer",
    SetStackPointer = "DCA STP": "end the array there",
    Negate = "CIA": "negate",
    Not = "CMA": "logical NOT",
    SkipIfPositive = "SPA": "skip unless negative",
    Add = "JMS AD": "stacked + AC",
    Subtract = "JMS SUB": "stacked - AC",
    And = "JMS ND": "stacked & AC",
    Multiply = "JMS I MULT": "stacked * AC",
    Divide = "JMS I DIV": "stacked / AC",
    Compare = "JMS I CMP": "compare stacked with AC",
    IfEqual = "SNA CLA": "skip unless =",
    IfUnequal = "SZA CLA": "skip unless #",
    IfLess = "SPA CLA": "skip unless <",
    IfNotLess = "SMA CLA": "skip unless >=",
    IfGreater = "SMA SZA CLA": "skip unless >",
    IfNotGreater = "SPA SNA CLA": "skip unless <=",
    BeginCall = "JMS I INCC": "make room for the return",
    BeginFunctionCall = "JMS I INCF": "stack ASS and PPP; make room",
    Call = "JMS I CALL": "enter the routine",
    EndFunctionCall = "JMS I FN": "take the function's value",
    Return = "JMP I END": "return",
    Value = "JMP I VAL": "return AC as the value",
    Fault = "JMS WK": "fault: END of a function",
    Halt = "HLT": "halt",
    Read = "JMS I R": "read a number",
    ReadSymbol = "JMS I RS": "read a symbol",
    NextSymbol = "JMS I NS": "copy the next symbol",
    SkipSymbol = "JMS I SS": "skip a symbol",
    ReadBinary = "JMS I RB": "read a frame into AC",
    Print = "JMS I P": "print AC",
    PrintSymbol = "JMS I PS": "print AC as a symbol",
    PunchBinary = "JMS I PB": "punch AC as a frame",
    Write = "JMS I W": "write AC",
    Message = "JMS I MSGE": "print the text that follows",
    Teletype = "TAD ASR": "the teletype",
    HighSpeedReader = "TAD HSR": "the high-speed reader",
    HighSpeedPunch = "TAD HSP": "the high-speed punch",
    ChooseInput = "DCA I RB1": "make that the input device",
    ChooseOutput = "DCA I PB1": "make that the output device",
}

impl Fixed {
    /// The orders that add 1 to 10 into the accumulator.
    pub const SMALL_CONSTANTS: [Self; 10] = [
        Self::One,
        Self::Two,
        Self::Three,
        Self::Four,
        Self::Five,
        Self::Six,
        Self::Seven,
        Self::Eight,
        Self::Nine,
        Self::Ten,
    ];
}

/// One line of the compiler's output.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    Fixed(Fixed),
    Number(u16),
    /// A word that holds the address of a label.
    Address(Name),
    /// Sets a label, and takes no store.
    Set(Name),
    /// The user's own PAL III, which may be several lines. It has its word if it is one number.
    MachineCode(Box<str>, Option<u16>),
}

impl Order {
    /// Whether only the assembler can say what words it makes.
    pub const fn is_symbolic(&self) -> bool {
        matches!(self, Self::MachineCode(_, None))
    }
}

impl fmt::Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fixed(order) => out.write_str(Fixed::TEXTS[*order as usize]),
            Self::Number(number) => write!(out, "{number}"),
            Self::Address(name) => write!(out, "{name}"),
            Self::Set(name) => write!(out, "{name},"),
            Self::MachineCode(text, _) => out.write_str(text),
        }
    }
}

/// The main coding or a routine: each has its own labels, switches and local array.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scope {
    #[default]
    Main,
    Subroutine(u8),
    Function(u8),
}

impl Scope {
    /// The number by which the compiler's labels know it.
    const fn code(self) -> u8 {
        match self {
            Self::Main => 0,
            Self::Subroutine(number) => number,
            Self::Function(number) => number + 50,
        }
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Main => out.write_str("the main coding"),
            Self::Subroutine(number) => write!(out, "SUBROUTINE #{number}"),
            Self::Function(number) => write!(out, "FUNCTION #{number}"),
        }
    }
}

/// A compiler-generated label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Name {
    Label(Scope, u16),
    Switch(Scope, u8),
    AfterSwitch(Scope, u8),
    Routine(Scope),
}

impl Name {
    /// Where it is set and may be used. A routine may be called from anywhere, and so has none.
    pub const fn scope(self) -> Option<Scope> {
        match self {
            Self::Label(scope, _) | Self::Switch(scope, _) | Self::AfterSwitch(scope, _) => {
                Some(scope)
            }
            Self::Routine(_) => None,
        }
    }

    /// As the programmer knows it.
    pub fn in_words(self) -> String {
        match self {
            Self::Label(_, number) => format!("label {number}"),
            Self::Switch(_, number) | Self::AfterSwitch(_, number) => format!("SWITCH #{number}"),
            Self::Routine(routine) => routine.to_string(),
        }
    }

    /// [`Self::in_words`], after the routine that it belongs to.
    pub fn in_full(self) -> String {
        match self.scope() {
            None | Some(Scope::Main) => self.in_words(),
            Some(routine) => format!("{routine} {}", self.in_words()),
        }
    }

    pub const fn kind(self) -> NameKind {
        match self {
            Self::Label(..) | Self::AfterSwitch(..) => NameKind::Label,
            Self::Switch(..) => NameKind::Switch,
            Self::Routine(_) => NameKind::Routine,
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Label(scope, number) => write!(out, "L{:02}{number}", scope.code()),
            Self::Switch(scope, number) => write!(out, "S{:02}{number}", scope.code()),
            Self::AfterSwitch(scope, number) => write!(out, "A{:02}{number}", scope.code()),
            Self::Routine(routine) => write!(out, "C00{}", routine.code()),
        }
    }
}
