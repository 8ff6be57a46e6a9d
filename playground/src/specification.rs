//! The workspace *Specification*: what `retract lex --spec`, `draw`, `generate` and `flex` make of a
//! `.l` file, and for each token the rules that competed for it.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::Arc;

use retract_generator::generate::{self, Layout, c};
use retract_generator::spec::FlexOptions;
use retract_report::Source;
use retract_scanner::picture::SpecPictures;
use retract_scanner::regex::Limits;
use retract_scanner::spec::{Automata, Diagnostic, Spec, SpecLanguage};
use retract_scanner::trace::{Action, Move, Place, State, Trace};
use retract_scanner::{Engine, Input, Language, Lexer, Options, decode};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::drawing;

const FILE: &str = "scanner.l";
/// The most tokens that are listed.
const MAX_TOKENS: usize = 5_000;
/// The most bytes beyond the last of them that the search for rivals reads.
const LOOKAHEAD: usize = 4_096;

#[derive(Deserialize)]
pub(crate) struct Job {
    spec: String,
    input: String,
    view: View,
    draft: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum View {
    Tokens,
    Dfa,
    Rust,
    C,
}

/// The longest match of each rule, by the rule's number, at one place in the input.
type Matches = BTreeMap<usize, u64>;

impl Job {
    pub(crate) fn answer(&self) -> Value {
        let (spec, automata) = match compile(Spec::parse(&self.spec)) {
            Ok(compiled) => compiled,
            Err(errors) => return json!({ "diagnostics": self.render(&errors) }),
        };
        let warnings = || [spec.warnings(&automata), spec.unfollowed_actions()].concat();
        let viewed = match self.view {
            View::Tokens => Ok((Value::Null, warnings())),
            View::Dfa => {
                let picture = SpecPictures::new(&spec, &automata).minimal();
                Ok((drawing::picture("the minimal DFA", picture, self.draft), warnings()))
            }
            View::Rust => generate::generate(&spec, &automata, FILE, Layout::Direct)
                .map(|generated| (drawing::text(generated.code), generated.warnings))
                .map_err(|error| vec![error]),
            View::C => self.in_c(),
        };
        let (view, diagnostics) = viewed.unwrap_or_else(|errors| {
            (
                drawing::excuse("There is no code, because of the error in the specification."),
                errors,
            )
        });
        let rules = spec.rules.iter().map(|rule| {
            json!({ "pattern": spec.text(&rule.span), "start": rule.span.start, "end": rule.span.end })
        });
        let (tokens, is_cut) = self.tokens(&spec, &automata);
        let scan = json!({ "rules": Vec::from_iter(rules), "tokens": tokens, "isCut": is_cut });
        json!({ "diagnostics": self.render(&diagnostics), "scan": scan, "view": view })
    }

    fn in_c(&self) -> Result<(Value, Vec<Diagnostic>), Vec<Diagnostic>> {
        let files = [(FILE, self.spec.as_bytes())];
        let parsed = Spec::parse_flex(&files, &FlexOptions::default(), &Limits::default());
        let (spec, automata) = compile(parsed)?;
        let output = c::generate(&spec, &c::Files::new("lex.yy.c")).map_err(|error| vec![error])?;
        Ok((drawing::text(decode(&output.code)), spec.warnings(&automata)))
    }

    fn render(&self, diagnostics: &[Diagnostic]) -> Value {
        let source = Source::new(FILE, &*self.spec);
        diagnostics
            .iter()
            .map(|found| retract_report::spec::render(&source, found).to_json())
            .collect()
    }

    /// The first tokens, and whether there are more.
    fn tokens(&self, spec: &Spec, automata: &Automata) -> (Vec<Value>, bool) {
        let language: Arc<dyn Language> = Arc::new(SpecLanguage::new(FILE, spec, automata));
        // `compressed` needs no preparation, which `table` would repay only on a long text.
        let options = Options::default().engine(Engine::Compressed).trivia(true);
        let mut lexer: Lexer = Lexer::new(language.clone(), Input::memory(&self.input), &options);
        let mut found = Vec::new();
        while found.len() < MAX_TOKENS
            && let Some(token) = lexer.next()
        {
            found.push((token, lexer.position(), lexer.problem()));
        }
        let end = found.last().map_or(0, |(token, ..)| token.end as usize);
        let text = self.input.as_bytes();
        let mut searches = searches(&language, automata, &text[..text.len().min(end + LOOKAHEAD)]);
        let tokens = found.into_iter().map(|(token, position, problem)| {
            let info = &language.kinds()[token.kind.index()];
            let (mode, matches) = searches.remove(&(token.start..token.end)).unzip();
            json!({
                "kind": info.name, "isTrivia": info.class.is_trivia(), "rule": language.rule(token.kind),
                "start": token.start, "end": token.end, "line": position.line, "column": position.column,
                "problem": problem.map(|problem| problem.message),
                "condition": mode.filter(|_| spec.conditions.len() > 1).map(|mode| &spec.conditions[mode].name),
                "matches": Vec::from_iter(matches.unwrap_or_default()),
            })
        });
        (tokens.collect(), lexer.next().is_some())
    }
}

fn compile(parsed: Result<Spec, Vec<Diagnostic>>) -> Result<(Spec, Automata), Vec<Diagnostic>> {
    let spec = parsed?;
    let automata = spec.compile().map_err(|error| vec![error])?;
    Ok((spec, automata))
}

/// The start condition and the matches of each search, by the bytes of the token that it finds. A DFA
/// forgets the rules that lose, so this traces the NFA. It is empty if the trace would be too long.
fn searches(
    language: &Arc<dyn Language>,
    automata: &Automata,
    text: &[u8],
) -> HashMap<Range<u64>, (usize, Matches)> {
    let options = Options::default().engine(Engine::Nfa);
    let trace = Trace::new(language.clone(), text, &options, text.len() + 1);
    let (mut searches, mut condition, mut matches) = (HashMap::new(), 0, Matches::new());
    for Move { action, pointers, .. } in trace.map(|trace| trace.moves).unwrap_or_default() {
        match action {
            Action::Start { mode, .. } => (condition, matches) = (mode, Matches::new()),
            Action::Step { to: Some(State { place: Place::Nfa(states), .. }), .. } => {
                let accepts = |&state: &u32| automata.nfa.states()[state as usize].accepts;
                let length = pointers.end - pointers.start;
                matches.extend(
                    states.iter().filter_map(accepts).map(|rule| (rule.index() + 1, length)),
                );
            }
            Action::Token { .. } => _ = searches.insert(pointers, (condition, matches.clone())),
            _ => {}
        }
    }
    searches
}
