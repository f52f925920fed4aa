//! retro8: an on-line teletype session of 1968. `docs/architecture.md` says how the layers fit.

mod classroom;
mod cli;
mod device;
mod ide;
mod language;
mod lesson;
mod machine;
#[cfg(test)]
mod seeded;
mod session;
mod source;
mod workspace;

fn main() -> std::process::ExitCode {
    cli::main()
}
