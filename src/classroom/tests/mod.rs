//! What the tests of the real binary cannot bring about, or could only by waiting.

mod seat_threads;
mod waiting;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::class::Class;
use super::folder::Folder;
use super::name::Name;

fn class(folder: &Path, seats: usize) -> Arc<Class> {
    Arc::new(Class::open(Folder::open(folder).unwrap(), seats).unwrap())
}

/// With the whole seconds that it took by tokio's clock, which leaps ahead when it is paused.
async fn timed<T>(work: impl Future<Output = T>) -> (T, u64) {
    let began = tokio::time::Instant::now();
    let result = tokio::time::timeout(Duration::from_secs(3600), work).await;
    (result.expect("an end within the hour"), began.elapsed().as_secs())
}
