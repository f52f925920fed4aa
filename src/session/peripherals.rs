//! All that stands round the machine: its devices, the paper, and the tapes that it has punched.

use std::ops::Range;
use std::sync::Arc;

use crate::device::{
    Carriage, Channel, Devices, PlainPaper, Reader, Roll, Striker, Supply, Typing,
};

/// The most frames that a punch keeps, and the most text that a run's transcript does.
pub const SPOOL_LIMIT: usize = 1 << 20;

/// One of the two places where tape is read and punched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Station {
    HighSpeed,
    Teletype,
}

/// Something that the operator does to the peripherals.
#[derive(Clone, Debug)]
pub enum DeviceAction {
    Strike(char),
    /// Pasted text, or a finished line.
    Feed(Arc<str>),
    EndInput,
    /// Takes back all that is typed ahead.
    ClearKeys,
    /// Puts text on the paper without the machine's help.
    Echo(Channel, Arc<[u8]>),
    Mount(Station, Reader),
    ReaderLever(bool),
    PunchButton(bool),
    TearOffTape(Station),
}

/// Bytes that only grow, until a limit, and can be put back as they were at any earlier moment.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spool {
    bytes: Vec<u8>,
    /// From where it was last torn off to all that it has been given.
    extent: Range<usize>,
}

impl Spool {
    pub fn kept(&self) -> &[u8] {
        self.bytes.get(self.extent.start..).unwrap_or_default()
    }

    pub const fn has_overflowed(&self) -> bool {
        self.extent.end > SPOOL_LIMIT
    }

    fn extend(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(&bytes[..bytes.len().min(SPOOL_LIMIT - self.bytes.len())]);
        self.extent.end += bytes.len();
    }

    const fn tear_off(&mut self) {
        self.extent.start = self.extent.end;
    }

    /// Lets go of what was torn off, once no snapshot can want it back.
    fn renew(&mut self) {
        self.bytes = self.kept().to_vec();
        self.extent = 0..self.extent.len();
    }

    fn cut_back(&mut self, extent: &Range<usize>) {
        self.bytes.truncate(extent.end);
        self.extent = extent.clone();
    }
}

#[derive(Debug, Default)]
pub struct Peripherals {
    pub devices: Devices,
    pub roll: Roll,
    /// This run's printing, as plain text.
    pub transcript: Spool,
    pub teletype_punch_on: bool,
    high_speed_tape: Spool,
    teletype_tape: Spool,
    plain: PlainPaper,
}

/// The peripherals at one moment. What only grows is noted by its length.
#[derive(Clone, Debug)]
pub struct PeripheralsMark {
    devices: Devices,
    carriage: Carriage,
    typing: Typing,
    plain: PlainPaper,
    teletype_punch_on: bool,
    extents: [Range<usize>; 3],
}

impl PeripheralsMark {
    pub const fn carriage(&self) -> &Carriage {
        &self.carriage
    }

    /// Peripherals that stand as these did, with none of the paper above the carriage and no tapes.
    pub fn revive(&self) -> Peripherals {
        let mut peripherals = Peripherals { devices: self.devices.clone(), ..Default::default() };
        peripherals.roll.typing = self.typing;
        peripherals.roll.wind_back(&self.carriage);
        peripherals
    }

    pub fn footprint(&self) -> usize {
        size_of::<Self>()
            + self.devices.keyboard.backlog()
            + size_of_val(&*self.carriage.line.strikes)
    }
}

impl Peripherals {
    pub const fn reader(&self, station: Station) -> &Reader {
        match station {
            Station::HighSpeed => &self.devices.reader,
            Station::Teletype => &self.devices.keyboard.reader,
        }
    }

    pub const fn punched(&self, station: Station) -> &Spool {
        match station {
            Station::HighSpeed => &self.high_speed_tape,
            Station::Teletype => &self.teletype_tape,
        }
    }

