//! The entry points of the package, by the numbers of their parameters.

use crate::machine::titan::allocation::PACKAGE;
use crate::source::Address;

macro_rules! entries {
    ($($parameter:literal $name:ident $purpose:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Entry {
            $(#[doc = $purpose] $name = $parameter,)+
        }

        impl Entry {
            pub const fn at(address: Address) -> Option<Self> {
                match address.0.wrapping_sub(PACKAGE) {
                    $($parameter => Some(Self::$name),)+
                    _ => None,
                }
            }

            pub const fn purpose(self) -> &'static str {
                match self {
                    $(Self::$name => $purpose,)+
                }
            }
        }
    };
}

entries! {
    2 Initialize "initialize",
    3 Subroutine "keep link",
    4 Return "RETURN",
    5 DropLink "drop link",
    7 InputFloating "INPUT to a",
    8 InputIndex "INPUT to B88",
    9 PrintFixedFloating "PRINT a i:j",
    10 PrintFixedIndex "PRINT B71 i:j",
    11 PrintFloating "PRINT a i",
    12 PrintIndex "PRINT B69 i",
    13 Layout "LAYOUT",
    14 AdvanceLayout "lay out",
    15 Char "CHAR",
    16 Row "ROW",
    17 File "FILE",
    18 Read "READ",
    19 Write "WRITE",
    20 Position "POSITION",
    21 Stop "STOP",
    26 Punch "PUNCH",
    29 NewFile "NEWFILE",
    31 Sort "LIBRARY 1",
    32 Equations "LIBRARY 2",
    33 Power "LIBRARY 3",
    34 Random "LIBRARY 4",
    99 Working "at work",
    210 Trap "TRAP",
    211 Untrap "UNTRAP",
}

impl Entry {
    /// What the host spends on it beyond a plain order, however short its arguments.
    pub(super) const fn extra_work(self) -> u64 {
        match self {
            Self::PrintFixedFloating | Self::PrintFixedIndex => 100,
            Self::PrintFloating | Self::PrintIndex => 100,
            Self::InputFloating | Self::InputIndex | Self::Equations => 30,
            Self::Power | Self::Random | Self::Sort | Self::AdvanceLayout => 8,
            Self::NewFile | Self::Read | Self::Write => 8,
            _ => 0,
        }
    }

    pub const fn address(self) -> Address {
        Address(PACKAGE + self as u32)
    }
}
