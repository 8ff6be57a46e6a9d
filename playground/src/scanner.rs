//! The workspace *Scanner*: the data that the page of `retract trace --html` plays.

use std::cell::RefCell;

use retract_diagrams::{Choices, LANGUAGES};
use retract_explain::Tracer;
use retract_explain::internal::Gallery;
use retract_scanner::Keywords;
use retract_scanner::spec::{Automata, Spec};
use serde::Deserialize;

/// The most bytes that are traced, as in the command.
const MAX_BYTES: usize = 4096;

thread_local! {
    static LAST: RefCell<Option<Prepared>> = const { RefCell::new(None) };
}

/// All that is known of a language before its text, which is too slow to work out for each keystroke.
struct Prepared {
    extension: String,
    tracer: Tracer,
    compiled: Option<(Spec, Automata)>,
    gallery: Gallery,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Job {
    text: String,
    /// It tells the language, and Fortran's form.
    extension: String,
    keywords: String,
    half_size: usize,
}

impl Prepared {
    fn new(extension: &str) -> Result<Self, String> {
        let entry = LANGUAGES.iter().find(|entry| entry.extensions.contains(&extension));
        let language =
            entry.ok_or("There is no such language.")?.open(&Choices::new(extension, &[]))?;
        let spec = language.specification().and_then(|source| Spec::parse(source).ok());
        let compiled = spec.and_then(|spec| spec.compile().ok().map(|automata| (spec, automata)));
        let (extension, tracer) = (extension.to_owned(), Tracer::new(language));
        Ok(Self { extension, tracer, compiled, gallery: Gallery::default() })
    }
}

impl Job {
    pub(crate) fn answer(&self) -> Result<String, String> {
        let last = LAST.take().filter(|last| last.extension == self.extension);
        let mut prepared = last.map_or_else(|| Prepared::new(&self.extension), Ok)?;
        let Prepared { tracer, compiled, gallery, .. } = &mut prepared;
        let keywords = Keywords::ALL.iter().find(|way| way.name() == self.keywords);
        (tracer.keywords, tracer.half_size) =
            (keywords.copied().unwrap_or_default(), self.half_size);

        let text = &self.text.as_bytes()[..cut_point(&self.text)];
        let cut = format!("Only the first {} bytes are traced.", text.len());
        let cut = (text.len() < self.text.len()).then_some(&*cut);
        let spec = compiled.as_ref().map(|(spec, automata)| (spec, automata));
        let data = tracer.page_data(text, "", cut, spec, gallery);
        LAST.set(Some(prepared));
        data.map_err(|error| format!("There is no trace: {error}."))
    }
}

/// A long text is cut after a line, or else between two characters.
fn cut_point(text: &str) -> usize {
    let end = (0..=MAX_BYTES).rev().find(|&end| text.is_char_boundary(end)).unwrap_or(0);
    text[..end].rfind('\n').filter(|_| end < text.len()).map_or(end, |line_end| line_end + 1)
}
