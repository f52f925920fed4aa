//! The command line: arguments, real files, the real terminal and signals. One file a subcommand.

mod arguments;
mod build;
mod check;
mod class;
mod describe;
mod edit;
mod events;
mod files;
mod grade;
mod ide;
mod keys;
mod language_options;
mod lessons;
mod load;
mod operator;
mod paper;
mod progress;
mod report;
mod run;
mod samples;
mod serve;
mod signals;
mod table;
mod terminal;
mod tty;

use std::process::ExitCode;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};

use crate::language::Outcome;
use crate::source::printable;

const EXAMPLES: &str = "\
Examples:
  retro8                              choose a sample and open it in the IDE
  retro8 prog.ac                      edit and run prog.ac; Ctrl-R runs, F1 helps
  retro8 run prog.ac                  run it on this terminal, or in a pipe
  retro8 build prog.ac --emit asm     see the code that the compiler plants
  retro8 tty --lang autocode          type a program on-line, as in 1968
  retro8 samples primes > primes.ac   take a copy of a sample
  retro8 serve myclass                let a class log in over SSH

Exit status: 0 done; 1 faults in the source; 2 wrong usage or a bad file;
3 a run-time fault; 4 the limit was reached, or input ended too soon.";

/// A terminal IDE that recreates an on-line teletype session of 1968
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    ide: ide::Arguments,
}

#[derive(Subcommand)]
enum Command {
    /// Compile and run: standard input is the keyboard, standard output the paper
    Run(run::Arguments),
    /// Compile only, and report every fault
    Check(check::Arguments),
    /// Write one product of the compilation
    Build(build::Arguments),
    /// The bare on-line session: one teletype, no panes
    Tty(tty::Arguments),
    /// The SDS 920 Symbolic Editor, on the bare teletype
    Edit(edit::Arguments),
    /// List the built-in samples, or print one
    Samples(samples::Arguments),
    /// Hold a class over SSH, with a machine for every student
    Serve(serve::Arguments),
    /// Keep a class: its students, deadlines, marks and backups
    Class(class::Arguments),
    /// List the lessons, or verify them
    Lessons(lessons::Arguments),
    /// Mark students' answers, and write a gradebook
    Grade(grade::Arguments),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, for `man -l -`
    Manual,
}

/// Wrong usage, or a file that cannot be read, written or understood.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(String);

type Result<T = Outcome> = std::result::Result<T, Refusal>;

pub fn main() -> ExitCode {
    signals::survive_file_size_limit();
    let CommandLine { command, ide } =
        CommandLine::try_parse().unwrap_or_else(|error| reworded(error).exit());
    let result = command.map_or_else(
        || ide::main(&ide),
        |command| match command {
            Command::Run(arguments) => run::main(&arguments),
            Command::Check(arguments) => check::main(&arguments),
            Command::Build(arguments) => build::main(&arguments),
            Command::Tty(arguments) => tty::main(&arguments),
            Command::Edit(arguments) => edit::main(arguments),
            Command::Samples(arguments) => samples::main(&arguments),
            Command::Serve(arguments) => serve::main(&arguments),
            Command::Class(arguments) => class::main(&arguments),
            Command::Lessons(arguments) => lessons::main(&arguments),
            Command::Grade(arguments) => grade::main(&arguments),
            Command::Completions { shell } => describe::completions(shell),
            Command::Manual => describe::manual(),
        },
    );
    ExitCode::from(result.unwrap_or_else(|refusal| refusal.report()) as u8)
}

/// clap takes any word after a file for a misplaced command, though it is as likely a second file.
fn reworded(error: clap::Error) -> clap::Error {
    match error.get(ContextKind::InvalidSubcommand) {
        Some(word) if error.kind() == ErrorKind::ArgumentConflict => CommandLine::command().error(
            ErrorKind::ArgumentConflict,
            format!(
                "unexpected '{}': give one file, or put a command such as `run` first",
                printable(&word.to_string())
            ),
        ),
        _ => error,
    }
}

impl Refusal {
    fn report(&self) -> Outcome {
        terminal::say(&terminal::remark(&self.0));
        Outcome::Refused
    }
}
