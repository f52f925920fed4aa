//! The names in a program's store, learnt by putting its PAL III through the assembler.

use super::object::Object;
use super::order::{Name, Order, Scope};
use super::system::System;
use crate::language::pal::{Annotations, OffPage, assemble};
use crate::language::{Provider, Symbol};
use crate::source::{Address, NameKind, Text};

/// Each label has the compiler's name, such as `C001`, and the programmer's, `SUBROUTINE #1`.
pub fn annotate(system: &System, object: &Object) -> Annotations {
    let text = Text::new(system.source.clone() + &object.symbolic());
    let assembly = assemble(&text, OffPage::Fault);
    let labels = object.orders.iter().filter_map(|order| match order {
        Order::Set(name) => Some(*name),
        _ => None,
    });
    let generated: foldhash::HashMap<String, Name> =
        labels.map(|name| (name.to_string(), name)).collect();
    let mut annotations = Annotations::new(&assembly, &text, |definition| {
        let name = definition.name.as_str();
        let is_own = definition.span.start >= system.source.len() && name != "AX0";
        if is_own && !generated.contains_key(name) { Provider::Source } else { Provider::System }
    });
    let symbols = &mut annotations.symbols;
    for symbol in &assembly.symbols {
        let address = Address(symbol.value.into());
        match (generated.get(&symbol.definition.name), symbol.definition.name.as_str()) {
            (Some(Name::AfterSwitch(..)), _) => {}
            (Some(&name), _) => {
                symbols.add_name(Symbol::new(name.in_full(), name.kind(), address));
                abbreviations(name).iter().for_each(|spelling| symbols.add_spelling(spelling));
            }
            (None, "AX0") => symbols.add_name(Symbol::new("X0", NameKind::Variable, address)),
            // The checks set this pointer with `=`.
            (None, "CMP") if symbol.labels.is_none() => symbols.add_label("CMP", address),
            (None, _) => {}
        }
    }
    annotations
}

/// The other ways in which a statement writes `name`.
fn abbreviations(name: Name) -> Vec<String> {
    match name {
        Name::Routine(Scope::Subroutine(number)) => {
            vec![format!("#{number}"), format!("SR#{number}")]
        }
        Name::Routine(Scope::Function(number)) => vec![format!("F#{number}")],
        Name::Label(Scope::Main, number) => vec![format!("{number}:")],
        Name::Switch(Scope::Main, number) => vec![format!("SW#{number}")],
        _ => Vec::new(),
    }
}
