//! What every connection shares.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use tokio::sync::watch;
use tokio::time::{Instant, sleep, timeout_at};

use super::credentials::{Credentials, Enrolment};
use super::folder::Folder;
use super::limits::{CLASS_HISTORY, SPARE_ANONYMOUS_CONNECTIONS, TIME_TO_SAVE};
use super::live_marks::LiveMarks;
use super::live_syllabus::LiveSyllabus;
use super::log::Log;
use super::login::LoginThrottle;
use super::name::Name;
use super::open_connections::OpenConnections;
use super::scheduler::Scheduler;
use super::seat::Seat;
use super::seat_thread::SeatThread;
use super::{TIME_TO_FLUSH, blocking, lock};
use crate::session::HISTORY_BUDGET;
use crate::workspace::explain;

pub const FULL: &str = "The class is full: every seat is taken.";
pub const STOPPED: &str = "The server has been stopped.";

pub struct Class {
    pub folder: Folder,
    pub credentials: Credentials,
    pub syllabus: Arc<LiveSyllabus>,
    pub log: Log,
    pub marks: LiveMarks,
    /// What the teacher should mend.
    troubles: Mutex<Vec<String>>,
    pub throttle: LoginThrottle,
    pub connections: OpenConnections,
    pub scheduler: Arc<Scheduler>,
    /// The seat that is being shown to everyone.
    pub shown: watch::Sender<Option<SeatThread>>,
    pub teacher: Arc<Seat>,
    pub most_seats: usize,
    students: Mutex<BTreeMap<Name, Arc<Seat>>>,
    stopping: AtomicBool,
}

impl Class {
    pub fn open(folder: Folder, most_seats: usize) -> Result<Self, String> {
        let syllabus = Arc::new(LiveSyllabus::open(folder.root())?);
        let seat = |name| Arc::new(Seat::new(&folder, &syllabus, name));
        let students: BTreeMap<_, _> =
            folder.students().into_iter().map(|name| (name.clone(), seat(name))).collect();
        if students.len() > most_seats {
            return Err(format!("the class has {} students; raise --seats", students.len()));
        }
        Ok(Self {
            credentials: Credentials::open(&folder, Enrolment::Open)?,
            log: Log::of_class(folder.root()),
            marks: LiveMarks::default(),
            troubles: Mutex::default(),
            throttle: LoginThrottle::default(),
            connections: OpenConnections::new(most_seats + SPARE_ANONYMOUS_CONNECTIONS),
            scheduler: Arc::default(),
            shown: watch::Sender::default(),
            teacher: seat(Name::teacher()),
            most_seats,
            students: Mutex::new(students),
            stopping: AtomicBool::new(false),
            syllabus,
            folder,
        })
    }

    /// For each seat, the teacher's included.
    pub fn history_budget(&self) -> usize {
        HISTORY_BUDGET.min(CLASS_HISTORY / (self.most_seats + 1))
    }

    pub fn troubles(&self) -> Vec<String> {
        lock(&self.troubles).clone()
    }

    /// Gives those that they replace.
    pub fn set_troubles(&self, troubles: Vec<String>) -> Vec<String> {
        std::mem::replace(&mut lock(&self.troubles), troubles)
    }

    pub fn has_seat(&self, name: &Name) -> bool {
        name.is_teacher() || lock(&self.students).contains_key(name)
    }

    pub fn is_full(&self) -> bool {
        lock(&self.students).len() >= self.most_seats
    }

    /// The seat of someone who has logged in. It is made if there is room.
    pub fn seat(&self, name: &Name) -> Result<Arc<Seat>, String> {
        if name.is_teacher() {
            return Ok(Arc::clone(&self.teacher));
        }
        let mut students = lock(&self.students);
        if students.len() >= self.most_seats && !students.contains_key(name) {
            return Err(FULL.into());
        }
        std::fs::create_dir_all(self.folder.work(name))
            .map_err(|error| format!("The server cannot make your folder: {}.", explain(&error)))?;
        let new = || Arc::new(Seat::new(&self.folder, &self.syllabus, name.clone()));
        Ok(Arc::clone(students.entry(name.clone()).or_insert_with(new)))
    }

