//! One SSH connection: who may log in, and what they may open.
//!
//! Whatever has no method here (certificates, every kind of forwarding) russh refuses.

use std::borrow::Cow;
use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use russh::keys::{Algorithm, PrivateKey, PublicKey};
use russh::server::{
    Auth, ChannelOpenHandle, Config, Handler, Msg, PublicKeyOffer, Response, Session,
    VerifiedPublicKey, start_stream,
};
use russh::{
    Channel, ChannelId, ChannelOpenFailure, Error, MethodKind, MethodSet, Preferred, Pty, SshId,
    kex,
};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpListener;
use tokio::sync::Semaphore;
use tokio::time::sleep;

use super::class::Class;
use super::limits::{CHANNELS_A_CONNECTION, LOGIN_ATTEMPTS, LONGEST_SILENCE, TIME_TO_LOG_IN};
use super::login::{Login, Reply};
use super::name::Name;
use super::open_connections::OpenConnection;
use super::{blocking, channel, sftp};

/// `password` can neither explain nor ask for a new one, so it is last.
const METHODS: [MethodKind; 3] =
    [MethodKind::PublicKey, MethodKind::KeyboardInteractive, MethodKind::Password];

/// russh's own choice, and then the NIST curves, which are all that some older clients have.
fn key_exchanges() -> Cow<'static, [kex::Name]> {
    let older = [kex::ECDH_SHA2_NISTP256, kex::ECDH_SHA2_NISTP384, kex::ECDH_SHA2_NISTP521];
    Preferred::DEFAULT.kex.iter().copied().chain(older).collect()
}

fn reject_but(methods: &[MethodKind]) -> Auth {
    Auth::Reject { proceed_with_methods: Some(MethodSet::from(methods)), partial_success: false }
}

pub fn configuration(host_key: PrivateKey) -> Arc<Config> {
    Arc::new(Config {
        server_id: SshId::Standard("SSH-2.0-retro8".into()),
        methods: MethodSet::from(&METHODS[..]),
        preferred: Preferred { kex: key_exchanges(), ..Preferred::default() },
        keys: vec![host_key],
        // A client offers each key that it has before it asks; `login` slows wrong secrets.
        auth_rejection_time: Duration::from_millis(20),
        max_auth_attempts: LOGIN_ATTEMPTS,
        // Little is buffered either way, so a flood or a stall waits in the network.
        window_size: 1 << 16,
        channel_buffer_size: 4,
        event_buffer_size: 2,
        // A student who is only listening stays, for as long as their client answers.
        inactivity_timeout: None,
        keepalive_interval: Some(LONGEST_SILENCE),
        keepalive_max: 1,
        ..Config::default()
    })
}

/// Accepts connections for ever.
pub async fn accept_all(listener: TcpListener, host_key: PrivateKey, class: &Arc<Class>) {
    let configuration = configuration(host_key);
    loop {
        match listener.accept().await {
            Ok((socket, from)) => {
                // Without it an echo is only slower.
                let _ = socket.set_nodelay(true);
                let connection = Connection::new(class, from.ip());
                tokio::spawn(connection.serve(socket, Arc::clone(&configuration)));
            }
            // The system is out of open files, until someone leaves.
            Err(_) => sleep(Duration::from_millis(100)).await,
        }
    }
}

pub struct Connection {
    class: Arc<Class>,
    connection: Arc<OpenConnection>,
    login: Login,
    channels: Arc<Semaphore>,
}

impl Connection {
    pub fn new(class: &Arc<Class>, address: IpAddr) -> Self {
        Self {
            class: Arc::clone(class),
            connection: class.connections.open(address),
            login: Login::new(Arc::clone(class), address),
            channels: Arc::new(Semaphore::new(CHANNELS_A_CONNECTION)),
        }
    }

    /// Until the client leaves, the connection is cut, or the time to log in runs out.
    pub async fn serve(
        self,
        socket: impl AsyncRead + AsyncWrite + Unpin + Send + 'static,
        configuration: Arc<Config>,
    ) {
        let connection = Arc::clone(&self.connection);
        let session = async {
            let (_handle, running) = start_stream(configuration, socket, self).await?;
            running.await
        };
        let login_expired = async {
            sleep(TIME_TO_LOG_IN).await;
            if connection.name().is_some() {
                std::future::pending().await
            }
        };
        tokio::select! {
            biased;
            () = connection.until_cut() => {}
            () = login_expired => {}
            _ = session => {}
        }
    }

    /// The name, if `key` is one of its keys and may sign by `algorithm`.
    async fn holder(&self, user: &str, key: &PublicKey, algorithm: &Algorithm) -> Option<Name> {
        let (class, name) = (Arc::clone(&self.class), Name::parse(user).ok()?);
        let wanted = name.clone();
        let keys = blocking(move || Ok(class.folder.keys(&wanted))).await.ok()??;
        keys.admit(key, algorithm).then_some(name)
    }

