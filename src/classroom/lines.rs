//! The open connections. When there are too many an old one is cut, so that nobody is shut out.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Arc, Mutex, Weak};

use tokio::sync::Notify;

use super::limits::LINES_A_NAME;
use super::lock;
use super::name::Name;

#[derive(Clone, PartialEq, Eq)]
enum Caller {
    Stranger(IpAddr),
    Known(Name),
}

pub struct Line {
    caller: Mutex<Caller>,
    cut: Notify,
}

impl Line {
    pub fn name(&self) -> Option<Name> {
        match &*lock(&self.caller) {
            Caller::Known(name) => Some(name.clone()),
            Caller::Stranger(_) => None,
        }
    }

    pub fn cut(&self) {
        self.cut.notify_one();
    }

    pub async fn until_cut(&self) {
        self.cut.notified().await;
    }
}

pub struct Lines {
    /// The oldest first.
    open: Mutex<Vec<Weak<Line>>>,
    most_strangers: usize,
}

impl Lines {
    pub fn new(most_strangers: usize) -> Self {
        Self { open: Mutex::default(), most_strangers }
    }

    /// If too many have not logged in, the address with the most of them loses its oldest.
    pub fn open(&self, address: IpAddr) -> Arc<Line> {
        let caller = Mutex::new(Caller::Stranger(address));
        let line = Arc::new(Line { caller, cut: Notify::new() });
        let mut crowds: HashMap<IpAddr, Vec<Arc<Line>>> = HashMap::new();
        let mut open = lock(&self.open);
        open.retain(|line| line.strong_count() > 0);
        open.push(Arc::downgrade(&line));
        for line in open.iter().filter_map(Weak::upgrade) {
            let caller = lock(&line.caller).clone();
            if let Caller::Stranger(address) = caller {
                crowds.entry(address).or_default().push(line);
            }
        }
        if crowds.values().map(Vec::len).sum::<usize>() > self.most_strangers
            && let Some([oldest, ..]) = crowds.values().map(Vec::as_slice).max_by_key(|of| of.len())
        {
            oldest.cut();
            open.retain(|line| line.as_ptr() != Arc::as_ptr(oldest));
        }
        line
    }

    /// A dropped line lingers, so it is the oldest of a name's lines that makes way.
    pub fn admit(&self, line: &Line, name: &Name) {
        self.of(name).iter().rev().skip(LINES_A_NAME - 1).for_each(|old| old.cut());
        *lock(&line.caller) = Caller::Known(name.clone());
    }

    pub fn of(&self, name: &Name) -> Vec<Arc<Line>> {
        let open = lock(&self.open);
        let lines = open.iter().filter_map(Weak::upgrade);
        lines.filter(|line| line.name().as_ref() == Some(name)).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[tokio::test]
    async fn a_crowd_at_one_address_pushes_out_only_its_own() {
        let lines = Lines::new(3);
        let open = [1, 2, 2, 2, 2].map(|host| lines.open(IpAddr::from([127, 0, 0, host])));
        let mut cut = Vec::new();
        for line in &open {
            cut.push(tokio::time::timeout(Duration::ZERO, line.until_cut()).await.is_ok());
        }
        assert_eq!(cut, [false, true, true, false, false]);
    }
}
