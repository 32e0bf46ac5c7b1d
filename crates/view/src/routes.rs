//! From a request to its response.

use fewray::Error;
use fewray::io::Json;
use oxhttp::model::header::CONTENT_TYPE;
use oxhttp::model::{Body, HeaderValue, Request, Response, StatusCode};
use serde_json::json;

use crate::files::Files;
use crate::guard::{Guard, HEADERS};
use crate::lanes::Lanes;
use crate::maps::Maps;
use crate::params::Params;
use crate::question::Question;
use crate::refusal::{Cause, Outcome, Refusal};
use crate::reply::{JSON, Reply};
use crate::{answers, page, recordings, survey};

/// Names the parameter that a refusal blames.
const PARAMETER: &str = "fewray-parameter";

pub(crate) struct Site {
    pub(crate) files: Files,
    pub(crate) maps: Maps,
    pub(crate) lanes: Lanes,
    /// What the page shows if its address says nothing.
    pub(crate) start: Params,
    pub(crate) wording: fn(Error) -> String,
}

impl Site {
    pub(crate) fn respond(&self, guard: &Guard, request: &mut Request<Body>) -> Response<Body> {
        let path = guard.admit(request).map(str::to_owned);
        let mut response = match path.and_then(|path| self.route(&path, request)) {
            Ok(reply) => response(reply),
            Err(refusal) => self.refuse(refusal),
        };
        for (name, value) in HEADERS {
            response.headers_mut().insert(name, HeaderValue::from_static(value));
        }
        response
    }

    fn route(&self, path: &str, request: &mut Request<Body>) -> Outcome<Reply> {
        let params = Params::parse(request.uri().query().unwrap_or_default());
        let reply = match (request.method().as_str(), path.strip_prefix("api/")) {
            ("GET", None) => page::file(path),
            ("GET", Some("files")) => {
                Some(json!({"files": self.files.list(), "start": self.start.all()}).into())
            }
            ("POST", Some("files")) => {
                let name: String = params.required("name")?;
                Some(self.files.add_dropped(&name, request.body_mut())?.into())
            }
            ("GET", Some("work")) => Some(self.lanes.progress(&params).into()),
            ("DELETE", Some("work")) => Some(self.lanes.enter(&params).map(|_| json!({}))?.into()),
            ("GET", Some(name)) => answerer(name).map(|it| self.ask(it, &params)).transpose()?,
            _ => None,
        };
        reply.ok_or_else(|| {
            Refusal::plain("there is no such route").with_status(StatusCode::NOT_FOUND)
        })
    }

    fn ask(&self, answer: Answerer, params: &Params) -> Outcome<Reply> {
        let ticket = self.lanes.enter(params)?;
        ticket.work.report("reading the map", None);
        let map = self.maps.open(&self.files, params)?;
        answer(&Question::new(params, &self.files, &map, &ticket.work))
    }

    fn refuse(&self, refusal: Refusal) -> Response<Body> {
        let layers = match &*refusal.cause {
            Cause::Library(Error::Read(error)) => error.layers().to_vec(),
            _ => Vec::new(),
        };
        let message = match *refusal.cause {
            Cause::Library(error) => (self.wording)(error),
            Cause::Plain(message) => message,
        };
        let place = refusal.file.map_or(String::new(), |name| name + ": ");
        let mut body = Vec::new();
        // Writing to a vector cannot fail.
        let _ = Json::error(place + &message).with_layers(&layers).write(&mut body);
        let mut response = response(Reply { media_type: JSON, body });
        *response.status_mut() = refusal.status;
        if let Some(name) = refusal.parameter {
            response.headers_mut().insert(PARAMETER, HeaderValue::from_static(name));
        }
        response
    }
}

type Answerer = fn(&Question) -> Outcome<Reply>;

fn answerer(name: &str) -> Option<Answerer> {
    Some(match name {
        "map" => answers::map,
        "single" => answers::single,
        "antipodal" => answers::antipodal,
        "prepare" => survey::prepare,
        "profile" => survey::profile,
        "changes" => survey::changes,
        "measure" => answers::measure,
        "sees" => answers::sees,
        "path" => answers::path,
        "visibility" => answers::visibility,
        "decomposition" => answers::decomposition,
        "locate" => recordings::locate,
        "track" => recordings::track,
        _ => return None,
    })
}

fn response(reply: Reply) -> Response<Body> {
    let mut response = Response::new(Body::from(reply.body));
    response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(reply.media_type));
    response
}
