//! `retro8 serve`.

use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use tokio::runtime::Builder;

use super::{Refusal, Result, files, signals, terminal};
use crate::classroom::{Invitation, SEATS, STACK, Server};
use crate::language::Outcome;
use crate::source::printable;
use crate::workspace::explain;

/// How long a `put` or a login that is still writing may hold up the exit.
const LAST_WRITES: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
pub struct Arguments {
    /// The class folder, which is made if need be
    dir: PathBuf,
    /// Where to listen; 0.0.0.0:2222 lets other computers join
    #[arg(long, value_name = "ADDRESS:PORT", default_value = "127.0.0.1:2222")]
    listen: SocketAddr,
    /// The most students; the fewer, the further each can step back
    #[arg(long, value_name = "N", default_value_t = SEATS as u16)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=2000))]
    seats: u16,
}

pub fn main(arguments: &Arguments) -> Result {
    // A panic's words may quote a student's text.
    std::panic::set_hook(Box::new(|panic| {
        let (thread, words) = (std::thread::current(), printable(&panic.to_string()));
        terminal::say(&format!("retro8 has a bug: {} {words}\n", thread.name().unwrap_or("it")));
    }));
    let runtime = Builder::new_multi_thread()
        .enable_all()
        .thread_stack_size(STACK)
        .build()
        .map_err(|error| Refusal(format!("cannot start: {}", explain(&error))))?;
    let result = runtime.block_on(serve(arguments));
    runtime.shutdown_timeout(LAST_WRITES);
    result
}

async fn serve(Arguments { dir, listen, seats }: &Arguments) -> Result {
    let server = Server::open(dir, *listen, usize::from(*seats)).await.map_err(Refusal)?;
    let stop = signals::first_to_stop_a_server()?;
    files::print(welcome(dir, &server.invitation().map_err(Refusal)?).as_bytes())?;
    let warn = |words: &str| terminal::say(&terminal::remark(words));
    let troubles = server.run(async { _ = stop.await }, warn).await;
    if !troubles.is_empty() {
        return Err(Refusal(format!("not every seat was saved. {}", troubles.join(" "))));
    }
    terminal::say("retro8: every seat is saved.\n");
    Ok(Outcome::Done)
}

/// It may well be on a projector, so the teacher's password is not in it.
fn welcome(dir: &Path, Invitation { address, fingerprint, code, secrets }: &Invitation) -> String {
    let (ip, port) = (address.ip(), address.port());
    let host = if ip.is_unspecified() { "HOST".to_owned() } else { ip.to_string() };
    let reach = if ip.is_loopback() {
        format!("Only this computer can join. Add --listen 0.0.0.0:{port} to let others in.")
    } else if ip.is_unspecified() {
        "HOST is this computer's name or address on the class's network.".to_owned()
    } else {
        format!("Anyone who can reach {ip} can try to log in.")
    };
    let code = code.as_deref().unwrap_or("none: enrolment is closed");
    let (handouts, secrets) = (dir.join("handouts"), secrets.display());
    format!(
        "\
Students join with  ssh -p {port} NAME@{host}
Class code          {code}
Host key            {fingerprint}

The teacher uses    ssh -p {port} teacher@{host}
with the password in {secrets}
Every student gets a copy of the files in {}

{reach}
Ctrl-C saves every seat and stops.
",
        handouts.display()
    )
}
