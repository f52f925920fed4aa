//! What a lesson's checks ask of PL516: its words and orders, and a call of one procedure.

use std::collections::HashSet;

use super::generator::Role;
use super::names::{Meaning, PROGRAM};
use super::object::Object;
use super::parser;
use super::scanner::{Symbols, Token};
use super::symbol::{EQUALS, Key, Symbol, WORDS};
use crate::language::checks::at_most;
use crate::language::flow::span_at;
use crate::language::view::parse_word;
use crate::language::{Caller, Constructs, Data, Exercise, Return, Value};
use crate::machine::Word;
use crate::machine::ddp516::order::MNEMONICS;
use crate::machine::ddp516::{Ddp516, SHAPE, disassemble_with};
use crate::source::Span;

pub const EXERCISE: Exercise = Exercise {
    task: "leave twice N in ANSWER.",
    starter: ".INTEGER N, ANSWER;\n.BEGIN\nANSWER := N\n.END\n",
    answer: ".INTEGER N, ANSWER;\n.BEGIN\nANSWER := N + N\n.END\n",
    data: Data::Variable { given: "N", result: "ANSWER" },
};

/// B, A and X.
const MOST_ARGUMENTS: usize = 3;

/// The words of the language count as they are written, and orders whoever planted them.
pub fn constructs(object: &Object, text: &str) -> Constructs {
    let tokens = tokens(object, text);
    let written = |symbol: Symbol| {
        tokens.iter().filter(move |token| token.symbol == symbol).map(|token| token.span)
    };
    let orders = object.planted.iter().filter(|planted| planted.role == Role::Order);
    let orders: Vec<(String, Option<Span>)> = orders
        .map(|order| (disassemble_with(order.word, ""), span_at(&object.map, order.address.into())))
        .collect();
    let planted = |name: &'static str| {
        let is_it = move |order: &str| order.split([' ', '*']).next() == Some(name);
        orders.iter().filter(move |(order, _)| is_it(order)).filter_map(|&(_, span)| span)
    };

    let mut constructs = Constructs::default();
    WORDS.iter().for_each(|&(word, symbol)| constructs.add(word, written(symbol)));
    MNEMONICS.iter().for_each(|order| constructs.add(order.name, planted(order.name)));
    constructs.add(Constructs::MACHINE_CODE, written(Symbol::Percent));
    constructs.add(Constructs::JUMP, written(Symbol::Goto));
    constructs.add(Constructs::CALL, planted("JST"));
    constructs.add(Constructs::MULTIPLICATION, planted("MPY"));
    constructs.add(Constructs::DIVISION, planted("DIV"));
    let loops = [Symbol::For, Symbol::While, Symbol::Until, Symbol::Repeat];
    constructs
        .add(Constructs::LOOP, loops.into_iter().flat_map(written).chain(jumps_back(&tokens)));
    constructs
}

/// As far as the program's last `.END`.
fn tokens(object: &Object, text: &str) -> Vec<Token> {
    let end = span_at(&object.map, object.end.into()).map_or(text.len(), |last| last.end);
    let (mut symbols, mut tokens) = (Symbols::starting_at(&text[..end], 0), Vec::new());
    let mut declares_strings = false;
    loop {
        let token = symbols.next_token();
        match token.symbol {
            Symbol::EndOfText => return tokens,
            Symbol::String => declares_strings = true,
            Symbol::Semicolon => declares_strings = false,
            EQUALS if declares_strings => drop(symbols.delimited()),
            _ => {}
        }
        tokens.push(token);
    }
}

/// Each `.GOTO` whose label stands earlier in the text.
fn jumps_back(tokens: &[Token]) -> Vec<Span> {
    let (mut labels, mut jumps) = (HashSet::new(), Vec::new());
    for [first, second] in tokens.array_windows() {
        match (first.symbol, second.symbol) {
            (Symbol::Name(label), Symbol::Colon) => drop(labels.insert(label)),
            (Symbol::Goto, Symbol::Name(label)) if labels.contains(&label) => {
                jumps.push(first.span)
            }
            _ => {}
        }
    }
    jumps
}

/// Compiles the call as a statement typed on-line. A conditional procedure gives 1 or 0.
pub fn caller(object: &Object, name: &str, arguments: &[String]) -> Result<Caller, String> {
    at_most(MOST_ARGUMENTS, arguments)?;
    let found = object.names.declared_in(PROGRAM).find_map(|declared| match declared.meaning {
        Meaning::Procedure(_, heading, _) if Key::new(&declared.spelling) == Key::new(name) => {
            Some((&declared.spelling, heading))
        }
        _ => None,
    });
    let (name, heading) = found.ok_or_else(|| format!("it has no procedure `{name}`"))?;
    let octal = |argument: &String| Ok(format!("'{:o}", parse_word(argument, SHAPE.bits)?.0));
    let actuals: Vec<String> = arguments.iter().map(octal).collect::<Result<_, String>>()?;
    let call = match (heading.has_parameter, actuals.is_empty()) {
        (true, false) => format!("{name}({})", actuals.join(", ")),
        (false, true) => name.clone(),
        (true, true) => return Err(format!("its `{name}` takes a parameter, and none is given")),
        (false, false) => {
            return Err(format!("its `{name}` has no `@`, and so takes no parameter"));
        }
    };
    let statement = match heading.is_conditional {
        true => format!(".IF {call} .THEN @ := 1 .ELSE @ := 0;"),
        false => format!("{call};"),
    };
    let sector = object.free_sector().ok_or("it leaves no sector free for the call")?;
    let (planted, faults) = parser::statement(&statement, object, sector);
    if let Some(fault) = faults.iter().find(|fault| fault.is_error()) {
        return Err(format!("`{call}` has a fault: {}", fault.headline()));
    }
    let machine = Ddp516::new(object.words().chain(planted.words()), planted.start);
    let end = u32::from(planted.end) + 1;
    Ok(Caller::new(Box::new(machine), move |machine| match machine.downcast::<Ddp516>() {
        Some(ddp516) if machine.next_order().0 == end => {
            Return::With(Value::Word(Word(ddp516.accumulator().into())))
        }
        _ => Return::Never,
    }))
}
