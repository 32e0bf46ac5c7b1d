//! `single`, `antipodal` and `cross`: the exact queries.

use super::question::{Kind, Question};
use super::{batch, form};
use crate::args::QueryArgs;
use crate::failure::{Failure, Outcome};
use crate::output::Output;

/// `readings` holds as many as the kind takes, unless they come from `--batch`.
pub(super) fn run(question: Question, args: &QueryArgs, readings: &[Option<String>]) -> Outcome {
    let exact = args.form.exact;
    if exact && matches!(question.kind, Kind::Cross) {
        return Err(Failure::Usage("cross is numerical, so it has no --exact".into()));
    }
    let extensions = form::extensions(&question, &args.instead)?;
    if let Some(lines) = &args.batch {
        return batch::run(&question, args, lines);
    }
    if question.has_sum_in_each_line() {
        return Err(Failure::Usage(
            "--sum needs a value, unless each line of --batch has one".into(),
        ));
    }
    let output = Output::new(&args.output, &extensions, &[&args.map.path])?.holding_exact(exact)?;
    let readings = question.checked(readings.iter().flatten(), args.tolerance)?;
    let session = question.prepare(output.open(&args.map)?, args)?;
    let answer = form::applied(&args.instead, &session, question.ask(&session, &readings)?)?;
    if output.wants_json() {
        session.begin_curves();
    }
    output.export(&session, answer.export(args), || answer.summary(exact))
}
