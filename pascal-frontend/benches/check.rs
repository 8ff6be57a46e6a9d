//! Times `check` beside `fpc -Miso -s` on one generated program, and on one ten times as long.
//!
//! Both read the file from disk. If the `retract` command has been built in the same profile it is
//! timed too, so that the start of a process counts on both sides.

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use retract_pascal::{Dialect, Options, SourceFile};

/// The best of this many runs counts.
const RUNS: usize = 9;

/// A program of at least this many lines: groups of declarations, each used by the next.
fn program(lines: usize) -> String {
    let group = |n: usize, previous: &str| {
        format!(
            "procedure group{n}(var total: integer; scale: real);
const limit = {limit};
type
  link = ^node;
  node = record key: integer; weight: real; next: link end;
var
  i, j, swap: integer;
  items: array[1..limit] of integer;
  head, item: link;
  seen: set of 0..63;
  function mix(a, b: integer): integer;
  begin
    if a > b then mix := a mod (b + 1) else mix := (b - a) div 2
  end;
begin
  head := nil;
  seen := [];
  for i := 1 to limit do
    items[i] := mix(i * {n}, total mod 97);
  for i := 1 to limit - 1 do
    for j := limit downto i + 1 do
      if (items[j] < items[j - 1]) and not (j in seen) then
      begin
        swap := items[j]; items[j] := items[j - 1]; items[j - 1] := swap
      end;
  i := 1;
  while i <= limit do
  begin
    new(item);
    with item^ do
    begin key := items[i]; weight := scale * sqrt(i) + 0.5; next := head end;
    head := item;
    case i mod 3 of
      0: seen := seen + [i];
      1, 2: total := total + abs(head^.key)
    end;
    i := i + 1
  end;
  writeln('group ', {n}:6, total:10, head^.weight:12:3);
  {previous}
end;
",
            limit = 10 + n % 40
        )
    };
    let groups = lines.div_ceil(group(0, "").lines().count());
    let mut text = "program large(output);\nvar sum: integer;\n".to_owned() + &group(0, "");
    for n in 1..groups {
        text += &group(n, &format!("group{}(total, scale / 2)", n - 1));
    }
    _ = writeln!(text, "begin sum := 0; group{}(sum, 1) end.", groups - 1);
    text
}

fn best(mut run: impl FnMut()) -> Duration {
    let timed = |_| {
        let start = Instant::now();
        run();
        start.elapsed()
    };
    (0..RUNS).map(timed).min().unwrap_or_default()
}

fn library(path: &Path) -> Duration {
    best(|| {
        let source = SourceFile::new("large.pas", std::fs::read(path).expect("it was written"));
        let checked = retract_pascal::check(source, &Options::default().dialect(Dialect::Iso));
        assert!(checked.diagnostics.is_empty() && checked.program.is_some());
    })
}

/// `None` if there is no such command.
fn command(program: &Path, arguments: &[&str], path: &Path) -> Option<Duration> {
    let mut command = Command::new(program);
    command.args(arguments).arg(path).current_dir(path.parent()?).stdout(Stdio::null());
    command.status().ok()?;
    Some(best(|| assert!(command.status().is_ok_and(|status| status.success()))))
}

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let [small, large] = [10_000, 100_000].map(|lines| {
        let path = folder.path().join(format!("lines{lines}.pas"));
        std::fs::write(&path, program(lines)).expect("it can be written");
        path
    });
    let retract = std::env::current_exe().expect("a path").with_file_name("../retract");
    let check = |path| command(&retract, &["check", "--dialect", "iso"], path);
    let fpc = command("fpc".as_ref(), &["-Miso", "-s"], &small).expect("fpc is installed");
    let milliseconds = |time: Duration| time.as_secs_f64() * 1e3;
    println!(
        "{:<16}{:>14}{:>10}{:>16}{:>9}",
        "", "10,000 lines", "of fpc's", "100,000 lines", "growth"
    );
    println!("{:<16}{:>11.1} ms", "fpc -Miso -s", milliseconds(fpc));
    let rows = [
        ("check, library", Some((library(&small), library(&large)))),
        ("retract check", check(&small).zip(check(&large))),
    ];
    for (name, times) in rows {
        let Some((short, long)) = times else {
            println!("{name:<16}not built: run `cargo build --release` first");
            continue;
        };
        let (share, growth) = (short.div_duration_f64(fpc), long.div_duration_f64(short));
        println!(
            "{name:<16}{:>11.1} ms{share:>10.3}{:>13.1} ms{growth:>8.1}x",
            milliseconds(short),
            milliseconds(long)
        );
    }
}
