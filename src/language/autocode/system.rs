//! The Operating System, which is assembled once however many programs are compiled.

use std::sync::LazyLock;

use super::Settings;
use super::order::Fixed;
use crate::language::pal::{OffPage, assemble};
use crate::language::products::Image;
use crate::machine::Word;
use crate::machine::pdp8::MASK;
use crate::source::{Address, Text};

/// It is a sample, which ends with an empty program, so that students can read and assemble it.
const PLAIN: &str = include_str!("../../../samples/autocode-system.pal");
/// Where the sample's own program begins.
const BEGIN: &str = "BEGIN,\nDECIMAL\n";
const CHECKS: &str = include_str!("checked.pal");

/// Where a fault leaves its number, and the `HLT` that follows.
pub const WK: Address = Address(0);
pub const FAULT_HALT: Address = Address(1);
/// The addresses of X0, of Y0 and of the last entry on the stack are kept in these.
pub const AX: Address = Address(0o14);
pub const AY: Address = Address(0o15);
pub const STP: Address = Address(0o17);
/// The address to be assigned to, or jumped to.
pub const ASS: Address = Address(0o21);
/// How many words a call stacks under Y0: the return address and the old AY, and for a function
/// ASS and PPP under those.
pub const SUBROUTINE_LINK: usize = 2;
pub const FUNCTION_LINK: usize = 4;
/// The last page belongs to the loaders.
pub const LOADERS: u16 = 0o7600;

pub struct System {
    /// Its PAL III, up to where the program begins.
    pub source: String,
    /// The first address of the program.
    pub origin: u16,
    /// As it is for a program whose AX0 is 0.
    image: Image,
    fixed_words: Vec<u16>,
}

impl System {
    pub fn of(settings: Settings) -> &'static Self {
        static UNCHECKED: LazyLock<System> = LazyLock::new(|| System::assemble(""));
        static CHECKED: LazyLock<System> = LazyLock::new(|| System::assemble(CHECKS));
        if settings.checked { &CHECKED } else { &UNCHECKED }
    }

    /// Each fixed order stands in for the program, to learn its word.
    fn assemble(checks: &str) -> Self {
        let source = [PLAIN.split(BEGIN).next().unwrap_or_default(), checks, BEGIN].concat();
        let trial = format!("{source}IFNDEF CMP <CMP=0>\nAX0=0\n{}\n", Fixed::TEXTS.join("\n"));
        let assembly = assemble(&Text::new(trial), OffPage::Fault);
        debug_assert_eq!(assembly.faults, []);
        let (origin, mut image) = (assembly.value_of("BEGIN"), assembly.image());
        let fixed = image.words.split_off(&Address(origin.into()));
        let fixed_words = fixed.into_values().map(|word| word.0 as u16).collect();
        Self { source, origin, image, fixed_words }
    }

    pub fn word(&self, order: Fixed) -> u16 {
        self.fixed_words[order as usize]
    }

    /// Its words, for a program whose X0 is at `ax0`.
    pub fn image(&self, ax0: u16) -> Image {
        let mut image = self.image.clone();
        for pointer in [AX, AY, STP] {
            let moved = |word: &mut Word| *word = Word(((word.0 as u16 + ax0) & MASK).into());
            image.words.entry(pointer).and_modify(moved);
        }
        image
    }
}
