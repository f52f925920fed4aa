//! A word as the order that ARPAS would write for it.

use super::order::{ADDRESS, COUNT, Field, INDEX, INDIRECT, Mnemonic, PROGRAMMED, SYSTEM, opcode};

pub fn disassemble(order: u32) -> String {
    let star = if order & INDIRECT == 0 { "" } else { "*" };
    let tag = if order & INDEX == 0 { "" } else { ",2" };
    let address = order & ADDRESS;
    let Some(mnemonic) = Mnemonic::of(order) else {
        return if order & (SYSTEM | PROGRAMMED) == PROGRAMMED {
            format!("pop{:o}{star} {address:o}b{tag}", opcode(order))
        } else {
            format!("data {order:o}b")
        };
    };
    let name = mnemonic.name();
    match (mnemonic, mnemonic.field()) {
        (_, Field::Nothing) => name.to_owned(),
        (Mnemonic::Hlt | Mnemonic::Nop, _) if order == mnemonic.word() => name.to_owned(),
        (Mnemonic::Brs, _) if star.is_empty() => format!("{name} {address}{tag}"),
        (_, Field::Count) if star.is_empty() => format!("{name} {}{tag}", order & COUNT),
        _ => format!("{name}{star} {address:o}b{tag}"),
    }
}
