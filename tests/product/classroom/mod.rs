//! `retro8 serve`, on loopback, through real SSH clients.

mod confinement;
mod files;
mod load;
mod logins;
mod openssh;
mod service;
mod teacher;
mod term;
mod wire;
mod work;

use std::time::Duration;

use russh::client::{Config, Handle, Msg};
use russh::{Channel, ChannelMsg, Disconnect};
use tokio::time::{Instant, sleep, timeout_at};

use crate::support::{Said, Scratch};
use wire::{Client, PASSWORD, Server, answer, emulator, shell};

/// Only a test that is failing waits so long.
const PATIENCE: Duration = Duration::from_secs(60);
const FIRST: &str = "W(6*7)\n$\n";
const ENDLESS: &str = "1: TEXT(ROUND~); ->1\n$\n";

/// A server whose folder is `class/`, with the handout `first.ac`.
struct Class {
    server: Server,
    scratch: Scratch,
}

impl Class {
    fn new() -> Self {
        Self::with(&[])
    }

    fn with(options: &[&str]) -> Self {
        let scratch = Scratch::new();
        scratch.write("class/handouts/first.ac", FIRST);
        Self { server: Server::start(&scratch.folder().join("class"), options), scratch }
    }

    /// Kills the server if it has not been stopped.
    fn restart(self) -> Self {
        let Self { server, scratch } = self;
        drop(server);
        Self { server: Server::start(&scratch.folder().join("class"), &[]), scratch }
    }

    fn code(&self) -> &str {
        self.server.printed("Class code")
    }

    fn teacher_password(&self) -> String {
        let secrets = std::fs::read_to_string(self.server.printed("password in")).unwrap();
        secrets.parse::<toml::Table>().unwrap()["teacher-password"].as_str().unwrap().into()
    }

    async fn log_in(&self, name: &str, answers: &[&str]) -> Result<Handle<Client>, String> {
        let mut line = self.server.connect(Config::default()).await;
        answer(&mut line, name, answers).await.map(|()| line)
    }

    /// All that is said to someone who does not get in.
    async fn refusal(&self, name: &str, answers: &[&str]) -> String {
        self.log_in(name, answers).await.err().unwrap_or_else(|| panic!("{name} got in"))
    }

    async fn newcomer(&self, name: &str) -> Terminal {
        let mut terminal = Terminal::on(self.server.enrol(name).await).await;
        terminal.expect("W(6*7)").await;
        terminal
    }

    async fn returner(&self, name: &str) -> Terminal {
        Terminal::on(self.log_in(name, &[PASSWORD]).await.unwrap()).await
    }

    async fn teacher(&self) -> Terminal {
        let line = self.log_in("teacher", &[&self.teacher_password()]).await.unwrap();
        let mut terminal = Terminal::with(line, (100, 30), "xterm").await;
        terminal.expect("Machine").await;
        terminal
    }

    /// Waits until a file under `class/` holds `words`.
    async fn expect_file(&self, name: &str, words: &str) {
        let (path, end) =
            (self.scratch.folder().join("class").join(name), Instant::now() + PATIENCE);
        while !std::fs::read_to_string(&path).is_ok_and(|text| text.contains(words)) {
            assert!(Instant::now() < end, "{name} never held {words:?}");
            sleep(Duration::from_millis(20)).await;
        }
    }
}

struct Terminal {
    line: Handle<Client>,
    channel: Channel<Msg>,
    emulator: vt100::Parser,
    received: Vec<u8>,
}

impl Terminal {
    async fn on(line: Handle<Client>) -> Self {
        Self::with(line, (80, 24), "xterm-256color").await
    }

    async fn with(line: Handle<Client>, size: (u16, u16), environment: &str) -> Self {
        let channel = shell(&line, size, environment).await;
        Self { line, channel, emulator: emulator(size), received: Vec::new() }
    }

    fn screen(&self) -> String {
        self.emulator.screen().contents()
    }

    fn has_received(&self, bytes: &str) -> bool {
        String::from_utf8_lossy(&self.received).contains(bytes)
    }

    async fn keys(&mut self, keys: &str) -> &mut Self {
        self.channel.data(keys.as_bytes()).await.unwrap();
        self
    }

    /// Gives a command through the palette.
    async fn command(&mut self, title: &str) -> &mut Self {
        self.keys(&format!("\x10{title}\r")).await
    }

    async fn until(&mut self, what: &str, is_so: impl Fn(&str) -> bool) -> &mut Self {
        let end = Instant::now() + PATIENCE;
        while !is_so(&self.screen()) {
            match timeout_at(end, self.channel.wait()).await {
                Ok(Some(ChannelMsg::Data { data })) => {
                    self.emulator.process(&data);
                    self.received.extend_from_slice(&data);
                }
                Ok(Some(_)) => {}
                _ => panic!("waited in vain for {what:?}:\n{}", self.screen()),
            }
        }
        self
    }

    async fn expect(&mut self, words: &str) -> &mut Self {
        self.until(words, |screen| screen.contains(words)).await
    }

    async fn expect_no(&mut self, words: &str) -> &mut Self {
        self.until(words, |screen| !screen.contains(words)).await
    }

    /// Waits for a row that has all of `words`.
    async fn expect_row(&mut self, words: &[&str]) -> &mut Self {
        let has_all = |row: &str| words.iter().all(|word| row.contains(word));
        self.until(&words.join(" "), |screen| screen.lines().any(has_all)).await
    }

    async fn hang_up(self) {
        self.line.disconnect(Disconnect::ConnectionLost, "", "").await.unwrap();
    }

    async fn ending(&mut self) -> Said {
        ending(&mut self.channel).await
    }
}

/// Reads a channel to its end. The status is -1 if the line was cut.
async fn ending(channel: &mut Channel<Msg>) -> Said {
    let mut said = Said { status: -1, out: String::new(), error: String::new() };
    let end = Instant::now() + PATIENCE;
    loop {
        match timeout_at(end, channel.wait()).await.expect("an end") {
            Some(ChannelMsg::Data { data }) => said.out += &String::from_utf8_lossy(&data),
            Some(ChannelMsg::ExtendedData { data, .. }) => {
                said.error += &String::from_utf8_lossy(&data);
            }
            Some(ChannelMsg::ExitStatus { exit_status }) => said.status = exit_status.cast_signed(),
            Some(ChannelMsg::Close) | None => return said,
            Some(_) => {}
        }
    }
}

/// As `ssh NAME@host COMMAND < input` does.
async fn run(line: &Handle<Client>, command: &str, input: impl AsRef<[u8]>) -> Said {
    let mut channel = line.channel_open_session().await.unwrap();
    channel.exec(false, command).await.unwrap();
    let (mut writer, input) = (channel.make_writer(), input.as_ref().to_vec());
    // A command that is refused does not read it all.
    let feeding = tokio::spawn(async move {
        tokio::io::copy(&mut &input[..], &mut writer).await?;
        tokio::io::AsyncWriteExt::shutdown(&mut writer).await
    });
    let said = ending(&mut channel).await;
    feeding.abort();
    said
}

fn check_refused(said: &Said, words: &str) {
    assert!(said.status == 2 && said.out.is_empty() && said.error.contains(words), "{said:?}");
}
