//! `retract explain`: each step from a regular expression to a compressed table, or the failure
//! function of some keywords. This file has the options, and `retract_explain` does the work.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::builder::{
    NonEmptyStringValueParser, PossibleValue, PossibleValuesParser, TypedValueParser,
};
use retract_explain::{
    self as explain, AutomatonStages, FailureFunction, MinimiseFrom, Stage, Stages,
};

use crate::context::Context;
use crate::course::Given;
use crate::files::Source;
use crate::scanner_args::one_of;
use crate::spec::{self, Loaded};
use crate::status::{Failure, Outcome, Status};
use crate::subject::SubjectArgs;
use crate::terminal::text_format;

const EXAMPLES: &str = "\
Examples:
  retract explain --regex '(a|b)*abb'
  retract explain --regex a --regex abb --regex 'a*b+' --stage direct
  retract explain --automaton samples/homework/key.jff --stage minimal,pairs
  retract explain --lang pascal --stage dense,compressed
  retract explain --keywords he,she,his,hers --search ushers";

/// Each stage with its name and its help.
const STAGES: [(Stage, &str, &str); 12] = [
    (Stage::Tree, "tree", "The tree of (r)#, with positions, nullable, firstpos and lastpos"),
    (Stage::Followpos, "followpos", "The positions that can follow each position"),
    (Stage::Nfa, "nfa", "Thompson's NFA, or the automaton as it was read"),
    (Stage::Subset, "subset", "The DFA of the subset construction"),
    (Stage::Direct, "direct", "The DFA made straight from followpos"),
    (Stage::Minimal, "minimal", "Each round of minimisation, and the minimal DFA"),
    (Stage::Dense, "dense", "The two-dimensional table"),
    (Stage::Compressed, "compressed", "The four arrays: default, base, next and check"),
    (Stage::Pairs, "pairs", "The table of distinguishable pairs of states"),
    (Stage::Complete, "complete", "The DFA with its dead state"),
    (Stage::Complement, "complement", "The DFA for the words that are rejected"),
    (Stage::Expression, "expression", "An expression, by eliminating states"),
];

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The stages to show [default: the generator's; for an automaton nfa to minimal, pairs and expression]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = stage_parser())]
    stage: Vec<Stage>,

    /// The DFA that the rounds of minimisation start from
    #[arg(long, value_name = "DFA", default_value = "direct")]
    #[arg(value_parser = one_of(&[MinimiseFrom::Direct, MinimiseFrom::Subset], |from| from.name()))]
    from: MinimiseFrom,

    /// The states to eliminate first, in this order [default: the one that copies least]
    #[arg(long, value_name = "STATE,...", value_delimiter = ',')]
    order: Vec<String>,

    /// Show large automata in full
    #[arg(long)]
    all: bool,

    /// How to print it
    #[arg(long, default_value = "text")]
    format: Format,

    #[command(flatten)]
    subject: SubjectArgs,

    #[command(flatten)]
    keywords: KeywordArgs,
}

#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Failure functions", about = None, long_about = None)]
struct KeywordArgs {
    /// Show the trie of these words and its failure function; for one word, Knuth-Morris-Pratt's
    #[arg(long, value_name = "WORD,...", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = NonEmptyStringValueParser::new())]
    #[arg(conflicts_with_all = ["regex", "automaton", "spec", "lang", "stage", "from"])]
    keywords: Vec<String>,

    /// Find every occurrence of the keywords in this text
    #[arg(long, value_name = "TEXT", requires = "keywords", allow_hyphen_values = true)]
    search: Option<String>,

    /// Likewise in a file, or - for standard input
    #[arg(long, value_name = "PATH", requires = "keywords", conflicts_with = "search")]
    search_file: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    /// A file for pdflatex, with the tables and their pictures
    Latex,
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let mut output = BufWriter::new(io::stdout().lock());
    let format = match args.format {
        Format::Text => text_format(),
        Format::Json => explain::Format::Json,
        Format::Latex => explain::Format::Latex,
    };
    let KeywordArgs { keywords, search, search_file } = &args.keywords;
    if keywords.is_empty() {
        args.write_stages(&mut output, format, context)?;
    } else {
        let file = search_file.as_ref().map(|path| context.read(path)).transpose()?;
        let text = file.map(|file| file.text).or(search.clone().map(String::into_bytes));
        let function = FailureFunction::new(keywords).in_full(args.all);
        match &text {
            Some(text) => function.search(text).write(&mut output, format)?,
            None => function.write(&mut output, format)?,
        }
    }
    output.flush()?;
    Ok(Status::Success)
}

impl Args {
    /// Where a stage does not take the subject, it takes the subject's DFA or its expression.
    fn write_stages(
        &self,
        output: &mut dyn Write,
        format: explain::Format,
        context: &mut Context,
    ) -> Result<(), Failure> {
        let (given, reader) = (self.subject.automaton(context)?, self.subject.reader());
        let (of_automaton, of_spec): (Vec<Stage>, Vec<Stage>) = match given {
            Some(_) => self.stage.iter().partition(|stage| stage.takes_automaton()),
            None => self.stage.iter().partition(|stage| !stage.takes_specification()),
        };
        if let Some(given) = given.as_ref().filter(|_| of_spec.is_empty()) {
            return Ok(self.stages_of(given, &of_automaton, context)?.write(output, format)?);
        }
        let Loaded { source, spec, automata } = self.subject.load_after(given.as_ref(), context)?;
        let chosen = if given.is_some() { &of_spec } else { &self.stage };
        let stages = Stages::new(&spec, &automata, chosen, self.from)
            .map_err(|error| spec::refuse(&source, &[spec.blame(error)], &mut context.reporter))?
            .in_full(self.all);
        if of_automaton.is_empty() {
            return Ok(stages.write(output, format)?);
        }
        if spec.rules.len() > 1 {
            let names = "pairs, complete, complement and expression";
            return Err(format!("the stages {names} take one expression or automaton").into());
        }
        let given = given.unwrap_or_else(|| Given {
            automaton: stages.automaton(&reader),
            source: Source::new(&source.name, &*source.text),
        });
        let sequel = self.stages_of(&given, &of_automaton, context)?;
        Ok(stages.followed_by(&sequel).write(output, format)?)
    }

    fn stages_of<'a>(
        &self,
        given: &'a Given,
        chosen: &[Stage],
        context: &mut Context,
    ) -> Result<AutomatonStages<'a>, Failure> {
        AutomatonStages::eliminating(&given.automaton, &self.subject.reader(), chosen, &self.order)
            .map(|stages| stages.in_full(self.all))
            .map_err(|problem| given.refuse(&problem, &mut context.reporter))
    }
}

fn stage_parser() -> impl TypedValueParser<Value = Stage> {
    let aliases = |stage| match stage {
        Stage::Tree => &["positions", "nullable", "firstpos", "lastpos"][..],
        Stage::Minimal => &["rounds", "minimise", "minimize"],
        Stage::Dense => &["table"],
        Stage::Compressed => &["arrays"],
        Stage::Pairs => &["distinguishable"],
        Stage::Expression => &["eliminate", "elimination", "regex"],
        _ => &[],
    };
    let values = STAGES
        .map(|(stage, name, help)| PossibleValue::new(name).aliases(aliases(stage)).help(help));
    PossibleValuesParser::new(values.clone()).try_map(move |given| {
        let index = values.iter().position(|value| value.matches(&given, false));
        index.map(|index| STAGES[index].0).ok_or("no such stage")
    })
}
