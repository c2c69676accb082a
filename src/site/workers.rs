//! The threads that compile pages.

use std::sync::OnceLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

/// Room for the deepest nesting that the limits allow. Windows gives a main thread only 1 MB.
const STACK_SIZE: usize = 64 << 20;

/// Runs `job` on a thread with ample stack. Parallel iterators within it use more such threads.
pub fn run<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    let pool = |threads| ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_SIZE).build().ok();
    // Zero asks for a thread per core, which a small address space may not hold.
    match POOL.get_or_init(|| pool(0).or_else(|| pool(1))) {
        Some(pool) => pool.install(job),
        None => job(),
    }
}
