//! Wraps a language so that its engines and its layer record their moves in a log. `Trace::new`
//! scans with the wrapper in place of the language.

use std::sync::Arc;

use super::diagrams::TracedRunner;
use super::log::SharedLog;
use super::{Recorder, Untraceable, machines};
use crate::picture::ModePictures;
use crate::{Engine, KindId, KindInfo, Language, Layer, Matcher, Options, Problem, Scan, Token};

pub(super) struct TracedLanguage {
    language: Arc<dyn Language>,
    /// The diagrams of each mode, if the engine runs them.
    diagrams: Vec<Arc<ModePictures>>,
    log: SharedLog,
}

struct TracedLayer {
    layer: Box<dyn Layer>,
    log: SharedLog,
}

impl TracedLanguage {
    pub(super) fn new(
        recorder: &Recorder,
        options: &Options,
        log: SharedLog,
    ) -> Result<Self, Untraceable> {
        let language = recorder.language.clone();
        let can_run = match (options.engine, language.tables()) {
            (Engine::Vector, _) => false,
            (Engine::Table, Some(tables)) => tables.dense().is_some(),
            (Engine::Compressed, Some(tables)) => tables.four_arrays().is_some(),
            (Engine::Nfa, Some(tables)) => tables.nfa().is_some(),
            (engine, _) => engine.is_hand_coded() && !language.modes().is_empty(),
        };
        if !can_run {
            return Err(Untraceable::Engine(options.engine));
        }
        let modes = (0..language.modes().len()).filter(|_| options.engine.is_hand_coded());
        let diagrams = modes.map(|mode| recorder.diagrams(mode));
        let diagrams = diagrams.collect::<Result<_, _>>().map_err(Untraceable::DiagramTooLarge)?;
        Ok(Self { language, diagrams, log })
    }
}

impl Language for TracedLanguage {
    fn name(&self) -> &str {
        self.language.name()
    }

    fn kinds(&self) -> &[KindInfo] {
        self.language.kinds()
    }

    fn matcher(&self, mode: usize, options: &Options) -> Box<dyn Matcher> {
        let log = self.log.clone();
        if let Some(diagrams) = self.diagrams.get(mode) {
            let reserved = self.language.modes()[mode].reserved();
            return Box::new(TracedRunner::new(mode, diagrams, reserved, options, log));
        }
        let tables = self.language.tables().expect("an engine has diagrams or tables");
        let named = self.language.modes().get(mode).and_then(|mode| tables.condition(mode.name()));
        machines::matcher(tables, mode, named.unwrap_or(mode), options.engine, log)
    }

    fn layer(&self, options: &Options) -> Box<dyn Layer> {
        Box::new(TracedLayer { layer: self.language.layer(options), log: self.log.clone() })
    }
}

impl Layer for TracedLayer {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        let start = scan.input().offset();
        let first = self.log.with(|log| {
            log.sync(scan.input());
            log.len()
        });
        let log = self.log.clone();
        scan.locator = Some(Box::new(move |span_of| log.with(|log| log.locate(span_of))));
        self.layer.fill(scan);
        self.log.with(|log| log.leave_layer(first, start, scan.input()));
    }

    fn text(&self, index: usize) -> Option<&[u8]> {
        self.layer.text(index)
    }

    fn problem(&self, index: usize, token: Token<KindId>, text: &[u8]) -> Problem {
        self.layer.problem(index, token, text)
    }
}
