//! One message in every form that tools print it in, whole and cut off.

use crate::describe;

const SCAN: &str = "0.0°=1.5 57.3°=2.25 85.9°=3\n";
const NO_RETURN: &str = "warning: left out readings that are not distances";

const BLOCK: &str = "header:\n  frame_id: laser\nangle_min: 0.0\nangle_max: 1.5\nangle_increment: 0.5\n\
    range_min: 0.1\nrange_max: 9.0\nranges:\n- 1.5\n- .inf\n- 2.25\n- 3.0\nintensities:\n- 7.0\n- 8.0\n---\n";
const FLOW: &str = "header: \n  seq: 1\nangle_min: 0.0\nangle_max: 1.5\nangle_increment: 0.5\n\
    range_min: 0.1\nrange_max: 9.0\nranges: [1.5, inf,\n  2.25, 3.0]\nintensities: [7.0, 8.0]\n---\n";
pub(crate) const BRIDGE: &str = "{\"op\": \"publish\", \"topic\": \"/scan\", \"msg\": {\"ranges\": \
    [1.5, null, 2.25, 3], \"angle_min\": 0, \"angle_max\": 1.5, \"angle_increment\": 0.5, \
    \"range_min\": 0.1, \"range_max\": 9}}\n";
pub(crate) const ECHOES: &str = "angle_min: 0\nangle_max: 1.5\nangle_increment: 0.5\nrange_min: 0.1\n\
    range_max: 9\nranges:\n- echoes: [1.5]\n- echoes: []\n- echoes:\n  - 2.25\n- echoes: [3]\nintensities: []\n---\n";
const NAMES: &str = "%time,field.header.seq,field.header.frame_id,field.angle_min,field.angle_max,\
    field.angle_increment,field.range_min,field.range_max,field.ranges0,field.ranges1,field.ranges2,\
    field.ranges3,field.intensities0\n";
const NAMED: &str = "1700000000000000000,1,laser,0.0,1.5,0.5,0.1,9.0,1.5,inf,2.25,3.0,7.0\n";
pub(crate) const BARE: &str =
    "17,500,laser,0.0,1.5,0.5,0.0,0.1,0.1,9.0,1.5,inf,2.25,3.0,7.0,8.0,7.0,8.0\n";

pub(crate) fn named() -> String {
    format!("{NAMES}{NAMED}")
}

#[test]
fn every_form_gives_the_same_scan() {
    let indented: String =
        BLOCK.trim_end_matches("---\n").lines().map(|line| format!("  {line}\n")).collect();
    for text in [
        BLOCK.into(),
        FLOW.into(),
        FLOW.replace("[1.5, inf,", "[1.5000\n00000000\n, inf,"),
        BRIDGE.into(),
        ECHOES.into(),
        BARE.into(),
        BARE.replace(",7.0,8.0", ""),
        named(),
        named().replace("0,field.ranges1", "1,field.ranges0").replace("1.5,inf", "inf,1.5"),
        named().replace("field.", "").replace("ranges", "ranges_").replace('%', ""),
        "angle_min,angle_increment,range_min,range_max,ranges\n0,0.5,0.1,9,\"(1.5, inf, 2.25, 3.0)\"".into(),
        format!("/scan:\n{indented}"),
        format!("[\n{BRIDGE}]"),
        BRIDGE.replace("null", "Infinity").replace("angle_min", "angleMin"),
        BRIDGE.replace(", ", ",\r\n  "),
    ] {
        let found = describe(&text);
        assert!(found.starts_with(&format!("scan 1: {SCAN}{NO_RETURN}")), "{text}\n{found}");
    }
}

#[test]
fn of_several_echoes_the_nearest_is_used() {
    let found = describe(&ECHOES.replace("[1.5]", "[4, 0.01, 1.5]"));
    assert!(found.starts_with(&format!("scan 1: {SCAN}warning: of a beam's several")), "{found}");
}

#[test]
fn wherever_a_capture_is_cut_only_whole_messages_are_used() {
    let forms = [("", BLOCK), ("", FLOW), ("", BRIDGE), ("", ECHOES), (NAMES, NAMED), ("", BARE)];
    for (head, message) in forms {
        for cut in 1..message.len() {
            let text = format!("{head}{message}{}", &message[..cut]);
            let found = describe(&text);
            let rest = found.strip_prefix(&format!("scan 1: {SCAN}"));
            let rest = rest.unwrap_or_else(|| panic!("{text}\n{found}"));
            let is_whole = rest.starts_with(&format!("scan 2: {SCAN}"));
            let is_told = rest.starts_with("warning: left out the last message");
            // The first letters of a key look like a prompt.
            let has_begun = message[..cut].contains([':', ',']);
            assert!(is_whole || is_told || !has_begun, "{text}\n{found}");
        }
    }
}

#[test]
fn a_capture_may_start_in_a_message_and_hold_other_topics() {
    for start in ["- 2.25", "range_min", "intensities"] {
        let found = describe(&format!("{}{BLOCK}", &BLOCK[BLOCK.find(start).unwrap()..]));
        assert!(found.starts_with(&format!("scan 1: {SCAN}warning: left out")), "{found}");
    }
    let found = describe(&format!("{{\"op\": \"status\"}}\n{BRIDGE}"));
    assert!(found.contains(SCAN) && found.contains("no LaserScan: 1 in all"), "{found}");
}
