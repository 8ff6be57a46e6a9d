//! A word's run through an automaton, for `retract trace --automaton`: the set of states after each
//! symbol, and the verdict.

use std::io::{self, Write};

use retract_course::Automaton;
use serde_json::json;

use crate::document::count_of;
use crate::format::Format;
use crate::grid::Grid;
use crate::text::{html, printable, quoted_word, safe_json};

/// A page has a picture for at most so many steps.
const MAX_PICTURES: usize = 40;
/// The most names that are listed in one set, but in JSON.
const MAX_NAMES: usize = 100;

/// The run of one word, ready to be written.
///
/// ```
/// use retract_course::Reader;
/// use retract_explain::{Format, WordTrace};
///
/// let automaton = Reader::default().automaton("a\n->*even odd\nodd even")?;
/// let mut text = Vec::new();
/// WordTrace::new(&automaton, "aaa").write(&mut text, Format::Text)?;
/// assert!(text.ends_with(b"reject: \"aaa\" ends in {odd}, and no state there accepts\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct WordTrace<'a> {
    automaton: &'a Automaton,
    word: &'a str,
}

/// The symbol that was read, if any, and the states after it.
type Step = (Option<char>, Vec<usize>);

impl<'a> WordTrace<'a> {
    /// The run of `word` from the start.
    pub fn new(automaton: &'a Automaton, word: &'a str) -> Self {
        Self { automaton, word }
    }

    /// Writes a row for each step, and the verdict. In JSON each is an object on a line.
    pub fn write(&self, output: &mut dyn Write, format: Format) -> io::Result<()> {
        if format == Format::Json {
            return self.write_json(output);
        }
        let mut grid = Grid::new(["step", "reads", "states", "accepts"]);
        for (number, (symbol, set)) in self.steps().enumerate() {
            let accepts = if self.accepting(&set).is_some() { "yes" } else { "" };
            grid.row([&number.to_string(), &String::from_iter(symbol), &self.set(&set), accepts]);
        }
        grid.write(output, format)?;
        match format {
            Format::Html => writeln!(output, "<p>{}</p>", html(self.verdict())),
            _ => writeln!(output, "\n{}", printable(&self.verdict())),
        }
    }

    /// A page that needs no script: the table, and then the automaton at each step, with the states
    /// that it is in shaded.
    pub fn page(&self) -> String {
        let title = html(printable(&format!("The run of {}", quoted_word(self.word))));
        let mut table = Vec::new();
        self.write(&mut table, Format::Html).expect("memory can be written to");
        let is_small = self.automaton.picture().check_size().is_ok();
        let steps = self.steps().enumerate().take(if is_small { MAX_PICTURES } else { 0 });
        let figures = steps.filter_map(|(number, (_, set))| {
            let read = quoted_word(&String::from_iter(self.word.chars().take(number)));
            let caption =
                html(printable(&format!("Step {number}: {} after {read}", self.set(&set))));
            let picture = self.automaton.picture_at(&set).to_svg().ok()?;
            Some(format!("<figure>{picture}<figcaption>{caption}</figcaption></figure>\n"))
        });
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>{title}</title>\n\
             <style>body {{ font-family: sans-serif; margin: 2em }} td, th {{ padding: 0.1em 1em 0.1em 0; \
             text-align: left }} figure {{ display: inline-block; margin: 1em 1em 0 0 }} \
             svg {{ max-width: 100%; height: auto }}</style>\n<h1>{title}</h1>\n{}{}</html>\n",
            String::from_utf8_lossy(&table),
            String::from_iter(figures)
        )
    }

    /// The steps, up to the first that leaves no state.
    fn steps(&self) -> impl Iterator<Item = Step> {
        let symbols = [None].into_iter().chain(self.word.chars().map(Some));
        let mut is_alive = true;
        let steps = symbols.zip(self.automaton.run(self.word));
        steps.take_while(move |(_, set)| std::mem::replace(&mut is_alive, !set.is_empty()))
    }

    fn names(&self, set: &[usize]) -> Vec<&str> {
        set.iter().map(|&state| &*self.automaton.states()[state].name).collect()
    }

    fn set(&self, set: &[usize]) -> String {
        let more = if set.len() > MAX_NAMES { ",…" } else { "" };
        format!("{{{}{more}}}", self.names(&set[..set.len().min(MAX_NAMES)]).join(","))
    }

    fn accepting(&self, set: &[usize]) -> Option<&str> {
        let mut states = set.iter().map(|&state| &self.automaton.states()[state]);
        states.find(|state| state.is_accepting).map(|state| &*state.name)
    }

    fn verdict(&self) -> String {
        let (count, (symbol, set)) = self.steps().enumerate().last().unwrap_or_default();
        let word = quoted_word(self.word);
        match (self.accepting(&set), symbol) {
            (Some(name), _) => {
                format!("accept: {word} ends in {}, and {name} accepts", self.set(&set))
            }
            (None, Some(symbol)) if set.is_empty() => {
                let (symbol, read) =
                    (quoted_word(&symbol.to_string()), count_of(count - 1, "symbol"));
                format!("reject: there is no move on {symbol} after {read} of {word}")
            }
            _ => format!("reject: {word} ends in {}, and no state there accepts", self.set(&set)),
        }
    }

    fn write_json(&self, output: &mut dyn Write) -> io::Result<()> {
        let steps = self.steps().enumerate().map(|(step, (symbol, set))| {
            let accepts = self.accepting(&set).is_some();
            json!({ "step": step, "symbol": symbol, "states": self.names(&set), "accepts": accepts })
        });
        let verdict = if self.automaton.accepts(self.word) { "accept" } else { "reject" };
        let mut objects = steps.chain([json!({ "word": self.word, "verdict": verdict })]);
        objects.try_for_each(|object| writeln!(output, "{}", safe_json(&object.to_string())))
    }
}
