//! Records a scan with several engines, for `retract trace`. `retract_scanner::trace` does the
//! recording. `table`, `json` and `page` write the moves, and `describe` words them.

mod describe;
mod json;
mod page;
mod table;

use std::io::{self, Write};
use std::sync::Arc;

use retract_scanner::spec::{Automata, Spec};
use retract_scanner::trace::{Recorder, Trace, Untraceable};
use retract_scanner::{Engine, Keywords, Language, Options};

use crate::format::Format;
use describe::Names;
pub use page::Gallery;
use page::Page;

/// How to trace the scans of one language.
///
/// ```
/// # use retract_scanner::spec::{Spec, SpecLanguage};
/// # let spec = Spec::parse("%%\n[0-9]+  return NUMBER;\n").unwrap();
/// # let language = std::sync::Arc::new(SpecLanguage::new("n", &spec, &spec.compile().unwrap()));
/// use retract_explain::{Format, Tracer};
///
/// let mut tracer = Tracer::new(language);
/// tracer.half_size = 2;
/// let mut table = Vec::new();
/// tracer.record(b"123")?.write(&mut table, Format::Text)?;
/// assert!(String::from_utf8(table)?.contains("reload the second half with 1 byte"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Tracer {
    language: Arc<dyn Language>,
    recorder: Recorder,
    /// The engines to record, or that a page opens with. If empty, the language's simplest.
    pub engines: Vec<Engine>,
    /// How the hand-coded engines find reserved words.
    pub keywords: Keywords,
    /// The bytes in each half of the reader.
    pub half_size: usize,
}

/// The moves of some engines on one text.
pub struct Recording<'a> {
    names: Names<'a>,
    traces: Vec<Trace>,
    length: usize,
}

impl Tracer {
    /// The engines that move a byte at a time, and so can be traced.
    pub const ENGINES: &[Engine] = {
        use Engine::*;
        &[Sequential, Parallel, Combined, Table, Compressed, Nfa]
    };

    /// Starts with no engine chosen, and halves of 12 bytes.
    pub fn new(language: Arc<dyn Language>) -> Self {
        let recorder = Recorder::new(language.clone());
        Self {
            language,
            recorder,
            engines: Vec::new(),
            keywords: Keywords::default(),
            half_size: 12,
        }
    }

    /// Scans `text` with each engine.
    ///
    /// # Errors
    ///
    /// If the language lacks an engine, or a scan takes too many moves.
    pub fn record(&self, text: &[u8]) -> Result<Recording<'_>, Untraceable> {
        let default =
            [if self.has(Engine::Sequential) { Engine::Sequential } else { Engine::Table }];
        let engines = if self.engines.is_empty() { &default[..] } else { &self.engines };
        let traces = self.scan(engines.iter().copied(), text)?;
        Ok(Recording { names: Names::new(&*self.language), traces, length: text.len() })
    }

    /// An HTML page that works offline, and plays any two of the language's engines side by side.
    /// A `warning` is shown at its top. Generated engines have pictures only if `spec` is given.
    ///
    /// # Errors
    ///
    /// As for [`record`](Self::record).
    pub fn page(
        &self,
        text: &[u8],
        title: &str,
        warning: Option<&str>,
        spec: Option<(&Spec, &Automata)>,
    ) -> Result<String, Untraceable> {
        Ok(page::html(&self.page_data(text, title, warning, spec, &mut Gallery::default())?))
    }

    /// The JSON that such a page plays, for the playground. It may change in any release.
    #[doc(hidden)]
    pub fn page_data(
        &self,
        text: &[u8],
        title: &str,
        warning: Option<&str>,
        spec: Option<(&Spec, &Automata)>,
        gallery: &mut Gallery,
    ) -> Result<String, Untraceable> {
        // A chosen engine that the language lacks is kept, so that its scan reports the error.
        let is_wanted = |engine: &Engine| self.has(*engine) || self.engines.contains(engine);
        let traces = self.scan(Self::ENGINES.iter().copied().filter(is_wanted), text)?;
        let names = &Names::new(&*self.language);
        let problems = &page::problems(&self.language, text);
        let page = Page { title, text, warning, names, spec, problems, recorder: &self.recorder };
        Ok(page.json(&traces, &self.engines, gallery))
    }

    fn has(&self, engine: Engine) -> bool {
        has_engine(&*self.language, engine)
    }

    fn scan(
        &self,
        engines: impl Iterator<Item = Engine>,
        text: &[u8],
    ) -> Result<Vec<Trace>, Untraceable> {
        let options = Options::default().keywords(self.keywords);
        let trace = |engine| self.recorder.trace(text, &options.engine(engine), self.half_size);
        engines.map(trace).collect()
    }
}

impl Recording<'_> {
    /// Writes a table for each engine, or a line of JSON for each move. It fails only if `output` does.
    pub fn write(&self, output: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Json => json::write(output, &self.traces, &self.names),
            Format::Latex => self.write(output, Format::Text),
            _ => table::write(output, &self.traces, &self.names, self.length, format),
        }
    }
}

/// Whether a language has what an engine runs: diagrams, or else generated automata.
pub fn has_engine(language: &dyn Language, engine: Engine) -> bool {
    match language.modes() {
        [] => !engine.is_hand_coded(),
        _ => engine.is_hand_coded() || language.tables().is_some(),
    }
}
