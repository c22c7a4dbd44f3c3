//! `%option`: what is obeyed, what changes nothing here, and what is refused.

use super::class::Flags;

/// The options that shape a C scanner.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub no_yywrap: bool,
    pub no_default: bool,
    pub no_input: bool,
    pub no_unistd: bool,
    pub no_line: bool,
    pub yylineno: bool,
    pub main: bool,
    pub yymore: bool,
    /// Whether `yytext` is an array rather than a pointer.
    pub array: bool,
    /// `Some` if the specification says whether input is to be read a line at a time.
    pub interactive: Option<bool>,
    /// What stands for `yy` in the scanner's external names.
    pub prefix: Option<String>,
}

/// Options that tune flex's tables, its reports or the dialect of its output, or that leave out
/// a function. A scanner does the same with them and without.
const HARMLESS: &[&str] = &[
    "7bit",
    "8bit",
    "align",
    "ansi-definitions",
    "ansi-prototypes",
    "backup",
    "debug",
    "ecs",
    "fast",
    "full",
    "meta-ecs",
    "outfile",
    "perf-report",
    "read",
    "reject",
    "stack",
    "stdinit",
    "stdout",
    "unput",
    "verbose",
    "warn",
    "yy_pop_state",
    "yy_push_state",
    "yy_scan_buffer",
    "yy_scan_bytes",
    "yy_scan_string",
    "yy_top_state",
    "yyget_debug",
    "yyget_extra",
    "yyget_in",
    "yyget_leng",
    "yyget_lineno",
    "yyget_out",
    "yyget_text",
    "yyunput",
    "yyget_column",
    "yyset_column",
    "yyget_lval",
    "yyset_lval",
    "yyget_lloc",
    "yyset_lloc",
    "yyset_debug",
    "yyset_extra",
    "yyset_in",
    "yyset_lineno",
    "yyset_out",
    "yyalloc",
    "yyrealloc",
    "yyfree",
];

impl Options {
    /// Obeys one option, or says what is wrong with it.
    pub(super) fn set(
        &mut self,
        option: &str,
        value: Option<&str>,
        flags: &mut Flags,
    ) -> Result<(), String> {
        let lower_case = option.to_ascii_lowercase();
        let name = lower_case.trim_start_matches("no");
        let on = (option.len() - name.len()).is_multiple_of(2 * "no".len());
        match name {
            "yywrap" => self.no_yywrap = !on,
            "default" => self.no_default = !on,
            "input" | "yyinput" => self.no_input = !on,
            "unistd" => self.no_unistd = !on,
            "yymore" => self.yymore = on,
            "array" => self.array = on,
            "pointer" => self.array = !on,
            "line" => self.no_line = !on,
            "yylineno" => self.yylineno = on,
            "main" => self.main = on,
            "always-interactive" => self.interactive = on.then_some(true),
            "never-interactive" => self.interactive = on.then_some(false),
            "interactive" | "batch" => {}
            "case-insensitive" | "caseless" => flags.ignore_case = on,
            "case-sensitive" | "caseful" => flags.ignore_case = !on,
            "unicode" => flags.unicode = on,
            "prefix" => match value {
                Some(prefix) if is_identifier(prefix) => self.prefix = Some(prefix.to_owned()),
                _ => {
                    return Err("`prefix` needs a C identifier, as in `prefix=\"calc\"`".to_owned());
                }
            },
            _ if HARMLESS.contains(&name) => {}
            _ => match unsupported_feature(name) {
                Some(feature) if on => {
                    return Err(format!("{feature} are not supported (`{name}`)"));
                }
                Some(_) => {}
                None => return Err(format!("there is no option `{option}`")),
            },
        }
        Ok(())
    }
}

fn unsupported_feature(option: &str) -> Option<&'static str> {
    Some(match option {
        "reentrant" | "bison-bridge" | "bison-locations" | "extra-type" => "reentrant scanners",
        "c++" | "yyclass" => "C++ scanners",
        "lex-compat" | "posix-compat" => "compatibility modes",
        "header-file" | "header" => "generated header files",
        "tables-file" | "tables-verify" => "tables in separate files",
        _ => return None,
    })
}

pub(crate) fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}