    /// Gives a seat to each student whose folder has come, if there is room, and takes it from each
    /// whose folder has gone.
    pub fn follow_students(&self) {
        let (seats, names) = (self.students(), BTreeSet::from_iter(self.folder.students()));
        for seat in seats.iter().filter(|seat| !names.contains(&seat.name)) {
            // One that is in use stays, for its folder may be out of reach only for a moment.
            if !seat.is_occupied() && seat.thread().is_none_or(|thread| thread.is_over()) {
                lock(&self.students).remove(&seat.name);
            }
        }
        let mut students = lock(&self.students);
        for name in names {
            if students.len() < self.most_seats {
                let new =
                    |name: &Name| Arc::new(Seat::new(&self.folder, &self.syllabus, name.clone()));
                students.entry(name).or_insert_with_key(new);
            }
        }
    }

    /// In order of name.
    pub fn students(&self) -> Vec<Arc<Seat>> {
        lock(&self.students).values().cloned().collect()
    }

    /// Makes a file a handout, and delivers it. Gives the names of those it could not reach, and why.
    pub fn hand_out(&self, path: &Path, bytes: &[u8]) -> Result<Vec<(Name, String)>, String> {
        let handouts = &self.folder.handouts;
        if handouts.load(path).ok().as_deref() != Some(bytes) {
            handouts.store(path, bytes).map_err(|error| explain(&error))?;
        }
        let missed = |seat: &Arc<Seat>| Some((seat.name.clone(), seat.deliver(path, bytes).err()?));
        Ok(self.students().iter().filter_map(missed).collect())
    }

    /// Saves the seat, puts out whoever has it, and gives the one code that claims it again.
    pub async fn reset(self: &Arc<Self>, seat: &Seat) -> Result<String, String> {
        let (class, name) = (Arc::clone(self), seat.name.clone());
        let code = blocking(move || class.credentials.reset(&class.folder, &name)).await?;
        let (class, name) = (Arc::clone(self), seat.name.clone());
        tokio::spawn(async move { class.evict(&name, "The teacher has reset this seat.").await });
        Ok(code)
    }

    /// Saves and closes the seat, and cuts the lines that it has now.
    pub async fn evict(&self, name: &Name, words: &'static str) {
        let (seat, connections) =
            (lock(&self.students).get(name).cloned(), self.connections.of(name));
        seat.iter().for_each(|seat| seat.send_away(words));
        let thread = seat.and_then(|seat| seat.thread());
        thread.iter().for_each(|thread| thread.close(words));
        sleep(TIME_TO_FLUSH).await;
        connections.iter().for_each(|connection| connection.cut());
        if let Some(thread) = thread {
            let _ = timeout_at(Instant::now() + TIME_TO_SAVE, thread.ending()).await;
        }
    }

    pub fn is_stopping(&self) -> bool {
        self.stopping.load(Ordering::SeqCst)
    }

    /// Saves and closes every seat. Gives what went wrong, a seat a line.
    pub async fn shut_down(&self) -> Vec<String> {
        self.stopping.store(true, Ordering::SeqCst);
        let seats = self.students().into_iter().chain([Arc::clone(&self.teacher)]);
        let mut threads: Vec<SeatThread> = seats.filter_map(|seat| seat.thread()).collect();
        threads.retain(|thread| !thread.is_over());
        threads.iter().for_each(|thread| thread.close(STOPPED));
        let (deadline, mut troubles) = (Instant::now() + TIME_TO_SAVE, Vec::new());
        for thread in threads {
            let ending = timeout_at(deadline, thread.ending()).await;
            let trouble = ending.unwrap_or_else(|_| Err("It did not answer.".into())).err();
            troubles.extend(trouble.map(|why| format!("{}: {why}", thread.name)));
        }
        troubles
    }
}
