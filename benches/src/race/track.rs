//! One corpus, and all entrants on it.

use std::fmt;
use std::time::Duration;

use retract_benches::corpus::Corpus;
use retract_benches::{Entrant, Record, Result, Side, Subject, best_times, mb_per_s};

/// The slowest engines need fewer rounds for a steady figure.
pub(crate) const PATIENCE: Duration = Duration::from_secs(4);

pub(crate) struct Track<'c> {
    corpus: &'c Corpus,
    subject: Subject,
    pub(crate) entrants: Vec<Entrant>,
    /// The text and two NULs.
    padded: Vec<u8>,
    records: Vec<Record>,
}

pub(crate) struct Results {
    pub(crate) title: String,
    pub(crate) rows: Vec<Row>,
}

pub(crate) struct Row {
    pub(crate) name: String,
    pub(crate) side: Side,
    pub(crate) mb_per_s: f64,
    pub(crate) table_bytes: Option<usize>,
}

impl<'c> Track<'c> {
    /// With the entrants whose names hold a word of `only`, or with all if there is none.
    pub(crate) fn new(corpus: &'c Corpus, subject: Subject, only: &[String]) -> Result<Self> {
        let mut entrants = subject.entrants()?;
        entrants.retain(|e| only.is_empty() || only.iter().any(|word| e.name.contains(word)));
        let padded = [corpus.read()?, vec![0, 0]].concat();
        Ok(Self {
            corpus,
            subject,
            entrants,
            records: vec![Record::default(); padded.len()],
            padded,
        })
    }

    pub(crate) fn text(&self) -> &[u8] {
        &self.padded[..self.padded.len() - 2]
    }

    pub(crate) fn run(&mut self, entrant: usize) -> usize {
        self.entrants[entrant].run(&mut self.padded, &mut self.records)
    }

    pub(crate) fn race(mut self, rounds: usize) -> Result<Results> {
        let (tokens, bytes) = (self.check()?, self.text().len());
        let times = best_times(self.entrants.len(), rounds, PATIENCE, |index| _ = self.run(index));
        let row = |(Entrant { name, side, table_bytes, .. }, time)| Row {
            name,
            side,
            mb_per_s: mb_per_s(bytes, time),
            table_bytes,
        };
        Ok(Results {
            title: format!("{}: {bytes} bytes, {tokens} tokens", self.corpus.name),
            rows: self.entrants.into_iter().zip(times).map(row).collect(),
        })
    }

    /// Counts the tokens, if all entrants find the same kind, start and end for each.
    fn check(&mut self) -> Result<usize> {
        let language = self.subject.language()?;
        let ours: Vec<String> = language.kinds().iter().map(|kind| kind.name.to_string()).collect();
        let theirs = self.subject.kinds(&*language);
        let mut first = None;
        for index in 0..self.entrants.len() {
            let entrant = &self.entrants[index];
            let count = entrant.scan(&mut self.padded, &mut self.records);
            let names = if entrant.side == Side::Peer { &theirs } else { &ours };
            let named = |token: &Record| (&names[token.kind as usize], token.start, token.end);
            let tokens: Vec<_> = self.records[..count].iter().map(named).collect();
            let expected = first.get_or_insert_with(|| tokens.clone());
            if let Some(at) =
                (0..count.max(expected.len())).find(|&n| tokens.get(n) != expected.get(n))
            {
                let (name, found, expected) = (&entrant.name, tokens.get(at), expected.get(at));
                return Err(format!("{name} finds {found:?} in place of {expected:?}").into());
            }
        }
        Ok(first.map_or(0, |tokens| tokens.len()))
    }
}

impl Results {
    pub(crate) fn fastest_peer(&self) -> f64 {
        let peers = self.rows.iter().filter(|row| row.side == Side::Peer);
        peers.map(|row| row.mb_per_s).fold(f64::NAN, f64::max)
    }
}

impl fmt::Display for Results {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}, the same from all", self.title)?;
        writeln!(f, "{:<22} {:>6} {:>14} {:>12}", "", "MB/s", "× fastest peer", "table bytes")?;
        self.rows.iter().try_for_each(|Row { name, mb_per_s, table_bytes, .. }| {
            let ratio = mb_per_s / self.fastest_peer();
            let size = table_bytes.map(|bytes| bytes.to_string()).unwrap_or_default();
            let bar = "█".repeat((ratio * 10.0).round() as usize);
            writeln!(f, "{name:<22} {mb_per_s:>6.0} {ratio:>14.2} {size:>12}  {bar}")
        })
    }
}
