//! `getopt` and `getopt_long`. As in glibc, options may follow other words, which are moved to
//! the end of `argv` as the scan goes by.

use super::native::{LibraryFunction, native};
use super::process::files::STANDARD_ERROR;
use super::process::{OptionScan, Process};
use super::stdio::stream_io;
use super::{environment, text};
use crate::fault::Result;
use crate::memory::Memory;
use crate::value::{NULL, Pointer};

const NO_MORE: i32 = -1;
/// The values of `has_arg`.
const NO_ARGUMENT: i32 = 0;
const REQUIRED_ARGUMENT: i32 = 1;

pub fn find(name: &str) -> Option<LibraryFunction> {
    let style = match name {
        "getopt" => OptionStyle::Short,
        "__posix_getopt" => OptionStyle::Posix,
        "getopt_long" => OptionStyle::Long,
        "getopt_long_only" => OptionStyle::LongOnly,
        _ => return None,
    };
    Some(match style {
        OptionStyle::Short | OptionStyle::Posix => {
            native(move |process: &mut Process, count, words, letters| {
                getopt(process, style, count, words, letters, [NULL; 2])
            })
        }
        _ => native(
            move |process: &mut Process, count, words, letters, table, index_at| {
                getopt(process, style, count, words, letters, [table, index_at])
            },
        ),
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum OptionStyle {
    Short,
    /// The first word that is not an option ends them.
    Posix,
    Long,
    /// A long option may also begin with one dash.
    LongOnly,
}

/// A `struct option`.
struct LongOption {
    name: Vec<u8>,
    has_argument: i32,
    flag: Pointer,
    value: i32,
}

/// One call of `getopt`.
struct OptionParser<'p, 's> {
    process: &'p mut Process<'s>,
    style: OptionStyle,
    /// `argv` and `argc`.
    words: Pointer,
    count: usize,
    /// `optind`, and the `optarg` that this call gives.
    next: usize,
    argument: Pointer,
    /// The option string, less a first `+` or `-`.
    letters: Vec<u8>,
    long_options: Option<Vec<LongOption>>,
    /// Where to store the index of a long option, or null.
    index_at: Pointer,
}

fn getopt(
    process: &mut Process,
    style: OptionStyle,
    count: i32,
    words: Pointer,
    letters: Pointer,
    [table, index_at]: [Pointer; 2],
) -> Result<i32> {
    let optind = process.variable("optind");
    let optarg = process.variable("optarg");
    let next = process.memory.load_i32(optind)?;
    if count < 1 || next < 0 {
        return Ok(NO_MORE);
    }
    if next == 0 {
        process.options = OptionScan::default();
    }
    let mut letters = text::string(&process.memory, letters)?.to_vec();
    let order = match letters.first() {
        Some(b'+' | b'-') => Some(letters.remove(0)),
        _ if style == OptionStyle::Posix => Some(b'+'),
        _ => environment::value_of(process, "POSIXLY_CORRECT")?.map(|_| b'+'),
    };
    let long_options = (table != NULL)
        .then(|| long_options(&process.memory, table))
        .transpose()?;
    let count = count as usize;
    let next = next.max(1) as usize;
    let argument = NULL;
    let mut parser = OptionParser {
        process,
        style,
        words,
        count,
        next,
        argument,
        letters,
        long_options,
        index_at,
    };
    let result = parser.next_option(order)?;
    let memory = &mut parser.process.memory;
    memory.store_i32(optind, parser.next as i32)?;
    memory.store_u64(optarg, parser.argument)?;
    Ok(result)
}

fn long_options(memory: &Memory, table: Pointer) -> Result<Vec<LongOption>> {
    let mut options = Vec::new();
    loop {
        let entry = table + 32 * options.len() as u64;
        match memory.load_u64(entry)? {
            NULL => return Ok(options),
            name => options.push(LongOption {
                name: text::string(memory, name)?.to_vec(),
                has_argument: memory.load_i32(entry + 8)?,
                flag: memory.load_u64(entry + 16)?,
                value: memory.load_i32(entry + 24)?,
            }),
        }
    }
}

impl OptionParser<'_, '_> {
    /// An `order` of `+` stops at a word that is not an option, and `-` gives it as option 1.
    fn next_option(&mut self, order: Option<u8>) -> Result<i32> {
        let letters = self.process.options.letters;
        if letters != NULL && !self.text(letters)?.is_empty() {
            return self.short_option();
        }
        self.process.options.letters = NULL;
        if !self.reach_option(order.is_none())? {
            return Ok(NO_MORE);
        }
        let start = self.word(self.next)?;
        let word = self.text(start)?;
        match (&word[..], order) {
            ([b'-', _, ..], _) => {}
            (_, Some(b'-')) => return self.take_word().map(|_| 1),
            _ => return Ok(NO_MORE),
        }
        if self.long_options.is_some() {
            let could_be_short = word[1] != b'-' && self.letters.contains(&word[1]);
            let is_long = word[1] == b'-'
                || (self.style == OptionStyle::LongOnly && !(could_be_short && word.len() == 2));
            if is_long && let Some(result) = self.long_option(start, &word, could_be_short)? {
                return Ok(result);
            }
        }
        self.process.options.letters = start + 1;
        self.short_option()
    }

    /// Says whether a word is left to look at. If none is, `next` is the first operand.
    fn reach_option(&mut self, permutes: bool) -> Result<bool> {
        self.next = self.next.min(self.count);
        self.move_skipped_words()?;
        while permutes
            && self.next < self.count
            && !matches!(self.text(self.word(self.next)?)?[..], [b'-', _, ..])
        {
            self.next += 1;
            self.process.options.skipped.end = self.next;
        }
        if self.next < self.count {
            if self.text(self.word(self.next)?)? != b"--" {
                return Ok(true);
            }
            self.next += 1;
            self.move_skipped_words()?;
        }
        self.next = std::mem::take(&mut self.process.options.skipped).start;
        Ok(false)
    }

    /// Moves the skipped words behind the options that have been read since.
    fn move_skipped_words(&mut self) -> Result<()> {
        let skipped = self.process.options.skipped.clone();
        // The program may have set `optind` back, to scan again.
        let length = if skipped.end <= self.next {
            skipped.len()
        } else {
            0
        };
        if length > 0 && skipped.end < self.next {
            let start = self.words + 8 * skipped.start as u64;
            let size = 8 * (self.next - skipped.start) as u64;
            self.process
                .memory
                .bytes_mut(start, size)?
                .rotate_left(8 * length);
        }
        self.process.options.skipped = self.next - length..self.next;
        Ok(())
    }

    fn short_option(&mut self) -> Result<i32> {
        let at = self.process.options.letters;
        let rest = self.text(at)?;
        let letter = rest[0];
        let is_last = rest.len() == 1;
        self.process.options.letters = if is_last { NULL } else { at + 1 };
        self.next += usize::from(is_last);
        let code = i32::from(letter.cast_signed());
        let Some(index) = self
            .letters
            .iter()
            .position(|&known| known == letter && known != b':')
        else {
            return self.refuse(code, &[b"invalid option -- '", &[letter], b"'"], false);
        };
        let colons = self.letters[index + 1..]
            .iter()
            .take_while(|&&letter| letter == b':');
        match colons.count() {
            1.. if !is_last => {
                (self.argument, self.process.options.letters) = (at + 1, NULL);
                self.next += 1;
            }
            1 if !self.take_word()? => {
                return self.refuse(
                    code,
                    &[b"option requires an argument -- '", &[letter], b"'"],
                    true,
                );
            }
            _ => {}
        }
        Ok(code)
    }

    /// `None` leaves the word, which is at `start`, to be read as short options.
    fn long_option(
        &mut self,
        start: Pointer,
        word: &[u8],
        could_be_short: bool,
    ) -> Result<Option<i32>> {
        let (dashes, rest) = word.split_at(if word[1] == b'-' { 2 } else { 1 });
        let equals = memchr::memchr(b'=', rest);
        let options = self.long_options.take().unwrap_or_default();
        let matches = self.matches(&options, &rest[..equals.unwrap_or(rest.len())]);
        if matches.is_empty() && could_be_short {
            return Ok(None);
        }
        self.next += 1;
        let index = match matches[..] {
            [index] => index,
            [] => {
                return self
                    .refuse(0, &[b"unrecognized option '", word, b"'"], false)
                    .map(Some);
            }
            _ => {
                let mut message = vec![b"option '", word, b"' is ambiguous; possibilities:"];
                message.extend(
                    matches
                        .iter()
                        .flat_map(|&index| [b" '", dashes, &options[index].name, b"'"]),
                );
                return self.refuse(0, &message, false).map(Some);
            }
        };
        let option = &options[index];
        let problem: Option<&[u8]> = match (equals, option.has_argument) {
            (Some(_), NO_ARGUMENT) => Some(b"' doesn't allow an argument"),
            (Some(equals), _) => {
                self.argument = start + (dashes.len() + equals + 1) as u64;
                None
            }
            (None, REQUIRED_ARGUMENT) if !self.take_word()? => Some(b"' requires an argument"),
            (None, _) => None,
        };
        if let Some(problem) = problem {
            let message = [b"option '", dashes, &option.name, problem];
            return self
                .refuse(option.value, &message, equals.is_none())
                .map(Some);
        }
        if self.index_at != NULL {
            self.process.memory.store_i32(self.index_at, index as i32)?;
        }
        match option.flag {
            NULL => Ok(Some(option.value)),
            flag => self
                .process
                .memory
                .store_i32(flag, option.value)
                .map(|()| Some(0)),
        }
    }

    /// The option called `name`, or else those that begin so and differ from the first.
    fn matches(&self, options: &[LongOption], name: &[u8]) -> Vec<usize> {
        if let Some(exact) = options.iter().position(|option| option.name == name) {
            return vec![exact];
        }
        let meaning = |option: &LongOption| (option.has_argument, option.flag, option.value);
        let mut matches = Vec::from_iter(
            (0..options.len()).filter(|&index| options[index].name.starts_with(name)),
        );
        if let Some(&first) = matches.first()
            && self.style != OptionStyle::LongOnly
        {
            matches.retain(|&index| {
                index == first || meaning(&options[index]) != meaning(&options[first])
            });
        }
        matches
    }

    /// Makes the next word the argument, if there is one.
    fn take_word(&mut self) -> Result<bool> {
        let has_word = self.next < self.count;
        if has_word {
            self.argument = self.word(self.next)?;
            self.next += 1;
        }
        Ok(has_word)
    }

    /// An option string that begins with `:` silences the message, and tells the errors apart.
    fn refuse(&mut self, option: i32, message: &[&[u8]], lacks_argument: bool) -> Result<i32> {
        let optopt = self.process.variable("optopt");
        let opterr = self.process.variable("opterr");
        self.process.memory.store_i32(optopt, option)?;
        let is_silent = self.letters.starts_with(b":");
        if !is_silent && self.process.memory.load_i32(opterr)? != 0 {
            let line = [
                &self.text(self.word(0)?)?[..],
                b": ",
                &message.concat(),
                b"\n",
            ]
            .concat();
            stream_io::put(self.process, STANDARD_ERROR, &line)?;
        }
        Ok(i32::from(if is_silent && lacks_argument {
            b':'
        } else {
            b'?'
        }))
    }

    fn word(&self, index: usize) -> Result<Pointer> {
        self.process
            .memory
            .load_u64(self.words.wrapping_add(8 * index as u64))
    }

    fn text(&self, start: Pointer) -> Result<Vec<u8>> {
        text::string(&self.process.memory, start).map(<[u8]>::to_vec)
    }
}
