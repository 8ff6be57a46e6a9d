//! `retract draw`: picks the diagram, tree or automaton that the options ask for, and writes it as
//! SVG, TikZ, DOT or Mermaid. `retract_scanner::picture` does the drawing.

use std::path::PathBuf;

use clap::builder::NonEmptyStringValueParser;
use retract_scanner::Language;
use retract_scanner::automata::{Positions, direct_construction};
use retract_scanner::picture::{ModePictures, Picture, SpecPictures};

use super::draw_flow::DrawFlowArgs;
use crate::context::Context;
use crate::diagnostic::Reporter;
use crate::files;
use crate::output;
use crate::picture_format::{PictureFormat, SizeArgs};
use crate::program::languages;
use crate::spec::{self, Loaded};
use crate::status::{Failure, Outcome, Status};
use crate::subject::SubjectArgs;

const EXAMPLES: &str = "\
A language is drawn as its hand-written diagrams, and an expression or a specification as its
minimal DFA, unless --diagram or --stage says otherwise.

Examples:
  retract draw --lang textbook --diagram relop -o relop.svg
  retract draw --lang pascal --dialect iso --diagram combined --format dot
  retract draw --regex '(a|b)*abb' --stage nfa -o nfa.svg
  retract draw --keywords he,she,his,hers --format mermaid
  retract draw --flow samples/primes.pas -o primes.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// One hand-written diagram, a reserved word's diagram, or `combined`
    #[arg(long, value_name = "NAME", conflicts_with_all = ["regex", "spec", "stage"])]
    diagram: Option<String>,

    /// A step on the way from the expressions to the minimal DFA
    #[arg(long, value_name = "NAME")]
    stage: Option<Stage>,

    /// The mode of a language [default: its first], or one start condition of a specification
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,

    /// Name the language's modes and their diagrams, and draw nothing
    #[arg(long, conflicts_with_all = ["regex", "spec", "stage", "diagram", "format"])]
    list: bool,

    /// Draw the trie of these words, with its failure function
    #[arg(long, value_name = "WORD,...", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = NonEmptyStringValueParser::new())]
    #[arg(conflicts_with_all = ["regex", "spec", "lang", "stage", "diagram", "mode", "list"])]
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
    /// Thompson's NFA
    Nfa,
    /// The DFA of the subset construction
    Subset,
    /// The DFA made straight from followpos
    Direct,
    /// The minimal DFA
    #[value(alias = "dfa")]
    Minimal,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Svg,
    Dot,
    Mermaid,
    #[value(alias = "latex")]
    Tikz,
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let format = args.format()?;
    let language = args.subject.language()?.filter(|language| !language.modes().is_empty());
    let picture = match (&args.flow.flow, language.as_deref()) {
        (Some(path), _) => args.flow.picture(path, args.subject.setting("dialect"), context)?,
        _ if !args.keywords.is_empty() => Picture::trie(&args.keywords),
        (_, Some(language)) if args.list => {
            output::write(&args.output, &list(language)?, &[])?;
            return Ok(Status::Success);
        }
        (_, Some(language)) if args.stage.is_none() => args.hand_written(language)?,
        (_, None) if args.list || args.diagram.is_some() => return Err(no_language()),
        (_, language) => {
            args.generated(language, &args.subject.load(context)?, &mut context.reporter)?
        }
    };
    let format = match format {
        Format::Svg => PictureFormat::Svg,
        Format::Tikz => PictureFormat::Tikz,
        Format::Dot => PictureFormat::Dot,
        Format::Mermaid => PictureFormat::Mermaid,
    };
    let text =
        args.size.write(&picture, format, args.flow.advice().unwrap_or("draw a smaller part"))?;
    output::write(
        &args.output,
        &text,
        args.subject.file().or(args.flow.flow.as_deref()).as_slice(),
    )?;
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
            (None, other) => Err(format!(
                "`draw` writes no .{other} files: name the file .svg, .tex, .dot or .mmd, or add `--format`"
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

    fn generated(
        &self,
        language: Option<&dyn Language>,
        Loaded { source, spec, automata }: &Loaded,
        reporter: &mut Reporter,
    ) -> Result<Picture, Failure> {
        let mut pictures = SpecPictures::new(spec, automata);
        let first = language.map(|language| language.modes()[language.first_mode()].name());
        let names = Vec::from_iter(spec.conditions.iter().map(|condition| &*condition.name));
        if let Some(name) = self.mode.as_deref().or(first.filter(|first| names.contains(first))) {
            pictures = pictures.in_condition(find_mode(&names, name)?);
        }
        let positions = || Positions::new(&automata.rules, &spec.limits);
        let picture = match self.stage.unwrap_or(Stage::Minimal) {
            Stage::Tree => positions().map(|tree| pictures.tree(&tree)),
            Stage::Nfa => Ok(pictures.nfa()),
            Stage::Subset => Ok(pictures.construction(&automata.subset)),
            Stage::Direct => positions()
                .and_then(|tree| direct_construction(&tree, &spec.limits))
                .map(|direct| pictures.construction(&direct)),
            Stage::Minimal => Ok(pictures.minimal()),
        };
        picture.map_err(|error| spec::refuse(source, &[spec.blame(error)], reporter))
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
