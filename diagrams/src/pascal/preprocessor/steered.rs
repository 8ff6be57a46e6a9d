//! [`Steered`]: Pascal as the preprocessor's lexers scan it. They all share one layer, which leaves
//! the directives to the preprocessor.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use retract_scanner::diagram::Mode;
use retract_scanner::table::Tables;
use retract_scanner::{KindId, KindInfo, Language, Layer, Options, Problem, Scan, Token, Value};

use super::Environment;
use crate::pascal::layer::PascalLayer;
use crate::pascal::{Dialect, Pascal, values};

#[derive(Clone)]
pub(super) struct Steered {
    pascal: Pascal,
    shared: Arc<Mutex<Shared>>,
}

struct Shared {
    layer: PascalLayer,
    /// The offset before which the next lexer to be asked must scan nothing.
    resume_at: u64,
}

impl Steered {
    pub(super) fn new(dialect: Dialect) -> Self {
        let shared = Shared { layer: PascalLayer::steered(dialect), resume_at: 0 };
        Self { pascal: Pascal::new(dialect), shared: Arc::new(Mutex::new(shared)) }
    }

    /// Says where and how scanning goes on.
    pub(super) fn steer(&self, environment: &Environment, resume_at: u64) {
        let mut shared = self.lock();
        shared.resume_at = resume_at;
        shared.layer.steer(environment.mode.syntax(), environment.expands_macros);
    }

    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Language for Steered {
    fn name(&self) -> &str {
        self.pascal.name()
    }

    fn kinds(&self) -> &[KindInfo] {
        self.pascal.kinds()
    }

    fn layer(&self, _: &Options) -> Box<dyn Layer> {
        Box::new(self.clone())
    }

    fn modes(&self) -> &[Mode] {
        self.pascal.modes()
    }

    fn tables(&self) -> Option<&Tables> {
        self.pascal.tables()
    }

    fn is_caseless(&self) -> bool {
        true
    }
}

impl Layer for Steered {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        let mut shared = self.lock();
        match shared.resume_at.saturating_sub(scan.input().offset()) {
            0 => shared.layer.fill(scan),
            dead => scan.input().skip(dead as usize),
        }
    }

    fn name<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        values::name(text)
    }

    fn value(&self, kind: KindId, text: &[u8]) -> Option<Value> {
        values::of_token(kind, text)
    }

    fn problem(&self, index: usize, token: Token, text: &[u8]) -> Problem {
        self.lock().layer.problem(index, token, text)
    }
}
