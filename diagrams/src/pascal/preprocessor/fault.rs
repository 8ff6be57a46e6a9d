//! [`Fault`]: what can be wrong with a directive, and its wording.

use retract_scanner::Problem;

use super::environment::MAX_PUSHES;
use super::{MAX_BYTES, MAX_DEPTH, MAX_EXPANSION_BYTES, MAX_EXPANSIONS, MAX_INCLUSIONS};
use crate::preprocess::{Place, Severity};

/// What is wrong with a directive or a macro.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "`problem` words each one")]
pub enum Fault {
    UnclosedCondition {
        is_live: bool,
    },
    UnopenedCondition {
        directive: String,
    },
    /// `name` has no value, and `units` are those that might have given it one.
    UnknownCondition {
        name: Option<String>,
        units: Option<String>,
    },
    UnreadUnits {
        name: String,
        units: String,
    },
    NeedsName {
        directive: String,
    },
    UnknownMode {
        name: String,
    },
    LateMode,
    UnmatchedPop,
    Stop {
        text: String,
    },
    UnsetVariable {
        name: String,
    },
    IncludeUnreadable {
        name: String,
        reason: String,
    },
    /// `first` is where the circle was entered.
    CircularInclude {
        name: String,
        circle: String,
        first: Place,
    },
    UnclosedComment(Problem),
    Unscannable {
        reason: String,
    },
    TooManyIncludes,
    TooManyPushes,
    MacroTooDeep {
        name: String,
    },
    MacroTooLarge {
        name: String,
    },
    TooLarge,
}

impl Fault {
    /// How bad it is. After a limit or a circle of includes, the preprocessor stops.
    pub fn severity(&self) -> Severity {
        use Fault::*;
        match self {
            UnreadUnits { .. } | LateMode | UnsetVariable { .. } => Severity::Warning,
            Unscannable { .. }
            | TooManyIncludes
            | TooManyPushes
            | MacroTooDeep { .. }
            | MacroTooLarge { .. }
            | TooLarge => Severity::Limit,
            _ => Severity::Error,
        }
    }

    /// The wording, for a directive at `place`.
    pub fn problem(&self, place: &Place) -> Problem {
        const CONDITION: &str = "conditional-directive";
        const MALFORMED: &str = "malformed-directive";
        let (code, message, help): (_, String, String) = match self {
            Self::UnclosedComment(problem) => return problem.clone(),
            Self::UnclosedCondition { .. } => (CONDITION, "this conditional directive is never closed".into(), "add `{$endif}` where it should end".into()),
            Self::UnopenedCondition { directive } => (CONDITION, format!("this `{directive}` directive has no open condition to belong to"), "remove it, or add the `{$if}`".into()),
            Self::UnknownCondition { name: None, .. } => (CONDITION, "this condition cannot be worked out".into(), "it must be a constant expression that is true or false".into()),
            Self::UnknownCondition { name: Some(name), units } => {
                let units = units.as_ref().map(|units| format!(", or with `-I` the folder that holds its unit; not found: {units}"));
                (CONDITION, format!("this condition cannot be worked out: the value of `{name}` is not known"), format!("give it with `-D {name}=VALUE`{}", units.unwrap_or_default()))
            }
            Self::UnreadUnits { name, units } => (CONDITION, format!("`{name}` is taken to be undeclared, though a unit that was not found may declare it"), format!("give with `-I` the folders that hold {units}")),
            Self::NeedsName { directive } => (MALFORMED, format!("the `{directive}` directive needs a name"), format!("write `{{${directive} name}}`")),
            Self::UnknownMode { name } => (MALFORMED, format!("there is no mode `{name}`"), "the usual modes are `fpc`, `objfpc`, `tp`, `delphi` and `iso`".into()),
            Self::LateMode => (MALFORMED, "the mode cannot change here".into(), "move this directive before the first declaration".into()),
            Self::UnmatchedPop => (MALFORMED, "this `pop` directive has no `push` before it".into(), "remove it, or add the `{$push}`".into()),
            Self::Stop { text } => ("error-directive", format!("the program stops its own compilation: {text}"), "see which condition leads here; `-D` defines a symbol".into()),
            Self::UnsetVariable { name } => (MALFORMED, format!("`%{name}%` has no value, so it is an empty string"), format!("give it with `-D {name}=VALUE`")),
            Self::IncludeUnreadable { name, reason } => ("include-unreadable", format!("cannot include `{name}`: {reason}"), "the file is looked for beside the one that includes it, and in the folders that `-I` names".into()),
            Self::CircularInclude { name, circle, .. } => ("circular-include", format!("`{name}` includes itself"), format!("remove one include of the circle: {circle}")),
            Self::Unscannable { reason } => ("limit", reason.clone(), String::new()),
            Self::TooManyIncludes => ("limit", format!("includes may nest {MAX_DEPTH} deep, and number {MAX_INCLUSIONS} in all"), "include fewer files".into()),
            Self::TooManyPushes => ("limit", format!("more than {MAX_PUSHES} `push` directives wait for their `pop`"), "end each `{$push}` with a `{$pop}`".into()),
            Self::MacroTooDeep { name } => ("limit", format!("the macro `{name}` leads to macros more than {MAX_DEPTH} deep"), "a macro cannot use itself, even through others".into()),
            Self::MacroTooLarge { name } => ("limit", format!("the macro `{name}` grows past the limit of {MAX_EXPANSIONS} expansions or {} MiB", MAX_EXPANSION_BYTES >> 20), "a macro that another uses counts each time".into()),
            Self::TooLarge => ("limit", format!("the program is larger than the limit of {} MiB", MAX_BYTES >> 20), "each file counts as often as it is included, and each macro as it is used".into()),
        };
        Problem::new(code, message, place.span.clone()).help(help)
    }
}
