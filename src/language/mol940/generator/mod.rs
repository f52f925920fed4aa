//! Plants ARPAS for a parsed file, after the authors' own rules (9C).

mod conditions;
mod expressions;
mod operands;
mod registers;
mod statements;

use super::arpas::{Atom, Generated, Label, Line, Number, Operand, Operation, Order, Purpose};
use super::names::{Meaning, Name, Names};
use super::tree::{Action, Declaration, Formals, Item, Mention, Part, Preset, Procedure};
use super::tree::{Register, Statement};
use crate::machine::sds940::order::Mnemonic;
use crate::source::{Fault, Span};
use registers::Holdings;

/// The program alone, without the start-up orders or the library.
#[derive(Default)]
pub struct Code {
    pub lines: Vec<Line>,
    pub generated: Generated,
    pub procedures: Vec<Outline>,
}

/// What the debugger needs to know of a procedure.
pub struct Outline {
    pub name: Name,
    /// Where the way back is kept.
    pub link: Atom,
    /// Just after its last order.
    pub end: Label,
    pub formals: Vec<Name>,
    /// Each that it declares, with its size in words.
    pub variables: Vec<(Name, u32)>,
}

impl Outline {
    pub const fn is_pop(&self) -> bool {
        matches!(self.link, Atom::Number(_))
    }
}

pub fn generate(parts: Vec<Part>, names: &Names, faults: &mut Vec<Fault>) -> Code {
    let mut generator = Generator {
        names,
        faults,
        code: Code::default(),
        link: Atom::Here,
        temporaries: Temporaries::default(),
        holdings: Holdings::default(),
    };
    for part in parts {
        match part {
            Part::Arpas(lines) => generator.code.lines.extend(lines),
            Part::Procedure(procedure) => generator.procedure(&procedure),
        }
    }
    generator.code.lines.push(Line::Source(Span::default()));
    generator.code
}

struct Generator<'a> {
    names: &'a Names,
    faults: &'a mut Vec<Fault>,
    code: Code,
    /// The link of the procedure being planted.
    link: Atom,
    temporaries: Temporaries,
    holdings: Holdings,
}

/// Those of the procedure being planted.
#[derive(Default)]
struct Temporaries {
    /// Used as a stack, within one statement.
    shared: Vec<Label>,
    in_use: usize,
    /// The steps and limits of loops, which a `goto` may leave and come back into.
    private: Vec<Label>,
}

