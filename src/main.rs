//! The `retro8` command.

fn main() -> std::process::ExitCode {
    retro8::main()
}
