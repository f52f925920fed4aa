//! Working a value out, calls and assignments (9C5, 9C6).

use super::Generator;
use super::conditions::over_next;
use super::operands::Reach;
use crate::language::mol940::arpas::{Number, Operand, Operation};
use crate::language::mol940::names::{Meaning, Name};
use crate::language::mol940::tree::{Assignment, Exp, Operator, Place, Register, Routine, Target};
use crate::machine::sds940::order::Mnemonic;

impl Operator {
    const fn commutes(self) -> bool {
        !matches!(self, Self::Subtract | Self::Divide | Self::Remainder)
    }

    const fn order(self) -> Mnemonic {
        match self {
            Self::Add => Mnemonic::Add,
            Self::Subtract => Mnemonic::Sub,
            Self::Multiply => Mnemonic::Mul,
            Self::Divide | Self::Remainder => Mnemonic::Div,
            Self::And => Mnemonic::Etr,
            Self::Or => Mnemonic::Mrg,
            Self::ExclusiveOr => Mnemonic::Eor,
        }
    }
}

impl Generator<'_> {
    pub(super) fn load(&mut self, exp: &Exp) {
        self.load_into(Register::A, exp);
    }

    /// A token changes no other register, unless it is X for an index.
    pub(super) fn load_into(&mut self, register: Register, exp: &Exp) {
        if let Some(home) = self.holdings.home(exp) {
            self.copy(home, register);
        } else if matches!(exp, Exp::Number(Number { value: 0, .. })) {
            self.plain(register.clear());
        } else if exp.is_token() {
            self.apply(register.load(), exp);
        } else {
            self.briefly(|this| this.compute(exp));
            self.copy(Register::A, register);
        }
    }

    fn compute(&mut self, exp: &Exp) {
        match exp {
            Exp::Number(_) | Exp::Register(_) | Exp::Subject => self.load(exp),
            Exp::Place(place) => {
                let operand = self.address(place);
                self.order(Mnemonic::Lda, operand);
            }
            Exp::Address(element) => self.load_address(element),
            Exp::Minus(inner) => {
                self.load(inner);
                self.plain(Mnemonic::Cna);
            }
            Exp::Chain(first, rest) => self.chain(first, rest),
            Exp::Call(routine, actuals) => {
                self.load_actuals(actuals.each_ref().map(Option::as_ref));
                self.enter(*routine);
            }
            Exp::Choice(parts) => self.choice(parts),
            Exp::Assignment(assignment) => self.assignment(assignment),
            Exp::Test(_) => self.truth_value(exp),
        }
    }

    fn chain(&mut self, first: &Exp, rest: &[(Operator, Exp)]) {
        let rest = match rest {
            [(operator, second), rest @ ..] if first.is_in_store() && !second.is_in_store() => {
                self.briefly(|this| this.second_first(first, *operator, second));
                rest
            }
            _ => {
                self.load(first);
                rest
            }
        };
        for (operator, right) in rest {
            self.briefly(|this| this.operate_on(*operator, right));
        }
    }

    /// Starts from the operand that must pass through A, which often saves a temporary (9C5A2).
    fn second_first(&mut self, first: &Exp, operator: Operator, second: &Exp) {
        if operator.commutes() {
            self.load(second);
            self.operate_on(operator, first);
        } else if operator == Operator::Subtract {
            self.load(second);
            self.plain(Mnemonic::Cna);
            self.apply(Mnemonic::Add, first);
        } else {
            let divisor = self.operand(second);
            self.load(first);
            self.operate(operator, divisor);
        }
    }

    /// A becomes A `operator` `right`.
    fn operate_on(&mut self, operator: Operator, right: &Exp) {
        if right.is_token() {
            let operand = self.operand(right);
            return self.operate(operator, operand);
        }
        let left = self.set_aside();
        self.load(right);
        if !operator.commutes() {
            self.order(Mnemonic::Xma, left.clone());
        }
        self.operate(operator, left);
    }

    /// The machine multiplies and divides fractions, so integers are shifted to suit (9C5H, 9C5I).
    fn operate(&mut self, operator: Operator, operand: Operand) {
        let places = |count| Operand::at(Number::decimal(count));
        if operator.order() == Mnemonic::Div {
            self.order(Mnemonic::Rsh, places(23));
        }
        self.order(operator.order(), operand);
        if operator == Operator::Multiply {
            self.order(Mnemonic::Rsh, places(1));
        }
        if matches!(operator, Operator::Multiply | Operator::Remainder) {
            self.plain(Mnemonic::Cba);
        }
    }

    fn choice(&mut self, [condition, first, second]: &[Exp; 3]) {
        let (otherwise, done) = (self.label(), self.label());
        self.branch(condition, false, otherwise);
        self.load(first);
        self.jump(done);
        self.place(otherwise);
        self.load(second);
        self.place(done);
    }

    fn truth_value(&mut self, test: &Exp) {
        let untrue = self.label();
        self.branch(test, false, untrue);
        self.order(Mnemonic::Lda, Operand::literal(Number::decimal(1)));
        self.order(Mnemonic::Bru, over_next());
        self.place(untrue);
        self.plain(Mnemonic::Cla);
    }

    /// Those that must be worked out come first, and all but the last of them wait in temporaries.
    pub(super) fn load_actuals(&mut self, actuals: [Option<&Exp>; 3]) {
        use Register::{A, B, X};
        let actual = |register: Register| actuals[register as usize];
        let reach = |register| actual(register).map(Exp::reach);
        let is_computed = |&register: &Register| reach(register) == Some(Reach::Computed);
        let needs_index = [A, B].into_iter().any(|r| reach(r) == Some(Reach::Indexed));
        let last = [A, B, X].into_iter().find(is_computed).filter(|&r| r != X || !needs_index);

        let mut waiting = [None, None, None];
        for register in [X, B, A].into_iter().filter(is_computed) {
            let Some(exp) = actual(register) else { continue };
            if last == Some(register) {
                self.load_into(register, exp);
            } else {
                waiting[register as usize] = Some(self.operand(exp));
            }
        }
        let from_register = matches!(actual(B), Some(Exp::Register(_)));
        for register in if from_register { [B, A, X] } else { [A, B, X] } {
            match (waiting[register as usize].take(), actual(register)) {
                (Some(temporary), _) => self.order(register.load(), temporary),
                (None, Some(token)) if last != Some(register) => self.load_into(register, token),
                (None, _) => {}
            }
        }
    }

    fn enter(&mut self, routine: Routine) {
        match routine {
            Routine::Procedure(name) => self.call_named(name),
            Routine::System(number) => self.order(Mnemonic::Brs, Operand::at(number)),
            Routine::Shift { order, count, indexed } => {
                let count = Number::decimal(count.cast_signed());
                self.order(order, Operand { indexed, ..Operand::at(count) });
            }
        }
    }

    pub(super) fn call_named(&mut self, name: Name) {
        match self.names[name].meaning {
            Meaning::Pop(opcode) => self.plant(Operation::Pop(name, opcode), Operand::default()),
            _ => self.order(Mnemonic::Brm, Operand::at(name)),
        }
    }

    /// Leaves the value in A.
    fn assignment(&mut self, Assignment { targets, order, value }: &Assignment) {
        if let [Target::Place(place)] = &targets[..]
            && place.reach() == Reach::Computed
            && value.reach() == Reach::Direct
            && (self.constant(value).is_some() || place.is_harmless())
        {
            // The value can wait, and then A need not be kept while the subscript is worked out.
            let operand = self.address(place);
            self.load(value);
            return self.order(*order, operand);
        }
        self.load(value);
        for target in targets.iter().rev() {
            if let Target::Place(place) = target {
                self.store(*order, place);
            }
        }
        // These come last, or a subscript would change X again.
        for target in targets {
            if let Target::Register(register) = target {
                self.copy(Register::A, *register);
            }
        }
    }

    /// Applies `order` to `place` with A as it is now.
    pub(super) fn store(&mut self, order: Mnemonic, place: &Place) {
        self.briefly(|this| {
            let kept = (place.reach() == Reach::Computed).then(|| this.set_aside());
            let operand = this.destination(place);
            if let Some(kept) = kept {
                this.order(Mnemonic::Lda, kept);
            }
            this.order(order, operand);
        });
    }
}
