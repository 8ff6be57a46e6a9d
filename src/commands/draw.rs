//! `retract draw`: picks the diagram, tree or automaton that the options ask for, and writes it as
//! SVG, TikZ, DOT, Mermaid or a JFLAP file. `retract_scanner::picture` does the drawing.

use std::path::PathBuf;

use clap::builder::NonEmptyStringValueParser;
use retract_course::Automaton;
use retract_scanner::Language;
use retract_scanner::automata::{Construction, Dfa, Positions, direct_construction};
use retract_scanner::picture::{ModePictures, Picture, SpecPictures};

use super::draw_flow::DrawFlowArgs;
use crate::context::Context;
use crate::course::Given;
use crate::diagnostic::{Diagnostic, Reporter, Severity};
use crate::files;
use crate::output;
use crate::picture_format::{PictureFormat, SizeArgs};
use crate::program::languages;
use crate::spec::{self, Loaded};
use crate::status::{Failure, Outcome, Status};
use crate::subject::SubjectArgs;

const EXAMPLES: &str = "\
A language is drawn as its hand-written diagrams, an automaton as it is, and an expression or a
specification as its minimal DFA, unless --diagram or --stage says otherwise.

Examples:
  retract draw --lang textbook --diagram relop -o relop.svg
  retract draw --lang pascal --dialect iso --diagram combined --format dot
  retract draw --regex '(a|b)*abb' --stage nfa -o nfa.svg
  retract draw --automaton samples/homework/key.jff --stage minimal -o minimal.jff
  retract draw --keywords he,she,his,hers --format mermaid
  retract draw --flow samples/primes.pas -o primes.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// One hand-written diagram, a reserved word's diagram, or `combined`
    #[arg(long, value_name = "NAME", conflicts_with_all = ["regex", "automaton", "spec", "stage"])]
    diagram: Option<String>,

    /// A step on the way from the expressions to the minimal DFA
    #[arg(long, value_name = "NAME")]
    stage: Option<Stage>,

    /// The mode of a language [default: its first], or one start condition of a specification
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,

    /// Name the language's modes and their diagrams, and draw nothing
    #[arg(long, conflicts_with_all = ["regex", "automaton", "spec", "stage", "diagram", "format"])]
    list: bool,

    /// Draw the trie of these words, with its failure function
    #[arg(long, value_name = "WORD,...", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = NonEmptyStringValueParser::new())]
    #[arg(conflicts_with_all = ["regex", "automaton", "spec", "lang", "stage", "diagram", "mode", "list"])]
    keywords: Vec<String>,

    /// What to write [default: from the extension of the output file, else svg]
    #[arg(long)]
    format: Option<Format>,

    /// Where to write it
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,

    #[command(flatten)]
    size: SizeArgs,

    #[command(flatten)]
    subject: SubjectArgs,

    #[command(flatten)]
    flow: DrawFlowArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Stage {
    /// The tree of (r)#, with firstpos on the left, lastpos on the right, and nullable nodes shaded
    Tree,
    /// Thompson's NFA, or the automaton as it was read
    Nfa,
    /// The DFA of the subset construction
    Subset,
    /// The DFA made straight from followpos
    Direct,
    /// The minimal DFA
    #[value(alias = "dfa")]
    Minimal,
    /// The DFA with its dead state
    Complete,
    /// The DFA for the words that are rejected
    Complement,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Svg,
    Dot,
    Mermaid,
    #[value(alias = "latex")]
    Tikz,
    /// For JFLAP
    #[value(alias = "jflap")]
    Jff,
}

