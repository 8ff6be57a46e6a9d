//! `lex --preprocess` for Fortran. The whole file is preprocessed as `gfortran -cpp` does it, with
//! the parts in `cpp`. The result is scanned, and each token is given the place that it came from.

mod directives;
mod includes;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use retract_scanner::{Class, Input, KindId, Lexer, Options, Problem};

use super::Fortran;
use super::cpp::{Macro, Macros, Output, Report};
use crate::preprocess::{Consumer, Files, Place, Setup, Severity};

/// Preprocesses the main file, and gives its tokens and problems to the consumer.
pub(super) fn run(
    fortran: Fortran,
    setup: &Setup,
    files: Files,
    options: &Options,
    consumer: &mut dyn Consumer,
) -> Result<(), String> {
    let (macros, fault) = Macros::new(&setup.defines);
    fault.map_or(Ok(()), Err)?;
    let name = files.list()[0].name.clone();
    let mut preprocessor = Preprocessor {
        fortran,
        setup,
        main_name: &name,
        files,
        macros,
        output: Output::default(),
        open: Vec::new(),
        once: HashSet::new(),
        pushed: HashMap::new(),
    };
    if preprocessor.file(0, name.clone()).is_err() {
        preprocessor.output.truncate(0);
    }
    let Preprocessor { files, output, .. } = preprocessor;
    scan(fortran, output, &files, options, consumer);
    Ok(())
}

struct Preprocessor<'p> {
    fortran: Fortran,
    setup: &'p Setup,
    main_name: &'p str,
    files: Files,
    macros: Macros,
    output: Output,
    /// The files that are being read, outermost first.
    open: Vec<usize>,
    /// The files that have `#pragma once`.
    once: HashSet<usize>,
    /// What `#pragma push_macro` has saved for each name.
    pushed: HashMap<Vec<u8>, Vec<Option<Rc<Macro>>>>,
}

fn scan(
    fortran: Fortran,
    mut output: Output,
    files: &Files,
    options: &Options,
    consumer: &mut dyn Consumer,
) {
    let mut reports = std::mem::take(&mut output.reports).into_iter().peekable();
    let mut lexer = Lexer::<KindId>::new(Arc::new(fortran), Input::memory(&output.text), options);
    // A line end that the file lacks lies beyond it.
    let place = |span| {
        let Place { file, span } = output.place(span);
        let length = files.list()[file].text.len() as u64;
        Place { file, span: span.start.min(length)..span.end.min(length) }
    };
    let mut scanned = 0;
    while let Some(token) = lexer.next() {
        while let Some(Report { file, severity, problem, .. }) =
            reports.next_if(|report| report.at as u64 <= token.start)
        {
            consumer.problem(files, file, severity, problem);
        }
        consumer.token(files, token.kind, place(token.start..token.end), &mut lexer);
        let may_have_problem =
            lexer.info(token.kind).class == Class::Error || options.max_identifier.is_some();
        if may_have_problem && let Some(mut problem) = lexer.problem() {
            let Place { file, span } = place(problem.span);
            problem.span = span;
            consumer.problem(files, file, Severity::Error, problem);
        }
        scanned = token.end;
    }
    if let Err(error) = lexer.finish() {
        let Place { file, span } = place(scanned..scanned + 1);
        let problem = Problem::new("too-long", error.to_string(), span).label("after this");
        consumer.problem(files, file, Severity::Limit, problem);
    }
    for Report { file, severity, problem, .. } in reports {
        consumer.problem(files, file, severity, problem);
    }
}
