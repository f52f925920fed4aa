//! What a lesson's checks ask of MOL940: its words and orders, and a call of one procedure.

use super::arpas::{Label, Line, Operation};
use super::names::{Meaning, Spelling};
use super::scanner::{Symbol, Token, Word as Reserved, next_token};
use super::translation::Translation;
use crate::language::checks::at_most;
use crate::language::view::parse_word;
use crate::language::{Caller, Constructs, Data, Exercise, Return, Value};
use crate::machine::sds940::order::{Mnemonic, OPCODE_SHIFT};
use crate::machine::sds940::{SHAPE, STORE_SIZE};
use crate::machine::{Machine, Word};
use crate::source::{Address, Scanner, Span};

pub const EXERCISE: Exercise = Exercise {
    task: "read a number, and print twice that.",
    starter: "(main) procedure;\n  declare n;\n  n _ getnum();\n  putnum(n)\nendp.\n",
    answer: "(main) procedure;\n  declare n;\n  n _ getnum();\n  putnum(n + n)\nendp.\n",
    data: Data::Input("{1..999}\n"),
};

const WRITTEN: &[(&str, Reserved)] = &[
    (Constructs::JUMP, Reserved::Goto),
    (Constructs::JUMP, Reserved::Go),
    (Constructs::LOOP, Reserved::For),
    (Constructs::LOOP, Reserved::While),
    (Constructs::MACHINE_CODE, Reserved::Execute),
    ("goto", Reserved::Goto),
    ("goto", Reserved::Go),
    ("for", Reserved::For),
    ("while", Reserved::While),
    ("if", Reserved::If),
    ("case", Reserved::Case),
    ("test", Reserved::Test),
    ("bump", Reserved::Bump),
    ("execute", Reserved::Execute),
];

const PLANTED: &[(&str, Mnemonic)] = &[
    (Constructs::CALL, Mnemonic::Brm),
    (Constructs::MULTIPLICATION, Mnemonic::Mul),
    (Constructs::DIVISION, Mnemonic::Div),
];

/// Reserved words count as they are written, and orders whoever planted them, but for the library.
pub fn constructs(translation: &Translation) -> Constructs {
    let text = &translation.text;
    let tokens = tokens(text.as_str());
    let written = |symbol: Symbol| {
        tokens.iter().filter(move |token| token.symbol == symbol).map(|token| token.span)
    };
    let (mut orders, mut source) = (Vec::new(), Span::default());
    for line in &translation.code.lines {
        match line {
            Line::Step(span) | Line::Source(span) => source = *span,
            Line::Order(order) => orders.push((order.operation, source)),
            _ => {}
        }
    }
    let planted = |mnemonic: Mnemonic| {
        let these = orders.iter().filter(move |(it, _)| *it == Operation::Machine(mnemonic));
        these.map(|&(_, span)| span)
    };

    let mut constructs = Constructs::default();
    WRITTEN.iter().for_each(|&(name, word)| constructs.add(name, written(Symbol::Word(word))));
    PLANTED.iter().for_each(|&(name, order)| constructs.add(name, planted(order)));
    Mnemonic::ALL.iter().for_each(|&order| constructs.add(order.name(), planted(order)));
    constructs.add(Constructs::MACHINE_CODE, written(Symbol::Mark('<')));
    constructs.add(Constructs::LOOP, jumps_back(translation, &tokens));
    constructs
}

/// As far as `finish`. Inline ARPAS is only its `<`.
fn tokens(text: &str) -> Vec<Token> {
    let (mut scanner, mut tokens) = (Scanner::new(text), Vec::new());
    loop {
        let token = next_token(&mut scanner);
        match token.symbol {
            Symbol::EndOfText | Symbol::Word(Reserved::Finish) => return tokens,
            Symbol::Mark('<') => drop(scanner.take_while(|next| next != '>')),
            _ => {}
        }
        tokens.push(token);
    }
}

/// Each `goto` whose label stands earlier in the text.
fn jumps_back(translation: &Translation, tokens: &[Token]) -> Vec<Span> {
    let spelling = |token: &Token| Spelling::of(translation.text.slice(token.span));
    let (mut labels, mut jumps) = (std::collections::HashSet::new(), Vec::new());
    for [first, second, third] in tokens.array_windows() {
        match [first, second, third].map(|token| token.symbol) {
            [Symbol::Name, Symbol::Mark(')'), Symbol::Mark(':')] => {
                labels.insert(spelling(first));
            }
            [_, Symbol::Word(Reserved::Goto), Symbol::Name]
            | [Symbol::Word(Reserved::Go), Symbol::Word(Reserved::To), Symbol::Name]
                if labels.contains(&spelling(third)) =>
            {
                jumps.push(second.span);
            }
            _ => {}
        }
    }
    jumps
}

/// The call and a halt go at the top of the store. The arguments are in A, B and X, and the value in A.
pub fn caller(
    Translation { code, names, assembly, .. }: &Translation,
    mut machine: Box<dyn Machine>,
    name: &str,
    arguments: &[String],
) -> Result<Caller, String> {
    const START: u32 = STORE_SIZE - 3;
    const REGISTERS: [&str; 3] = ["A", "B", "X"];
    at_most(REGISTERS.len(), arguments)?;
    let is_procedure = |&name: &_| code.procedures.iter().any(|procedure| procedure.name == name);
    let call = names.find(name).filter(is_procedure).and_then(|name| match names[name].meaning {
        Meaning::Pop(opcode) => Some(opcode << OPCODE_SHIFT),
        _ => Some(Mnemonic::Brm.word() | assembly.values.of(Label::Name(name))?),
    });
    let call = call.ok_or_else(|| format!("it has no procedure `{name}`"))?;
    if assembly.end > START {
        return Err("it leaves no room for the call".into());
    }
    machine.write(Address(START), Word(call.into()));
    machine.write(Address(START + 1), Word(Mnemonic::Hlt.word().into()));
    machine.set_register("P", Word(START.into()));
    for (register, argument) in REGISTERS.into_iter().zip(arguments) {
        machine.set_register(register, parse_word(argument, SHAPE.bits)?);
    }
    Ok(Caller::new(machine, |machine| match machine.register("A") {
        Some(value) if machine.next_order().0 == START + 2 => Return::With(Value::Word(value)),
        _ => Return::Never,
    }))
}
