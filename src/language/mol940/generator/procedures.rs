//! A procedure in store: its link word, its code, its temporaries, and then its variables (5C).

use super::{Declared, Generator, Outline, Temporaries};
use crate::language::mol940::arpas::{Atom, Label, Line, Operand};
use crate::language::mol940::constants::Number;
use crate::language::mol940::faults::Complaint;
use crate::language::mol940::names::{Meaning, Name};
use crate::language::mol940::tree::{
    Action, Declaration, Formals, Item, Mention, Preset, Procedure, Register, Statement,
};
use crate::machine::sds940::POP_LINK;
use crate::machine::sds940::characters::pack_string;
use crate::machine::sds940::order::{Mnemonic, SIGN, signed};
use crate::source::{FaultList, Span};

const PRESETS_IN_LINE: usize = 8;
/// One more than this is the greatest size that a `bss` can be given.
const HIGHEST_BOUND: u32 = SIGN - 2;

impl Generator<'_> {
    pub(super) fn procedure(&mut self, procedure: &Procedure) {
        let &Procedure { name, heading, pop, ref formals, ref declarations, ref body, end } =
            procedure;
        let is_pop = pop.is_some();
        self.link = if is_pop { Number::decimal(signed(POP_LINK)).into() } else { name.into() };
        self.code.lines.push(Line::Source(heading));
        self.link_word(name);
        self.code.lines.extend(pop.map(|opcode| Line::PopEntry(name, opcode)));
        self.store_formals(heading, formals);
        declarations.iter().for_each(|declaration| self.declaration(declaration));
        body.iter().for_each(|statement| self.statement(statement));
        if !matches!(body.last(), Some(Statement::Simple(_, Action::Return(_)))) {
            self.code.lines.push(Line::Step(end));
            self.go_back();
        }

        self.code.lines.push(Line::Source(end));
        let end = self.label();
        self.place(end);
        let Temporaries { shared, private, .. } = std::mem::take(&mut self.temporaries);
        for temporary in shared.into_iter().chain(private) {
            self.place(temporary);
            self.reserve(1);
        }
        let mut variables = Vec::new();
        for declaration in declarations {
            if let Declaration::Item(item) = declaration {
                variables.push(self.item(item));
            }
        }
        let formals = formals.iter().flatten().map(|formal| formal.name).collect();
        self.code.procedures.push(Outline { name, is_pop, end, formals, variables });
    }

    /// The way back is moved to the procedure's own link (5E12B1), and A is left as it was.
    pub(super) fn entry(&mut self, head: Span, name: Name, formals: &Formals) {
        let over = self.label();
        self.code.lines.push(Line::Step(head));
        self.jump(over);
        self.link_word(name);
        self.order(Mnemonic::Xma, Operand::at(name));
        self.order(Mnemonic::Sta, Operand::at(self.link));
        self.order(Mnemonic::Xma, Operand::at(name));
        self.store_formals(head, formals);
        self.place(over);
    }

    pub(super) fn go_back(&mut self) {
        self.order(Mnemonic::Brr, Operand::at(self.link));
    }

    fn link_word(&mut self, name: Name) {
        self.place(Label::Name(name));
        self.plain(Mnemonic::Zro);
    }

    fn store_formals(&mut self, heading: Span, formals: &Formals) {
        self.code.lines.push(Line::Step(heading));
        for (register, formal) in Register::ALL.into_iter().zip(formals) {
            if let Some(formal) = formal {
                let word = self.variable(*formal);
                self.order(register.store(), word);
            }
        }
    }

    /// Those that take no room. Variables come after the code, out of the path of control.
    fn declaration(&mut self, declaration: &Declaration) {
        match declaration {
            Declaration::Item(_) => {}
            &Declaration::Set(Mention { name, span }, value) => {
                self.code.lines.extend([Line::Source(span), Line::Equate(name, value.into())]);
            }
            Declaration::Prefix(purpose, prefix) => {
                self.code.generated.set_prefix(*purpose, prefix)
            }
        }
    }

    /// It has a word for each subscript up to its bound, or more if its presets need them.
    fn item(&mut self, Item { name, bound, presets }: &Item) -> Declared {
        self.code.lines.extend([Line::Source(name.span), Line::Label(Label::Name(name.name))]);
        let filled: u32 = presets.iter().map(|preset| self.preset(preset)).sum();
        let size = bound.map_or(0, |(bound, span)| self.bound(bound, span)) + 1;
        if size > filled {
            self.reserve(size - filled);
        }
        Declared { name: name.name, words: size.max(filled) }
    }

    /// Gives the number of words that it fills.
    fn preset(&mut self, preset: &Preset) -> u32 {
        let lines = &mut self.code.lines;
        match preset {
            &Preset::Word(atom) => {
                match lines.last_mut() {
                    Some(Line::Data(row)) if row.len() < PRESETS_IN_LINE => row.push(atom.into()),
                    _ => lines.push(Line::Data(vec![atom.into()])),
                }
                1
            }
            Preset::String(text) => {
                lines.push(Line::String(text.clone()));
                pack_string(text).len() as u32
            }
        }
    }

    fn bound(&mut self, bound: Atom, span: Span) -> u32 {
        let value = match bound {
            Atom::Number(number) => Ok(number.value),
            Atom::Label(Label::Name(name)) => match self.names[name].meaning {
                Meaning::Constant(value) if signed(value) < 0 => Err(Complaint::NegativeBound),
                Meaning::Constant(value) => Ok(value),
                // That is a fault of its own.
                Meaning::Undefined => Ok(0),
                _ => Err(Complaint::UnknownBound),
            },
            Atom::Label(Label::Generated(_)) | Atom::Here => Err(Complaint::UnknownBound),
        };
        self.faults.record_all(value.err().map(|complaint| complaint.at(span)));
        value.unwrap_or(0).min(HIGHEST_BOUND)
    }

    fn reserve(&mut self, words: u32) {
        self.code.lines.push(Line::Reserve(Number::decimal(words.cast_signed()).into()));
    }
}
