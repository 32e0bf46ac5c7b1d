//! A map and a line from `geo-types`, and answers as its shapes.

use fewray::{Locator, Map, Point};
use geo_types::{Line, LineString, Polygon, line_string, polygon};

fn main() -> Result<(), fewray::Error> {
    let room =
        polygon![(x: 0., y: 0.), (x: 4., y: 0.), (x: 4., y: 1.), (x: 1., y: 1.), (x: 0., y: 3.)];
    let locator = Locator::new(Map::from_geo_shortest([&room])?)?;
    let trip = Line::new((3.9, 0.5), (0.1, 2.5));
    let (from, to) = (Point::from_geo_shortest(trip.start)?, Point::from_geo_shortest(trip.end)?);
    assert_eq!(Line::new(&from, &to), trip);

    let path = LineString::from(&locator.shortest_path(&from, &to)?.expect("there is one room"));
    assert_eq!(path, line_string![(x: 3.9, y: 0.5), (x: 1., y: 1.), (x: 0.1, y: 2.5)]);
    let points: Vec<Point> =
        path.points().map(Point::from_geo_shortest).collect::<Result<_, _>>()?;
    assert_eq!(points[2], to);

    // A region is a polygon, and so can be a map again.
    let seen = locator.sight(&from)?.to_geo(1e-3);
    assert!(Map::from_geo_shortest(&seen)?.area() < locator.map().area());
    let positions = locator.single(3)?.positions(1e-3)?;
    println!("{:?}", positions.iter().map(Polygon::from).collect::<Vec<_>>());
    Ok(())
}
