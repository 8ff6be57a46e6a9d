//! The trie of a set of keywords, its failure function, and a search with it.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::builder::NonEmptyStringValueParser;
use retract_scanner::failure::{KnuthMorrisPratt, Occurrence, Trie};
use retract_scanner::regex::ByteSet;
use serde_json::{Value, json};

use super::page::{Page, count_of, string};
use super::{Format, json};
use crate::Global;
use crate::files::Source;
use crate::status::Failure;
use crate::terminal::printable;

#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Failure functions", about = None, long_about = None)]
pub(super) struct Args {
    /// Show the trie of these words and its failure function; for one word, Knuth-Morris-Pratt's
    #[arg(long, value_name = "WORD,...", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = NonEmptyStringValueParser::new())]
    #[arg(conflicts_with_all = ["regex", "spec", "lang", "stage", "from"])]
    keywords: Vec<String>,

    /// Find every occurrence of the keywords in this text
    #[arg(long, value_name = "TEXT", requires = "keywords", allow_hyphen_values = true)]
    search: Option<String>,

    /// Likewise in a file, or - for standard input
    #[arg(long, value_name = "PATH", requires = "keywords", conflicts_with = "search")]
    search_file: Option<PathBuf>,
}

/// The keywords with their trie.
struct Keywords<'a> {
    words: &'a [String],
    trie: Trie,
    /// If there is only one.
    single: Option<KnuthMorrisPratt>,
    /// For each state, the bytes that lead to it.
    prefixes: Vec<&'a [u8]>,
}

impl Args {
    pub(super) fn are_given(&self) -> bool {
        !self.keywords.is_empty()
    }
}

pub(super) fn explain(
    args: &super::Args,
    global: &Global,
    output: &mut dyn Write,
) -> Result<(), Failure> {
    let Args { keywords, search, search_file } = &args.keywords;
    let file = search_file.as_ref().map(|path| Source::read(path, global.encoding)).transpose()?;
    let text = file.or_else(|| search.as_deref().map(|text| Source::new("--search", text)));
    let keywords = Keywords::new(keywords);
    match args.format {
        Format::Json => keywords.write_json(output, text.as_ref())?,
        Format::Text => {
            let mut page = Page::new(output, args.all);
            keywords.write_trie(&mut page)?;
            text.iter().try_for_each(|text| keywords.write_search(&mut page, text))?;
        }
    }
    Ok(())
}

impl<'a> Keywords<'a> {
    fn new(words: &'a [String]) -> Self {
        let trie = Trie::new(words);
        let mut prefixes = vec![&[][..]; trie.state_count()];
        for word in words.iter().map(String::as_bytes) {
            (1..).zip(word).try_fold(0, |state, (length, &byte)| {
                trie.goto(state, byte).inspect(|&next| prefixes[next] = &word[..length])
            });
        }
        let single = (words.len() == 1).then(|| KnuthMorrisPratt::new(&words[0]));
        Self { words, trie, single, prefixes }
    }

    /// `f(1)`, `f(2)`, and so on.
    fn failure(&self) -> Vec<usize> {
        match &self.single {
            Some(single) => single.failure().to_vec(),
            None => (1..self.trie.state_count()).map(|state| self.trie.failure(state)).collect(),
        }
    }

    /// Each occurrence, with its line.
    fn search(&'a self, text: &'a Source) -> impl Iterator<Item = (u64, Occurrence)> {
        let found: Box<dyn Iterator<Item = Occurrence>> = match &self.single {
            Some(single) => Box::new(single.search(&text.text)),
            None => Box::new(self.trie.search(&text.text)),
        };
        found.map(|found| (text.line_of(found.span.start).0, found))
    }

    fn output(&self, state: usize) -> impl Iterator<Item = &str> {
        self.trie.output(state).map(|keyword| &*self.words[keyword])
    }

    fn write_trie(&self, page: &mut Page) -> io::Result<()> {
        let (count, style) = (self.trie.state_count(), page.style);
        let edge = |&(byte, target): &(u8, usize)| format!("{} → {target}", ByteSet::single(byte));
        let row = |state: usize| {
            vec![
                state.to_string(),
                style.list(string(self.prefixes[state]).chars(), ""),
                style.list(self.trie.edges(state).iter().map(edge), "  "),
                if state > 0 { self.trie.failure(state).to_string() } else { String::new() },
                style.list(self.output(state), ", "),
            ]
        };
        let words = count_of(self.words.len(), "keyword");
        page.section("Trie", format!("{words}, {}", count_of(count, "state")))?;
        let heading = ["state", "prefix", "edges", "fails to", "finds"];
        page.table(heading, (count, "state"), (0..count).map(row))?;

        let name = if self.single.is_some() { "Knuth-Morris-Pratt" } else { "Aho-Corasick" };
        page.section("Failure function", name)?;
        page.line("f(s) is the state of the longest proper suffix of s that starts a keyword.")?;
        let states = (1..count).map(|state| state.to_string()).collect();
        page.strip(&[
            ("s", states),
            ("f(s)", self.failure().iter().map(usize::to_string).collect()),
        ])
    }

    fn write_search(&self, page: &mut Page, text: &Source) -> io::Result<()> {
        let count = self.search(text).count();
        let bytes = count_of(text.text.len(), "byte");
        page.section("Search", format!("{} in {bytes}", count_of(count, "occurrence")))?;
        let row = |(line, Occurrence { keyword, span, .. }): (u64, Occurrence)| {
            let word = printable(&self.words[keyword]).into_owned();
            vec![word, span.start.to_string(), span.end.to_string(), line.to_string()]
        };
        if count == 0 {
            return Ok(());
        }
        let heading = ["keyword", "start", "end", "line"];
        page.table(heading, (count, "occurrence"), self.search(text).map(row))
    }

    fn write_json(&self, output: &mut dyn Write, text: Option<&Source>) -> io::Result<()> {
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
        json::array(output, head, (0..self.trie.state_count()).map(state))?;
        if let Some(text) = text {
            let found = self.search(text).map(|(line, Occurrence { keyword, span, .. })| {
                let word = &self.words[keyword];
                json!({ "keyword": word, "start": span.start, "end": span.end, "line": line })
            });
            json::array(output, r#","matches":"#, found)?;
        }
        writeln!(output, "}}")
    }
}
