//! `retract explain`: each step from a regular expression to a compressed table.

mod automata;
mod json;
mod keywords;
mod page;
mod tables;
mod tree;

use std::io::{self, BufWriter, Write};

use clap::ValueEnum;
use retract_scanner::automata::{
    Construction, Dfa, Positions, Round, StateId, direct_construction, minimisation_rounds,
};
use retract_scanner::spec::{Automata, Spec};

use crate::Global;
use crate::diagnostic::Reporter;
use crate::spec::{self, Loaded};
use crate::status::{Outcome, Status};
use crate::subject::SubjectArgs;
use page::Page;

/// Rounds of minimisation stop once they have listed this many states, unless `--all` is given. A
/// chain of `n` states takes `n` rounds.
const STATES_IN_ROUNDS: usize = 200_000;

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
    keywords: keywords::Args,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Origin {
    Direct,
    Subset,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

/// A specification, and all that the chosen stages need of it.
struct Steps<'a> {
    spec: &'a Spec,
    automata: &'a Automata,
    /// Left out if no stage needs them: `followpos` can be too large where the NFA is not.
    positions: Option<(Positions, Construction)>,
    args: &'a Args,
}

pub(super) fn run(args: &Args, global: &Global, reporter: &mut Reporter) -> Outcome {
    let mut output = BufWriter::new(io::stdout().lock());
    if args.keywords.are_given() {
        keywords::explain(args, global, &mut output)?;
    } else {
        let loaded = args.subject.load(global, reporter)?;
        let steps = Steps::new(&loaded, args)
            .map_err(|error| spec::refuse(&loaded.source, &[loaded.spec.blame(error)], reporter))?;
        match args.format {
            Format::Text => steps.write_text(&mut Page::new(&mut output, args.all))?,
            Format::Json => json::write(&mut output, &steps)?,
        }
    }
    output.flush()?;
    Ok(Status::Success)
}

impl Args {
    fn stages(&self) -> impl Iterator<Item = Stage> {
        let all = Stage::value_variants().iter().copied();
        all.filter(|stage| self.stage.is_empty() || self.stage.contains(stage))
    }
}

impl<'a> Steps<'a> {
    fn new(
        Loaded { spec, automata, .. }: &'a Loaded,
        args: &'a Args,
    ) -> Result<Self, retract_scanner::automata::TooLarge> {
        let needs_positions = |stage| match stage {
            Stage::Tree | Stage::Followpos | Stage::Direct => true,
            Stage::Minimal => args.from == Origin::Direct,
            _ => false,
        };
        let mut positions = None;
        if args.stages().any(needs_positions) {
            let tree = Positions::new(&automata.rules, &spec.limits)?;
            let direct = direct_construction(&tree, &spec.limits)?;
            positions = Some((tree, direct));
        }
        Ok(Self { spec, automata, positions, args })
    }

    fn write_text(&self, page: &mut Page) -> io::Result<()> {
        if self.args.stage.is_empty() && self.spec.rules.len() > 1 {
            tree::rules(page, self.spec)?;
        }
        self.args.stages().try_for_each(|stage| match (stage, &self.positions) {
            (Stage::Tree, Some((positions, _))) => tree::tree(page, self, positions),
            (Stage::Followpos, Some((positions, _))) => tree::followpos(page, self, positions),
            (Stage::Direct, Some((_, direct))) => automata::direct(page, self, direct),
            (Stage::Nfa, _) => automata::nfa(page, self),
            (Stage::Subset, _) => automata::subset(page, self),
            (Stage::Minimal, _) => automata::minimal(page, self),
            (Stage::Dense, _) => tables::dense(page, self),
            (Stage::Compressed, _) => tables::four_arrays(page, self),
            (_, None) => Ok(()),
        })
    }

    /// The DFA that is minimised.
    fn unminimised(&self) -> &Dfa {
        match (&self.positions, self.args.from) {
            (Some((_, direct)), Origin::Direct) => &direct.dfa,
            _ => &self.automata.subset.dfa,
        }
    }

    /// The rounds of minimisation, as far as [`STATES_IN_ROUNDS`] allows.
    fn rounds(&self) -> impl Iterator<Item = Round> {
        let dfa = self.unminimised();
        let affordable = (STATES_IN_ROUNDS / dfa.state_count().max(1)).max(1);
        minimisation_rounds(dfa).take(if self.args.all { usize::MAX } else { affordable })
    }

    /// Each start condition, at the start of a line and within one.
    fn entries(&self) -> impl Iterator<Item = (usize, bool)> + use<> {
        (0..self.spec.conditions.len())
            .flat_map(|condition| [(condition, false), (condition, true)])
    }

    /// For each state of the minimal DFA, the states that were merged into it.
    fn merged(&self) -> Vec<Vec<StateId>> {
        let (from, to) = (self.unminimised(), &self.automata.minimal);
        let starts = |(condition, line)| from.start(condition, line).zip(to.start(condition, line));
        let mut pending: Vec<_> = self.entries().filter_map(starts).collect();
        let mut images = vec![None; from.state_count()];
        while let Some((state, image)) = pending.pop() {
            if images[state.index()].replace(image).is_none() {
                let moves =
                    (0..=u8::MAX).map(|byte| from.next(state, byte).zip(to.next(image, byte)));
                pending.extend(moves.flatten().filter(|(next, _)| images[next.index()].is_none()));
            }
        }
        let mut groups = vec![Vec::new(); to.state_count()];
        for (state, image) in from.states().zip(images) {
            image.into_iter().for_each(|image| groups[image.index()].push(state));
        }
        groups
    }
}
