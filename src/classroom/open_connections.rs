//! The open connections. When there are too many an old one is cut, so that nobody is shut out.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Arc, Mutex, Weak};

use tokio::sync::Notify;

use super::limits::CONNECTIONS_A_NAME;
use super::lock;
use super::name::Name;

#[derive(Clone, PartialEq, Eq)]
enum Client {
    Anonymous(IpAddr),
    Known(Name),
}

pub struct OpenConnection {
    client: Mutex<Client>,
    cut: Notify,
}

impl OpenConnection {
    pub fn name(&self) -> Option<Name> {
        match &*lock(&self.client) {
            Client::Known(name) => Some(name.clone()),
            Client::Anonymous(_) => None,
        }
    }

    pub fn cut(&self) {
        self.cut.notify_one();
    }

    pub async fn until_cut(&self) {
        self.cut.notified().await;
    }
}

pub struct OpenConnections {
    /// The oldest first.
    open: Mutex<Vec<Weak<OpenConnection>>>,
    most_anonymous: usize,
}

impl OpenConnections {
    pub fn new(most_anonymous: usize) -> Self {
        Self { open: Mutex::default(), most_anonymous }
    }

    /// If too many have not logged in, the address with the most of them loses its oldest.
    pub fn open(&self, address: IpAddr) -> Arc<OpenConnection> {
        let client = Mutex::new(Client::Anonymous(address));
        let connection = Arc::new(OpenConnection { client, cut: Notify::new() });
        let mut crowds: HashMap<IpAddr, Vec<Arc<OpenConnection>>> = HashMap::new();
        let mut open = lock(&self.open);
        open.retain(|connection| connection.strong_count() > 0);
        open.push(Arc::downgrade(&connection));
        for connection in open.iter().filter_map(Weak::upgrade) {
            let client = lock(&connection.client).clone();
            if let Client::Anonymous(address) = client {
                crowds.entry(address).or_default().push(connection);
            }
        }
        if crowds.values().map(Vec::len).sum::<usize>() > self.most_anonymous
            && let Some([oldest, ..]) = crowds.values().map(Vec::as_slice).max_by_key(|of| of.len())
        {
            oldest.cut();
            open.retain(|connection| connection.as_ptr() != Arc::as_ptr(oldest));
        }
        connection
    }

    /// A dropped connection lingers, so it is the oldest of a name's connections that makes way.
    pub fn admit(&self, connection: &OpenConnection, name: &Name) {
        self.of(name).iter().rev().skip(CONNECTIONS_A_NAME - 1).for_each(|old| old.cut());
        *lock(&connection.client) = Client::Known(name.clone());
    }

    pub fn of(&self, name: &Name) -> Vec<Arc<OpenConnection>> {
        let open = lock(&self.open);
        let connections = open.iter().filter_map(Weak::upgrade);
        connections.filter(|connection| connection.name().as_ref() == Some(name)).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[tokio::test]
    async fn a_crowd_at_one_address_pushes_out_only_its_own() {
        let connections = OpenConnections::new(3);
        let open = [1, 2, 2, 2, 2].map(|host| connections.open(IpAddr::from([127, 0, 0, host])));
        let mut cut = Vec::new();
        for connection in &open {
            cut.push(tokio::time::timeout(Duration::ZERO, connection.until_cut()).await.is_ok());
        }
        assert_eq!(cut, [false, true, true, false, false]);
    }
}
