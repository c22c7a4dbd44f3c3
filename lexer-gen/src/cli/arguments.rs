//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};

use crate::{Layout, Method, Settings};

const AFTER_HELP: &str = "\
Examples:
  lexer-gen explain -e '(a|b)*abb'               the worked solution of an exercise
  lexer-gen explain -e '(a|b)*abb' --format html -o abb.html
                                                 the same as a page, to step through
  lexer-gen graph -e '(a|b)*abb' --format svg    a picture of its minimal DFA
  echo 'if iffy' | lexer-gen scan -e if -e '[a-z]+' --trace
  lexer-gen build words.l -o words.c             a C scanner, as lex would write
  make LEX='lexer-gen flex'                      in place of flex
  lexer-gen build json.l -o json.rs              a Rust module

The longest match wins, and then the earlier rule. Rules count from 1.

Exit status: 0 success; 1 the rules were rejected, or `equiv` found a difference;
2 bad usage, or a file could not be read or written.";

/// Builds scanners from regular expressions, and shows its working
#[derive(Parser)]
#[command(name = "lexer-gen", version, after_help = AFTER_HELP)]
pub(super) enum Command {
    /// Work through the construction, table by table
    Explain(ExplainArguments),
    /// Draw a stage of the construction
    Graph(GraphArguments),
    /// Split input into tokens, without running the actions
    Scan(ScanArguments),
    /// Report table sizes, rules that never match and input that no rule matches
    Check(CheckArguments),
    /// Write a scanner in Rust or C
    Build(BuildArguments),
    /// Write lex.yy.c, taking flex's command line
    #[command(disable_help_flag = true)]
    Flex {
        /// flex's options and files: `lexer-gen flex --help` lists them
        #[arg(value_name = "ARGUMENTS", allow_hyphen_values = true)]
        words: Vec<OsString>,
    },
    /// Turn the minimal DFA back into a regex, one line for each rule
    Regex(RegexArguments),
    /// Say whether two regexes are equal, or give a shortest string that tells them apart
    Equiv(EquivArguments),
    /// Write a script with which a shell completes this command's words
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
    /// Write the manual page, for `man`
    Manual,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub(super) struct Rules {
    /// A lex file, or - for standard input
    pub file: Option<PathBuf>,
    /// A rule, in place of a file; repeat it for more (ε is the empty string)
    #[arg(
        short = 'e',
        long = "regex",
        value_name = "REGEX",
        allow_hyphen_values = true
    )]
    pub regexes: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Construction")]
pub(super) struct ConstructionArguments {
    /// How to build the DFA: directly by followpos, or by subsets of Thompson's NFA
    #[arg(long, value_enum, default_value_t)]
    method: MethodName,
    /// Give up on a DFA with more states than this
    #[arg(long, value_name = "N", default_value_t = Settings::DEFAULT_MAX_STATES as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=Settings::HIGHEST_MAX_STATES as i64))]
    max_states: u32,
}

#[derive(Args)]
pub(super) struct BuildArguments {
    #[command(flatten)]
    pub rules: Rules,
    /// The scanner's language [default: c if -o names a C file, and otherwise rust]
    #[arg(long, value_enum)]
    pub lang: Option<TargetLanguage>,
    /// How the scanner holds its DFA: as a dense table, a smaller packed one, or code that jumps
    #[arg(long, value_enum, default_value_t)]
    pub tables: LayoutName,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub construction: ConstructionArguments,
}

#[derive(Args)]
pub(super) struct ScanArguments {
    #[command(flatten)]
    pub rules: Rules,
    /// Read this file instead of standard input
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// Show each step of the minimal DFA, backing up included
    #[arg(long)]
    pub trace: bool,
    /// The start condition to begin in
    #[arg(long, value_name = "CONDITION", default_value = "INITIAL")]
    pub start: String,
    /// A table, or a JSON object for each token
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub construction: ConstructionArguments,
}

#[derive(Args)]
pub(super) struct CheckArguments {
    #[command(flatten)]
    pub rules: Rules,
    /// Sentences, or one JSON object
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub construction: ConstructionArguments,
}

#[derive(Args)]
pub(super) struct ExplainArguments {
    #[command(flatten)]
    pub rules: Rules,
    /// Markdown adds Mermaid diagrams; html is one page with pictures, on which to step through a scan
    #[arg(long, value_enum, default_value_t)]
    pub format: DocumentFormat,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub construction: ConstructionArguments,
}

#[derive(Args)]
pub(super) struct GraphArguments {
    #[command(flatten)]
    pub rules: Rules,
    /// What to draw
    #[arg(long, value_enum, default_value_t)]
    pub stage: Stage,
    /// For Graphviz, for Mermaid, or a finished picture
    #[arg(long, value_enum, default_value_t)]
    pub format: GraphFormat,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub construction: ConstructionArguments,
}

#[derive(Args)]
pub(super) struct RegexArguments {
    #[command(flatten)]
    pub rules: Rules,
    /// The start condition whose rules are wanted
    #[arg(long, value_name = "CONDITION", default_value = "INITIAL")]
    pub start: String,
    /// Bare regexes, or a JSON object for each rule
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub construction: ConstructionArguments,
}

#[derive(Args)]
pub(super) struct EquivArguments {
    /// The first regex (ε is the empty string)
    #[arg(value_name = "REGEX", allow_hyphen_values = true)]
    pub first: String,
    /// The second
    #[arg(value_name = "REGEX", allow_hyphen_values = true)]
    pub second: String,
    /// A sentence, or a JSON object
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub construction: ConstructionArguments,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum MethodName {
    #[default]
    Direct,
    Subset,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum LayoutName {
    #[default]
    Dense,
    Packed,
    Code,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum TargetLanguage {
    Rust,
    C,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum DocumentFormat {
    #[default]
    Text,
    Markdown,
    Html,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum GraphFormat {
    #[default]
    Dot,
    Mermaid,
    Svg,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum Stage {
    Tree,
    Nfa,
    Dfa,
    #[default]
    Minimal,
}

impl ConstructionArguments {
    pub fn settings(&self) -> Settings {
        let method = match self.method {
            MethodName::Direct => Method::Direct,
            MethodName::Subset => Method::Subset,
        };
        Settings::default()
            .method(method)
            .max_states(self.max_states as usize)
    }
}

impl From<LayoutName> for Layout {
    fn from(name: LayoutName) -> Self {
        match name {
            LayoutName::Dense => Self::Dense,
            LayoutName::Packed => Self::Packed,
            LayoutName::Code => Self::Code,
        }
    }
}
