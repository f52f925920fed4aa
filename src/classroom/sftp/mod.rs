//! SFTP version 3 (draft-ietf-secsh-filexfer-02), which `scp` speaks too. This file carries its
//! packets, and `requests` answers them.

mod requests;

use std::sync::Arc;

use bytes::{Buf, Bytes, BytesMut};
use russh::{ChannelMsg, ChannelReadHalf};
use russh_sftp::protocol::Packet;

use super::blocking;
use super::channel::Writer;
use super::display::ExitMessage;
use super::exchange::{ClientTerminal, remark, send_in_pieces};
use super::seat::Seat;
use requests::Session;

pub const SUBSYSTEM: &str = "sftp";
/// In bytes, as in OpenSSH.
const LARGEST_PACKET: usize = 256 << 10;
/// In bytes: the requests that a client may send ahead while it takes no replies.
const LARGEST_BACKLOG: usize = 4 << 20;
const LENGTH_BYTES: usize = 4;

struct Requests {
    reader: ChannelReadHalf,
    waiting: BytesMut,
    has_ended: bool,
}

impl Requests {
    async fn take_in(&mut self) {
        match self.reader.wait().await {
            Some(ChannelMsg::Data { data }) => self.waiting.extend_from_slice(&data),
            Some(ChannelMsg::Eof | ChannelMsg::Close) | None => self.has_ended = true,
            Some(_) => {}
        }
    }

    async fn next(&mut self) -> Result<Option<Bytes>, &'static str> {
        loop {
            let length = self.waiting.first_chunk().map(|&it| u32::from_be_bytes(it) as usize);
            match length {
                Some(length) if length > LARGEST_PACKET => return Err("That is no SFTP packet."),
                Some(length) if self.waiting.len() >= LENGTH_BYTES + length => {
                    self.waiting.advance(LENGTH_BYTES);
                    return Ok(Some(self.waiting.split_to(length).freeze()));
                }
                _ if self.has_ended => return Ok(None),
                _ => self.take_in().await,
            }
        }
    }

    /// Unread requests would hold up the whole connection, and with it the client's leave to send
    /// more replies. So they are taken in for as long as a reply waits.
    async fn while_waiting<T>(&mut self, reply: impl Future<Output = T>) -> T {
        let mut reply = std::pin::pin!(reply);
        loop {
            tokio::select! {
                biased;
                result = &mut reply => return result,
                () = self.take_in(), if !self.has_ended && self.waiting.len() < LARGEST_BACKLOG => {}
            }
        }
    }
}

pub async fn serve(seat: Arc<Seat>, reader: ChannelReadHalf, writer: &Writer) -> ExitMessage {
    let mut requests = Requests { reader, waiting: BytesMut::new(), has_ended: false };
    let mut session = Session::new(seat);
    while let Some(mut request) = requests.next().await? {
        let reply: Packet;
        (session, reply) = blocking(move || {
            let reply = session.answer(&mut request);
            Ok((session, reply))
        })
        .await?;
        // OpenSSH shows only "Failure" of a refusal, but passes on standard error.
        if let Some(why) = session.take_refusal() {
            requests.while_waiting(remark(writer, &why, ClientTerminal::None)).await;
        }
        let reply = Bytes::try_from(reply).map_err(|why| why.to_string())?;
        if !requests.while_waiting(send_in_pieces(writer, &reply)).await {
            return Err("The output was not taken.".into());
        }
    }
    Ok(String::new())
}
