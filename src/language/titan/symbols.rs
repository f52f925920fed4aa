//! The program's names and the package's, with their addresses.

use foldhash::HashMap;

use super::compiler;
use super::iit::{Item, Parameter, row_of};
use super::names::SIGNIFICANT;
use super::program::TitanProgram;
use crate::language::symbols::Notation;
use crate::language::{Provider, Symbol, Symbols};
use crate::machine::titan::allocation::{ARRAYS, PACKAGE};
use crate::machine::titan::{Entry, Titan};
use crate::source::{Address, Definition, NameKind};

/// A name's point or asterisk counts too.
const NOTATION: Notation = Notation { significant: 1 + SIGNIFICANT, ..Notation::USUAL };

/// A label is named with its block, as in `10/1`.
pub fn symbols(program: &TitanProgram) -> Symbols {
    let definitions = compiler::compile(&program.text).definitions;
    let mentions = |definition: &Definition| [&definition.uses[..], &[definition.span]].concat();
    let by_name: HashMap<&str, _> = definitions.iter().map(|it| (it.name.as_str(), it)).collect();
    let by_span: HashMap<_, _> = definitions.iter().map(|it| (it.span, it)).collect();
    let mut symbols = Symbols::new(NOTATION);
    for simple in &program.variables.simple {
        let symbol =
            Symbol::new(&simple.spelling, NameKind::Variable, Titan::address_of(simple.home));
        let named = by_name.get(simple.spelling.as_str()).map(|it| mentions(it));
        symbols.add(symbol, named.unwrap_or_default());
    }
    for array in &program.variables.arrays {
        let named = by_span.get(&array.definition.span).map(|it| it.uses.clone());
        symbols.add(Symbol::of_array(array.elements()), named.unwrap_or_default());
    }
    let parameters = parameters(program);
    for Definition { name, .. } in definitions.iter().filter(|it| it.kind == NameKind::Label) {
        let place = name.split_once('/').and_then(|(label, block)| {
            let parameter = Parameter::of_label(label.parse().ok()?).number;
            parameters.get(&(row_of(block.parse().ok()?), parameter))
        });
        if let Some(&address) = place {
            symbols.add(Symbol::new(name, NameKind::Label, address), []);
        }
    }
    for entry in (PACKAGE..ARRAYS.0).map(Address).filter_map(Entry::at) {
        let symbol = Symbol::new(entry.purpose(), NameKind::Routine, entry.address());
        symbols.add_name(symbol.provided_by(Provider::System));
    }
    symbols
}

/// The address of each parameter of the IIT, by its row and number.
fn parameters(program: &TitanProgram) -> HashMap<(u8, u32), Address> {
    let (mut parameters, mut row, mut here) = (HashMap::default(), 0, program.origin);
    for &item in &program.items {
        match item {
            Item::Row(next) => row = next,
            Item::Label(number) => drop(parameters.insert((row, number), here)),
            _ => here.0 += u32::from(item.is_word()),
        }
    }
    parameters
}
