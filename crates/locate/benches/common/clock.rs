//! CPU time where Linux tells it, so that other processes do not count; else the time on the clock.

use std::time::Instant;

/// Runs a job, and gives its time in milliseconds by a CPU `clock`.
pub(crate) fn timed<T>(clock: fn() -> Option<f64>, job: impl FnOnce() -> T) -> (T, f64) {
    let (start, cpu_start) = (Instant::now(), clock());
    let result = job();
    let on_the_clock = start.elapsed().as_secs_f64() * 1e3;
    (result, clock().zip(cpu_start).map_or(on_the_clock, |(end, start)| end - start))
}

pub(crate) fn of_thread() -> Option<f64> {
    std::thread::yield_now();
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
    Some(statistics.split(' ').next()?.parse::<f64>().ok()? / 1e6)
}