/// What is drawn. Only an automaton can be written for JFLAP.
enum Drawing {
    Picture(Picture),
    Automaton(Automaton),
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let format = args.format()?;
    let language = args.subject.language()?.filter(|language| !language.modes().is_empty());
    let drawing = match (&args.flow.flow, language.as_deref()) {
        (Some(path), _) => {
            Drawing::Picture(args.flow.picture(path, args.subject.setting("dialect"), context)?)
        }
        _ if !args.keywords.is_empty() => Drawing::Picture(Picture::trie(&args.keywords)),
        (_, Some(language)) if args.list => {
            output::write(&args.output, &list(language)?, &[])?;
            return Ok(Status::Success);
        }
        (_, Some(language)) if args.stage.is_none() => {
            Drawing::Picture(args.hand_written(language)?)
        }
        (_, None) if args.list || args.diagram.is_some() => return Err(no_language()),
        (_, language) => match args.subject.automaton(context)? {
            Some(given) if !matches!(args.stage, Some(Stage::Tree | Stage::Direct)) => {
                args.of_automaton(given, &mut context.reporter)?
            }
            given => {
                let loaded = args.subject.load_after(given.as_ref(), context)?;
                args.generated(language, loaded, format, &mut context.reporter)?
            }
        },
    };
    let picture_format = match format {
        Format::Svg => Some(PictureFormat::Svg),
        Format::Tikz => Some(PictureFormat::Tikz),
        Format::Dot => Some(PictureFormat::Dot),
        Format::Mermaid => Some(PictureFormat::Mermaid),
        Format::Jff => None,
    };
    let advice = args.flow.advice().unwrap_or("draw a smaller part");
    let text = match (drawing, picture_format) {
        (Drawing::Picture(picture), Some(format)) => args.size.write(&picture, format, advice)?,
        (Drawing::Automaton(it), Some(format)) => args.size.write(&it.picture(), format, advice)?,
        (Drawing::Automaton(automaton), None) => {
            if automaton.loses_moves_in_jflap() {
                let message =
                    "a .jff file cannot hold control characters, so their moves are left out";
                let warning = Diagnostic::new(Severity::Warning, message);
                context
                    .reporter
                    .report(&warning.help("say which symbols matter, with `--alphabet`"));
            }
            automaton.to_jflap()
        }
        (Drawing::Picture(_), None) => {
            let stages = "nfa, subset, direct or minimal";
            return Err(
                format!("a .jff file holds only an automaton: use `--stage` {stages}").into()
            );
        }
    };
    let inputs = Vec::from_iter(args.subject.files().into_iter().chain(args.flow.flow.as_deref()));
    output::write(&args.output, &text, &inputs)?;
    Ok(Status::Success)
}

fn no_language() -> Failure {
    let example = languages().last().map_or("", |known| &known.name);
    format!("diagrams belong to a language: add `--lang NAME`, such as `--lang {example}`").into()
}

impl Args {
    fn format(&self) -> Result<Format, String> {
        match (self.format, &*files::extension(&self.output)) {
            (Some(format), _) => Ok(format),
            (None, "" | "svg") => Ok(Format::Svg),
            (None, "tex" | "tikz") => Ok(Format::Tikz),
            (None, "dot" | "gv") => Ok(Format::Dot),
            (None, "mmd" | "mermaid") => Ok(Format::Mermaid),
            (None, "jff") => Ok(Format::Jff),
            (None, other) => Err(format!(
                "`draw` writes no .{other} files: name the file .svg, .tex, .dot, .mmd or .jff, or add `--format`"
            )),
        }
    }

    fn hand_written(&self, language: &dyn Language) -> Result<Picture, String> {
        let modes = Vec::from_iter(language.modes().iter().map(|mode| mode.name()));
        let chosen = self.mode.as_ref().map(|name| find_mode(&modes, name)).transpose()?;
        let first = chosen.unwrap_or(language.first_mode());
        let pictures = pictures_of(language, first)?;
        let name = match self.diagram.as_deref() {
            None => return Ok(pictures.all()),
            Some("combined") => return Ok(pictures.combined()),
            Some(name) => name,
        };
        // With no mode named, a diagram is looked for in the others too.
        let others = (0..modes.len()).filter(|&mode| chosen.is_none() && mode != first);
        let mut all = vec![pictures];
        for mode in others {
            all.push(pictures_of(language, mode)?);
        }
        let keyword = || all.iter().find_map(|pictures| pictures.keyword(&name.to_lowercase()));
        all.iter().find_map(|pictures| pictures.diagram(name)).or_else(keyword).ok_or_else(|| {
            let (mode, names) = (modes[first], Vec::from_iter(all[0].names()).join(", "));
            format!("there is no diagram `{name}`: the mode {mode} has {names} and combined")
        })
    }

