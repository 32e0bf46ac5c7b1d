//! What the server refuses.

use std::fs;

use fewray::io::ReadOptions;
use fewray_testkit::fixtures_dir;
use fewray_view::Viewer;

use crate::client::Client;

const PATHS: [&str; 4] = ["", "samples/ell.wkt", "api/files", "api/single?map=1&reading=1"];

#[test]
fn it_is_on_loopback_with_a_token_of_its_own() {
    let [first, second] = [(); 2].map(|()| Client::of(Viewer::new()));
    assert!(first.host.starts_with("127.0.0.1:") && first.host != second.host);
    assert!(first.token.len() == 32 && first.token != second.token);
    // The system's table of listeners shows the address that it is really bound to.
    if let Ok(table) = fs::read_to_string("/proc/net/tcp") {
        let port: u16 = first.host["127.0.0.1:".len()..].parse().unwrap();
        assert!(table.contains(&format!(" 0100007F:{port:04X} 00000000:0000 0A")));
    }
    let port = first.host.rsplit(':').next().unwrap().parse().unwrap();
    assert!(Viewer::new().with_port(port).start().is_err());
}

#[test]
fn nothing_is_served_without_the_token() {
    let (client, other) = (Client::of(Viewer::new()), Client::of(Viewer::new()));
    let host = [format!("Host: {}", client.host)];
    let longer = format!("{}0", client.token);
    for path in PATHS {
        assert_eq!(client.get(path).status, 200);
        assert_eq!(client.send(&format!("GET /{path}"), &host, b"").status, 403);
        for token in ["", &other.token, &client.token[..31], &longer] {
            let refused = client.send(&format!("GET /{token}/{path}"), &host, b"");
            assert_eq!(refused.status, 403, "{token}/{path}");
            assert!(!refused.error().contains(&client.token));
        }
    }
    assert_eq!(client.send("POST /api/files?name=a", &host, b"text").status, 403);
}

#[test]
fn another_host_or_origin_is_refused_even_with_the_token() {
    let client = Client::of(Viewer::new());
    let (own, port) = (&client.host, client.host.rsplit(':').next().unwrap());
    let status = |method: &str, path: &str, host: &str, origin: Option<&str>| {
        let mut headers = vec![format!("Host: {host}")];
        headers.extend(origin.map(|origin| format!("Origin: {origin}")));
        let response = client.send(&format!("{method} /{}/{path}", client.token), &headers, b"");
        assert_eq!(response.header("access-control-allow-origin"), None);
        response.status
    };
    let routes = PATHS.map(|path| ("GET", path)).into_iter().chain([("POST", "api/files?name=a")]);
    for (method, path) in routes {
        for host in [own, &format!("localhost:{port}")] {
            assert_eq!(status(method, path, host, Some(&format!("http://{host}"))), 200);
        }
        for name in ["other.test", "127.0.0.1.other.test", "localhost.other.test"] {
            assert_eq!(status(method, path, &format!("{name}:{port}"), None), 403, "{name}");
        }
        assert_eq!(status(method, path, "127.0.0.1:1", None), 403);
        for origin in ["null", "http://other.test", "http://127.0.0.1:1", &format!("https://{own}")]
        {
            assert_eq!(status(method, path, own, Some(origin)), 403, "{origin}");
        }
    }
}

#[test]
fn every_reply_has_the_policy_and_only_the_page_is_a_document() {
    let client = Client::of(Viewer::new());
    let name = "<script>alert(1)</script>\u{202e}.wkt";
    let map = client.drop_file(name, b"POLYGON ((0 0, 4 0, 0 3, 0 0))");
    let bad = client.drop_file(name, b"<html>");
    let (picture, refusal) =
        (format!("api/map?map={map}&format=svg"), format!("api/map?map={bad}"));
    for path in PATHS.into_iter().chain(["nothing", &picture, &refusal]) {
        let response = client.get(path);
        let policy = response.header("content-security-policy").unwrap();
        assert!(
            policy.starts_with("default-src 'none'; script-src 'self';")
                && !policy.contains("unsafe")
        );
        assert_eq!(response.header("x-content-type-options"), Some("nosniff"));
        let is_data = response.header("content-type").unwrap().starts_with("application/");
        assert_eq!(is_data, !path.is_empty(), "{path}");
    }
    assert!(client.get(&refusal).error().starts_with(r"<script>alert(1)</script>\u{202e}.wkt: "));
    assert!(!String::from_utf8(client.get(&picture).body).unwrap().contains("<script"));
}

#[test]
fn no_name_is_taken_for_a_path() {
    let client = Client::of(Viewer::new());
    let [yaml, image] =
        ["attic.yaml", "attic.pgm"].map(|name| fixtures_dir().join("formats").join(name));
    let image_name = image.to_str().unwrap();
    let pointing = fs::read_to_string(&yaml).unwrap().replace("attic.pgm", image_name);
    assert!(pointing.contains(image_name));
    let map = client.drop_file(yaml.to_str().unwrap(), pointing.as_bytes());
    let refused = client.get(&format!("api/map?map={map}"));
    assert!(refused.error().ends_with("this ROS map needs its image too: \"attic.pgm\""));

    let empty = client.drop_file(image_name, b"");
    assert_eq!(client.get(&format!("api/map?map={map}&image={empty}")).status, 400);
    let dropped = client.drop_file("attic.pgm", &fs::read(&image).unwrap());
    let read = client.get(&format!("api/map?map={map}&image={dropped}")).json();
    assert_eq!(read["format"], "ROS occupancy map");

    assert_eq!(client.get("api/map?map=samples/ell.wkt").status, 400);
    for path in ["../Cargo.toml", "samples/../Cargo.toml", "samples/", "/index.html"] {
        assert_eq!(client.get(path).status, 404, "{path}");
    }
}

#[test]
fn files_and_work_keep_to_the_limits() {
    let limits = ReadOptions::new().with_max_vertices(10);
    let client = Client::of(Viewer::with_limits(limits, 1000, Some(100)));
    let refused = client.ask("POST", "api/files?name=big.wkt", &[b' '; 1001]);
    assert_eq!(refused.status, 413);
    assert!(refused.error().starts_with("big.wkt: past the limit of 1000 bytes"));
    assert!(client.get("api/map?map=1").error().contains("past the limit of 10 vertices"));
    assert!(client.get("api/visibility?map=3").error().contains("memory"));

    let ids: Vec<_> = (0..5).map(|_| client.drop_file("blank", &[b' '; 1000])).collect();
    let listed = client.get("api/files").json();
    let kept =
        listed["files"].as_array().unwrap().iter().filter(|file| file["origin"] == "dropped");
    assert!(kept.map(|file| &file["id"]).eq(&ids[1..]));
}
