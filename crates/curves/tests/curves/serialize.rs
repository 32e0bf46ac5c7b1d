use fewray_curves::{Pose, Shape};
use fewray_testkit::named::SQUARE;
use fewray_testkit::wkt;
use serde_json::{Value, from_value, to_value};

use crate::by_hand::{across_a_corner, beside_a_pillar, cut_short, diagonal, frame};

/// One line, with numbers rounded to what is the same on every platform.
fn rounded(value: &Value) -> Value {
    match value {
        Value::Number(number) => ((number.as_f64().unwrap() * 1e4).round() / 1e4 + 0.0).into(),
        Value::Array(items) => items.iter().take(2).map(rounded).collect(),
        Value::Object(fields) => {
            fields.iter().map(|(name, field)| (name, rounded(field))).collect()
        }
        other => other.clone(),
    }
}

#[test]
fn answers_have_the_documented_shape() {
    let (mut single, mut pair) = (
        to_value(frame(&wkt(SQUARE), "1/3")).unwrap(),
        to_value(across_a_corner(["0.1", "7/30"])).unwrap(),
    );
    single["patches"].as_array_mut().unwrap().truncate(1);
    pair["curves"].as_array_mut().unwrap().truncate(1);
    insta::assert_snapshot!(format!("{}\n{}", rounded(&single), rounded(&pair)));
}

#[test]
fn poses_and_shapes_are_read_back() {
    let (single, pairs) = (beside_a_pillar(), [cut_short(), diagonal()]);
    let of_curves = pairs.iter().flat_map(|pair| pair.curves()).map(|curve| curve.shape());
    for shape in single.arcs().map(|arc| arc.shape()).chain(of_curves) {
        assert_eq!(from_value::<Shape>(to_value(shape).unwrap()).unwrap(), shape);
    }
    let pose = Pose::new(0.1, -2.0, 7.0);
    assert_eq!(from_value::<Pose>(to_value(pose).unwrap()).unwrap(), pose);
}
