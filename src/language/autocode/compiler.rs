//! The compiler proper. It takes a statement at a time, so that it can also work on line.

use super::faults::Parsed;
use super::faults::slips::SLIPS;
use super::machine_code::Trials;
use super::names::{Belated, Names};
use super::object::{CallSite, Coded, Landmark, MOST_ORDERS, Mark, Object};
use super::order::{Name, Order, Scope};
use super::parser::{Effect, LABELS, Parser, Planted, in_range, main_coding_too_late};
use super::scanner::{Labelled, Line, Number, Scanner, written};
use super::traps::Traps;
use super::{Settings, Version};
use crate::source::{Definition, Fault, FaultList, Hint, MOST_GUESSES, Span};

/// What came of one statement.
pub struct Step {
    /// The statement, without the labels that stand.
    pub span: Span,
    pub fault: Option<Fault>,
    /// Faults 11 and 12 of a scope that it closed.
    pub belated: Vec<Belated>,
    pub landmark: Option<Landmark>,
    /// It is `$`, in its place or out of it.
    pub is_last: bool,
}

pub struct Compiler {
    settings: Settings,
    scope: Scope,
    /// A statement has been accepted, so no comment can be the title.
    has_begun: bool,
    /// R6 has met a routine, and so has forgotten the main coding's labels.
    main_is_closed: bool,
    /// The last statement was a comment on the same line.
    after_comment: bool,
    names: Names,
    traps: Traps,
    planted: Planted,
    object: Object,
    /// Only on line is machine code tried as it comes.
    trials: Option<Trials>,
    /// How many more faults may be looked up among the common slips.
    guesses_left: usize,
}

/// All that compiling a whole text gives.
pub struct Compiled {
    pub object: Object,
    pub faults: Vec<Fault>,
    pub definitions: Vec<Definition>,
}

pub fn compile(text: &str, settings: Settings) -> Compiled {
    let mut compiler = Compiler::new(settings);
    let (mut line, mut next_line, mut faults) = (Line::default(), 0, Vec::new());
    loop {
        match compiler.step(&mut line, text) {
            None if next_line < text.len() => next_line = line.read(text, next_line),
            None => line = Line::dollar(text.strip_suffix('\n').unwrap_or(text).len()),
            Some(step) => {
                faults.record_all(step.fault);
                faults.record_all(step.belated.into_iter().map(|belated| belated.fault));
                if step.is_last {
                    break;
                }
            }
        }
    }
    faults.record_all(compiler.finish().into_iter().map(|belated| belated.fault));
    faults.record_all(compiler.take_warnings());
    compiler.object.globals = compiler.traps.globals();
    Compiled { object: compiler.object, faults, definitions: compiler.names.into_definitions() }
}

impl Compiler {
    fn new(settings: Settings) -> Self {
        Self {
            settings,
            scope: Scope::Main,
            has_begun: false,
            main_is_closed: false,
            after_comment: false,
            names: Names::default(),
            traps: Traps::default(),
            planted: Planted::default(),
            object: Object::default(),
            trials: None,
            guesses_left: MOST_GUESSES,
        }
    }

    pub fn on_line(settings: Settings) -> Self {
        // On line each fault is read as it comes, so a long session needs many more guesses.
        let guesses_left = 20 * MOST_GUESSES;
        Self { trials: Some(Trials::new(settings)), guesses_left, ..Self::new(settings) }
    }

    /// Compiles the next statement of `line`, which was read from `text`.
    pub fn step(&mut self, line: &mut Line, text: &str) -> Option<Step> {
        let after_comment = std::mem::take(&mut self.after_comment);
        let Labelled { mut labels, statement } = line.next_statement()?;
        let is_last = statement.sees("$");
        let span = match statement {
            _ if statement.is_at_end() => Span::at(labels.whole().end),
            _ if is_last => statement.here(),
            _ => statement.whole(),
        };
        let mut step = Step { span, fault: None, belated: Vec::new(), landmark: None, is_last };
        while let Some(label) = labels.label() {
            if let Err(fault) = self.set_label(label) {
                return Some(Step { span: label.span.to(span), fault: Some(*fault), ..step });
            }
        }
        if statement.is_at_end() {
            return Some(step);
        }
        match self.statement(statement, text) {
            Ok(effect) => self.accept(effect, &mut step, text),
            Err(mut fault) => {
                self.planted = Planted::default();
                self.traps.faulty_statement(span, self.scope);
                if after_comment {
                    let hint = Hint::from("a ; ends a comment, so what follows is a statement");
                    fault.replace_hint(hint.fixed_by(Span::at(span.start), "/ "));
                } else {
                    self.explain(&mut fault, text, span);
                }
                step.fault = Some(*fault);
            }
        }
        Some(step)
    }

