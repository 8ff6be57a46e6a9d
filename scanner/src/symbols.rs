//! The symbol table, with the textbook's `install_id` and `get_token`. `Lexer::symbol` enters
//! identifiers in one, and `Keywords::SymbolTable` finds reserved words in another.

use std::collections::HashMap;
use std::sync::Arc;

use crate::KindId;

/// An entry of a [`SymbolTable`]. Entries are numbered from 0 in order of first appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(usize);

impl Symbol {
    /// The entry's number.
    pub fn index(self) -> usize {
        self.0
    }
}

/// The distinct names of a program, each with its kind of token.
///
/// Reserved words that are installed first are found with their own kind ever after:
///
/// ```
/// # use retract_scanner::{KindId, SymbolTable};
/// let (keyword, identifier) = (KindId(1), KindId(2));
/// let mut table = SymbolTable::new(true);
/// table.install_id(b"begin", keyword);
/// let symbol = table.install_id(b"BEGIN", identifier);
/// assert_eq!(table.get_token(symbol), keyword);
/// ```
#[derive(Clone, Debug)]
pub struct SymbolTable {
    caseless: bool,
    symbols: HashMap<Arc<[u8]>, Symbol, foldhash::fast::RandomState>,
    entries: Vec<(Arc<[u8]>, KindId)>,
    folded: Vec<u8>,
}

impl SymbolTable {
    /// An empty table. If it is `caseless`, names are kept and compared in ASCII lower case.
    pub fn new(caseless: bool) -> Self {
        Self { caseless, symbols: HashMap::default(), entries: Vec::new(), folded: Vec::new() }
    }

    /// The entry for `lexeme`, made with `kind` if there is none yet.
    pub fn install_id(&mut self, lexeme: &[u8], kind: KindId) -> Symbol {
        self.folded.clear();
        let fold = |&byte: &u8| if self.caseless { byte.to_ascii_lowercase() } else { byte };
        self.folded.extend(lexeme.iter().map(fold));
        if let Some(&symbol) = self.symbols.get(&self.folded[..]) {
            return symbol;
        }
        let symbol = Symbol(self.entries.len());
        let name: Arc<[u8]> = self.folded[..].into();
        self.symbols.insert(name.clone(), symbol);
        self.entries.push((name, kind));
        symbol
    }

    /// The kind with which an entry was made.
    pub fn get_token(&self, symbol: Symbol) -> KindId {
        self.entries[symbol.0].1
    }

    /// The name of an entry.
    pub fn name(&self, symbol: Symbol) -> &[u8] {
        &self.entries[symbol.0].0
    }

    /// All names, in the order of their symbols.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.entries.iter().map(|(name, _)| &name[..])
    }
}
