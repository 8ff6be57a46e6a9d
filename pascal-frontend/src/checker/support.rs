//! Which of the features that the parser reads the checker takes too.

use super::Checker;
use crate::Span;
use crate::checked::{Expression, StatementKind, TypeId};
use crate::diagnostic::{Cause, Diagnostic, Feature};
use crate::syntax;

const CHECKED: &[Feature] = &[
    Feature::Units,
    Feature::Generics,
    Feature::Classes,
    Feature::Objects,
    Feature::Methods,
    Feature::Interfaces,
    Feature::Helpers,
    Feature::Properties,
    Feature::MethodPointers,
    Feature::Operators,
    Feature::Exceptions,
    Feature::UntypedFiles,
    Feature::UntypedParameters,
    Feature::ArrayOfConst,
    Feature::Absolute,
    Feature::NestedRoutineTypes,
];

/// The error for the first of the features that a file uses and the checker does not take.
pub(crate) fn first_unsupported(used: &[(Feature, Span)]) -> Option<Diagnostic> {
    let &(feature, span) = used.iter().find(|(feature, _)| !CHECKED.contains(feature))?;
    Some(Cause::Unsupported { feature }.at(span))
}

impl Checker<'_> {
    /// Reports a construct that is not checked, and gives the type to put in its place.
    pub(super) fn unsupported(&mut self, span: Span, feature: Feature) -> TypeId {
        let error = Cause::Unsupported { feature }.at(span);
        if !self.reporter.is_repeat(&error) {
            self.report(error);
        }
        TypeId::UNKNOWN
    }

    pub(super) fn unsupported_value(&mut self, span: Span, feature: Feature) -> Expression {
        self.unsupported(span, feature);
        Expression::unknown(span)
    }

    pub(super) fn unsupported_statement(
        &mut self,
        statement: &syntax::Statement,
    ) -> Option<StatementKind> {
        use syntax::StatementKind::*;
        let feature = match statement.kind {
            Asm => Feature::Assembler,
            Declaration(_) | ForVar(..) => Feature::InlineVariables,
            _ => Feature::ComputedCounters,
        };
        self.unsupported(statement.span, feature);
        None
    }
}
