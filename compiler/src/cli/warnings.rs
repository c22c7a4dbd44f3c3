//! The flags that choose warnings.

use tacc::Options;

#[derive(clap::Args)]
pub struct Warnings {
    /// Hide warnings
    #[arg(short = 'w', help_heading = "Diagnostics")]
    hide_warnings: bool,

    /// -Werror makes warnings errors; -Wall and -Wextra are always on
    #[arg(short = 'W', value_name = "error", value_parser = ["error", "all", "extra"], hide_possible_values = true, help_heading = "Diagnostics")]
    warnings: Vec<String>,

    /// Reject whatever is not standard: C11, or C23 if --std says so
    #[arg(long, help_heading = "Diagnostics")]
    pedantic_errors: bool,
}

impl Warnings {
    pub fn apply(&self, options: Options) -> Options {
        options
            .hide_warnings(self.hide_warnings)
            .warnings_are_errors(self.warnings.iter().any(|it| it == "error"))
            .pedantic_errors(self.pedantic_errors)
    }
}
