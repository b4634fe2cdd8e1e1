//! The one place where files are opened and bytes become text.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use abelian_catalog::Text;
use abelian_catalog::internal::{as_utf8, code_text, whole_text};
use abelian_codes::text::{self, Parsed, RatioReader, Word, WordReader};

use crate::failure::{Context, Result, fail};
use crate::output::{note, report};

/// A reader of a stream of words, of symbols or of ratios.
pub(crate) trait Reader {
    type Word;

    fn longest_line(&self) -> usize;
    fn read_words(&mut self, line: &str) -> abelian_codes::Result<Vec<Self::Word>>;
    fn notes(&self) -> Vec<String>;
    fn finish(self) -> abelian_codes::Result<()>;
}

macro_rules! reader {
    ($reader:ty => $word:ty) => {
        impl Reader for $reader {
            type Word = $word;

            fn longest_line(&self) -> usize {
                self.longest_line()
            }

            fn read_words(&mut self, line: &str) -> abelian_codes::Result<Vec<$word>> {
                self.read_words(line)
            }

            fn notes(&self) -> Vec<String> {
                self.notes()
            }

            fn finish(self) -> abelian_codes::Result<()> {
                self.finish().map(drop)
            }
        }
    };
}

reader!(WordReader => Word);
reader!(RatioReader => Vec<f64>);

/// A file, or standard input for `-`, as UTF-8.
pub(crate) struct Source {
    name: String,
    reader: BufReader<Box<dyn Read>>,
}

impl Source {
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let (name, bytes) = open(path)?;
        let reader = BufReader::with_capacity(1 << 16, as_utf8(bytes).context(&name)?);
        Ok(Self { name, reader })
    }

    /// Gives each word to `handle` with its line, and flushes `out` before any wait for input.
    pub(crate) fn words<W: Write, R: Reader>(
        mut self,
        mut words: R,
        out: &mut W,
        mut handle: impl FnMut(&mut W, R::Word, usize) -> Result,
    ) -> Result {
        let (mut line, mut number, mut after_return) = (Vec::new(), 1, false);
        let (longest, mut reported) = (words.longest_line(), None);
        loop {
            if self.reader.buffer().is_empty() {
                out.flush()?;
            }
            let available = self.reader.fill_buf().context(&self.name)?;
            let (at_end, stop) =
                (available.is_empty(), available.iter().position(|byte| b"\r\n".contains(byte)));
            let (ending, taken) = (stop.map(|at| available[at]), stop.unwrap_or(available.len()));
            line.extend_from_slice(&available[..taken]);
            self.reader.consume(taken + usize::from(stop.is_some()));
            if line.len() > longest {
                return fail(format!(
                    "{}: line {number}, column {longest}: the line is far too long for a word",
                    self.name
                ));
            }
            let ends_crlf = after_return && line.is_empty() && ending == Some(b'\n');
            after_return = ending == Some(b'\r');
            if (ending.is_some() && !ends_crlf) || at_end {
                let read = words.read_words(&String::from_utf8_lossy(&line)).context(&self.name)?;
                // A header is noted once a word has shown it to be one, and before that is answered.
                if reported.is_none() && !read.is_empty() {
                    report(&self.name, reported.insert(words.notes()));
                }
                for word in read {
                    handle(out, word, number)?;
                }
                line.clear();
                number += 1;
            }
            if at_end {
                let mut notes = words.notes();
                words.finish().context(&self.name)?;
                notes.retain(|note| !reported.iter().flatten().any(|earlier| earlier == note));
                report(&self.name, &notes);
                return Ok(());
            }
        }
    }
}

/// What an error calls a file, and its bytes.
fn open(path: Option<&Path>) -> Result<(String, Box<dyn BufRead>)> {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        return Ok(("standard input".into(), Box::new(io::stdin().lock())));
    };
    let name = path.display().to_string();
    let bytes = BufReader::new(File::open(path).context(&name)?);
    Ok((name, Box::new(bytes)))
}

/// The text of a file with both matrices of a CSS code, which may be an archive.
pub(crate) fn code_file(path: &Path) -> Result<Text> {
    let (source, bytes) = open(Some(path))?;
    Ok(Text { content: code_text(bytes).context(&source)?, source })
}

/// The text of a file, or of standard input for `-`.
pub(crate) fn file(path: impl AsRef<Path>) -> Result<Text> {
    let Source { name, reader } = Source::open(Some(path.as_ref()))?;
    Ok(Text { content: whole_text(reader).context(&name)?, source: name })
}

/// The value of a flag, or with `@FILE` the file's text.
pub(crate) fn argument(flag: &str, value: &str) -> Result<Text> {
    let own = || Ok(Text { source: flag.into(), content: value.into() });
    value.strip_prefix('@').map_or_else(own, file)
}

/// The same for a flag that may be left out.
pub(crate) fn optional(flag: &str, value: &Option<String>) -> Result<Option<Text>> {
    value.as_deref().map(|value| argument(flag, value)).transpose()
}

/// Reads such a value, and prints the reader's notes.
pub(crate) fn noted<T>(
    flag: &str,
    value: &str,
    parse: impl FnOnce(&str) -> abelian_codes::Result<Parsed<T>>,
) -> Result<T> {
    let Text { source, content } = argument(flag, value)?;
    let (parsed, notes) = parse(&content).context(source)?.into_parts();
    report(flag, &notes);
    if value.starts_with('@') && content.trim().is_empty() {
        note(format_args!("note: {flag}: the file is empty"));
    }
    Ok(parsed)
}

/// A flag's list of integers, which must not be negative.
pub(crate) fn naturals(flag: &str, value: &str) -> Result<Vec<u128>> {
    noted(flag, value, |list| {
        text::read_list(list, 1)?
            .try_map(|list| list.iter().map(|tuple| tuple[0].natural()).collect())
    })
}

/// A flag's list of integers, with negative ones taken modulo `modulus`.
pub(crate) fn residues(flag: &str, value: &str, modulus: u128) -> Result<Vec<u128>> {
    let list = noted(flag, value, |list| text::read_list(list, 1))?;
    Ok(list
        .iter()
        .map(|tuple| tuple[0].natural().unwrap_or_else(|_| tuple[0].modulo(modulus.max(1))))
        .collect())
}

/// A flag's fixed number of parameters. `usage` is the flag with their names.
pub(crate) fn parameters<const COUNT: usize>(usage: &str, value: &str) -> Result<[u128; COUNT]> {
    naturals(usage, value)?
        .try_into()
        .or_else(|_| fail(format!("{usage} takes {COUNT} numbers, but got `{value}`")))
}

/// A parameter in a narrower type.
pub(crate) fn narrow<T: TryFrom<u128>>(name: &str, value: u128) -> Result<T> {
    T::try_from(value).or_else(|_| fail(format!("{name} is {value}, which is far too large")))
}
