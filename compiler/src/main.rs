//! The `tacc` command.

fn main() {}
