//! The `cstlbo` program.

fn main() -> std::process::ExitCode {
    cstlbo::cli::main()
}
