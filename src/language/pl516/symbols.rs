//! The program's names, with their addresses.

use super::generator::Home;
use super::names::{Elements, Meaning, Name, Rank};
use super::object::Object;
use super::symbol::Key;
use crate::language::symbols::{Notation, Precedence};
use crate::language::{Array, Subscripts, Symbol, Symbols};
use crate::source::Address;

const NOTATION: Notation =
    Notation { significant: Key::SIGNIFICANT, precedence: Precedence::LeftToRight };

/// The elements of an array, a string or a table, once it has them.
pub fn array(name: &Name) -> Option<Array> {
    let Meaning::Array(_, rank, Some(Elements { first, rows, columns })) = name.meaning else {
        return None;
    };
    let subscripts = match rank {
        Rank::Array => Subscripts::UpToMinusOne,
        Rank::String => Subscripts::FromZero,
        Rank::Table => Subscripts::Table { columns: columns.into() },
    };
    let length = u32::from(rows) * u32::from(columns);
    Some(Array { name: name.spelling.clone(), first: Address(first.into()), length, subscripts })
}

/// An array, a procedure or a global label also has a word that leads to it. That word bears the
/// name in a listing, but the symbol is the elements or the code.
pub fn symbols(object: &Object) -> Symbols {
    let mut symbols = Symbols::new(NOTATION);
    let procedures = object.procedures.iter();
    let links: foldhash::HashMap<_, _> =
        procedures.map(|procedure| (object.names[procedure.name].span, procedure.link)).collect();
    let mut names: Vec<&Name> = object.names.declared().collect();
    names.sort_by_key(|name| !name.is_global());
    for name in names {
        let home = name.meaning.home().map(|Home { address, .. }| address);
        let place = match name.meaning {
            Meaning::Label { place, .. } => place,
            Meaning::Procedure(..) => links.get(&name.span).copied(),
            _ => None,
        };
        let Some(address) = place.or(home) else { continue };
        let plain = || Symbol::new(&name.spelling, name.meaning.kind(), Address(address.into()));
        symbols.add(array(name).map_or_else(plain, Symbol::of_array), name.mentions());
        if let Some(home) = home {
            symbols.add_label(&name.spelling, Address(home.into()));
        }
    }
    symbols
}