    fn explain(&mut self, fault: &mut Fault, text: &str, statement: Span) {
        if let Some(left) = self.guesses_left.checked_sub(1) {
            self.guesses_left = left;
            SLIPS.explain(fault, text, statement);
        }
    }

    /// Leaves its code in `self.planted`.
    fn statement(&mut self, scanner: Scanner, text: &str) -> Parsed<Effect> {
        let mut parser = Parser {
            scanner,
            text,
            settings: self.settings,
            scope: self.scope,
            names: &self.names,
            main_is_closed: self.main_is_closed,
            planted: &mut self.planted,
            example: "",
            nesting: 0,
            held: 0,
        };
        let effect = parser.statement()?;
        if let (Some(trials), [order]) = (&mut self.trials, &self.planted.orders[..]) {
            trials.judge(&self.object.orders, order, scanner.whole())?;
        }
        Ok(effect)
    }

    fn set_label(&mut self, label: Number) -> Parsed {
        if self.main_is_closed && self.scope == Scope::Main {
            return Err(main_coding_too_late(label.span));
        }
        let name = Name::Label(self.scope, in_range(label, LABELS, "label")?);
        self.names.check_unset(name, label.span)?;
        self.names.set(name, label.span);
        self.traps.label();
        self.object.orders.push(Order::Set(name));
        Ok(())
    }

    /// Whether `label` has been set since the last word was planted.
    pub fn stands_here(&self, label: Number) -> bool {
        let Ok(number) = u16::try_from(label.value) else { return false };
        let latest_first = self.object.orders.iter().rev();
        let mut labels = latest_first.take_while(|order| matches!(order, Order::Set(_)));
        labels.any(|order| *order == Order::Set(Name::Label(self.scope, number)))
    }

    /// Makes what the statement planted part of the object program.
    fn accept(&mut self, effect: Effect, step: &mut Step, text: &str) {
        let (span, first) = (step.span, self.object.orders.len());
        step.landmark = self.landmark(effect, span, text);
        self.object.landmarks.extend(step.landmark);
        self.has_begun = true;
        for mut warning in std::mem::take(&mut self.planted.warnings) {
            self.explain(&mut warning, text, span);
            self.planted.warnings.push(warning);
        }

        let (object, planted) = (&mut self.object, &mut self.planted);
        planted.orders.truncate(MOST_ORDERS.saturating_sub(first));
        if !planted.orders.is_empty() {
            object.orders.append(&mut planted.orders);
            object.statements.push(Coded { span, orders: first..object.orders.len() });
        }
        let placed = |call: CallSite| CallSite { order: first + call.order, ..call };
        object.calls.extend(planted.calls.drain(..).map(placed));
        for (name, mention) in planted.mentions.drain(..) {
            self.names.mention(name, mention, span);
        }
        self.traps.warnings.append(&mut planted.warnings);
        self.traps.statement(effect, span, self.scope, &planted.elements);
        planted.elements.clear();

        match effect {
            Effect::Comment => self.after_comment = true,
            Effect::Switch(name, span) => self.names.set(name, span),
            Effect::Heading(routine, span) => {
                object.endings.push(first);
                self.names.set(Name::Routine(routine), span);
                if self.settings.version == Version::R6 {
                    self.main_is_closed = true;
                    step.belated = self.names.not_set(Some(Scope::Main));
                }
                self.scope = routine;
            }
            Effect::End => step.belated = self.names.not_set(Some(std::mem::take(&mut self.scope))),
            Effect::Dollar => object.endings.push(first),
            _ => {}
        }
    }

    /// What the program map shows of a statement that has been accepted.
    fn landmark(&self, effect: Effect, span: Span, text: &str) -> Option<Landmark> {
        let opens_text = || {
            written(text, Span::new(0, span.start)).bytes().all(|byte| matches!(byte, b' ' | b'\t'))
        };
        let mark = match effect {
            Effect::Comment if !self.has_begun && opens_text() => Mark::Title,
            Effect::Heading(routine, _) => Mark::Heading(routine),
            Effect::End => Mark::End,
            Effect::Dollar => Mark::EndOfProgram,
            _ => return None,
        };
        Some(Landmark { span, mark })
    }

    /// The faults that can only be known once the whole program has been seen.
    pub fn finish(&mut self) -> Vec<Belated> {
        self.traps.finish(&self.object.calls);
        let scopes = [Some(self.scope), Some(Scope::Main), None];
        scopes.into_iter().flat_map(|scope| self.names.not_set(scope)).collect()
    }

    pub fn take_warnings(&mut self) -> Vec<Fault> {
        std::mem::take(&mut self.traps.warnings)
    }
}
