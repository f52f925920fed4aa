//! The names of the orders, and a word written with them as PAL would take it.

use super::order::{Group, INDIRECT, Instruction, Opcode, REVERSE, split};
use crate::source::Address;

/// In the order of their codes.
pub const MEMORY_REFERENCE: [&str; 6] = ["AND", "TAD", "ISZ", "DCA", "JMS", "JMP"];

/// Every other order that has a name. Where two have the same word, the first is the usual one.
#[rustfmt::skip]
pub const MNEMONICS: &[(&str, u16)] = &[
    ("SKON", 0o6000), ("ION", 0o6001), ("IOF", 0o6002), ("SRQ", 0o6003), ("GTF", 0o6004),
    ("RTF", 0o6005), ("SGT", 0o6006), ("CAF", 0o6007), ("IOT", 0o6000),
    ("RPE", 0o6010), ("RSF", 0o6011), ("RRB", 0o6012), ("RFC", 0o6014), ("RCC", 0o6016),
    ("PCE", 0o6020), ("PSF", 0o6021), ("PCF", 0o6022), ("PPC", 0o6024), ("PLS", 0o6026),
    ("KCF", 0o6030), ("KSF", 0o6031), ("KCC", 0o6032), ("KRS", 0o6034), ("KIE", 0o6035),
    ("KRB", 0o6036),
    ("TFL", 0o6040), ("TSF", 0o6041), ("TCF", 0o6042), ("TPC", 0o6044), ("TSK", 0o6045),
    ("TLS", 0o6046),
    ("CDF", 0o6201), ("CIF", 0o6202), ("CDI", 0o6203), ("RDF", 0o6214), ("RIF", 0o6224),
    ("RIB", 0o6234), ("RMF", 0o6244),
    ("NOP", 0o7000), ("OPR", 0o7000), ("IAC", 0o7001), ("BSW", 0o7002), ("RAL", 0o7004),
    ("RTL", 0o7006), ("RAR", 0o7010), ("RTR", 0o7012), ("CML", 0o7020), ("CMA", 0o7040),
    ("CIA", 0o7041), ("CLL", 0o7100), ("STL", 0o7120), ("CLA", 0o7200), ("GLK", 0o7204),
    ("STA", 0o7240),
    ("HLT", 0o7402), ("OSR", 0o7404), ("SKP", 0o7410), ("SNL", 0o7420), ("SZL", 0o7430),
    ("SZA", 0o7440), ("SNA", 0o7450), ("SMA", 0o7500), ("SPA", 0o7510), ("LAS", 0o7604),
    ("MQL", 0o7421), ("MQA", 0o7501), ("SWP", 0o7521), ("CAM", 0o7621), ("ACL", 0o7701),
];

/// Each group's parts, in the order in which they act.
const GROUP_ONE: &[&str] =
    &["CLA", "STL", "CLL", "CIA", "CMA", "CML", "IAC", "RTR", "RTL", "RAR", "RAL", "BSW"];
const GROUP_TWO: &[&str] = &["SMA", "SZA", "SNL", "CLA", "OSR", "HLT"];
const GROUP_TWO_REVERSED: &[&str] = &["SPA", "SNA", "SZL", "SKP", "CLA", "OSR", "HLT"];
const GROUP_THREE: &[&str] = &["CLA", "SWP", "MQA", "MQL"];

/// The order `word` as it would act at `address`; its octal, if it has no name.
pub fn disassemble(address: Address, word: u16) -> String {
    disassemble_with(word, &format!("{:04o}", Instruction(word).names(split(address).1)))
}

/// The order `word`, with `operand` for the address if it is a memory reference.
pub fn disassemble_with(word: u16, operand: &str) -> String {
    let order = Instruction(word);
    if let Some(name) = MEMORY_REFERENCE.get(order.opcode() as usize) {
        let indirect = if order.has(INDIRECT) { " I" } else { "" };
        return format!("{name}{indirect} {operand}");
    }
    let text = match order.opcode() {
        Opcode::Iot if order.changes_field() => {
            let field = order.field();
            name_of(word ^ field << 3).map(|name| format!("{name} {field}0"))
        }
        Opcode::Iot => name_of(word).map(String::from),
        _ => name_of(word).map(String::from).or_else(|| microcoded(order)),
    };
    text.unwrap_or_else(|| format!("{word:04o}"))
}

fn name_of(word: u16) -> Option<&'static str> {
    MNEMONICS.iter().find(|&&(_, value)| value == word).map(|&(name, _)| name)
}

/// An operate instruction as the names of its parts, if they make up all its bits.
fn microcoded(order: Instruction) -> Option<String> {
    let parts = match order.group() {
        Group::One => GROUP_ONE,
        Group::Two if order.has(REVERSE) => GROUP_TWO_REVERSED,
        Group::Two => GROUP_TWO,
        Group::Three => GROUP_THREE,
    };
    let (mut spelt, mut names) = (0, Vec::new());
    for &part in parts {
        let &(_, bits) = MNEMONICS.iter().find(|&&(name, _)| name == part)?;
        if bits & !order.0 == 0 && bits & !spelt != 0 {
            spelt |= bits;
            names.push(part);
        }
    }
    (spelt == order.0).then(|| names.join(" "))
}
