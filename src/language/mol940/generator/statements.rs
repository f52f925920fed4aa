//! Statements (9C2).

use super::Generator;
use super::conditions::literal;
use super::operands::Reach;
use super::registers::Held;
use crate::language::mol940::arpas::{Atom, Label, Line, Operand, Purpose};
use crate::language::mol940::names::Name;
use crate::language::mol940::tree::{
    Action, Actuals, Assignment, Bound, Direction, Element, Exp, Formals, Guarded, Loop, Place,
    Register, Statement, Target,
};
use crate::machine::sds940::order::Mnemonic;
use crate::source::Span;

impl Bound {
    const fn exp(&self) -> &Exp {
        let (Self::Afresh(exp) | Self::Once(exp)) = self;
        exp
    }
}

impl Generator<'_> {
    pub(super) fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Null => {}
            Statement::Arpas(lines) => self.code.lines.extend_from_slice(lines),
            Statement::Block(statements) => statements.iter().for_each(|each| self.statement(each)),
            Statement::Labelled(labels, statement) => {
                labels.iter().for_each(|&name| self.place(Label::Name(name)));
                self.statement(statement);
            }
            Statement::Simple(span, action) => self.step(*span, |this| this.action(action)),
            Statement::If(branches, otherwise) => self.if_statement(branches, otherwise.as_deref()),
            Statement::While(guarded) => self.while_statement(guarded),
            Statement::For(for_loop) => self.for_statement(for_loop),
            Statement::Case(head, selector, arms) => self.case_statement(*head, selector, arms),
            Statement::Test(head, subject, arms, otherwise) => {
                self.test_statement(*head, subject, arms, otherwise.as_deref());
            }
            Statement::Entry(span, name, formals) => self.entry(*span, *name, formals),
        }
    }

    /// One of several statements, after which control is to go to `done`.
    fn arm(&mut self, statement: &Statement, done: Label) {
        self.statement(statement);
        if !matches!(statement, Statement::Simple(_, Action::Goto(_) | Action::Return(_))) {
            self.jump(done);
        }
    }

    fn if_statement(&mut self, branches: &[Guarded], otherwise: Option<&Statement>) {
        let done = self.label();
        for (index, Guarded { head, condition, body }) in branches.iter().enumerate() {
            let untrue = self.label();
            self.step(*head, |this| this.branch(condition, false, untrue));
            if otherwise.is_some() || index + 1 < branches.len() {
                self.arm(body, done);
            } else {
                self.statement(body);
            }
            self.place_after_guarded(untrue);
        }
        if let Some(otherwise) = otherwise {
            self.statement(otherwise);
        }
        self.place(done);
    }

    fn while_statement(&mut self, Guarded { head, condition, body }: &Guarded) {
        let (again, done) = (self.label(), self.label());
        self.place(again);
        self.step(*head, |this| this.branch(condition, false, done));
        self.statement(body);
        self.jump(again);
        self.place(done);
    }

    /// The test is at the foot, so that a pass needs only one jump.
    fn for_statement(
        &mut self,
        Loop { head, counter, first, direction, step, limit, body }: &Loop,
    ) {
        let (again, test) = (self.label(), self.label());
        let counter = self.variable(*counter);
        let (step_word, limit_word) = self.step(*head, |this| {
            this.load(first);
            this.order(Mnemonic::Sta, counter.clone());
            (this.loop_bound(step), this.loop_bound(limit))
        });
        let begins = match (self.constant(first), self.constant(limit.exp()), direction) {
            (Some(first), Some(limit), Direction::Up) => first <= limit,
            (Some(first), Some(limit), Direction::Down) => first >= limit,
            _ => false,
        };
        if !begins {
            self.jump(test);
        }
        self.place(again);
        self.statement(body);

        self.code.lines.push(Line::Step(*head));
        self.advance(counter.clone(), *direction, self.constant(step.exp()), step_word);
        self.place(test);
        let (greater, lesser) = match direction {
            Direction::Up => (counter, limit_word),
            Direction::Down => (limit_word, counter),
        };
        self.order(Mnemonic::Lda, greater);
        self.order(Mnemonic::Skg, lesser);
        self.jump(again);
    }

    fn loop_bound(&mut self, bound: &Bound) -> Operand {
        match bound {
            Bound::Once(exp) if !exp.is_fixed() => {
                self.load(exp);
                let temporary = self.generated(Purpose::Temporary);
                self.temporaries.private.push(temporary);
                self.order(Mnemonic::Sta, Operand::at(temporary));
                Operand::at(temporary)
            }
            _ => self.operand(bound.exp()),
        }
    }

    fn advance(&mut self, counter: Operand, way: Direction, constant: Option<i32>, step: Operand) {
        match (way, constant) {
            (Direction::Up, Some(1)) => return self.order(Mnemonic::Min, counter),
            (Direction::Up, _) => self.order(Mnemonic::Lda, step),
            (Direction::Down, Some(step)) => self.order(Mnemonic::Lda, literal(-step)),
            (Direction::Down, None) => {
                self.order(Mnemonic::Lda, step);
                self.plain(Mnemonic::Cna);
            }
        }
        self.order(Mnemonic::Adm, counter);
    }

    /// A selector that is out of range picks the last arm (5E13B).
    fn case_statement(&mut self, head: Span, selector: &Exp, arms: &[Statement]) {
        let Some((last, others)) = arms.split_last() else { return };
        let entries: Vec<Label> = others.iter().map(|_| self.label()).collect();
        let (otherwise, done) = (self.label(), self.label());
        self.step(head, |this| {
            this.load(selector);
            this.plain(Mnemonic::Cax);
            this.order(Mnemonic::Skg, literal(others.len() as i32));
            this.order(Mnemonic::Skg, literal(0));
            this.jump(otherwise);
            this.order(Mnemonic::Bru, Operand { indexed: true, ..Operand::at(Atom::Here) });
            entries.iter().for_each(|&entry| this.jump(entry));
        });
        for (arm, entry) in others.iter().zip(entries) {
            self.place(entry);
            self.arm(arm, done);
        }
        self.place(otherwise);
        self.statement(last);
        self.place(done);
    }

    /// All the conditions come first, so the subject can stay in A from one to the next.
    fn test_statement(
        &mut self,
        head: Span,
        subject: &Exp,
        arms: &[Guarded],
        otherwise: Option<&Statement>,
    ) {
        let entries: Vec<Label> = arms.iter().map(|_| self.label()).collect();
        let done = self.label();
        let none_fits = if otherwise.is_some() { self.label() } else { done };
        self.step(head, |this| {
            this.load(subject);
            this.hold(Held::Subject, Register::A);
            arms.iter().zip(&entries).for_each(|(arm, &to)| this.branch(&arm.condition, true, to));
            this.jump(none_fits);
        });
        for (index, (Guarded { body, .. }, entry)) in arms.iter().zip(entries).enumerate() {
            self.place(entry);
            if otherwise.is_some() || index + 1 < arms.len() {
                self.arm(body, done);
            } else {
                self.statement(body);
            }
        }
        if let Some(otherwise) = otherwise {
            self.place(none_fits);
            self.statement(otherwise);
        }
        self.place(done);
    }

    /// The way back is moved to the procedure's own link (5E12B1), and A is left as it was.
    fn entry(&mut self, span: Span, name: Name, formals: &Formals) {
        let over = self.label();
        self.code.lines.push(Line::Step(span));
        self.jump(over);
        self.link_word(name);
        self.order(Mnemonic::Xma, Operand::at(name));
        self.order(Mnemonic::Sta, Operand::at(self.link));
        self.order(Mnemonic::Xma, Operand::at(name));
        self.store_formals(span, formals);
        self.place(over);
    }

    fn action(&mut self, action: &Action) {
        match action {
            Action::Evaluate(Exp::Assignment(assignment)) if self.moves(assignment) => {}
            Action::Evaluate(exp) => self.load(exp),
            Action::Goto(place) => {
                let operand = self.address(place);
                self.order(Mnemonic::Bru, operand);
            }
            Action::Call(place, actuals) => self.call(place, actuals),
            Action::Return(actuals) => {
                self.load_actuals(actuals.each_ref().map(Option::as_ref));
                self.order(Mnemonic::Brr, Operand::at(self.link));
            }
            Action::Execute(Exp::Place(place)) if place.reach() == Reach::Computed => {
                let operand = self.address(place);
                self.order(Mnemonic::Exu, operand);
            }
            Action::Execute(token) => self.apply(Mnemonic::Exu, token),
            Action::Bump(direction, places) => {
                places.iter().for_each(|place| self.briefly(|this| this.bump(*direction, place)));
            }
            Action::Exchange(targets) => self.exchange(targets),
        }
    }

    /// Plants an assignment between a register and a name, which leaves A alone, if this is one.
    fn moves(&mut self, Assignment { targets, order, value }: &Assignment) -> bool {
        match (&targets[..], value) {
            ([Target::Place(Place::Name(name))], Exp::Register(from))
                if *order == Mnemonic::Sta =>
            {
                let word = self.variable(*name);
                self.order(from.store(), word);
            }
            (
                [Target::Register(to)],
                Exp::Number(_)
                | Exp::Place(Place::Name(_))
                | Exp::Address(Element { offset: 0, index: None, .. }),
            ) => self.load_into(*to, value),
            _ => return false,
        }
        true
    }

    fn call(&mut self, place: &Place, actuals: &Actuals) {
        let given = actuals.each_ref().map(Option::as_ref);
        if place.reach() > Reach::Direct {
            // Finding the procedure changes the registers, so those left out are put back.
            let procedure = self.pinned(place);
            let registers = Register::ALL.map(Exp::Register);
            self.load_actuals(std::array::from_fn(|index| given[index].or(registers.get(index))));
            return self.order(Mnemonic::Brm, procedure);
        }
        self.load_actuals(given);
        if let Place::Name(mention) = place {
            return self.call_named(mention.name);
        }
        let procedure = self.address(place);
        self.order(Mnemonic::Brm, procedure);
    }

    fn bump(&mut self, direction: Direction, place: &Place) {
        let operand = self.destination(place);
        if direction == Direction::Up {
            self.order(Mnemonic::Min, operand);
        } else {
            // It may skip, and it is the one order that takes 1 and changes no register.
            self.order(Mnemonic::Skr, operand);
            self.plain(Mnemonic::Nop);
        }
    }

    fn exchange(&mut self, targets: &[Target; 2]) {
        match targets {
            [Target::Register(one), Target::Register(other)] => {
                if let Some(order) = one.exchange_with(*other) {
                    self.plain(order);
                }
            }
            [Target::Register(register), Target::Place(place)]
            | [Target::Place(place), Target::Register(register)] => {
                self.copy(*register, Register::A);
                self.store(Mnemonic::Xma, place);
                self.copy(Register::A, *register);
            }
            [Target::Place(left), Target::Place(right)] => {
                let is_fixed =
                    matches!(right, Place::Name(_) | Place::Element(Element { index: None, .. }));
                let (twice, once) = if is_fixed { (right, left) } else { (left, right) };
                let twice = self.pinned(twice);
                self.order(Mnemonic::Lda, twice.clone());
                self.store(Mnemonic::Xma, once);
                self.order(Mnemonic::Sta, twice);
            }
        }
    }
}
