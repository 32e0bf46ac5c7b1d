//! Reading scans from tables and from ROS messages.

mod captures;
mod checks;
mod laser_scans;
mod mutations;
mod streams;
mod tables;

use std::fmt::Write;

use fewray_read::{ScanOptions, read_scans_from};

/// The scans and warnings of a text, or its error.
fn describe(text: &str) -> String {
    let file = match read_scans_from(text.as_bytes(), &ScanOptions::new()) {
        Ok(file) => file,
        Err(error) => return format!("error: {error}\n"),
    };
    let mut shown = String::new();
    for scan in file.scans() {
        write!(shown, "scan {}:", scan.name()).unwrap();
        for reading in scan.readings() {
            write!(shown, " {:.1}°={}", reading.bearing().to_degrees(), reading.range()).unwrap();
            if reading.sensor() != [0.0, 0.0] {
                write!(shown, "@{:?}", reading.sensor()).unwrap();
            }
            shown.extend(reading.error().map(|error| format!("±{error}")));
        }
        shown.push('\n');
    }
    shown.extend(file.warnings().iter().map(|warning| format!("warning: {warning}\n")));
    shown
}

fn describe_all(texts: &[&str]) -> String {
    texts.iter().map(|text| describe(text)).collect()
}
