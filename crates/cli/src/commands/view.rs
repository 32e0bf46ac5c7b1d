//! `view`: a page in the browser, served until the command is interrupted.

use std::io::{Read, Write, stdin, stdout};

use fewray::Error;
use fewray_view::Viewer;

use crate::args::ViewArgs;
use crate::failure::{Failure, Outcome, tell};
use crate::session::is_stdin;

pub(super) fn run(args: ViewArgs) -> Outcome {
    let viewer = viewer(&args)?;
    match viewer.read_map() {
        // The page is where a drawing's layers are chosen.
        Err(Error::Read(error)) if !error.layers().is_empty() => {
            tell(format_args!("warning: {error}"))
        }
        read => read?,
    }
    let unserved = |error| Failure::Input(format!("cannot listen on port {}: {error}", args.port));
    let server = viewer.start().map_err(unserved)?;
    writeln!(stdout(), "{}", server.address())?;
    stdout().flush()?;
    if !args.no_open && open::that_detached(server.address()).is_err() {
        tell("warning: found no browser; open the address above in one");
    }
    tell("Press Ctrl-C to stop.");
    server.wait().map_err(unserved)
}

fn viewer(ViewArgs { map, options, port, .. }: &ViewArgs) -> Outcome<Viewer> {
    let viewer = Viewer::with_limits(options.limits(), options.max_file_size, options.max_memory)
        .with_port(*port)
        .with_wording(|error| match error.into() {
            Failure::Input(message) | Failure::Usage(message) => message,
            Failure::Output(error) => error.to_string(),
        });
    let viewer =
        options.settings().fold(viewer, |all, (name, value)| all.with_setting(name, value));
    Ok(match map {
        Some(path) if is_stdin(path) => {
            // One byte too many is enough for the reader to refuse it.
            let (mut bytes, most) = (Vec::new(), options.max_file_size.saturating_add(1));
            let read = stdin().take(most).read_to_end(&mut bytes);
            read.map_err(|error| Failure::Input(format!("cannot read standard input: {error}")))?;
            viewer.with_map_bytes("-", bytes)
        }
        Some(path) => viewer.with_map_file(path),
        None => viewer,
    })
}
