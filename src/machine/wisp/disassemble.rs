//! Writes an order as the statement in standard form, with a name or an octal address for its label.

use super::{Code, Field, Instruction, Operand, Quantity, Register, Sense, Service, Test, Writer};
use crate::machine::wording::Names;
use crate::source::Address;

impl Code {
    pub fn disassemble(&self, address: Address, labels: Names) -> String {
        let Some(&order) = self.orders.get(address.index()) else { return String::new() };
        let on = |words, list| self.on(words, list);
        let label = |to: Address| labels(to).unwrap_or_else(|| format!("{:04o}", to.0));
        match order {
            Instruction::Assign(to, from) => format!("{} = {}", self.field(to), self.operand(from)),
            Instruction::Extend(to, list) => format!("{} = {}", self.field(to), on("CDR", list)),
            Instruction::PushDown(list) => on("PUSH DOWN", list),
            Instruction::PopUp(list) => on("POP UP", list),
            Instruction::StartList(list) => on("START LIST", list),
            Instruction::Save(list) => on("SAVE", list),
            Instruction::Recall(list) => on("RECALL", list),
            Instruction::Jump(to) => format!("TO {}", label(to)),
            Instruction::JumpIf(test, sense, to) => {
                format!("TO {} IF {}", label(to), self.test(test, sense))
            }
            Instruction::Call { routine, .. } => format!("TO {} AND BACK", label(routine)),
            Instruction::Return => "RETURN".into(),
            Instruction::LevelDown => "LEVEL DOWN".into(),
            Instruction::SetNumber(to, from) => format!("{} = {}", to.name(), quantity(from)),
            Instruction::Calculate(to, left, operator, right) => {
                let sign = operator.sign();
                format!("{} = {} {sign} {}", to.name(), quantity(left), quantity(right))
            }
            Instruction::ListToNumber(to, list) => format!("{} = {}", to.name(), on("LIST", list)),
            Instruction::Nothing => "NO OPERATION".into(),
            Instruction::Service(service) => self.service(service),
        }
    }

    fn service(&self, service: Service) -> String {
        let verb = |writer| if writer == Writer::Printer { "PRINT" } else { "PUNCH" };
        match service {
            Service::Input(list) => format!("{} = INPUT", self.on("CAR", list)),
            Service::NextLine => "NEXT LINE ON INPUT".into(),
            Service::Write(writer, what) => format!("{} {}", verb(writer), self.operand(what)),
            Service::PunchDecimal(list) => self.on("PUNCH DECIMAL CAR", list),
            Service::FinishLine(writer) => format!("FINISH LINE ON {}", verb(writer)),
            Service::NewPage => "NEW PAGE".into(),
            Service::NumberToList(list, from) => {
                format!("{} = {}", self.on("LIST", list), from.name())
            }
            Service::Trace(list) => self.on("TRACE", list),
            Service::Snap(list) => self.on("SNAP", list),
            Service::SnapReturn => "SNAP RETURN".into(),
            Service::Stop => "STOP".into(),
        }
    }

    fn test(&self, test: Test, sense: Sense) -> String {
        let either = |holds, fails| if sense == Sense::Holds { holds } else { fails };
        let (left, relation, right) = match test {
            Test::Same(left, right) => (self.field(left), either("=", "NE"), self.operand(right)),
            Test::Atom(left) => (self.field(left), either("=", "NE"), "ATOM".into()),
            Test::Equal(left, right) => (left.name().into(), either("=", "NE"), quantity(right)),
            Test::Less(left, right) => (left.name().into(), either("<", ">="), quantity(right)),
            Test::Greater(left, right) => (left.name().into(), either(">", "<="), quantity(right)),
            Test::CallPending => return either("RETURN", "NO RETURN").into(),
            Test::StackEmpty => return either("STACK EMPTY", "STACK NOT EMPTY").into(),
        };
        format!("{left} {relation} {right}")
    }

    fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Field(field) => self.field(field),
            Operand::Atom(register) => format!("'{}", self.name(register)),
            Operand::Nil => "NIL".into(),
        }
    }

    fn field(&self, field: Field) -> String {
        match field {
            Field::List(list) => self.name(list),
            Field::Car(list) => self.on("CAR", list),
            Field::Cdr(list) => self.on("CDR", list),
        }
    }

    fn on(&self, words: &str, list: Register) -> String {
        format!("{words} {}", self.name(list))
    }
}

fn quantity(quantity: Quantity) -> String {
    match quantity {
        Quantity::Store(store) => store.name().into(),
        Quantity::Constant(value) => value.to_string(),
    }
}
