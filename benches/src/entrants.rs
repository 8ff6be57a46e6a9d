//! The scanners in the race, behind one interface.

use std::fs;
use std::hint::black_box;
use std::path::Path;
use std::sync::Arc;

use retract_diagrams::pascal::{Kind, Pascal};
use retract_scanner::spec::{Spec, SpecLanguage};
use retract_scanner::{Columns, Engine, Input, Instructions, Language, Lexer, Options};

use crate::peers::{Peer, SOURCES};
use crate::{Record, Result, logos};

/// A language for which every entrant has a scanner.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    /// The built-in Pascal.
    Pascal,
    /// `peers/json.l`.
    Json,
    /// `peers/c.l`.
    C,
}

/// Whose scanner an entrant is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// One of our engines that runs diagrams.
    HandCoded,
    /// One of our engines that runs an automaton.
    Generated,
    /// flex, re2c or logos.
    Peer,
}

type Scan = Box<dyn Fn(&mut [u8], &mut [Record]) -> usize>;

type HandOver = Box<dyn Fn(&[u8]) -> usize>;

/// One scanner.
pub struct Entrant {
    /// The engine or the tool, with its options.
    pub name: String,
    /// Whose it is.
    pub side: Side,
    /// The size of its transition tables, unless it is code.
    pub table_bytes: Option<usize>,
    scan: Scan,
    /// What is timed in place of `scan`, for an entrant that stores no records.
    hand_over: Option<HandOver>,
}

impl Entrant {
    /// Stores the tokens of a text that two NULs follow, and counts them. There must be a record
    /// for each byte.
    pub fn scan(&self, padded: &mut [u8], records: &mut [Record]) -> usize {
        (self.scan)(padded, records)
    }

    /// The work that is timed. That is [`scan`](Self::scan), unless the entrant hands over columns.
    pub fn run(&self, padded: &mut [u8], records: &mut [Record]) -> usize {
        match &self.hand_over {
            Some(hand_over) => hand_over(padded),
            None => self.scan(padded, records),
        }
    }

    /// One of our engines, whose caller takes each batch as columns. Only the check of its tokens
    /// copies them to records.
    fn columns(language: Arc<dyn Language>, options: Options) -> Self {
        let engine = Self::engine(language.clone(), options);
        let each = move |padded: &[u8], take: &mut dyn FnMut(usize, Columns<'_>)| {
            let input = Input::memory(&padded[..padded.len() - 2]);
            let (mut lexer, mut count): (Lexer, _) =
                (Lexer::new(language.clone(), input, &options), 0);
            while let Some(columns) = lexer.next_columns() {
                take(count, columns);
                count += columns.kinds.len();
            }
            count
        };
        let timed = each.clone();
        let scan = move |padded: &mut [u8], records: &mut [Record]| {
            each(padded, &mut |count, columns| {
                for (record, token) in records[count..].iter_mut().zip(columns.tokens()) {
                    *record = Record::new(token.kind.0, token.start as usize..token.end as usize);
                }
            })
        };
        let hand_over =
            move |padded: &[u8]| timed(padded, &mut |_, columns| _ = black_box(columns));
        let name = format!("{} columns", engine.name);
        Self { name, scan: Box::new(scan), hand_over: Some(Box::new(hand_over)), ..engine }
    }

    /// One of our engines, through the interface and the layer that `retract lex` uses.
    pub fn engine(language: Arc<dyn Language>, options: Options) -> Self {
        let (engine, tables) = (options.engine, language.tables());
        let table_bytes = match engine {
            Engine::Table => tables.and_then(|tables| Some(tables.dense()?.size_in_bytes())),
            Engine::Compressed => tables.and_then(|t| Some(t.four_arrays()?.size_in_bytes())),
            _ => None,
        };
        let name = match engine {
            Engine::Combined | Engine::Vector | Engine::Table => {
                format!("{} {}", engine.name(), options.instructions.available().name())
            }
            _ => engine.name().to_owned(),
        };
        let scan = move |padded: &mut [u8], records: &mut [Record]| {
            let input = Input::memory(&padded[..padded.len() - 2]);
            let lexer: Lexer = Lexer::new(language.clone(), input, &options);
            lexer.fold(0, |count, token| {
                records[count] =
                    Record::new(token.kind.0, token.start as usize..token.end as usize);
                count + 1
            })
        };
        let side = if engine.is_hand_coded() { Side::HandCoded } else { Side::Generated };
        Self { name, side, table_bytes, scan: Box::new(scan), hand_over: None }
    }
}

