//! Long and wide tables.

use fewray_read::{ScanOptions, read_drive};

use crate::support::Drive;

/// Each table, where `@` stands for the columns of odometry, with what a file of it gives.
fn described(tables: &[&str], options: &ScanOptions) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("drive.csv");
    let describe = |table: &&str| {
        std::fs::write(&path, table.replace('@', "odom_x,odom_y,odom_heading")).unwrap();
        let shown = Drive::new(read_drive(&path, options)).shown();
        format!("{table:?}\n{}", shown.replace(&format!("{}: ", path.display()), ""))
    };
    tables.iter().map(describe).collect()
}

#[test]
fn rows_become_steps() {
    let tables = [
        "drive,scan,time_ms,@,bearing_deg,range,x,y,cone_deg,error\n\
         a,7,1500,1,2,0.5,0,2.5,0.1,0,27,0.05\n\na,7,1510,1,2,0.5,90,inf,,,,\nb,7,0,0,0,0,0,,,,,\n",
        "time,@,bearing,range\n0.5,0,0,0,0,1\n0.5,0,0,0,1,2\n0.75,0,0,0,0,3\n",
        "@,bearing,range\n0,0,0,0,1\n0,0,0,1,2\n1,0,0,0,3\n",
        // The first reading is one unit behind the last pose, and points to its right.
        "scan,odom_x,odom_y,odom_heading_deg,bearing,range\n1,0,0,0,0,1\n1,0,1,90,0,2\n",
        "true_x,@,-90,0,45deg\n9,0,0,0,1,inf,\n9,0,0,0,1,2,3\n",
        "Odom X (mm);Odom Y (mm);Odom Yaw (deg);-22,5;90\n1500;0;90;1,5;2\n",
        "scan,@,bearing,range\n1,0,0,0,0,1\n2,1,0,0,0,1\n1,0,0,0,1,1\n2,1,0,0,1,1\n",
    ];
    insta::assert_snapshot!(described(&tables, &ScanOptions::new()));
}

#[test]
fn a_fault_names_its_line_and_follows_the_earlier_steps() {
    let tables = [
        "",
        "bearing,range\n0,1\n",
        "odom_x,odom_y,bearing,range\n0,0,0,1\n",
        "@,front,left\n0,0,0,1,2\n",
        "@,0,1.57,3.14\n0,0,0,1,2,3\n",
        "@,bearing,range\n",
        "scan,@,bearing,range\n1,0,0,0,0,1\n2,1,0,0,0,far\n3,2,0,0,0,1\n",
        "scan,@,bearing,range\n1,0,0,0,0,1\n2,1,0,0,0,1\n2,1,0,0,1,far\n",
        "@,0,90\n0,0,0,1,2\n1,,0,1,2\n",
        "@,0,90\n0,0,0,1,2\n1,0,inf,1,2\n",
        "@,0,90\n0,0,0,1,2\n1,0,0,1,5,2,5\n",
        "@,0,90\n0,0,0,1,2\n1,0,90,1,2\n",
    ];
    insta::assert_snapshot!(described(&tables, &ScanOptions::new()));
}

/// Offsets of 2 cm beside ranges of 2 m would pass for the beams' ends in another unit.
#[test]
fn x_and_y_are_the_sensor_from_the_first_step() {
    let rows = ["0,2,0.02,0", "90,2,0,0.02", "180,2,-0.02,0", "270,2,0,-0.02"]
        .map(|row| format!("0,0,0,{row}\n"));
    let table = "odom_x,odom_y,odom_heading,bearing_deg,range,x,y\n".to_owned() + &rows.concat();
    assert_eq!(
        Drive::of_bytes(table, &ScanOptions::new()).clean()[0].readings()[0].sensor(),
        [0.02, 0.0]
    );
}

#[test]
fn thinning_keeps_beams_with_no_return() {
    let options = ScanOptions::new().with_beams(2.try_into().unwrap());
    let drive =
        Drive::of_bytes("odom_x,odom_y,odom_heading,0,90,180,270\n0,0,0,1,inf,3,4\n", &options);
    assert_eq!(drive.shown(), "  1/1 [0.00, 0.00, 0.00]: 90°=inf 270°=4\n");
}
