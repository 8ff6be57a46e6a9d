//! `retract explain`: each step from a regular expression to a compressed table, or the failure
//! function of some keywords. This file has the options, and `retract_explain` does the work.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::ValueEnum;
use clap::builder::NonEmptyStringValueParser;
use retract_explain::{self as explain, FailureFunction, MinimiseFrom, Stages};

use crate::context::Context;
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

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The stages to show [default: all]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    stage: Vec<Stage>,

    /// The DFA that the rounds of minimisation start from
    #[arg(long, value_name = "DFA", default_value = "direct")]
    from: Origin,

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

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// The tree of (r)#, with positions, nullable, firstpos and lastpos
    #[value(aliases = ["positions", "nullable", "firstpos", "lastpos"])]
    Tree,
    /// The positions that can follow each position
    Followpos,
    /// Thompson's NFA
    Nfa,
    /// The DFA of the subset construction
    Subset,
    /// The DFA made straight from followpos
    Direct,
    /// Each round of minimisation, and the minimal DFA
    #[value(aliases = ["rounds", "minimise", "minimize"])]
    Minimal,
    /// The two-dimensional table
    #[value(alias = "table")]
    Dense,
    /// The four arrays: default, base, next and check
    #[value(alias = "arrays")]
    Compressed,
}

#[derive(Clone, Copy, ValueEnum)]
enum Origin {
    Direct,
    Subset,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let mut output = BufWriter::new(io::stdout().lock());
    let format = match args.format {
        Format::Text => text_format(),
        Format::Json => explain::Format::Json,
    };
    let KeywordArgs { keywords, search, search_file } = &args.keywords;
    if keywords.is_empty() {
        let Loaded { source, spec, automata } = args.subject.load(context)?;
        let chosen = Vec::from_iter(args.stage.iter().map(Stage::in_library));
        let from = match args.from {
            Origin::Direct => MinimiseFrom::Direct,
            Origin::Subset => MinimiseFrom::Subset,
        };
        let stages = Stages::new(&spec, &automata, &chosen, from)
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

impl Stage {
    fn in_library(&self) -> explain::Stage {
        match self {
            Self::Tree => explain::Stage::Tree,
            Self::Followpos => explain::Stage::Followpos,
            Self::Nfa => explain::Stage::Nfa,
            Self::Subset => explain::Stage::Subset,
            Self::Direct => explain::Stage::Direct,
            Self::Minimal => explain::Stage::Minimal,
            Self::Dense => explain::Stage::Dense,
            Self::Compressed => explain::Stage::Compressed,
        }
    }
}
