//! The next order in plain words, with the lists and numbers that it leaves.

use super::inspect::spelt;
use crate::device::CardCode;
use crate::machine::wisp::{
    Code, Field, Instruction, NumberStore, Operand, Pointer, Quantity, Register, Service, Test,
    WispMachine, Writer,
};
use crate::machine::wording::{FAULT, Names, place, rehearse, yes_or_no};
use crate::machine::{Machine, Stop};

pub fn explain(code: &Code, machine: &WispMachine, labels: Names) -> String {
    let rehearsal = rehearse(machine);
    match (&rehearsal.stop, rehearsal.after.downcast()) {
        (Stop::Fault(fault), _) => format!("{FAULT}: {}", fault.fault.message),
        (_, Some(after)) => Explainer { code, before: machine, after, labels }.next(),
        (_, None) => String::new(),
    }
}

struct Explainer<'a> {
    code: &'a Code,
    before: &'a WispMachine,
    after: &'a WispMachine,
    labels: Names<'a>,
}

impl Explainer<'_> {
    fn next(&self) -> String {
        let order = self.code.orders.get(self.before.next_order().index());
        let named = |address| place(self.labels, self.before.shape(), address);
        let list = |action: &str, list| format!("{action}: {}", self.list(list));
        match order.copied().unwrap_or(Instruction::Service(Service::Stop)) {
            Instruction::Assign(field, from) => self.assignment(field, self.value(from)),
            Instruction::Extend(field, from) => {
                match self.value(Operand::Field(Field::Cdr(from))) {
                    Pointer::NIL => list("take a new element", register(field)),
                    second => self.assignment(field, second),
                }
            }
            Instruction::PushDown(stack) => list("put an empty CAR in front", stack),
            Instruction::PopUp(stack) => list("drop the first CAR", stack),
            Instruction::StartList(new) => list("take a new element", new),
            Instruction::Save(saved) => format!("save where {} points", self.code.name(saved)),
            Instruction::Recall(recalled) => list("take back the last saved", recalled),
            Instruction::Jump(to) => format!("jump to {}", named(to)),
            Instruction::JumpIf(test, sense, to) => {
                let jumps = yes_or_no(self.before.jumps(&test, sense));
                format!("{}; jump to {}: {jumps}", self.tested(test), named(to))
            }
            Instruction::Call { routine, .. } => format!("call {}", named(routine)),
            Instruction::Return => format!("return to {}", named(self.after.next_order())),
            Instruction::LevelDown => "forget the innermost call".to_owned(),
            Instruction::SetNumber(to, from) => {
                format!("take {}: {}", self.quantity(from), self.number(to))
            }
            Instruction::Calculate(to, left, operator, right) => {
                let (left, right) = (self.quantity(left), self.quantity(right));
                format!("{left} {} {right}: {}", operator.sign(), self.number(to))
            }
            Instruction::ListToNumber(to, _) => format!("read the digits: {}", self.number(to)),
            Instruction::Nothing => "do nothing".to_owned(),
            Instruction::Service(service) => self.service(service),
        }
    }

    fn service(&self, service: Service) -> String {
        let device = |writer| if writer == Writer::Printer { "printer" } else { "punch" };
        let atom = |operand| self.value(operand).register();
        match service {
            Service::Input(list) => format!("read a character into CAR {}", self.code.name(list)),
            Service::NextLine => "pass over the rest of the card".to_owned(),
            Service::Write(writer, what) => match atom(what).and_then(CardCode::character) {
                Some(character) => format!("add '{character}' to the {}'s line", device(writer)),
                None => format!("do nothing: {} is no character", self.pointer(self.value(what))),
            },
            Service::PunchDecimal(list) => match atom(Operand::Field(Field::Car(list))) {
                Some(code) => format!("add '{}' to the punch's line", code.decimal()),
                None => "do nothing: that has no code".to_owned(),
            },
            Service::FinishLine(writer) => format!("put out the {}'s line", device(writer)),
            Service::NewPage => "begin a new page".to_owned(),
            Service::NumberToList(list, _) => format!("spell the number: {}", self.list(list)),
            Service::Trace(list) => format!("note {} for the next dump", self.code.name(list)),
            Service::Snap(list) => format!("dump {} and the lists noted", self.code.name(list)),
            Service::SnapReturn => "dump the open calls".to_owned(),
            Service::Stop => "end the run".to_owned(),
        }
    }

    fn assignment(&self, field: Field, value: Pointer) -> String {
        let (list, value) = (register(field), self.pointer(value));
        let element = self.before.shape().address(self.before.store().list(list).address());
        let action = match field {
            Field::List(_) => format!("point at {value}"),
            Field::Car(_) => format!("put {value} in CAR of {element}"),
            Field::Cdr(_) => format!("put {value} in CDR of {element}"),
        };
        format!("{action}: {}", self.list(list))
    }

    /// The values that a test compares.
    fn tested(&self, test: Test) -> String {
        let field = |field| self.pointer(self.value(Operand::Field(field)));
        match test {
            Test::Same(left, right) => {
                format!("compare {} with {}", field(left), self.pointer(self.value(right)))
            }
            Test::Atom(tested) => format!("test {}", field(tested)),
            Test::Equal(left, right) | Test::Less(left, right) | Test::Greater(left, right) => {
                format!("compare {} with {}", self.before.number(left), self.quantity(right))
            }
            Test::CallPending => format!("calls open, {}", self.before.store().calls()),
            Test::StackEmpty => "test the stack".to_owned(),
        }
    }

    fn value(&self, operand: Operand) -> Pointer {
        self.before.store().value(operand)
    }

    fn quantity(&self, quantity: Quantity) -> i64 {
        match quantity {
            Quantity::Store(store) => self.before.number(store),
            Quantity::Constant(value) => value,
        }
    }

    /// An atom, or else the address of an element.
    fn pointer(&self, pointer: Pointer) -> String {
        self.code.atom(pointer).unwrap_or_else(|| self.before.shape().address(pointer.address()))
    }

    /// `A = [XY]`, as it will be.
    fn list(&self, list: Register) -> String {
        format!("{} = {}", self.code.name(list), spelt(self.code, self.after.store(), list))
    }

    /// `N1 = 5`, as it will be.
    fn number(&self, store: NumberStore) -> String {
        format!("{} = {}", store.name(), self.after.number(store))
    }
}

const fn register(field: Field) -> Register {
    let (Field::List(list) | Field::Car(list) | Field::Cdr(list)) = field;
    list
}
