//! The feature `serde`. `serialized.json` is what the release wrote.

use fewray::{
    AnswerSide, AntipodalAnswer, Arc, CrossAnswer, CrossPoint, Curve, CurveKind, Error, Locator,
    Loop, Mesh, Method, Passage, Patch, Pose, Region, Shape, SingleAnswer, Stretch,
};
use fewray_testkit::recorded::Latitude;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

macro_rules! serializable {
    ($($type:ty),+) => { $(implements!($type: Serialize);)+ };
}
serializable!(SingleAnswer, Patch<'a>, Loop<'a>, Arc<'a>, AnswerSide, Region, Mesh, Pose, Shape);
serializable!(AntipodalAnswer, Curve<'a>, CurveKind, CrossAnswer, CrossPoint, Stretch, Passage);

fn recorded() -> Value {
    include_str!("serialized.json").parse().unwrap()
}

#[test]
fn answers_keep_their_members_and_values() -> Result<(), Error> {
    let triangle = Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?;
    let rectangle = Locator::new("POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))".parse()?)?;
    let single = triangle.single("2.5")?;
    let by_cells = triangle.clone().with_method(Method::Cells).single("4.5")?;
    let pairs = [rectangle.antipodal(1, 2)?, rectangle.antipodal(2, 3)?];
    let mut shapes: Vec<_> = single.arcs().chain(by_cells.arcs()).map(|arc| arc.shape()).collect();
    shapes.extend(pairs.iter().flat_map(|pair| pair.curves()).map(|curve| curve.shape()));
    // One of each kind was recorded, which need no longer be the first.
    let is_among = |old: &Value| {
        shapes.iter().find(|&shape| Latitude::default().contained(old, &json!(shape)).is_ok())
    };
    let shapes: Vec<_> = recorded()["shapes"].as_array().unwrap().iter().map(is_among).collect();
    let present = json!({
        "single": single,
        "by cells": by_cells,
        "segments and arcs": pairs[0],
        "points": pairs[1],
        "cross": triangle.cross([1, 2], ["1.5", "2"])?,
        "stretches": triangle.cross([2, 2], [2, 2])?,
        "pose": Pose::new(1.5, -2.0, 0.25),
        "shapes": shapes,
        "regions": rectangle.single(1)?.positions(0.5)?,
        "mesh": triangle.single("4.5")?.patches().next().unwrap().mesh(1.0)?,
    });
    let latitude =
        Latitude { types: vec!["regions", "mesh"], ends: vec![], any_order: vec!["curves"] };
    assert_eq!(latitude.contained(&recorded(), &present), Ok(()));
    Ok(())
}

#[test]
fn poses_and_shapes_are_read_back() {
    fn read_back<T: Serialize + DeserializeOwned>(name: &str) -> T {
        let stored = &recorded()[name];
        let value: T = serde_json::from_value(stored.clone()).unwrap();
        assert_eq!(Latitude::default().contained(stored, &json!(value)), Ok(()));
        value
    }
    assert_eq!(read_back::<Pose>("pose"), Pose::new(1.5, -2.0, 0.25));
    read_back::<[Shape; 5]>("shapes");
}
