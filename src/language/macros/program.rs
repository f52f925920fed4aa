//! A deck of macros and statements, ready to be put through its compiler.

use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};

use super::picture;
use super::survey::{Survey, survey};
use crate::language::symbols::Notation;
use crate::language::{
    Compilation, Declared, Kind, Picture, Product, Program, Scope, Symbol, Symbols, Value, Variable,
};
use crate::machine::Machine;
use crate::machine::macros::{Dialect, MacroMachine, Part, Plan, Processor};
use crate::source::{NameKind, SourceMap, Span, Text, count};

struct MacroProgram<D> {
    text: Arc<Text>,
    plan: Arc<Plan>,
    symbols: OnceLock<Symbols>,
    dialect: PhantomData<D>,
}

/// It can always run, because printing the statements in error is part of a compiler's work.
pub fn compile<D: Dialect>(text: &Arc<Text>) -> Compilation {
    let Survey { plan, faults, definitions } = survey::<D>(text);
    let (text, plan) = (Arc::clone(text), Arc::new(plan));
    let program = MacroProgram::<D> { text, plan, symbols: OnceLock::new(), dialect: PhantomData };
    Compilation { product: Product::Runnable(Arc::new(program)), faults, definitions }
}

fn processor<D: Dialect>(machine: &dyn Machine) -> Option<&Processor<D>> {
    machine.downcast::<MacroMachine<D>>().map(|machine| &machine.processor)
}

impl<D: Dialect> Program for MacroProgram<D> {
    fn map(&self) -> &SourceMap {
        &self.plan.map
    }

    fn summary(&self) -> String {
        format!(
            "{}, {}",
            count(self.plan.templates, "macro"),
            count(self.plan.statements, "statement")
        )
    }

    fn load(&self) -> Box<dyn Machine> {
        Box::new(MacroMachine::<D>::new(Arc::clone(&self.text), Arc::clone(&self.plan)))
    }

    fn emit(&self, _kind: Kind) -> Result<Vec<u8>, String> {
        Err("a macro compiler punches its code: use `run --punch FILE`".into())
    }

    /// Each macro is named by its template.
    fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| {
            let mut symbols = Symbols::new(Notation::USUAL);
            let steps = self.plan.map.statements().iter();
            for step in steps.skip(1 + self.plan.statements).take(self.plan.templates) {
                let template = self.text.slice(step.span);
                symbols.add_name(Symbol::new(template, NameKind::Macro, step.code.start));
            }
            symbols
        })
    }

    fn scope(&self, machine: &dyn Machine, _call: usize) -> Scope {
        let Some(processor) = processor::<D>(machine) else { return Scope::default() };
        let actuals = processor.job.iter().flat_map(|job| job.parameters());
        let parameters =
            (1..).zip(actuals).map(|(n, it)| (format!("parameter {n}"), it.to_owned()));
        let variable = |(name, value)| Variable { name, value: Value::Text(value), address: None };
        let memory = processor.dialect.memory().into_iter();
        Scope {
            registers: Vec::new(),
            own: parameters.map(variable).map(Declared::Single).collect(),
            outer: memory.map(variable).map(Declared::Single).collect(),
        }
    }

    fn picture(&self, machine: &dyn Machine, width: usize) -> Option<Picture> {
        Some(picture::draw(processor::<D>(machine)?, &self.text, width))
    }

    fn input_place(&self, machine: &dyn Machine) -> Option<Span> {
        let place = processor::<D>(machine)?.present_job()?.statement.place;
        (place.part == Part::Input).then_some(place.span)
    }
}
