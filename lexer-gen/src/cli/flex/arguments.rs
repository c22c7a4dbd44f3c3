//! flex's command line. Most of its options are other spellings of a `%option`.

use std::ffi::OsString;
use std::path::PathBuf;

use lexopt::{Arg, Parser, ValueExt};

use crate::Layout;
use crate::settings::Settings;
use crate::spec::options::{Options, is_identifier};

pub(super) const HELP: &str = "\
Usage: lexer-gen flex [OPTIONS] [FILE...]

Writes a C scanner for the files, joined, or for standard input. lexer-gen also acts
so when it is called through a link named flex or lex.

Files:
  -o, --outfile=FILE        Write the scanner here, not to lex.yy.c
  -t, --stdout              Write it to standard output
      --header-file=FILE    Write a header too
  -b, --backup              List the states that back up, in lex.backup
      --backup-file=FILE    The same, in this file

The scanner:
  -P, --prefix=NAME         Start its external names with this, not with yy
  -R, --reentrant           Keep its state in a yyscan_t
      --bison-bridge        Pass yylval to yylex
      --bison-locations     Pass yylloc too
  -i, --case-insensitive    Ignore case in patterns
  -l, --lex-compat          Follow the original lex
  -X, --posix-compat        Let a count repeat all that stands before it
  -s, --nodefault           Stop at input that no rule matches
  -d, --debug               Report each match on standard error
  -L, --noline              Write no #line marks
  -DNAME[=TEXT]             Define a macro
      --NAME, --noNAME      Any other %option

Tables:
  -f, -F, -Cf, -CF          Dense tables, as by default
  -C, -Ce, -Cm, -Cem        Packed tables
      --tables=LAYOUT       dense, packed or code
      --max-states=N        Give up on a DFA with more states than this

Reports:
  -w, --nowarn              Give no warnings
  -v, --verbose             Give the sizes of the DFA and its tables
  -h, -?, --help            Print this
  -V, --version             Print the version of flex that is matched

-7, -8, -B, -I, -c, -n, -p, -T and --hex are taken, and change nothing.
C++ scanners (-+), --tables-file and --skel are not supported.";

/// The short options that take no value, each with its long name.
const SHORT: &str = "+c++ 77bit 88bit Bbatch Ffast Iinteractive Lnoline Rreentrant Ttrace \
    Vversion Xposix-compat ?help bbackup ddebug ffull hhelp icase-insensitive llex-compat \
    pperf-report snodefault tstdout vverbose wnowarn";

/// flex's long options, any of which may be cut short where that is unambiguous.
const LONG: &str = "7bit 8bit align always-interactive array backup backup-file batch \
    bison-bridge bison-locations c++ case-insensitive debug default ecs fast full header-file \
    help hex interactive lex-compat main meta-ecs never-interactive noalign nodebug nodefault \
    noecs noline nomain nometa-ecs noreject nostdinit nounistd nounput nowarn noyylineno \
    noyymore noyywrap outfile perf-report pointer posix-compat prefix read reentrant reject skel \
    stack stdinit stdout tables-file tables-verify trace verbose version warn yyclass yylineno \
    yymore yywrap";

const WITH_VALUE: &str = "backup-file extra-type header-file max-states outfile prefix tables";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Request {
    #[default]
    Scanner,
    Help,
    Version,
}

#[derive(Default)]
pub(super) struct FlexArguments {
    pub request: Request,
    pub files: Vec<PathBuf>,
    pub options: Options,
    pub settings: Settings,
    pub backup_file: Option<PathBuf>,
    /// Whether some `-C` has asked for tables with no compression.
    wants_full: bool,
}