    fn admit(&self, name: &Name) -> Auth {
        self.class.connections.admit(&self.connection, name);
        self.login.record_entry(name);
        Auth::Accept
    }
}

impl Handler for Connection {
    type Error = Error;

    async fn auth_publickey_offered(
        &mut self,
        user: &str,
        offer: PublicKeyOffer<'_>,
    ) -> Result<Auth, Error> {
        let holder = self.holder(user, offer.public_key, offer.algorithm).await;
        Ok(holder.map_or(Auth::reject(), |_| Auth::Accept))
    }

    async fn auth_publickey(
        &mut self,
        user: &str,
        key: VerifiedPublicKey<'_>,
    ) -> Result<Auth, Error> {
        let holder = self.holder(user, key.public_key, key.algorithm).await;
        Ok(holder.map_or(Auth::reject(), |name| self.admit(&name)))
    }

    async fn auth_password(&mut self, user: &str, password: &str) -> Result<Auth, Error> {
        let name = self.login.by_password(user, password).await;
        Ok(name.map_or_else(|| reject_but(&METHODS), |name| self.admit(&name)))
    }

    async fn auth_keyboard_interactive<'a>(
        &'a mut self,
        user: &str,
        _: &str,
        response: Option<Response<'a>>,
    ) -> Result<Auth, Error> {
        // No question has more than two prompts, so a third answer shows that there are too many.
        let answers: Option<Vec<String>> = response.map(|answers| {
            answers.take(3).map(|answer| String::from_utf8_lossy(&answer).into_owned()).collect()
        });
        let reply = match answers {
            None => self.login.begin(user).await,
            Some(answers) => self.login.answer(&answers).await,
        };
        Ok(match reply {
            Reply::Ask(words, prompts) => Auth::Partial {
                name: "".into(),
                // Dropbear's client puts nothing between these and the first prompt.
                instructions: if words.is_empty() { words } else { words + "\n" }.into(),
                prompts: prompts.iter().map(|&prompt| (prompt.into(), false)).collect(),
            },
            Reply::Admit(name) => self.admit(&name),
            // A client that takes questions would only ask for the same password over again.
            Reply::Wrong => reject_but(&METHODS[..2]),
            // Left with only keys, which it has tried, a client gives up.
            Reply::Refuse => reject_but(&METHODS[..1]),
        })
    }

    async fn channel_open_session(
        &mut self,
        opened: Channel<Msg>,
        reply: ChannelOpenHandle,
        _: &mut Session,
    ) -> Result<(), Error> {
        let place = Arc::clone(&self.channels).try_acquire_owned();
        let (Some(name), Ok(place)) = (self.connection.name(), place) else {
            reply.reject(ChannelOpenFailure::ResourceShortage).await;
            return Ok(());
        };
        reply.accept().await;
        let (class, connection) = (Arc::clone(&self.class), Arc::clone(&self.connection));
        tokio::spawn(async move {
            channel::serve(class, name, &connection, opened).await;
            drop(place);
        });
        Ok(())
    }

    // Each request also reaches the channel's task, which acts on it. Only the replies are here.

    async fn pty_request(
        &mut self,
        channel: ChannelId,
        _: &str,
        _: u32,
        _: u32,
        _: u32,
        _: u32,
        _: &[(Pty, u32)],
        session: &mut Session,
    ) -> Result<(), Error> {
        session.channel_success(channel)
    }

    async fn env_request(
        &mut self,
        channel: ChannelId,
        _: &str,
        _: &str,
        session: &mut Session,
    ) -> Result<(), Error> {
        session.channel_success(channel)
    }

    async fn shell_request(
        &mut self,
        channel: ChannelId,
        session: &mut Session,
    ) -> Result<(), Error> {
        session.channel_success(channel)
    }

    async fn exec_request(
        &mut self,
        channel: ChannelId,
        _: &[u8],
        session: &mut Session,
    ) -> Result<(), Error> {
        session.channel_success(channel)
    }

    async fn subsystem_request(
        &mut self,
        channel: ChannelId,
        name: &str,
        session: &mut Session,
    ) -> Result<(), Error> {
        match name {
            sftp::SUBSYSTEM => session.channel_success(channel),
            _ => session.channel_failure(channel),
        }
    }

    async fn x11_request(
        &mut self,
        channel: ChannelId,
        _: bool,
        _: &str,
        _: &str,
        _: u32,
        session: &mut Session,
    ) -> Result<(), Error> {
        session.channel_failure(channel)
    }
}
