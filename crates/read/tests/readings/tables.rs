use fewray_read::{Limit, ReadErrorKind, ScanOptions, read_scans_from};
use insta::assert_snapshot;

use crate::{describe, describe_all};

pub(crate) const EVERY_COLUMN: &str = "scan,bearing_deg,range,x,y,error
hall,0,2.5,0.1,-0.2,0.05
lab,45,1.25,,,
hall,90,inf,0,0,
hall,180,3,-0.1,0,
lab,-90,nan,0,0,0.1
dark,0,0,0,0,
";

#[test]
fn every_column() {
    assert_snapshot!(describe(EVERY_COLUMN));
}

#[test]
fn spellings_give_the_same_readings() {
    for text in [
        "bearing_deg,range\n-90,1.5\n0,2\n",
        "bearing_deg, range\n-90, 1.5\n0, 2\n",
        "\u{FEFF}bearing_deg,range\r\n-90,1.5\r\n0,2",
        "Hall, 3 May\n\nRange (m);Bearing (°)\n1,5;−90\n\n2;0\n",
        "# bearing_deg range\n-9.0e1 1.5e0 # left wall\n0 2\n",
        "\"Angle [deg]\"\t\"Distance\"\n-90°\t3/2\n+0\t2.\n",
        ",BearingDeg,range\n0,-90,1.5\n1,0,2\n",
        "bearing,range\n-1.5707963,1.5\nbearing,range\n0,2\n",
    ] {
        assert_eq!(describe(text), "scan 1: -90.0°=1.5 0.0°=2\n", "{text}");
    }
}

#[test]
fn what_is_reinterpreted_is_said() {
    assert_snapshot!(describe_all(&[
        "time,bearing_rad,range_mm,x (cm)\n0.5,7,1500,20\n",
        "scan,bearing,range\nhall,0,NA\nlab,0,-1\nlab,1,-inf\nlab,2,\nlab,3,4\n",
    ]));
}

#[test]
fn faults_are_named_with_their_line() {
    assert_snapshot!(describe_all(&[
        "",
        "0,1.5\n90,2\n",
        "bearing,range\n",
        "heading,range\n0,1\n",
        "bearing,reading\n0,1\n",
        "bearing,bearing_deg,range\n0,0,1\n",
        "bearing,range (ft)\n0,1\n",
        "bearing,range\n0,1\n90,2\n",
        "bearing,range\n0,1\n1,2,5\n",
        "bearing,range\n0,1\n1,far\n",
        "bearing,range\n0,1\n,2\n",
        "bearing,range\nnan,1\n",
        "bearing,range,error\n0,1,-0.1\n",
        "bearing,range,x\n0,1,inf\n",
        "scan,bearing,range\n1,0,1\n,1,2\n",
    ]));
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let options = ScanOptions::new().with_max_file_size(20);
    let error = read_scans_from(EVERY_COLUMN.as_bytes(), &options).unwrap_err();
    assert_eq!(error.kind(), ReadErrorKind::Limit(Limit::FileSize));
}