impl Subject {
    /// Our scanner for it.
    ///
    /// # Errors
    ///
    /// If its specification cannot be read.
    pub fn language(self) -> Result<Arc<dyn Language>> {
        if self == Self::Pascal {
            return Ok(Arc::new(Pascal::default()));
        }
        let path = Path::new(SOURCES).join(self.stem()).with_extension("l");
        let spec = Spec::parse(&fs::read_to_string(path)?).map_err(|all| format!("{all:?}"))?;
        let automata = spec.compile().map_err(|error| format!("{error:?}"))?;
        Ok(Arc::new(SpecLanguage::new(self.stem(), &spec, &automata)))
    }

    /// Each of our engines, the tuned ones with each instruction set, and then the peers.
    ///
    /// # Errors
    ///
    /// If flex, re2c or the C compiler is missing.
    pub fn entrants(self) -> Result<Vec<Entrant>> {
        let language = self.language()?;
        let mut entrants = Vec::new();
        for &engine in Engine::ALL.iter().filter(|e| self == Self::Pascal || !e.is_hand_coded()) {
            let sets = Instructions::ALL.iter().rev().filter(|set| set.available() == **set);
            let is_tuned = matches!(engine, Engine::Combined | Engine::Vector | Engine::Table);
            for &set in sets.take(if is_tuned { usize::MAX } else { 1 }) {
                let options = Options::default().engine(engine).instructions(set);
                if engine == Engine::Vector && set != Instructions::Portable {
                    entrants.push(Entrant::columns(language.clone(), options));
                }
                entrants.push(Entrant::engine(language.clone(), options));
            }
        }
        let kinds = self.kinds(&*language);
        for (tool, extension) in [
            (&["flex"][..], "l"),
            (&["flex", "-Cf"], "l"),
            (&["flex", "-Cfa"], "l"),
            (&["re2c", "-b"], "re"),
            (&["re2c", "-g"], "re"),
        ] {
            let peer = Peer::build(tool, &format!("{}.{extension}", self.stem()), &kinds)?;
            let table_bytes = Some(peer.table_bytes).filter(|&bytes| bytes > 0);
            let scan = Box::new(move |padded: &mut _, records: &mut _| peer.scan(padded, records));
            entrants.push(Entrant {
                name: tool.join(" "),
                side: Side::Peer,
                table_bytes,
                scan,
                hand_over: None,
            });
        }
        let logos = match self {
            Self::Pascal => logos::pascal::scan,
            Self::Json => logos::json::scan,
            Self::C => logos::c::scan,
        };
        let scan: Scan =
            Box::new(move |padded, records| logos(&padded[..padded.len() - 2], records));
        entrants.push(Entrant {
            name: "logos".into(),
            side: Side::Peer,
            table_bytes: None,
            scan,
            hand_over: None,
        });
        Ok(entrants)
    }

    /// The names of the kinds, in the order in which the peers number them.
    pub fn kinds(self, language: &dyn Language) -> Vec<String> {
        if self == Self::Pascal {
            return Kind::ALL.iter().map(|kind| kind.name().to_owned()).collect();
        }
        let names = language.kinds().iter().map(|kind| kind.name.to_string());
        names.filter(|name| name.starts_with(char::is_uppercase)).collect()
    }

    fn stem(self) -> &'static str {
        match self {
            Self::Pascal => "pascal",
            Self::Json => "json",
            Self::C => "c",
        }
    }
}
