//! The two kinds of `{$I}`: finds the file of `{$I name}` and stops includes that are circular or
//! too many, and gives the text of `{$I %NAME%}`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use retract_scanner::{Position, decode};

use super::directive::Directive;
use super::{Fault, MAX_DEPTH, MAX_INCLUSIONS, Origin, Preprocessor, Text};
use crate::preprocess::Place;

/// A file that is being read.
pub(super) struct OpenFile {
    pub(super) file: usize,
    /// The directive that included it, and how often symbols had changed by then.
    pub(super) from: Place,
    pub(super) changes: u64,
}

/// A name as it is written, in lower case and in upper case, which Free Pascal tries in turn.
pub(super) fn spellings(name: &str) -> Vec<String> {
    let (folder, file) = name.split_at(name.rfind('/').map_or(0, |slash| slash + 1));
    let mut names = vec![name.to_owned()];
    let others = [
        folder.to_owned() + &file.to_lowercase(),
        name.to_lowercase(),
        folder.to_owned() + &file.to_uppercase(),
        name.to_uppercase(),
    ];
    for other in others {
        if !names.contains(&other) {
            names.push(other);
        }
    }
    names
}

impl Preprocessor<'_> {
    pub(super) fn include(&mut self, directive: &Directive<'_>, place: &Place) -> ControlFlow<()> {
        let name = decode(directive.file_name()).replace('\\', "/");
        if name.is_empty() {
            return self.report(Fault::NeedsName { directive: "I".to_owned() }, place);
        }
        if let Some(name) = name.strip_prefix('%') {
            let text = self.information(name.trim_end_matches('%'), place);
            return self.read(Text::Made(text.into_bytes().into()), &Origin::Use(place.clone()));
        }
        self.inclusions += 1;
        if self.inclusions > MAX_INCLUSIONS {
            return self.report(Fault::TooManyIncludes, place);
        }
        let whole = decode(directive.rest.trim_ascii()).replace('\\', "/");
        let found = self.find(&name, place.file).or_else(|reason| {
            // Turbo Pascal and Delphi take a name with blanks in it.
            let has_blanks = whole != name && !whole.starts_with(['\'', '"']);
            has_blanks.then(|| self.find(&whole, place.file).ok()).flatten().ok_or(reason)
        });
        let file = match found {
            Ok(file) => file,
            Err(reason) => return self.report(Fault::IncludeUnreadable { name, reason }, place),
        };
        // A condition may keep a file from including itself for ever, so a directive that is reached
        // from itself is a circle only if no symbol has changed, or at the greatest depth.
        let (changes, is_too_deep) = (self.environment.changes, self.open_files.len() > MAX_DEPTH);
        let first = self.open_files.iter().skip(1).position(|open| {
            (open.file, &open.from) == (file, place) && (is_too_deep || open.changes == changes)
        });
        match first {
            Some(first) => self.report_circle(first),
            None if is_too_deep => self.report(Fault::TooManyIncludes, place),
            None => self.read_file(file, place),
        }
    }

    /// The circle starts with the open file at `first`, and ends where that is next open.
    fn report_circle(&mut self, first: usize) -> ControlFlow<()> {
        let open = &self.open_files[first..];
        let length = open.iter().skip(1).position(|later| later.file == open[0].file);
        let circle = &open[..length.map_or(open.len(), |length| length + 2)];
        let names: Vec<_> = circle.iter().map(|open| &*self.files.list()[open.file].name).collect();
        let fault = Fault::CircularInclude {
            name: names[0].to_owned(),
            circle: names.join(" includes "),
            first: circle[0].from.clone(),
        };
        let place = circle[circle.len() - 1].from.clone();
        self.report(fault, &place)?;
        ControlFlow::Break(())
    }

    pub(super) fn add_include_path(&mut self, directive: &Directive<'_>, place: &Place) {
        let (folders, beside) =
            (decode(directive.rest).replace('\\', "/"), self.files.folder(place.file));
        for folder in folders.split(';').map(|folder| beside.join(folder.trim().trim_matches('\'')))
        {
            if self.include_path.len() < MAX_INCLUDE_PATH && !self.include_path.contains(&folder) {
                self.include_path.push(folder);
            }
        }
    }

    /// Looks beside the including file and the main one, and then in the folders of
    /// `{$includepath}` and of the setup. As Free Pascal does, it tries the usual extensions.
    fn find(&mut self, name: &str, from: usize) -> Result<usize, String> {
        let setup = self.units.setup;
        let mut folders: Vec<PathBuf> = vec![self.files.folder(from), self.files.folder(0)];
        folders.dedup();
        folders.extend(self.include_path.iter().chain(&setup.folders).cloned());
        // `*` stands for the name of the including file.
        let own = Path::new(&self.files.list()[from].name).file_stem().unwrap_or_default();
        let name = name.trim_end_matches('.').replacen('*', &own.to_string_lossy(), 1);
        let has_extension = Path::new(&name).extension().is_some();
        let extensions: &[&str] = if has_extension { &[""] } else { &["", ".inc", ".pp", ".pas"] };
        let mut first_reason = None;
        for extension in extensions {
            let names = spellings(&format!("{name}{extension}"));
            for path in folders.iter().flat_map(|folder| names.iter().map(|name| folder.join(name)))
            {
                match self.files.load(&path, setup) {
                    Ok(file) => return Ok(file),
                    Err(reason) => _ = first_reason.get_or_insert(reason),
                }
            }
        }
        Err(first_reason.unwrap_or_default())
    }

    /// The constant for which `{$I %name%}` stands.
    fn information(&mut self, name: &str, place: &Place) -> String {
        let file = self.files.list()[place.file].clone();
        let name = name.to_ascii_uppercase();
        let [year, month, day, hour, minute, second] = self.now();
        let text = match &*name {
            "LINENUM" => return self.line(place).to_string(),
            "DATEYEAR" => return year.to_string(),
            "DATEMONTH" => return month.to_string(),
            "DATEDAY" => return day.to_string(),
            "TIMEHOUR" => return hour.to_string(),
            "TIMEMINUTE" => return minute.to_string(),
            "TIMESECOND" => return second.to_string(),
            "LINE" => self.line(place).to_string(),
            "DATE" => format!("{year}/{month:02}/{day:02}"),
            "TIME" => format!("{hour:02}:{minute:02}:{second:02}"),
            "FILE" => {
                Path::new(&file.name).file_name().unwrap_or_default().to_string_lossy().into()
            }
            "FPCVERSION" => "3.2.2".to_owned(),
            "FPCDATE" => "2021/05/15".to_owned(),
            "FPCTARGET" | "FPCTARGETCPU" => "x86_64".to_owned(),
            "FPCTARGETOS" => "Linux".to_owned(),
            "CURRENTROUTINE" => {
                self.declarations.catch_up();
                decode(self.declarations.current_routine().unwrap_or(b"$main")).into_owned()
            }
            _ => self.variable(&name).unwrap_or_else(|| {
                _ = self.report(Fault::UnsetVariable { name }, place);
                String::new()
            }),
        };
        let quoted = text.replace('\'', "''").replace('\n', "'#10'").replace('\r', "'#13'");
        format!("'{quoted}'")
    }

    /// Counts on from the last answer if it can, so that many in one file take linear time.
    fn line(&mut self, place: &Place) -> u64 {
        let offset = place.span.start as usize;
        let known = self.last_line.filter(|&(file, from, _)| file == place.file && from <= offset);
        let (from, line) = known.map_or((0, 1), |(_, from, line)| (from, line));
        let text = &self.files.list()[place.file].text[from..];
        let line = line + Position::of(text, offset - from).line - 1;
        self.last_line = Some((place.file, offset, line));
        line
    }

    fn variable(&self, name: &str) -> Option<String> {
        let mut defines = self.units.setup.defines.iter().rev();
        let given = defines.find(|(defined, _)| defined.eq_ignore_ascii_case(name));
        given.and_then(|(_, value)| value.clone()).or_else(|| self.listener.variable(name))
    }

    /// The year, month, day, hour, minute and second in UTC, the same at each call.
    fn now(&mut self) -> [u64; 6] {
        let seconds = self.started.unwrap_or_else(|| {
            let given = self.variable("SOURCE_DATE_EPOCH").and_then(|text| text.parse().ok());
            given.unwrap_or_else(seconds_since_1970)
        });
        self.started = Some(seconds);
        calendar(seconds)
    }
}

/// The most folders that `{$includepath}` adds.
const MAX_INCLUDE_PATH: usize = 256;

/// A browser has no clock that the standard library can read.
fn seconds_since_1970() -> u64 {
    if cfg!(all(target_family = "wasm", target_os = "unknown")) {
        return 0;
    }
    std::time::UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_secs())
}

fn calendar(seconds: u64) -> [u64; 6] {
    const DAYS_IN_400_YEARS: u64 = 146_097;
    let (days, time) = (seconds / 86_400, seconds % 86_400);
    let (mut year, mut month, mut day) =
        (1970 + days / DAYS_IN_400_YEARS * 400, 1, days % DAYS_IN_400_YEARS);
    loop {
        let length = match month {
            2 => 28 + u64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if day < length {
            return [year, month, day + 1, time / 3600, time / 60 % 60, time % 60];
        }
        (year, month, day) = (year + month / 12, month % 12 + 1, day - length);
    }
}
