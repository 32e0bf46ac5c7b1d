//! Other programs, measured in the same run.
//!
//! `FEWRAY_FDML` and `FEWRAY_TRIVIS` may each name a program that takes a WKT file and prints names
//! and numbers: `preprocessing_seconds`, `single_seconds` and `antipodal_seconds` for FDML, and
//! `seconds` for TriVis.

use std::process::Command;

use fewray::VisibilityGraph;
use fewray_testkit::{shared_dir, shared_map};

use crate::fresh::{METHODS, seconds};
use crate::stages::{least_time, on_threads};

pub(crate) fn compare() {
    println!("| work | Fewray, ms | peer, ms | ratio |\n|---|---:|---:|---:|");
    for name in ["game-5315", "cheese-4390", "maze-3476", "orthogonal-2500", "regular-1024"] {
        let Some(map) = shared_map(name) else { continue };
        let own = on_threads(1, || least_time(|| VisibilityGraph::new(&map)));
        Report::of("FEWRAY_TRIVIS", name).row("visibility graph", own, "seconds");
    }
    for name in ["jittered-256", "lab"] {
        if shared_map(name).is_none() {
            continue;
        }
        let fdml = Report::of("FEWRAY_FDML", name);
        for (method, _) in METHODS {
            for (work, own) in
                ["preprocessing", "single", "antipodal"].iter().zip(seconds::<3>(name, method))
            {
                fdml.row(&format!("{work}, {method}"), own, &format!("{work}_seconds"));
            }
        }
    }
}

/// What a peer printed for a map; nothing if no program is named.
struct Report<'a> {
    map: &'a str,
    text: String,
}

impl<'a> Report<'a> {
    fn of(variable: &str, map: &'a str) -> Self {
        let run = |program| {
            let output =
                Command::new(program).arg(shared_dir().join(format!("maps/{map}.wkt"))).output();
            String::from_utf8_lossy(&output.expect("the peer runs").stdout).into_owned()
        };
        Self { map, text: std::env::var_os(variable).map(run).unwrap_or_default() }
    }

    fn row(&self, work: &str, own: f64, key: &str) {
        let value = self.text.split_whitespace().skip_while(|&word| word != key).nth(1);
        let peer = match value.and_then(|value| value.parse::<f64>().ok()) {
            Some(peer) => format!("{:.1} | {:.1}", peer * 1e3, peer / own),
            None => "- | -".to_owned(),
        };
        println!("| {work}, {} | {:.3} | {peer} |", self.map, own * 1e3);
    }
}
