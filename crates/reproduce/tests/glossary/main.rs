//! The figures of the glossary in `docs/architecture.md`, drawn from the real structures.
//!
//! `FEWRAY_REDRAW=1 cargo test -p fewray-reproduce --test glossary` writes them anew, with a PNG
//! of each in `target/tmp`.

mod example;
mod graphs;
mod plans;

use std::{env, fs};

use crate::example::Example;

#[test]
fn the_figures_are_up_to_date() {
    let example = Example::new();
    let figures = [
        ("chain", plans::chain()),
        ("cell", plans::cell(&example)),
        ("fan", plans::fan(&example)),
        ("spoke", plans::spoke(&example)),
        ("result", plans::result(&example)),
        ("contact", graphs::contact(&example)),
        ("lifetimes", graphs::lifetimes(&example)),
    ];
    for (name, scene) in figures {
        let path = format!("{}/../../docs/glossary/{name}.svg", env!("CARGO_MANIFEST_DIR"));
        let mut svg = Vec::new();
        scene.write_svg(&mut svg).unwrap();
        if env::var_os("FEWRAY_REDRAW").is_some() {
            fs::write(&path, &svg).unwrap();
            let preview = format!("{}/{name}.png", env!("CARGO_TARGET_TMPDIR"));
            scene.write_png(fs::File::create(preview).unwrap()).unwrap();
        }
        let is_current = fs::read(&path).is_ok_and(|stored| stored == svg);
        assert!(is_current, "{path} is stale; run this test with FEWRAY_REDRAW=1");
    }
}
