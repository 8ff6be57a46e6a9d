//! The playground's engine: the project's libraries behind one call, which takes a job as JSON and
//! gives its answer as JSON. `playground/build` compiles it to WebAssembly, and the page runs it in a
//! worker. `web/jobs.ts` has the types of both sides. All offsets count bytes.

mod browser;
mod comparison;
mod drawing;
mod expression;
mod pascal;
mod run;
mod scanner;
mod specification;

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(tag = "job", rename_all = "lowercase")]
enum Job {
    Expression(expression::Job),
    Specification(specification::Job),
    Scanner(scanner::Job),
    Pascal(pascal::Job),
    Run(run::Job),
}

/// Makes room for a job of so many bytes, which the worker then writes at the address returned.
#[expect(unsafe_code, reason = "the worker calls it by name")]
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    browser::reserve(length)
}

/// Does that job, and sends the worker its answer, or the reason why there is none.
#[expect(unsafe_code, reason = "the worker calls it by name")]
#[unsafe(no_mangle)]
pub extern "C" fn work() {
    browser::serve(|job| match serde_json::from_slice(job).map_err(|error| error.to_string())? {
        Job::Expression(job) => Ok(job.answer()?.to_string()),
        Job::Specification(job) => Ok(job.answer().to_string()),
        Job::Scanner(job) => job.answer(),
        Job::Pascal(job) => Ok(job.answer().to_string()),
        Job::Run(job) => Ok(job.answer().to_string()),
    });
}
