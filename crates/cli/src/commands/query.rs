//! `single`, `antipodal` and `cross`: the exact queries.

use super::question::{Kind, checked};
use super::{batch, form};
use crate::args::QueryArgs;
use crate::failure::{Failure, Outcome};
use crate::output::Output;

/// `readings` holds as many as the kind takes, unless they come from `--batch`.
pub(super) fn run(kind: Kind, args: &QueryArgs, readings: &[Option<String>]) -> Outcome {
    let exact = args.form.exact;
    if exact && matches!(kind, Kind::Cross) {
        return Err(Failure::Usage("cross is numerical, so it has no --exact".into()));
    }
    let extensions = form::extensions(kind, &args.instead)?;
    if let Some(lines) = &args.batch {
        return batch::run(kind, args, lines);
    }
    let output = Output::new(&args.output, &extensions, &[&args.map.path])?.holding_exact(exact)?;
    let readings = checked(readings.iter().flatten(), args.tolerance)?;
    let session = kind.prepare(output.open(&args.map)?, args)?;
    let answer = form::applied(&args.instead, &session, kind.ask(&session, &readings)?)?;
    if output.wants_json() {
        session.begin_curves();
    }
    output.export(&session, answer.export(args), || answer.summary(exact))
}
