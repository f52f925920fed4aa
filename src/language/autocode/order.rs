//! The object code: the few orders that the compiler plants, and its labels.

use std::fmt;

use crate::source::NameKind;

macro_rules! fixed_orders {
    ($($name:ident = $text:literal,)+) => {
        /// An order that is the same word in every program.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Fixed {
            $($name,)+
        }

        impl Fixed {
            /// Each in PAL III, in the order of their discriminants.
            pub const TEXTS: &[&str] = &[$($text,)+];
        }
    };
}

fixed_orders! {
    One = "IAC",
    Two = "TAD N1",
    Three = "TAD N2",
    Four = "TAD N3",
    Five = "TAD N4",
    Six = "TAD N5",
    Seven = "TAD N6",
    Eight = "TAD N7",
    Nine = "TAD N8",
    Ten = "TAD N9",
    SetAccumulator = "JMS SETAC",
    SwitchRegister = "OSR",
    PickUpX = "JMS PKUPX",
    PickUpY = "JMS PKUPY",
    PickUpZ = "JMS PKUPZ",
    Indirect = "JMS IND",
    AddBaseOfX = "TAD AX",
    AddBaseOfY = "TAD AY",
    AddressX = "JMS ADDRX",
    AddressY = "JMS ADDRY",
    AddressZ = "JMS ADDRZ",
    AddressAbsolute = "DCA ASS",
    AddressLabel = "JMS SETAS",
    AddressFromSwitch = "JMS I SW",
    Assign = "DCA I ASS",
    Jump = "JMP I ASS",
    Stack = "DCA I STP",
    Unstack = "JMS UST",
    LoadStackPointer = "TAD STP",
    SetStackPointer = "DCA STP",
    Negate = "CIA",
    Not = "CMA",
    SkipIfPositive = "SPA",
    Add = "JMS AD",
    Subtract = "JMS SUB",
    And = "JMS ND",
    Multiply = "JMS I MULT",
    Divide = "JMS I DIV",
    Compare = "JMS I CMP",
    IfEqual = "SNA CLA",
    IfUnequal = "SZA CLA",
    IfLess = "SPA CLA",
    IfNotLess = "SMA CLA",
    IfGreater = "SMA SZA CLA",
    IfNotGreater = "SPA SNA CLA",
    BeginCall = "JMS I INCC",
    BeginFunctionCall = "JMS I INCF",
    Call = "JMS I CALL",
    EndFunctionCall = "JMS I FN",
    Return = "JMP I END",
    Value = "JMP I VAL",
    Fault = "JMS WK",
    Halt = "HLT",
    Read = "JMS I R",
    ReadSymbol = "JMS I RS",
    NextSymbol = "JMS I NS",
    SkipSymbol = "JMS I SS",
    ReadBinary = "JMS I RB",
    Print = "JMS I P",
    PrintSymbol = "JMS I PS",
    PunchBinary = "JMS I PB",
    Write = "JMS I W",
    Message = "JMS I MSGE",
    Teletype = "TAD ASR",
    HighSpeedReader = "TAD HSR",
    HighSpeedPunch = "TAD HSP",
    ChooseInput = "DCA I RB1",
    ChooseOutput = "DCA I PB1",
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
