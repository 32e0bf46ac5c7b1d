//! `--samples` and `--counts`: what stands in place of an answer's pieces.

use fewray::{Error, Pose};

use super::question::{Answer, Kind, Question};
use crate::args::FormArgs;
use crate::failure::{Failure, Outcome};
use crate::session::Session;

/// Peak bytes for a sample, in a vector that doubles.
const SAMPLE_BYTES: u64 = 2 * size_of::<Pose>() as u64;

/// The formats in which the answer to this kind of question can then be written.
pub(super) fn extensions(question: &Question, args: &FormArgs) -> Outcome<Vec<&'static str>> {
    match (question.kind, args.samples) {
        (Kind::Cross, Some(_)) => Err(Failure::Usage(
            "--samples is for single and antipodal; cross lists all of its positions".into(),
        )),
        (_, Some(_)) => Ok([question.extensions(), &["csv"]].concat()),
        _ if args.counts => Ok(vec!["json"]),
        _ => Ok(question.extensions().into()),
    }
}

/// The answer in the form that was asked for.
pub(super) fn applied(args: &FormArgs, session: &Session, answer: Answer) -> Outcome<Answer> {
    let Some(count) = args.samples else {
        return Ok(if args.counts { Answer::Counts(Box::new(answer)) } else { answer });
    };
    let left = session.memory_left();
    if count as u64 * SAMPLE_BYTES > left {
        return Err(Failure::Input(format!(
            "{count} samples need more than the {} MB of memory that are left; \
             draw fewer, or raise --max-memory",
            left / 1_000_000
        )));
    }
    let seed = args.seed.unwrap_or_default();
    let poses = match &answer {
        Answer::Single(answer) => answer.posterior(count, seed),
        Answer::Antipodal(answer) => answer.posterior(count, seed),
        _ => return Ok(answer),
    };
    Ok(Answer::Samples(session.locator.map().clone(), poses.map_err(Error::from)?))
}
