//! Keeps a running class in step with its folder, and finds what the teacher should mend.

use std::collections::HashMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant, SystemTime};

use super::class::Class;
use super::keys::Keys;
use super::limits::QUOTA;
use super::name::Name;
use super::{blocking, lock};
use crate::workspace;

const WATCH_GAP: Duration = Duration::from_millis(300);
const PROBE_GAP: Duration = Duration::from_secs(3);
/// Room for the largest file that a student may write.
const PROBE_BYTES: usize = QUOTA.file_bytes as usize;

/// The size and time of a file, which change when it is written.
type Stamp = Option<(u64, SystemTime)>;

#[derive(Default)]
struct Watcher {
    /// What is wrong with each file of keys, as it last stood.
    keys: HashMap<PathBuf, (Stamp, Vec<String>)>,
    last_probe: Option<Instant>,
    disk: Option<String>,
}

/// It goes on for ever. `warn` is told of each trouble when it begins.
pub async fn watch_folder(class: &Arc<Class>, warn: impl Fn(&str)) {
    let watcher = Arc::new(Mutex::new(Watcher::default()));
    loop {
        let (watched, watcher) = (Arc::clone(class), Arc::clone(&watcher));
        let look = move || Ok(lock(&watcher).look(&watched));
        let troubles = blocking(look).await.unwrap_or_else(|why| vec![why]);
        let told = class.set_troubles(troubles.clone());
        troubles.iter().filter(|trouble| !told.contains(trouble)).for_each(|new| warn(new));
        evict_as_asked(class).await;
        if troubles.is_empty() && !told.is_empty() {
            warn("all is well again");
        }
        tokio::time::sleep(WATCH_GAP).await;
    }
}

impl Watcher {
    /// Gives the troubles.
    fn look(&mut self, class: &Class) -> Vec<String> {
        class.follow_students();
        class.credentials.refresh(&class.folder);
        class.syllabus.refresh();
        class.syllabus.verify_next();
        let mut troubles = Vec::from_iter(self.disk_trouble(class));
        troubles.extend(class.syllabus.troubles());
        let mut known = std::mem::take(&mut self.keys);
        for file in class.folder.key_files() {
            let stamp = file.metadata().and_then(|it| Ok((it.len(), it.modified()?))).ok();
            let unchanged = known.remove(&file).filter(|(old, _)| *old == stamp);
            let found = unchanged.map_or_else(|| unusable_keys(&file), |(_, found)| found);
            troubles.extend_from_slice(&found);
            self.keys.insert(file, (stamp, found));
        }
        troubles
    }

    /// Only a write finds a quota as well as a full disk. It is never synced, so it costs little.
    fn disk_trouble(&mut self, class: &Class) -> Option<String> {
        if self.last_probe.is_none_or(|last| last.elapsed() >= PROBE_GAP) {
            let probe = tempfile::tempfile_in(class.folder.root().join("private"));
            let error = probe.and_then(|mut file| file.write_all(&vec![0; PROBE_BYTES])).err();
            self.disk = error.map(|it| format!("work may be refused: {}", workspace::explain(&it)));
            self.last_probe = Some(Instant::now());
        }
        self.disk.clone()
    }
}

/// Puts out those whom the command line has reset, or is removing.
async fn evict_as_asked(class: &Class) {
    let folder = class.folder.evictions();
    let asked =
        move || Ok(fs::read_dir(folder).into_iter().flatten().flatten().collect::<Vec<_>>());
    for request in blocking(asked).await.unwrap_or_default() {
        if let Ok(name) = Name::parse(&request.file_name().to_string_lossy()) {
            class.evict(&name, "The teacher has reset or removed this seat.").await;
        }
        let _ = fs::remove_file(request.path());
    }
}

fn unusable_keys(path: &Path) -> Vec<String> {
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    if file.to_lowercase().strip_suffix(".pub").is_none_or(|name| Name::parse(name).is_err()) {
        return vec![format!("keys/{file} is not used; call it LOGIN.pub")];
    }
    match workspace::read(path) {
        Ok(bytes) => {
            let unusable = Keys::parse(&bytes).unusable().to_vec().into_iter();
            unusable.map(|(line, why)| format!("keys/{file}:{line}: not used, for {why}")).collect()
        }
        Err(error) => vec![format!("cannot read keys/{file}: {}", workspace::explain(&error))],
    }
}
