//! Criterion benchmarks of every engine: `cargo bench -p retract-benches --bench engines`.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use retract_benches::corpus::COMPILER;
use retract_diagrams::pascal::Pascal;
use retract_scanner::{Engine, Input, Keywords, Options};

/// How much of the compiler's source is scanned: too much for a branch predictor to learn.
const BYTES: usize = 2 << 20;

fn pascal(criterion: &mut Criterion) {
    let text = COMPILER.read().unwrap_or_else(|error| panic!("{error}"));
    let text = &text[..BYTES];
    let scan = |input, options| Pascal::default().lexer(input, &options).map(black_box).count();
    let mut group = criterion.benchmark_group("pascal");
    group.throughput(Throughput::Bytes(BYTES as u64)).sample_size(20);
    for &engine in Engine::ALL {
        let (name, options) = (engine.name(), Options::default().engine(engine));
        group.bench_function(format!("{name}/memory"), |bencher| {
            bencher.iter(|| scan(Input::memory(text), options));
        });
        group.bench_function(format!("{name}/stream"), |bencher| {
            bencher.iter(|| scan(Input::stream(text), options));
        });
    }
    for &way in Keywords::ALL {
        let options = Options::default().engine(Engine::Combined).keywords(way);
        group.bench_function(format!("keywords/{}", way.name()), |bencher| {
            bencher.iter(|| scan(Input::memory(text), options));
        });
    }
    group.finish();
}

criterion_group!(benches, pascal);
criterion_main!(benches);
