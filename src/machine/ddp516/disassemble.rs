//! A word as DAP, Honeywell's assembler, would write it.

use super::order::{self, Form, GROUP, INDEXED, INDIRECT, MNEMONICS, OPERATION, OTK, SMK, STX};

/// The order at `address`. A word that has no name is `OCT`.
pub fn disassemble(word: u16, address: u16) -> String {
    disassemble_with(word, &format!("'{:o}", order::named_address(word, address)))
}

/// The order, with `operand` for the address if it is a memory reference.
pub fn disassemble_with(word: u16, operand: &str) -> String {
    let form = order::form(word);
    let name = |code| {
        let found = MNEMONICS.iter().find(|known| (known.form, known.code) == (form, code));
        found.map(|known| known.name)
    };
    let text = match form {
        Form::MemoryReference => {
            // LDX and STX cannot be indexed: the index bit tells them apart.
            let index = if word & OPERATION == STX { 0 } else { word & INDEXED };
            let star = if word & INDIRECT == 0 { "" } else { "*" };
            let tag = if index == 0 { "" } else { ",1" };
            name(word & (OPERATION | INDEXED) ^ index)
                .map(|name| format!("{name}{star} {operand}{tag}"))
        }
        Form::Shift => {
            name(word & !0o77).map(|name| format!("{name} {}", order::shift_field(word)))
        }
        Form::InputOutput if word == OTK => Some("OTK".to_owned()),
        Form::InputOutput if word == SMK | 0o20 => Some("SMK '20".to_owned()),
        Form::InputOutput => name(word & GROUP).map(|name| format!("{name} '{:o}", word & !GROUP)),
        Form::Generic => name(word).map(str::to_owned),
    };
    text.unwrap_or_else(|| format!("OCT {word:06o}"))
}
