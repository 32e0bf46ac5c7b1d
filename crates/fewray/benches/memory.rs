//! Heap bytes per visibility edge: what the structures keep, and the peak while they are built.

use fewray::{Locator, Map, Method, Query};
use fewray_testkit::{building, jittered_polygon, shared_map};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() -> Result<(), fewray::Error> {
    println!("| map | E | cell methods | peak | all four structures | peak |");
    println!("|---|---:|---:|---:|---:|---:|");
    for name in ["jittered-256", "regular-1024", "lab", "game-5315", "cheese-4390", "maze-3476"] {
        if let Some(map) = shared_map(name) {
            print_row(name, map)?;
        }
    }
    print_row("jittered-810", jittered_polygon(810))?;
    for size in [10_000, 100_000] {
        print_row(&format!("building-{size}"), building(size))?;
    }
    Ok(())
}

fn print_row(name: &str, map: Map) -> Result<(), fewray::Error> {
    let locator = Locator::new(map)?;
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let mut bytes = Vec::with_capacity(4);
    for method in [Method::Cells, Method::OutputSensitive] {
        locator.clone().with_method(method).prepare(&[Query::Antipodal, Query::Single])?;
        bytes.extend([HEAP.current_usage(), HEAP.peak_usage()]);
    }
    let edges = locator.decomposition()?.visibility_edge_count();
    let columns: Vec<String> =
        bytes.iter().map(|total| ((total - before) / edges).to_string()).collect();
    println!("| {name} | {edges} | {} |", columns.join(" | "));
    Ok(())
}
