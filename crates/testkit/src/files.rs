//! Maps kept in files.

use std::path::{Path, PathBuf};
use std::{env, fs};

use fewray_map::Map;

fn workspace_dir() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the crate is in crates/")
}

/// The workspace's `fixtures` folder.
pub fn fixtures_dir() -> PathBuf {
    workspace_dir().join("fixtures")
}

/// The folder of third-party data: `FEWRAY_SHARED`, or else `shared` beside the workspace. It need
/// not exist.
pub fn shared_dir() -> PathBuf {
    env::var_os("FEWRAY_SHARED")
        .map_or_else(|| workspace_dir().with_file_name("shared"), Into::into)
}

/// The map `maps/NAME.wkt` of [`shared_dir`], if that file exists.
pub fn shared_map(name: &str) -> Option<Map> {
    let path = shared_dir().join(format!("maps/{name}.wkt"));
    path.exists().then(|| read_map(&path))
}

/// The map `fixtures/NAME.wkt`, such as `apartment` or `cases/collinear`.
pub fn fixture_map(name: &str) -> Map {
    read_map(&fixtures_dir().join(format!("{name}.wkt")))
}

fn read_map(path: &Path) -> Map {
    let text = fs::read_to_string(path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    text.parse().unwrap_or_else(|error| panic!("{path:?}: {error}"))
}
