//! [`SpecLanguage`]: a lex specification as a `Language`, whose tables are made at run time. With
//! it `retract lex --spec` scans by a `.l` file and compiles no Rust.

use std::sync::Arc;

use retract_generator::spec::{Automata, Change, Rule, Spec};
use retract_lex::internal::{Stack, StackFault, Stalls};

use super::derived::{DeadEnds, EnumAutomata};
use super::unmatched::fill_by_characters;
use crate::table::Tables;
use crate::{
    Class, Engine, KindId, KindInfo, Language, Layer, Options, Problem, Scan, Token, decode,
};

/// The kinds that come before those of the rules.
const OWN_KINDS: [(&str, Class); 3] =
    [("byte-order mark", Class::Whitespace), ("unmatched", Class::Error), ("stuck", Class::Error)];
const UNMATCHED: KindId = KindId(1);
const STUCK: KindId = KindId(2);

/// The most characters of unmatched text in a message.
const QUOTED_CHARACTERS: usize = 40;

/// The [`Language`] of a specification. Actions are not run, but plain changes of start condition
/// are followed.
///
/// Each rule is a kind, named as its action's `return` has it, or else `rule N`. A rule whose action
/// is empty is trivia.
///
/// ```
/// use std::sync::Arc;
/// use retract_scanner::spec::{Spec, SpecLanguage};
/// use retract_scanner::{Input, Lexer, Options};
///
/// let spec = Spec::parse("%%\n[0-9]+  return NUMBER;\n\" \"+  ;\n").unwrap();
/// let language = Arc::new(SpecLanguage::new("numbers", &spec, &spec.compile().unwrap()));
/// let mut lexer: Lexer = Lexer::new(language, Input::memory(" 42"), &Options::default());
/// let token = lexer.next().unwrap();
/// assert_eq!((&*lexer.info(token.kind).name, lexer.text()), ("NUMBER", &b"42"[..]));
/// ```
pub struct SpecLanguage {
    name: String,
    source: String,
    kinds: Vec<KindInfo>,
    tables: Tables,
    rules: Arc<RuleChanges>,
}

struct RuleChanges {
    /// For each kind, the changes that its rule makes.
    changes: Vec<Vec<Change>>,
    /// Whether no rule makes any.
    is_empty: bool,
    conditions: Vec<String>,
    of_enum: Option<EnumAutomata>,
}

impl SpecLanguage {
    /// The language of `spec`, whose automata are given.
    pub fn new(name: &str, spec: &Spec, automata: &Automata) -> Self {
        let mut tables = Tables::new(spec, automata, Engine::ALL);
        tables.rules.kinds = (OWN_KINDS.len() as u16..).take(spec.rules.len()).collect();
        let own = OWN_KINDS.map(|(name, class)| KindInfo::new(name.into(), class));
        let changes = spec.rules.iter().map(|rule| rule.action.changes.clone());
        let rules = RuleChanges {
            changes: OWN_KINDS.iter().map(|_| Vec::new()).chain(changes).collect(),
            is_empty: spec.rules.iter().all(|rule| rule.action.changes.is_empty()),
            conditions: tables.conditions().map(str::to_owned).collect(),
            of_enum: (spec.derived.clone())
                .map(|derived| EnumAutomata { derived, minimal: automata.minimal.clone() }),
        };
        let of_rules =
            (1..).zip(&spec.rules).map(|(number, rule)| kind_of_rule(spec, number, rule));
        Self {
            name: name.to_owned(),
            source: spec.source.clone(),
            kinds: own.into_iter().chain(of_rules).collect(),
            tables,
            rules: Arc::new(rules),
        }
    }
}

fn kind_of_rule(spec: &Spec, number: usize, rule: &Rule) -> KindInfo {
    let name = rule.action.returns.clone().unwrap_or_else(|| match spec.text(&rule.action.span) {
        _ if spec.derived.is_none() => format!("rule {number}"),
        "" => "skip".to_owned(),
        variant => variant.to_owned(),
    });
    KindInfo::new(name.into(), if rule.action.is_empty { Class::Whitespace } else { Class::Other })
}

impl Language for SpecLanguage {
    fn name(&self) -> &str {
        &self.name
    }

    fn kinds(&self) -> &[KindInfo] {
        &self.kinds
    }

    fn layer(&self, _: &Options) -> Box<dyn Layer> {
        Box::new(ConditionLayer {
            rules: self.rules.clone(),
            condition: 0,
            stack: Stack::default(),
            stalls: Stalls::default(),
            fault: None,
            dead_ends: DeadEnds::default(),
        })
    }

