//! The program's names and the library's, with their addresses.

use super::arpas::Label;
use super::library::LIBRARY;
use super::names::{LONGEST_NAME, Meaning};
use super::translation::{Stage, Translation};
use crate::language::symbols::Notation;
use crate::language::{Array, Provider, Subscripts, Symbol, Symbols};
use crate::machine::sds940::order::ADDRESS;
use crate::source::{Address, NameKind};

const NOTATION: Notation = Notation { significant: LONGEST_NAME, ..Notation::USUAL };

pub fn symbols(Translation { names, code, assembly, stage, .. }: &Translation) -> Symbols {
    let mut symbols = Symbols::new(NOTATION);
    if *stage != Stage::Assembled {
        return symbols;
    }
    let address = |label| assembly.values.of(label).map(|value| Address(value & ADDRESS));
    let (mut sizes, mut mentions) = (names.map(|_| 1), names.map(|_| Vec::new()));
    for declared in code.procedures.iter().flat_map(|procedure| &procedure.variables) {
        sizes[declared.name] = declared.words;
    }
    for appearance in names.appearances() {
        mentions[appearance.name].push(appearance.span);
    }
    for (name, entry) in names.iter() {
        let Some(first) = address(Label::Name(name)) else { continue };
        let spelling = entry.spelling.to_string();
        let symbol = match (entry.kind, sizes[name]) {
            _ if entry.definition.is_none() && LIBRARY.has(name) => {
                Symbol::new(spelling, NameKind::Routine, first).provided_by(Provider::System)
            }
            (NameKind::Array | NameKind::Variable, 1) => {
                Symbol::new(spelling, NameKind::Variable, first)
            }
            (NameKind::Array | NameKind::Variable, length) => {
                let subscripts = Subscripts::FromZero;
                Symbol::of_array(Array { name: spelling, first, length, subscripts })
            }
            (kind, _) => Symbol::new(spelling, kind, first),
        };
        if entry.kind == NameKind::Constant || matches!(entry.meaning, Meaning::Constant(_)) {
            symbols.add_name(symbol);
        } else {
            symbols.add(symbol, std::mem::take(&mut mentions[name]));
        }
    }
    let mut generated = Vec::from_iter(code.generated.spellings(&code.lines, names));
    generated.sort_unstable();
    for (index, spelling) in generated {
        if let Some(address) = address(Label::Generated(index)) {
            symbols.add_label(&spelling, address);
        }
    }
    symbols
}
