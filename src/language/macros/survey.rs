//! A trial run on the source alone, to find its faults and where its statements are.

use crate::device::Output;
use crate::machine::macros::{Dialect, Interruption, Phase, Plan, Processor};
use crate::machine::{Origin, RunFault};
use crate::source::{Definition, Fault, NameKind, Span, Text};

/// The effort allowed for each byte of source. A long macro that is called often can want far more.
const EFFORT_PER_BYTE: u64 = 800;
const LEAST_ALLOWANCE: u64 = 1 << 23;

pub struct Survey {
    pub plan: Plan,
    pub faults: Vec<Fault>,
    /// The templates, each used by the statements that match it.
    pub definitions: Vec<Definition>,
}

/// A statement of the source, and the number of the macro that it calls.
struct Call {
    span: Span,
    called: Option<usize>,
}

pub fn survey<D: Dialect>(text: &Text) -> Survey {
    let mut processor = Processor::<D>::default();
    let mut calls = Vec::new();
    let last_fault = try_out(&mut processor, text.as_str(), &mut calls).err();

    let templates = processor.macros.all.iter().map(|definition| &definition.template);
    let mut definitions: Vec<Definition> = templates
        .map(|it| Definition {
            name: it.with_delimiter(),
            kind: NameKind::Macro,
            span: it.place.span,
            uses: Vec::new(),
        })
        .collect();
    for call in &calls {
        if let Some(definition) = call.called.and_then(|number| definitions.get_mut(number)) {
            definition.uses.push(call.span);
        }
    }
    let statements: Vec<Span> = calls.iter().map(|call| call.span).collect();
    let templates: Vec<Span> = definitions.iter().map(|definition| definition.span).collect();
    let faults = processor.results.faults.into_iter().map(located).chain(last_fault).collect();
    Survey { plan: Plan::new(text, &statements, &templates), faults, definitions }
}

/// Goes on until the compilation or the source ends. An error says why it stopped sooner.
fn try_out<D: Dialect>(
    processor: &mut Processor<D>,
    source: &str,
    calls: &mut Vec<Call>,
) -> Result<(), Fault> {
    let allowance = LEAST_ALLOWANCE.max(source.len() as u64 * EFFORT_PER_BYTE);
    let mut output = Output::default();
    while processor.results.effort < allowance {
        match processor.advance(source, None, &mut output) {
            Ok(()) => output.collect(|_, _| {}),
            Err(Interruption::NoCard(_)) => return Ok(()),
            Err(Interruption::Fatal(fault)) => return Err(located(*fault)),
        }
        match &processor.phase {
            Phase::Ready(job) => {
                calls.push(Call { span: job.statement.place.span, called: job.called() });
            }
            Phase::Ended => return Ok(()),
            _ => {}
        }
    }
    let message = "the macros make so much work that the rest is checked only when it is run";
    Err(Fault::warning(processor.cursor.last.span, message))
}

fn located(RunFault { origin, fault, .. }: RunFault) -> Fault {
    let span = if let Origin::Source(span) = origin { span } else { Span::default() };
    Fault { span, ..fault }
}
