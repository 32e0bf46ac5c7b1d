//! The cargo features, and the conversions behind them. `ros` and `png` add no item.

use std::process::Command;

use serde_json::Value;

#[test]
fn every_feature_keeps_its_name() {
    let arguments = ["metadata", "--no-deps", "--offline", "--format-version", "1"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    for (name, features) in [
        ("fewray", &["geo-types", "gmp", "png", "ros", "serde"][..]),
        ("fewray-cli", &["gmp"]),
        ("fewray-exact", &["geo-types", "gmp"]),
        ("fewray-io", &["png", "ros"]),
        ("fewray-map", &["geo-types"]),
    ] {
        let package = packages.iter().find(|package| package["name"] == name).expect(name);
        for feature in features {
            assert!(package["features"].get(feature).is_some(), "{name} has lost {feature}");
        }
    }
}

#[cfg(feature = "geo-types")]
mod geo {
    use fewray::{Map, MapError, Point, Room};
    use geo_types::{Coord, MultiPolygon, Polygon};

    implements!(Point: From<Coord<i64>>);
    implements!(Coord<f64>: From<&'a Point>);
    implements!(Polygon<f64>: From<&'a Room>);
    implements!(MultiPolygon<f64>: From<&'a Map>);

    calls! {
        Map::from_geo_shortest(rooms: impl IntoIterator<Item = &'a Polygon<f64>>)
            -> Result<Map, MapError>;
        Map::from_geo_exact(rooms: impl IntoIterator<Item = &'a Polygon<f64>>)
            -> Result<Map, MapError>;
    }
}

#[cfg(feature = "gmp")]
mod gmp {
    use fewray::Rational;

    implements!(Rational: From<rug::Rational>);
    implements!(rug::Rational: From<Rational> + From<&'a Rational>);
}