    fn of_automaton(&self, given: Given, reporter: &mut Reporter) -> Result<Drawing, Failure> {
        let Some(stage) = self.stage.filter(|stage| !matches!(stage, Stage::Nfa)) else {
            return Ok(Drawing::Automaton(given.automaton));
        };
        let dfa = given.automaton.determinised(&self.subject.reader().limits);
        let dfa = dfa.map_err(|problem| given.refuse(&problem, reporter))?;
        Ok(Drawing::Automaton(match stage {
            Stage::Minimal => dfa.minimal().to_automaton(false),
            Stage::Complete => dfa.to_automaton(true),
            Stage::Complement => dfa.complement().to_automaton(true),
            _ => dfa.to_automaton(false),
        }))
    }

    fn generated(
        &self,
        language: Option<&dyn Language>,
        Loaded { source, spec, automata }: Loaded,
        format: Format,
        reporter: &mut Reporter,
    ) -> Result<Drawing, Failure> {
        let mut pictures = SpecPictures::new(&spec, &automata);
        let first = language.map(|language| language.modes()[language.first_mode()].name());
        let names = Vec::from_iter(spec.conditions.iter().map(|condition| &*condition.name));
        let mut condition = 0;
        if let Some(name) = self.mode.as_deref().or(first.filter(|first| names.contains(first))) {
            condition = find_mode(&names, name)?;
            pictures = pictures.in_condition(condition);
        }
        let (reader, is_jff) = (self.subject.reader(), format == Format::Jff);
        let of_dfa =
            |dfa: &Dfa, has_letters| reader.of_dfa(dfa, condition, &spec.source, has_letters);
        let construction = |it: &Construction| match is_jff {
            true => Drawing::Automaton(of_dfa(&it.dfa, true)),
            false => Drawing::Picture(pictures.construction(it)),
        };
        let positions = || Positions::new(&automata.rules, &spec.limits);
        let drawing = match self.stage.unwrap_or(Stage::Minimal) {
            Stage::Tree => positions().map(|tree| Drawing::Picture(pictures.tree(&tree))),
            Stage::Nfa if is_jff => {
                Ok(Drawing::Automaton(reader.of_nfa(&automata.nfa, condition, &spec.source)))
            }
            Stage::Nfa => Ok(Drawing::Picture(pictures.nfa())),
            Stage::Subset => Ok(construction(&automata.subset)),
            Stage::Direct => positions()
                .and_then(|tree| direct_construction(&tree, &spec.limits))
                .map(|direct| construction(&direct)),
            Stage::Minimal if is_jff => Ok(Drawing::Automaton(of_dfa(&automata.minimal, false))),
            Stage::Minimal => Ok(Drawing::Picture(pictures.minimal())),
            Stage::Complete | Stage::Complement => {
                let automaton = of_dfa(&automata.minimal, false);
                return self.of_automaton(Given { source, automaton }, reporter);
            }
        };
        drawing.map_err(|error| spec::refuse(&source, &[spec.blame(error)], reporter))
    }
}

fn pictures_of(language: &dyn Language, mode: usize) -> Result<ModePictures, String> {
    ModePictures::new(&language.modes()[mode], language.kinds()).map_err(|error| error.to_string())
}

fn find_mode(names: &[&str], name: &str) -> Result<usize, String> {
    let found = names.iter().position(|&other| other == name);
    found.ok_or_else(|| format!("there is no mode `{name}`: try {}", names.join(", ")))
}

fn list(language: &dyn Language) -> Result<String, String> {
    let line = |(index, mode): (usize, &retract_scanner::diagram::Mode)| {
        let names = Vec::from_iter(pictures_of(language, index)?.names().map(str::to_owned));
        Ok(format!("{}: {}\n", mode.name(), names.join(", ")))
    };
    language.modes().iter().enumerate().map(line).collect()
}
