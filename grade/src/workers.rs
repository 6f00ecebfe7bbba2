//! Lets the caller decide whether independent jobs run in parallel.

pub trait Workers: Sync {
    /// Runs `job` on every item, and returns the results in the order of the items.
    fn map<I: Send, T: Send>(&self, items: impl IntoIterator<Item = I>, job: impl Fn(I) -> T + Send + Sync) -> Vec<T>;
}

/// Runs every job on the calling thread.
pub struct Sequential;

impl Workers for Sequential {
    fn map<I: Send, T: Send>(&self, items: impl IntoIterator<Item = I>, job: impl Fn(I) -> T + Send + Sync) -> Vec<T> {
        items.into_iter().map(job).collect()
    }
}