    fn specification(&self) -> Option<&str> {
        Some(&self.source)
    }

    fn tables(&self) -> Option<&Tables> {
        Some(&self.tables)
    }

    fn rule(&self, kind: KindId) -> Option<usize> {
        kind.index().checked_sub(OWN_KINDS.len()).map(|index| index + 1)
    }
}

/// Follows `BEGIN`, push and pop.
#[derive(Clone)]
struct ConditionLayer {
    rules: Arc<RuleChanges>,
    condition: usize,
    stack: Stack,
    /// Counts the empty tokens at one offset that leave the stack no shallower.
    stalls: Stalls,
    /// The cause of the last [`STUCK`] token; `None` if it was an endless loop of empty tokens.
    fault: Option<StackFault>,
    dead_ends: DeadEnds,
}

impl ConditionLayer {
    /// Fills the batch up to the first token that may change the condition, and gives that token.
    fn fill_to_change(&mut self, scan: &mut Scan<'_>) -> Option<Token> {
        let RuleChanges { changes, is_empty, of_enum, .. } = &*self.rules;
        let Some(automata) = of_enum else {
            fill_by_characters(scan, self.condition, UNMATCHED);
            let changes = |kind: &KindId| !changes[kind.index()].is_empty();
            let index = (!is_empty).then(|| scan.batch().kinds().iter().position(changes))??;
            return Some(scan.cut(index));
        };
        let kind = if *is_empty && automata.derived.at_end.is_none() {
            scan.fill(self.condition, UNMATCHED);
            // A byte that starts no token ends its batch.
            let last = scan.batch.len.checked_sub(1)?;
            (scan.batch.token(last).kind == UNMATCHED).then(|| scan.cut(last))?;
            None
        } else {
            // One token at a time, since a batch would leave out a skip that changes the mode.
            let kind = scan.longest(self.condition);
            let at_end =
                automata.match_at_end(&mut scan.input, self.condition, &mut self.dead_ends);
            at_end.map_or(kind, |(rule, end)| {
                scan.input.seek(end);
                Some(KindId((OWN_KINDS.len() + rule.index()) as u16))
            })
        };
        if kind.is_none() {
            let end = automata.error_end(&mut scan.input, self.condition);
            scan.input.seek(end);
        }
        let (start, end) = (scan.input.lexeme_begin(), scan.input.offset());
        Some(Token { kind: kind.unwrap_or(UNMATCHED), start, end })
    }

    fn follow(&mut self, kind: KindId) -> Result<(), StackFault> {
        for change in &self.rules.changes[kind.index()] {
            match *change {
                Change::Begin(condition) => self.condition = condition,
                Change::Push(condition) => {
                    self.condition = self.stack.push(self.condition).map(|()| condition)?
                }
                Change::Pop => self.condition = self.stack.pop()?,
                _ => {}
            }
        }
        Ok(())
    }
}

impl Layer for ConditionLayer {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        let Some(mut token) = self.fill_to_change(scan) else { return };
        let depth = self.stack.depth();
        self.fault = self.follow(token.kind).err();
        let is_empty = token.start == token.end;
        let stalled = is_empty && self.stack.depth() >= depth;
        // No action is run, so more stalls than there are entries can only be an endless loop.
        let entries = 2 * self.rules.conditions.len();
        if self.fault.is_some() || (stalled && self.stalls.count_past(token.start, entries)) {
            scan.input().skip(usize::from(is_empty));
            token = Token { kind: STUCK, start: token.start, end: scan.input().offset() };
        }
        scan.push(token);
    }

    fn problem(&self, _: usize, token: Token, text: &[u8]) -> Problem {
        let span = token.start..token.end;
        if token.kind == STUCK {
            let circle = "rules keep changing the start condition here without reading anything";
            let message = self.fault.map_or(circle.to_owned(), |fault| fault.to_string());
            return Problem::new("stuck", message, span).help("check the specification's actions");
        }
        let text = decode(text);
        let shown = String::from_iter(text.chars().take(QUOTED_CHARACTERS));
        let more = if shown.len() < text.len() { "…" } else { "" };
        let mut message = format!("no rule matches {shown:?}{more}");
        if let all @ [_, _, ..] = &self.rules.conditions[..] {
            message += &format!(" in start condition {}", all[self.condition]);
        }
        Problem::new("unmatched", message, span)
            .label("no token starts here")
            .help("add a rule for it to the specification")
    }

    fn snapshot(&self) -> Option<Box<dyn Layer>> {
        Some(Box::new(self.clone()))
    }
}
