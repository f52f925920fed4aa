//! One session of a connection: what the client asks for, and how it is ended.

use std::collections::HashMap;
use std::sync::Arc;

use ratatui::layout::Size;
use russh::server::Msg;
use russh::{Channel, ChannelMsg, ChannelReadHalf, ChannelWriteHalf};
use tokio::time::timeout;

use super::class::Class;
use super::display::{Display, ExitMessage};
use super::exchange::{ClientTerminal, Exchange};
use super::limits::{LONGEST_STALL, TIME_TO_CLOSE};
use super::name::Name;
use super::open_connections::OpenConnection;
use super::seat::Seat;
use super::terminal::Terminal;
use super::{blocking, sftp, student, student_commands, teacher, transfer};
use crate::source::printable;
use crate::terminal::{Capabilities, Dialect, ENTER, LEAVE, Painter, window_size};

pub type Writer = ChannelWriteHalf<Msg>;

/// All of a client's environment that is looked at.
const VARIABLES: [&str; 6] = ["COLORTERM", "NO_COLOR", "WT_SESSION", "LC_ALL", "LC_CTYPE", "LANG"];
const LONGEST_VALUE: usize = 80;
/// As SSH numbers its extended data.
pub const STANDARD_ERROR: u32 = 1;

/// What a session is opened for.
enum ChannelRequest {
    Terminal(Size, Capabilities, Dialect),
    Command(String, ClientTerminal),
    Sftp,
    Refused(&'static str),
}

pub async fn serve(
    class: Arc<Class>,
    name: Name,
    connection: &OpenConnection,
    channel: Channel<Msg>,
) {
    let (mut reader, writer) = channel.split();
    let Some(request) = read_request(&mut reader).await else { return };
    let newline = match request {
        ChannelRequest::Terminal(..) => ClientTerminal::Typed.newline(),
        ChannelRequest::Command(_, terminal) => terminal.newline(),
        ChannelRequest::Sftp | ChannelRequest::Refused(_) => ClientTerminal::None.newline(),
    };
    let ready = Arc::clone(&class);
    let seat = blocking(move || {
        ready.seat(&name).inspect(|seat| seat.copy_missing_handouts(&ready.folder))
    })
    .await;
    let exit = match (seat, request) {
        (Ok(seat), ChannelRequest::Terminal(size, look, dialect)) => {
            run_terminal(
                &class,
                &seat,
                connection,
                Terminal::new(reader, size, look, dialect),
                &writer,
            )
            .await
        }
        (Ok(seat), ChannelRequest::Command(command, terminal)) => {
            run_command(&class, seat, &command, Exchange::new(reader, &writer, terminal)).await
        }
        (Ok(seat), ChannelRequest::Sftp) => sftp::serve(seat, reader, &writer).await,
        (Ok(_), ChannelRequest::Refused(why)) => refuse(reader, why),
        (Err(why), _) => refuse(reader, &why),
    };
    if !matches!(timeout(TIME_TO_CLOSE, close_session(&writer, exit, newline)).await, Ok(Ok(()))) {
        connection.cut();
    }
}

async fn run_command(
    class: &Arc<Class>,
    seat: Arc<Seat>,
    command: &str,
    exchange: Exchange<'_>,
) -> ExitMessage {
    if let Some(command) = student_commands::Command::parse(command) {
        return command.run(class, seat, exchange).await;
    }
    let exit = transfer::run(seat, command, exchange).await;
    exit.map_err(|why| match &*why {
        transfer::USAGE => format!("{why} {}", student_commands::USAGE),
        _ => why,
    })
}

/// Drops the reader before anything is written, for unread input would hold up the whole connection.
fn refuse(_: ChannelReadHalf, why: &str) -> ExitMessage {
    Err(why.into())
}

/// Takes requests until one says what the session is for; `None` if it closes first.
async fn read_request(reader: &mut ChannelReadHalf) -> Option<ChannelRequest> {
    let (mut size, mut environment) = (None, HashMap::new());
    let mut terminal = ClientTerminal::None;
    let brief = |value: String| value.chars().take(LONGEST_VALUE).collect::<String>();
    loop {
        match reader.wait().await? {
            ChannelMsg::RequestPty { term, col_width, row_height, terminal_modes, .. } => {
                // A client has modes to send only if its own input is a terminal.
                terminal = if terminal_modes.is_empty() {
                    ClientTerminal::None
                } else {
                    ClientTerminal::Typed
                };
                size = Some(window_size(col_width, row_height));
                environment.insert("TERM".to_owned(), brief(term));
            }
            ChannelMsg::WindowChange { col_width, row_height, .. } => {
                size = size.map(|_| window_size(col_width, row_height));
            }
            ChannelMsg::SetEnv { variable_name: name, variable_value, .. }
                if VARIABLES.contains(&&*name) =>
            {
                environment.insert(name, brief(variable_value));
            }
            ChannelMsg::Exec { command, .. } => {
                let command = String::from_utf8_lossy(&command).into_owned();
                return Some(ChannelRequest::Command(command, terminal));
            }
            ChannelMsg::RequestSubsystem { name, .. } if name == sftp::SUBSYSTEM => {
                return Some(ChannelRequest::Sftp);
            }
            ChannelMsg::RequestSubsystem { .. } => {
                return Some(ChannelRequest::Refused(transfer::USAGE));
            }
            ChannelMsg::RequestShell { .. } => break,
            _ => {}
        }
    }
    Some(match size {
        None => ChannelRequest::Refused("The IDE needs a terminal: run ssh at one, or with -t."),
        Some(_) if environment.get("TERM").is_some_and(|term| term == "dumb") => {
            ChannelRequest::Refused("This terminal cannot show panes.")
        }
        Some(size) => ChannelRequest::Terminal(
            size,
            Capabilities::detect(|name| environment.get(name).cloned()),
            Dialect::detect(|name| environment.get(name).cloned()),
        ),
    })
}

/// Reads and paints side by side, so that keys are taken while output waits, and the reverse.
async fn run_terminal(
    class: &Arc<Class>,
    seat: &Seat,
    connection: &OpenConnection,
    terminal: Terminal,
    writer: &Writer,
) -> ExitMessage {
    let display = Arc::clone(&terminal.display);
    let painter = Painter::new(terminal.dialect);
    let serving = async {
        if seat.name.is_teacher() {
            teacher::serve(class, terminal).await
        } else {
            student::serve(class, seat, terminal).await
        }
    };
    let mut painting = std::pin::pin!(async {
        match paint(&display, painter, writer).await {
            Some(exit) => exit,
            // Keys already received are still to be taken; the end of them ends the rest.
            None => {
                connection.cut();
                std::future::pending().await
            }
        }
    });
    tokio::select! {
        exit = serving => {
            display.dismiss(exit.clone());
            timeout(TIME_TO_CLOSE, painting).await.unwrap_or(exit)
        }
        exit = &mut painting => exit,
    }
}

/// Until the display is dismissed; `None` if the client has gone, or takes nothing more.
async fn paint(display: &Display, mut painter: Painter, writer: &Writer) -> Option<ExitMessage> {
    let send =
        async |bytes: String| timeout(LONGEST_STALL, writer.data_bytes(bytes)).await.ok()?.ok();
    send(ENTER.into()).await?;
    loop {
        match display.next(&mut painter).await {
            Ok(bytes) => send(bytes).await?,
            Err(exit) => return send(LEAVE.into()).await.map(|()| exit),
        }
    }
}

/// Sends the last words and the exit status, and closes the session.
async fn close_session(
    writer: &Writer,
    exit: ExitMessage,
    newline: &str,
) -> Result<(), russh::Error> {
    let (Ok(words) | Err(words)) = &exit;
    if !words.is_empty() {
        let line = format!("retro8: {}{newline}", printable(words));
        writer.extended_data_bytes(STANDARD_ERROR, line).await?;
    }
    writer.exit_status(if exit.is_ok() { 0 } else { 2 }).await?;
    writer.eof().await?;
    writer.close().await
}
