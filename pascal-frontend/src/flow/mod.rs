//! Basic blocks, flow graphs and data flow, over [three-address code](crate::ir).
//!
//! [`Analysis`] looks at the whole program once, to learn what each pointer and each call may touch.
//! It then gives the [`FlowGraph`] of any routine, from which come [`Dominators`], [`Loop`]s,
//! [`Liveness`] and [`Reaching`] definitions. [`Report`] shows them all, as `retract ir --blocks` does.
//!
//! ```
//! use retract_pascal::flow::{Analysis, Dominators, Liveness};
//! use retract_pascal::{Options, SourceFile, check, ir};
//!
//! let text = "var i, n: int64; begin read(n); i := 1; while i < n do i := 2 * i; write(i) end.";
//! let checked = check(SourceFile::new("power.pas", text), &Options::default());
//! let program = ir::lower(&checked.program.unwrap());
//!
//! let graph = Analysis::new(&program).graph(ir::RoutineId::MAIN);
//! let loops = Dominators::new(&graph).loops(&graph);
//! let live = Liveness::new(&graph);
//! let names = live.live_in(loops[0].header).iter().map(|id| program[id].name.as_deref());
//! assert!(names.eq([Some("i"), Some("n")]));
//! ```
//!
//! The program must be one that [`ir::lower`](crate::ir::lower) made, or that passes
//! [`ir::verify`](crate::ir::verify). Files and the tables of classes are in no set, since they are
//! used only by address.

mod accesses;
mod dominators;
mod effects;
mod graph;
mod liveness;
mod loops;
mod reaching;
mod report;
mod set;
mod solver;

pub use dominators::Dominators;
pub use effects::{Analysis, Effect};
pub use graph::{Block, BlockId, Edge, EdgeKind, FlowGraph};
pub use liveness::Liveness;
pub use loops::Loop;
pub use reaching::{Definition, Reaching, TooManyDefinitions};
pub use report::{Contents, Report, ReportError};
pub use set::Set;
