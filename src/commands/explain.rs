//! `retract explain`: each step from a regular expression to a compressed table, or the failure
//! function of some keywords. This file has the options, and `retract_explain` does the work.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::builder::{
    NonEmptyStringValueParser, PossibleValue, PossibleValuesParser, TypedValueParser,
};
use retract_explain::{self as explain, FailureFunction, MinimiseFrom, Stage, Stages};

use crate::context::Context;
use crate::scanner_args::one_of;
use crate::spec::{self, Loaded};
use crate::status::{Outcome, Status};
use crate::subject::SubjectArgs;
use crate::terminal::text_format;

const EXAMPLES: &str = "\
Examples:
  retract explain --regex '(a|b)*abb'
  retract explain --regex a --regex abb --regex 'a*b+' --stage direct
  retract explain --lang pascal --stage dense,compressed
  retract explain --keywords he,she,his,hers --search ushers";

/// Each stage with its name and its help.
const STAGES: [(Stage, &str, &str); 8] = [
    (Stage::Tree, "tree", "The tree of (r)#, with positions, nullable, firstpos and lastpos"),
    (Stage::Followpos, "followpos", "The positions that can follow each position"),
    (Stage::Nfa, "nfa", "Thompson's NFA"),
    (Stage::Subset, "subset", "The DFA of the subset construction"),
    (Stage::Direct, "direct", "The DFA made straight from followpos"),
    (Stage::Minimal, "minimal", "Each round of minimisation, and the minimal DFA"),
    (Stage::Dense, "dense", "The two-dimensional table"),
    (Stage::Compressed, "compressed", "The four arrays: default, base, next and check"),
];

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The stages to show [default: all]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = stage_parser())]
    stage: Vec<Stage>,

    /// The DFA that the rounds of minimisation start from
    #[arg(long, value_name = "DFA", default_value = "direct")]
    #[arg(value_parser = one_of(&[MinimiseFrom::Direct, MinimiseFrom::Subset], |from| from.name()))]
    from: MinimiseFrom,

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
    #[arg(conflicts_with_all = ["regex", "spec", "lang", "stage", "from"])]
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
        let Loaded { source, spec, automata } = args.subject.load(context)?;
        let stages = Stages::new(&spec, &automata, &args.stage, args.from)
            .map_err(|error| spec::refuse(&source, &[spec.blame(error)], &mut context.reporter))?;
        stages.in_full(args.all).write(&mut output, format)?;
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

fn stage_parser() -> impl TypedValueParser<Value = Stage> {
    let aliases = |stage| match stage {
        Stage::Tree => &["positions", "nullable", "firstpos", "lastpos"][..],
        Stage::Minimal => &["rounds", "minimise", "minimize"],
        Stage::Dense => &["table"],
        Stage::Compressed => &["arrays"],
        _ => &[],
    };
    let values = STAGES
        .map(|(stage, name, help)| PossibleValue::new(name).aliases(aliases(stage)).help(help));
    PossibleValuesParser::new(values.clone()).try_map(move |given| {
        let index = values.iter().position(|value| value.matches(&given, false));
        index.map(|index| STAGES[index].0).ok_or("no such stage")
    })
}
