//! What a machine prints and punches, in the order in which it did so.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    /// Teletype codes: perhaps with parity, and a return and a line feed to end a line.
    Printer,
    /// Plain UTF-8 text for the same paper, with `\n` to end a line.
    Text,
    /// Frames for the high-speed punch, or the text of punched cards.
    Punch,
}

/// Whose character it is on the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Striker {
    Machine,
    /// It is the echo of a key.
    Operator,
}

/// The caller collects it after every slice, so it holds one slice's worth.
#[derive(Clone, Debug, Default)]
pub struct Output {
    bytes: Vec<u8>,
    /// Each run's channel and striker, and where in `bytes` it starts.
    runs: Vec<(Channel, Striker, usize)>,
}

impl Output {
    pub fn print(&mut self, code: u8) {
        self.put(Channel::Printer, &[code]);
    }

    pub fn write(&mut self, text: &str) {
        self.put(Channel::Text, text.as_bytes());
    }

    pub fn punch(&mut self, frame: u8) {
        self.put(Channel::Punch, &[frame]);
    }

    #[inline]
    pub fn put(&mut self, channel: Channel, bytes: &[u8]) {
        self.strike(channel, Striker::Machine, bytes);
    }

    /// Prints what the operator has typed.
    pub fn echo(&mut self, channel: Channel, bytes: &[u8]) {
        self.strike(channel, Striker::Operator, bytes);
    }

    #[inline]
    fn strike(&mut self, channel: Channel, striker: Striker, bytes: &[u8]) {
        if self.runs.last().is_none_or(|&(last, by, _)| (last, by) != (channel, striker)) {
            self.runs.push((channel, striker, self.bytes.len()));
        }
        self.bytes.extend_from_slice(bytes);
    }

    pub const fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// Whether a machine whose orders can write a great deal should end its slice early.
    pub const fn is_full(&self) -> bool {
        self.bytes.len() + self.runs.len() * size_of::<(Channel, Striker, usize)>() >= 1 << 20
    }

    /// The bytes that are waiting to be collected.
    pub const fn backlog(&self) -> usize {
        self.bytes.len()
    }

    /// Hands over each run of one channel in turn, and forgets them.
    pub fn collect(&mut self, mut take: impl FnMut(Channel, &[u8])) {
        self.collect_struck(|channel, _, bytes| take(channel, bytes));
    }

    /// As [`Self::collect`], and says whose each run is.
    pub fn collect_struck(&mut self, mut take: impl FnMut(Channel, Striker, &[u8])) {
        let ends = self.runs.iter().skip(1).map(|&(.., start)| start).chain([self.bytes.len()]);
        for (&(channel, striker, start), end) in self.runs.iter().zip(ends) {
            take(channel, striker, &self.bytes[start..end]);
        }
        self.bytes.clear();
        self.runs.clear();
    }
}
