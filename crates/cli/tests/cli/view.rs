//! How `view` starts. Its crate tests the server, and `.ci/view` the page.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};

use crate::support::{TRIANGLE, fewray, piped, refusal};

/// The reply to one request, of a run that is given `input`.
fn reply(words: &str, input: &str, route: &str) -> String {
    let mut child = piped(&mut fewray(&format!("view --no-open {words}"))).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let mut address = String::new();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut address).unwrap();
    let (host, path) = address.trim().strip_prefix("http://").unwrap().split_once('/').unwrap();
    let mut stream = TcpStream::connect(host).unwrap();
    write!(stream, "GET /{path}api/{route} HTTP/1.0\r\nHost: {host}\r\n\r\n").unwrap();
    let mut reply = String::new();
    stream.read_to_string(&mut reply).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    reply
}

#[test]
fn the_first_line_is_the_address_of_a_server_with_the_commands_options_and_words() {
    let listed = reply("formats/office.dxf --layers NONE --unit ft", "", "files");
    assert!(listed.contains(r#""start":{"layers":"NONE","map":"7","unit":"feet"}"#), "{listed}");
    assert!(reply("-", TRIANGLE, "map?map=7").contains(r#""area":84.0"#));
    assert!(reply("--max-memory 100", "", "visibility?map=1").contains("raise --max-memory"));
}

#[test]
fn a_bad_map_or_a_port_that_is_taken_ends_it_with_no_address() {
    assert!(refusal(1, "view missing.wkt --no-open", "").starts_with("error: missing.wkt: "));
    assert!(refusal(1, "view - --no-open", "POLYGON ((0 0, 2 2, 2 0, 0 2))").contains("--repair"));
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    let message = refusal(1, &format!("view --no-open --port {port}"), "");
    assert!(message.starts_with(&format!("error: cannot listen on port {port}: ")));
}
