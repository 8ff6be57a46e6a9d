//! A limit on the length of identifiers, as a `Layer` around a language's own. `Lexer::new` adds it
//! if [`Options::max_identifier`](crate::Options) is set.

use crate::{KindId, Layer, Problem, Scan, Token, Value};

struct LimitLayer {
    layer: Box<dyn Layer>,
    limit: usize,
}

pub(crate) fn with_identifier_limit(layer: Box<dyn Layer>, limit: Option<usize>) -> Box<dyn Layer> {
    let Some(limit) = limit else { return layer };
    Box::new(LimitLayer { layer, limit })
}

impl Layer for LimitLayer {
    fn name<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        let name = self.layer.name(text);
        &name[..name.len().min(self.limit)]
    }

    fn name_problem(&self, token: Token, text: &[u8]) -> Option<Problem> {
        let (length, limit) = (self.layer.name(text).len(), self.limit);
        if length <= limit {
            return self.layer.name_problem(token, text);
        }
        let message = format!("this identifier has {length} characters, and the limit is {limit}");
        let problem = Problem::new("identifier-too-long", message, token.start..token.end)
            .label(format!("only the first {limit} count"));
        Some(problem.help("shorten the name, or raise `--max-identifier`"))
    }

    fn fill(&mut self, scan: &mut Scan<'_>) {
        self.layer.fill(scan);
    }

    fn text(&self, index: usize) -> Option<&[u8]> {
        self.layer.text(index)
    }

    fn value(&self, kind: KindId, text: &[u8]) -> Option<Value> {
        self.layer.value(kind, text)
    }

    fn problem(&self, index: usize, token: Token, text: &[u8]) -> Problem {
        self.layer.problem(index, token, text)
    }

    fn snapshot(&self) -> Option<Box<dyn Layer>> {
        Some(Box::new(Self { layer: self.layer.snapshot()?, limit: self.limit }))
    }
}
