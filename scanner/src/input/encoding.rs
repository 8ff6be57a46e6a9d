//! Transcoding to UTF-8, from UTF-16 and legacy code pages. A caller wraps a file in a [`Decoder`]
//! before making an `Input` of it.

use std::io::{self, Read};

use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;

/// A character encoding: one of the WHATWG Encoding Standard, or a DOS code page such as CP437.
#[derive(Clone, Copy, Debug)]
pub struct Encoding(Scheme);

#[derive(Clone, Copy, Debug)]
enum Scheme {
    Web(&'static encoding_rs::Encoding),
    Dos(&'static TableType),
}

impl Encoding {
    /// The encoding with a name such as `utf-16le`, `latin1`, `windows-1251` or `cp437`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase().replace("latin-", "latin");
        let digits =
            ["cp", "ibm", "dos", "oem", "windows"].iter().find_map(|p| name.strip_prefix(p));
        let number = digits.unwrap_or(&name).trim_start_matches(['-', '_']);
        let labels = [name.clone(), name.replace("utf16", "utf-16"), format!("windows-{number}")];
        let web = labels
            .iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()));
        let dos = || DECODING_TABLE_CP_MAP.get(&number.parse().ok()?);
        web.map(Scheme::Web).or_else(|| dos().map(Scheme::Dos)).map(Self)
    }
}

/// A reader that gives its source as UTF-8.
///
/// A byte-order mark decides the encoding. Failing that it is the one given, or UTF-16 if the text
/// starts with ASCII in that encoding. UTF-8 passes through untouched, so offsets are the file's.
pub struct Decoder<R> {
    source: R,
    state: State,
    /// Bytes that are ready, of which `given` have been handed out.
    ready: Vec<u8>,
    given: usize,
    /// The bytes that came before a failed read, and were too few to decide the encoding.
    head: Vec<u8>,
}

enum State {
    Undecided(Option<Encoding>),
    Utf8,
    Web(encoding_rs::Decoder),
    Dos(&'static TableType),
    Ended,
}

impl<R: Read> Decoder<R> {
    /// Decodes `source`, as `encoding` unless it starts with a byte-order mark.
    pub fn new(source: R, encoding: Option<Encoding>) -> Self {
        Self {
            source,
            state: State::Undecided(encoding),
            ready: Vec::new(),
            given: 0,
            head: Vec::new(),
        }
    }

    fn refill(&mut self) -> io::Result<()> {
        let mut raw = [0; 8192];
        let undecided = matches!(self.state, State::Undecided(_));
        let mut count = self.head.len();
        raw[..count].copy_from_slice(&std::mem::take(&mut self.head));
        let ended = loop {
            match self.source.read(&mut raw[count..]) {
                Ok(0) => break true,
                Ok(more) => count += more,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => {
                    self.head = raw[..count].to_vec();
                    return Err(error);
                }
            }
            // Four bytes decide the encoding, but a terminal must not wait after a short line.
            if !undecided || count >= 4 || raw[count - 1] == b'\n' {
                break false;
            }
        };
        if let State::Undecided(encoding) = self.state {
            self.state = decide(&raw[..count], encoding);
        }
        self.ready = self.state.convert(&raw[..count], ended);
        self.given = 0;
        if ended {
            self.state = State::Ended;
        }
        Ok(())
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.given == self.ready.len() {
            match self.state {
                State::Utf8 => return self.source.read(buffer),
                State::Ended => return Ok(0),
                _ => self.refill()?,
            }
        }
        let count = (&self.ready[self.given..]).read(buffer)?;
        self.given += count;
        Ok(count)
    }
}

fn decide(head: &[u8], given: Option<Encoding>) -> State {
    let marked = encoding_rs::Encoding::for_bom(head).map(|(encoding, _)| Scheme::Web(encoding));
    let unmarked = match head {
        [b'\t'..=b'~', 0, b'\t'..=b'~', 0, ..] => encoding_rs::UTF_16LE,
        [0, b'\t'..=b'~', 0, b'\t'..=b'~', ..] => encoding_rs::UTF_16BE,
        _ => encoding_rs::UTF_8,
    };
    match marked.or(given.map(|encoding| encoding.0)).unwrap_or(Scheme::Web(unmarked)) {
        Scheme::Web(encoding) if encoding == encoding_rs::UTF_8 => State::Utf8,
        Scheme::Web(encoding) => State::Web(encoding.new_decoder_with_bom_removal()),
        Scheme::Dos(table) => State::Dos(table),
    }
}

impl State {
    fn convert(&mut self, raw: &[u8], last: bool) -> Vec<u8> {
        match self {
            Self::Web(decoder) => {
                let room = decoder.max_utf8_buffer_length(raw.len()).unwrap_or_default();
                let mut text = String::with_capacity(room);
                // With room for the worst case, the decoder takes all of the input.
                _ = decoder.decode_to_string(raw, &mut text, last);
                text.into_bytes()
            }
            Self::Dos(table) => table.decode_string_lossy(raw).into_bytes(),
            _ => raw.to_vec(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use pretty_assertions::assert_eq;

    /// Has nothing yet when it is first read, and then ends.
    struct Pause(bool);

    impl Read for Pause {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            if std::mem::take(&mut self.0) { Err(io::ErrorKind::WouldBlock.into()) } else { Ok(0) }
        }
    }

    #[test]
    fn each_encoding_gives_utf8_wherever_a_read_stops() {
        let rows: [(&[u8], Option<&str>, &str); 8] = [
            (b"\xFF\xFEa\0\xE9\0=\xD8\0\xDE", None, "aé😀"),
            (b"\xFE\xFF\0a\0\xE9", Some("cp437"), "aé"),
            (b"a\0b\0", None, "ab"),
            (b"\x82\xC4", Some("CP437"), "é─"),
            (b"\xC4\xE0", Some("cp1251"), "Да"),
            (b"\xE9", Some("latin-1"), "é"),
            (b"\xEF\xBB\xBFa", Some("cp1251"), "\u{feff}a"),
            (b"", None, ""),
        ];
        for (bytes, name, expected) in rows {
            for split in 0..=bytes.len() {
                let encoding = name.map(|name| Encoding::named(name).unwrap());
                let mut text = Vec::new();
                let source = bytes[..split].chain(Pause(true)).chain(&bytes[split..]);
                let mut decoder = Decoder::new(source, encoding);
                decoder.read_to_end(&mut text).unwrap_err();
                decoder.read_to_end(&mut text).unwrap();
                assert_eq!(text, expected.as_bytes());
            }
        }
        assert!(Encoding::named("klingon").is_none());
    }
}
