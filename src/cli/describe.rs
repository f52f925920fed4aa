//! `retro8 completions` and `retro8 manual`: the command line, described for other programs.

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::{CommandLine, Refusal, Result, files};
use crate::language::Outcome;

pub fn completions(shell: Shell) -> Result {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "retro8", &mut script);
    files::print(&script).map(|()| Outcome::Done)
}

pub fn manual() -> Result {
    let page = manual_page(CommandLine::command().disable_help_subcommand(true))
        .map_err(|error| Refusal(error.to_string()))?;
    files::print(page.as_bytes()).map(|()| Outcome::Done)
}

/// One page for the whole program, with a section for each subcommand's options.
fn manual_page(mut command: Command) -> std::io::Result<String> {
    command.build();
    let (whole, mut page) = (Man::new(command.clone()), Vec::new());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    whole.render_options_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned();
    for subcommand in command.get_subcommands() {
        let mut options = Vec::new();
        Man::new(subcommand.clone()).render_options_section(&mut options)?;
        let about = subcommand.get_about().map(ToString::to_string).unwrap_or_default();
        page += &format!(".SH \"RETRO8 {}\"\n{about}.\n", subcommand.get_name().to_uppercase());
        page += &String::from_utf8_lossy(&options).replace(".SH ", ".SS ");
    }
    Ok(format!(
        "{page}.SH EXAMPLES\n.nf\n{}\n.fi\n",
        super::EXAMPLES.trim_start_matches("Examples:\n")
    ))
}
