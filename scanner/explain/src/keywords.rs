//! The trie of some keywords, its failure function, and a search with it, for
//! `retract explain --keywords`. One keyword gives Knuth-Morris-Pratt's function, and several give
//! Aho-Corasick's.

use std::io::{self, Write};

use retract_scanner::failure::{KnuthMorrisPratt, Occurrence, Trie};
use retract_scanner::picture::Picture;
use retract_scanner::regex::ByteSet;
use serde_json::{Value, json};

use crate::document::{Document, count_of, quoted_bytes};
use crate::format::{Format, json_array};
use crate::text::LineIndex;

/// The failure function of some keywords, ready to be written.
///
/// ```
/// use retract_explain::{FailureFunction, Format};
///
/// let mut json = Vec::new();
/// FailureFunction::new(&["abab".into()]).search(b"ababab").write(&mut json, Format::Json)?;
/// assert!(json.starts_with(br#"{"keywords":["abab"],"failure":[0,0,1,2]"#));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct FailureFunction<'a> {
    words: &'a [String],
    trie: Trie,
    /// Present if there is only one keyword.
    single: Option<KnuthMorrisPratt>,
    /// For each state, the bytes that lead to it.
    prefixes: Vec<&'a [u8]>,
    text: Option<&'a [u8]>,
    in_full: bool,
}

impl<'a> FailureFunction<'a> {
    /// Builds the trie of the words, and its failure function.
    pub fn new(words: &'a [String]) -> Self {
        let trie = Trie::new(words);
        let mut prefixes = vec![&[][..]; trie.state_count()];
        for word in words.iter().map(String::as_bytes) {
            (1..).zip(word).try_fold(0, |state, (length, &byte)| {
                trie.goto(state, byte).inspect(|&next| prefixes[next] = &word[..length])
            });
        }
        let single = (words.len() == 1).then(|| KnuthMorrisPratt::new(&words[0]));
        Self { words, trie, single, prefixes, text: None, in_full: false }
    }

    /// Also lists every occurrence of the keywords in `text`.
    #[must_use]
    pub fn search(self, text: &'a [u8]) -> Self {
        Self { text: Some(text), ..self }
    }

    /// Whether long tables are written in full. By default they are summarised.
    #[must_use]
    pub fn in_full(self, in_full: bool) -> Self {
        Self { in_full, ..self }
    }

    /// Writes the trie, the function and any search. It fails only if `output` does.
    pub fn write(&self, output: &mut dyn Write, format: Format) -> io::Result<()> {
        if format == Format::Json {
            return self.write_json(output);
        }
        Document::write(output, format, self.in_full, |doc| {
            self.write_trie(doc)?;
            doc.picture(|| Picture::trie(self.words))?;
            self.text.map_or(Ok(()), |text| self.write_search(doc, text))
        })
    }

    /// `f(1)`, `f(2)`, and so on.
    fn failure(&self) -> Vec<usize> {
        match &self.single {
            Some(single) => single.failure().to_vec(),
            None => (1..self.trie.state_count()).map(|state| self.trie.failure(state)).collect(),
        }
    }

    /// Each occurrence, with its line.
    fn occurrences(&'a self, text: &'a [u8]) -> impl Iterator<Item = (u64, Occurrence)> {
        let found: Box<dyn Iterator<Item = Occurrence>> = match &self.single {
            Some(single) => Box::new(single.search(text)),
            None => Box::new(self.trie.search(text)),
        };
        let lines = LineIndex::new(text);
        found.map(move |found| (lines.line_of(found.span.start).0, found))
    }

    /// The keywords that end at a state.
    fn output(&self, state: usize) -> impl Iterator<Item = &str> {
        self.trie.output(state).map(|keyword| &*self.words[keyword])
    }

    fn write_trie(&self, doc: &mut Document) -> io::Result<()> {
        let (count, abridger) = (self.trie.state_count(), doc.abridger);
        let edge = |&(byte, target): &(u8, usize)| format!("{} → {target}", ByteSet::single(byte));
        let row = |state: usize| {
            vec![
                state.to_string(),
                abridger.list(quoted_bytes(self.prefixes[state]).chars(), ""),
                abridger.list(self.trie.edges(state).iter().map(edge), "  "),
                if state > 0 { self.trie.failure(state).to_string() } else { String::new() },
                abridger.list(self.output(state), ", "),
            ]
        };
        let words = count_of(self.words.len(), "keyword");
        doc.section("Trie", format!("{words}, {}", count_of(count, "state")))?;
        let heading = ["state", "prefix", "edges", "fails to", "finds"];
        doc.table(heading, (count, "state"), (0..count).map(row))?;

        let name = if self.single.is_some() { "Knuth-Morris-Pratt" } else { "Aho-Corasick" };
        doc.section("Failure function", name)?;
        doc.line("f(s) is the state of the longest proper suffix of s that starts a keyword.")?;
        let states = (1..count).map(|state| state.to_string()).collect();
        doc.arrays(&[
            ("s", states),
            ("f(s)", self.failure().iter().map(usize::to_string).collect()),
        ])
    }

    fn write_search(&self, doc: &mut Document, text: &[u8]) -> io::Result<()> {
        let count = self.occurrences(text).count();
        let bytes = count_of(text.len(), "byte");
        doc.section("Search", format!("{} in {bytes}", count_of(count, "occurrence")))?;
        let row = |(line, Occurrence { keyword, span, .. }): (u64, Occurrence)| {
            let word = self.words[keyword].clone();
            vec![word, span.start.to_string(), span.end.to_string(), line.to_string()]
        };
        if count == 0 {
            return Ok(());
        }
        let heading = ["keyword", "start", "end", "line"];
        doc.table(heading, (count, "occurrence"), self.occurrences(text).map(row))
    }

    fn write_json(&self, output: &mut dyn Write) -> io::Result<()> {
        let (words, failure) = (json!(self.words), json!(self.failure()));
        let edge = |&(byte, to): &(u8, usize)| json!({ "on": ByteSet::single(byte).to_string(), "to": to });
        let state = |state: usize| {
            json!({
                "id": state,
                "edges": Value::from_iter(self.trie.edges(state).iter().map(edge)),
                "finds": Value::from_iter(self.output(state)),
            })
        };
        let head = format!(r#"{{"keywords":{words},"failure":{failure},"states":"#);
        json_array(output, head, (0..self.trie.state_count()).map(state))?;
        if let Some(text) = self.text {
            let found = self.occurrences(text).map(|(line, Occurrence { keyword, span, .. })| {
                let word = &self.words[keyword];
                json!({ "keyword": word, "start": span.start, "end": span.end, "line": line })
            });
            json_array(output, r#","matches":"#, found)?;
        }
        writeln!(output, "}}")
    }
}