impl FlexArguments {
    pub fn parse(words: Vec<OsString>) -> Result<Self, lexopt::Error> {
        let mut arguments = Self::default();
        let parser = &mut Parser::from_args(words);
        while let Some(argument) = parser.next()? {
            match argument {
                Arg::Value(file) => arguments.files.push(file.into()),
                Arg::Short(letter) => arguments.short(letter, parser)?,
                Arg::Long(name) => arguments.long(&in_full(name)?, parser)?,
            }
        }
        Ok(arguments)
    }

    fn short(&mut self, letter: char, parser: &mut Parser) -> Result<(), lexopt::Error> {
        let name = match letter {
            'c' | 'n' => return Ok(()),
            'C' => return self.compression(&parser.optional_value().unwrap_or_default().string()?),
            'D' => return self.define(&parser.value()?.string()?),
            'o' => "outfile",
            'P' => "prefix",
            'S' => "skel",
            _ => (SHORT
                .split(' ')
                .find_map(|entry| entry.strip_prefix(letter)))
            .ok_or_else(|| format!("there is no option `-{letter}`"))?,
        };
        self.long(name, parser)
    }

    fn long(&mut self, name: &str, parser: &mut Parser) -> Result<(), lexopt::Error> {
        let takes_value = WITH_VALUE.split(' ').any(|known| known == name);
        let value = takes_value.then(|| parser.value()?.string()).transpose()?;
        match (name, value.as_deref()) {
            ("help", _) => self.request = Request::Help,
            ("version", _) => self.request = Request::Version,
            ("hex" | "trace" | "unsafe-no-m4-sect3-escape", _) => {}
            ("skel", _) => return Err("other skeletons are not supported (`skel`)".into()),
            ("tables", Some("dense")) => self.settings.layout = Layout::Dense,
            ("tables", Some("packed")) => self.settings.layout = Layout::Packed,
            ("tables", Some("code")) => self.settings.layout = Layout::Code,
            ("tables", _) => return Err("`--tables` takes dense, packed or code".into()),
            ("max-states", Some(number)) => {
                let range = 1..=Settings::HIGHEST_MAX_STATES;
                let number = number.parse().ok();
                self.settings.max_states = (number.filter(|number| range.contains(number))).ok_or(
                    format!("`--max-states` takes a number from 1 to {}", range.end()),
                )?;
            }
            ("backup-file", file) => {
                self.options.backup = true;
                self.backup_file = file.map(PathBuf::from);
            }
            (_, value) => self.options.set(name, value)?,
        }
        Ok(())
    }

    /// The letters after `-C`. They add up over several `-C`s, so `-Cf -Ce` is still dense.
    fn compression(&mut self, letters: &str) -> Result<(), lexopt::Error> {
        if !letters.chars().all(|letter| "aefFmr".contains(letter)) {
            return Err(format!("there is no option `-C{letters}`").into());
        }
        self.wants_full |= letters.contains(['f', 'F']);
        self.options.read |= letters.contains('r');
        if self.settings.layout != Layout::Code {
            self.settings.layout = if self.wants_full {
                Layout::Dense
            } else {
                Layout::Packed
            };
        }
        Ok(())
    }

    fn define(&mut self, definition: &str) -> Result<(), lexopt::Error> {
        let (name, text) = definition.split_once('=').unwrap_or((definition, "1"));
        if !is_identifier(name.split('(').next().unwrap_or(name)) || definition.contains('\n') {
            return Err("`-D` needs a name and one line of text, as in `-DDEPTH=8`".into());
        }
        self.options.macros.push(format!("{name} {text}"));
        Ok(())
    }
}

/// The long option that `name` stands for. A name that none starts with is left as it is.
fn in_full(name: &str) -> Result<String, String> {
    let candidates: Vec<&str> = LONG
        .split(' ')
        .filter(|option| option.starts_with(name))
        .collect();
    match candidates[..] {
        [only] => Ok(only.to_owned()),
        [first, second, ..] if first != name && name != "tables" => {
            Err(format!("`--{name}` could be `--{first}` or `--{second}`"))
        }
        _ => Ok(name.to_owned()),
    }
}
