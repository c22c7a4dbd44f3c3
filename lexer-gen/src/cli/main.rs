//! The `lexer-gen` command.

fn main() -> std::process::ExitCode {
    lexer_gen::cli::main()
}