    pub fn handle(&mut self, action: &DeviceAction) {
        let keyboard = &mut self.devices.keyboard;
        match action {
            DeviceAction::Strike(key) => keyboard.strike(*key),
            DeviceAction::Feed(text) => keyboard.feed(text.as_bytes()),
            DeviceAction::EndInput => keyboard.supply = Supply::Ended,
            DeviceAction::ClearKeys => keyboard.clear(),
            DeviceAction::Echo(channel, bytes) => self.type_out(*channel, Striker::Operator, bytes),
            DeviceAction::Mount(Station::HighSpeed, reader) => self.devices.reader = reader.clone(),
            DeviceAction::Mount(Station::Teletype, reader) => keyboard.reader = reader.clone(),
            DeviceAction::ReaderLever(started) => keyboard.reader_started = *started,
            DeviceAction::PunchButton(on) => self.teletype_punch_on = *on,
            DeviceAction::TearOffTape(Station::HighSpeed) => self.high_speed_tape.tear_off(),
            DeviceAction::TearOffTape(Station::Teletype) => self.teletype_tape.tear_off(),
        }
    }

    /// Puts what the machine has printed and punched on the paper and the tapes.
    pub fn collect(&mut self) {
        let mut output = std::mem::take(&mut self.devices.output);
        output.collect_struck(|channel, striker, bytes| self.put(channel, striker, bytes));
        self.devices.output = output;
    }

    /// As [`Self::collect`], but keeps only the line under the carriage.
    pub fn collect_line(&mut self) {
        let Self { devices, roll, .. } = self;
        devices.output.collect_struck(|channel, striker, bytes| roll.put(channel, striker, bytes));
        roll.tear_off();
    }

    pub fn put(&mut self, channel: Channel, striker: Striker, bytes: &[u8]) {
        if channel == Channel::Punch {
            return self.high_speed_tape.extend(bytes);
        }
        let mut text = Vec::new();
        self.plain.put(channel, bytes, &mut text);
        self.transcript.extend(&text);
        self.type_out(channel, striker, bytes);
    }

    fn type_out(&mut self, channel: Channel, striker: Striker, bytes: &[u8]) {
        self.roll.put(channel, striker, bytes);
        if self.teletype_punch_on {
            self.teletype_tape.extend(bytes);
        }
    }

    /// Gets ready for a new run: no keys waiting, the reader rewound, a fresh tape in the punch.
    pub fn tidy(&mut self) {
        let old = std::mem::take(&mut self.devices.keyboard);
        self.devices.keyboard.reader = old.reader;
        self.devices.keyboard.reader_started = old.reader_started;
        self.devices.reader.rewind();
        self.high_speed_tape = Spool::default();
        self.teletype_tape.renew();
        self.transcript = Spool::default();
        self.plain = PlainPaper::default();
        self.roll.fresh_line();
        if self.roll.lines().rev().nth(1).is_some_and(|line| !line.strikes.is_empty()) {
            self.roll.put(Channel::Text, Striker::Machine, b"\n");
        }
    }

    pub fn mark(&self) -> PeripheralsMark {
        PeripheralsMark {
            devices: self.devices.clone(),
            carriage: self.roll.carriage().clone(),
            typing: self.roll.typing,
            plain: self.plain.clone(),
            teletype_punch_on: self.teletype_punch_on,
            extents: [&self.transcript, &self.high_speed_tape, &self.teletype_tape]
                .map(|spool| spool.extent.clone()),
        }
    }

    pub fn wind_back(&mut self, mark: &PeripheralsMark) {
        self.devices = mark.devices.clone();
        self.roll.wind_back(&mark.carriage);
        self.plain = mark.plain.clone();
        self.teletype_punch_on = mark.teletype_punch_on;
        let spools = [&mut self.transcript, &mut self.high_speed_tape, &mut self.teletype_tape];
        spools.into_iter().zip(&mark.extents).for_each(|(spool, extent)| spool.cut_back(extent));
    }
}
