//! A text that is compiled once for each set of options, however many checks and threads ask.

use std::sync::{Arc, Mutex, PoisonError};

use crate::language::{Language, Options, Program, Source};
use crate::source::Text;

type Product = Result<Arc<dyn Program>, Refusal>;

pub struct Compiled {
    language: &'static dyn Language,
    source: Source,
    products: Mutex<Vec<(Options, Product)>>,
}

/// Why a text cannot be run.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Refusal {
    #[error("line {line} has a fault: {headline}")]
    Fault { line: usize, headline: String },
    #[error("it holds no program")]
    Empty,
}

impl Compiled {
    pub fn new(language: &'static dyn Language, name: String, text: &str) -> Self {
        let source = Source { name, text: Arc::new(Text::new(text)) };
        Self { language, source, products: Mutex::default() }
    }

    pub const fn source(&self) -> &Source {
        &self.source
    }

    pub fn text(&self) -> &Text {
        &self.source.text
    }

    pub fn program(&self, options: &Options) -> Product {
        let mut products = self.products.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, product)) = products.iter().find(|(known, _)| known == options) {
            return product.clone();
        }
        let compilation = self.language.compile(&self.source.text, options);
        let product = compilation.runnable().cloned().ok_or_else(|| {
            let fault = compilation.faults.iter().find(|fault| fault.is_error());
            fault.map_or(Refusal::Empty, |fault| Refusal::Fault {
                line: self.text().line_of(fault.span.start),
                headline: fault.headline(),
            })
        });
        products.push((options.clone(), product.clone()));
        product
    }
}