impl Generator<'_> {
    fn procedure(&mut self, procedure: &Procedure) {
        let &Procedure { name, heading, pop, ref formals, ref declarations, ref body, end } =
            procedure;
        self.link = if pop.is_some() { Number::decimal(0).into() } else { name.into() };
        self.code.lines.push(Line::Source(heading));
        self.link_word(name);
        self.code.lines.extend(pop.map(|opcode| Line::PopEntry(name, opcode)));
        self.store_formals(heading, formals);
        declarations.iter().for_each(|declaration| self.declaration(declaration));
        body.iter().for_each(|statement| self.statement(statement));
        if !matches!(body.last(), Some(Statement::Simple(_, Action::Return(_)))) {
            self.code.lines.push(Line::Step(end));
            self.order(Mnemonic::Brr, Operand::at(self.link));
        }

        self.code.lines.push(Line::Source(end));
        let after = self.label();
        self.place(after);
        let Temporaries { shared, private, .. } = std::mem::take(&mut self.temporaries);
        for temporary in shared.into_iter().chain(private) {
            self.place(temporary);
            self.reserve(1);
        }
        let variables = declarations.iter().filter_map(|declaration| match declaration {
            Declaration::Item(item) => Some((item.name.name, self.item(item))),
            Declaration::Set(..) | Declaration::Prefix(..) => None,
        });
        let variables = variables.collect();
        let formals = formals.iter().flatten().map(|formal| formal.name).collect();
        self.code.procedures.push(Outline {
            name,
            link: self.link,
            end: after,
            formals,
            variables,
        });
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
                let Generated { purposes, prefixes } = &mut self.code.generated;
                prefixes.push((purposes.len() as u32, *purpose, prefix.clone()));
            }
        }
    }

    /// Gives its size.
    fn item(&mut self, Item { name, bound, presets }: &Item) -> u32 {
        self.code.lines.extend([Line::Source(name.span), Line::Label(Label::Name(name.name))]);
        let mut filled = 0;
        for preset in presets {
            match (preset, self.code.lines.last_mut()) {
                (&Preset::Word(atom), Some(Line::Data(row))) if row.len() < 8 => {
                    row.push(atom.into())
                }
                (&Preset::Word(atom), _) => self.code.lines.push(Line::Data(vec![atom.into()])),
                (Preset::String(text), _) => self.code.lines.push(Line::String(text.clone())),
            }
            filled +=
                if let Preset::String(text) = preset { text.len().div_ceil(3) as u32 } else { 1 };
        }
        let size = bound.map_or(0, |(bound, span)| self.bound(bound, span)) + 1;
        if size > filled {
            self.reserve(size - filled);
        }
        size.max(filled)
    }

    fn bound(&mut self, bound: Atom, span: Span) -> u32 {
        const HIGHEST: u32 = 0o3777_7776;
        let value = match bound {
            Atom::Number(number) => Some(number.value),
            Atom::Label(Label::Name(name)) => match self.names[name].meaning {
                Meaning::Constant(value) => Some(value),
                // That is a fault of its own.
                Meaning::Undefined => Some(0),
                _ => None,
            },
            Atom::Label(Label::Generated(_)) | Atom::Here => None,
        };
        let fault = || {
            Fault::new(span, "bad bound", "an array's size must be known when it is compiled")
                .with_hint("use a number, or a name that `set` gives a number")
        };
        self.faults.extend(value.is_none().then(fault));
        value.unwrap_or(0).min(HIGHEST)
    }

    fn reserve(&mut self, words: u32) {
        self.code.lines.push(Line::Reserve(Number::decimal(words.cast_signed()).into()));
    }

    fn generated(&mut self, purpose: Purpose) -> Label {
        self.code.generated.purposes.push(purpose);
        Label::Generated(self.code.generated.purposes.len() as u32 - 1)
    }

    fn label(&mut self) -> Label {
        self.generated(Purpose::Label)
    }

    /// A word to use until the enclosing [`Self::briefly`] ends.
    fn temporary(&mut self) -> Operand {
        if self.temporaries.in_use == self.temporaries.shared.len() {
            let temporary = self.generated(Purpose::Temporary);
            self.temporaries.shared.push(temporary);
        }
        self.temporaries.in_use += 1;
        Operand::at(self.temporaries.shared[self.temporaries.in_use - 1])
    }

    /// Frees the temporaries that `plant` takes.
    fn briefly<T>(&mut self, plant: impl FnOnce(&mut Self) -> T) -> T {
        let in_use = self.temporaries.in_use;
        let result = plant(self);
        self.temporaries.in_use = in_use;
        result
    }

    /// Stores A in a temporary.
    fn set_aside(&mut self) -> Operand {
        let temporary = self.temporary();
        self.order(Mnemonic::Sta, temporary.clone());
        temporary
    }

    fn place(&mut self, label: Label) {
        self.code.lines.push(Line::Label(label));
    }

    fn plant(&mut self, operation: Operation, operand: Operand) {
        self.holdings.note(operation);
        self.code.lines.push(Line::Order(Order { operation, operand }));
    }

    fn order(&mut self, mnemonic: Mnemonic, operand: Operand) {
        self.plant(Operation::Machine(mnemonic), operand);
    }

    fn plain(&mut self, mnemonic: Mnemonic) {
        self.order(mnemonic, Operand::default());
    }

    fn jump(&mut self, label: Label) {
        self.order(Mnemonic::Bru, Operand::at(label));
    }
}
