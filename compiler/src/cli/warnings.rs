//! The flags that choose warnings.

use tacc::Options;

#[derive(clap::Args)]
pub struct Warnings {
    /// Hide warnings
    #[arg(short = 'w', help_heading = "Diagnostics")]
    hide_warnings: bool,

    /// -Wall and -Wextra show more; also -Werror, -WNAME, -Wno-NAME and -Werror=NAME
    #[arg(short = 'W', value_name = "NAME", value_parser = known_flag, help_heading = "Diagnostics")]
    warnings: Vec<WarningFlag>,

    /// Reject whatever is not standard: C11, or C23 if --std says so
    #[arg(long, help_heading = "Diagnostics")]
    pedantic_errors: bool,
}

impl Warnings {
    pub fn apply(&self, options: Options) -> Options {
        let options = options
            .hide_warnings(self.hide_warnings)
            .pedantic_errors(self.pedantic_errors);
        (self.warnings.iter()).fold(options, |options, flag| flag.apply(options))
    }
}

/// A flag that starts with `-W`.
#[derive(Clone)]
pub enum WarningFlag {
    /// `-Werror` or `-Wno-error`
    AllAreErrors(bool),
    /// `-Werror=NAME` or `-Wno-error=NAME`
    IsError(String, bool),
    /// `-WNAME` or `-Wno-NAME`
    Show(String, bool),
}

impl WarningFlag {
    /// Reads what follows the `-W`. As in gcc, a name may end in a strength, and `=0` is off.
    pub fn read(word: &str) -> Self {
        let (word, is_on) = word
            .strip_prefix("no-")
            .map_or((word, true), |name| (name, false));
        match *word.split('=').collect::<Vec<_>>() {
            ["error"] => Self::AllAreErrors(is_on),
            ["error", "format", "2"] => Self::IsError("format=2".to_owned(), is_on),
            ["format", "2"] => Self::Show(word.to_owned(), is_on),
            ["error", name, ..] => Self::IsError(name.to_owned(), is_on),
            [name, strength] => Self::Show(name.to_owned(), is_on && strength != "0"),
            _ => Self::Show(word.to_owned(), is_on),
        }
    }

    pub fn apply(&self, options: Options) -> Options {
        match *self {
            Self::AllAreErrors(are_errors) => options.warnings_are_errors(are_errors),
            Self::IsError(ref name, true) => options
                .show_warning(name, true)
                .warning_is_error(name, true),
            Self::IsError(ref name, false) => options.warning_is_error(name, false),
            Self::Show(ref name, show) => options.show_warning(name, show),
        }
    }
}

/// Refuses to turn on a warning that tacc does not have, as silence would then seem to be a pass.
fn known_flag(word: &str) -> Result<WarningFlag, String> {
    let flag = WarningFlag::read(word);
    let (WarningFlag::IsError(name, true) | WarningFlag::Show(name, true)) = &flag else {
        return Ok(flag);
    };
    let distance = |known: &&str| strsim::damerau_levenshtein(known, name);
    match Options::warning_names().min_by_key(distance) {
        Some(known) if known == name => Ok(flag),
        Some(known) if distance(&known) <= 2 => {
            Err(format!("tacc has no such warning; did you mean `{known}`?"))
        }
        _ => Err("tacc has no such warning".to_owned()),
    }
}
