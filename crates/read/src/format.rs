//! The formats of maps.

use std::fmt;

/// The formats that a map is read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MapFormat {
    /// Well-known text.
    Wkt,
    /// A GeoJSON geometry, feature or collection, or its bare list of rings.
    GeoJson,
    /// FDML's scene JSON.
    FdmlScene,
    /// A CG:SHOP 2023 instance.
    CgShop,
    /// A HouseExpo floor plan.
    HouseExpo,
    /// Rings that each start with their number of vertices, as in `.pol` files.
    CountedList,
    /// Rows of x and y: a plain list or CSV.
    PointList,
    /// A ROS occupancy map: YAML that names an image. Needs the feature `ros`.
    Ros,
    /// An image alone, with [`ReadOptions::with_resolution`](crate::ReadOptions::with_resolution).
    /// Needs the feature `ros`.
    Image,
    /// Well-known binary, as bytes or in hexadecimal.
    Wkb,
    /// A CAD drawing in ASCII DXF.
    Dxf,
}

impl fmt::Display for MapFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Wkt => "WKT",
            Self::GeoJson => "GeoJSON",
            Self::FdmlScene => "FDML scene",
            Self::CgShop => "CG:SHOP instance",
            Self::HouseExpo => "HouseExpo plan",
            Self::CountedList => "counted list",
            Self::PointList => "point list",
            Self::Dxf => "DXF drawing",
            Self::Ros => "ROS occupancy map",
            Self::Image => "image",
            Self::Wkb => "WKB",
        })
    }
}

/// Whether the bytes start as an image does. `P1 ` may also start a list of named points, so it
/// counts only if an image is expected.
pub(crate) fn is_image(bytes: &[u8], is_expected: bool) -> bool {
    match bytes {
        [0x89, b'P', b'N', b'G', ..]
        | [b'P', b'2' | b'5' | b'6', b'\n' | b'\r', ..]
        | [b'B', b'M', _, _, _, _, 0, 0, ..]
        | [0xFF, 0xD8, 0xFF, ..]
        | [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..]
        | [b'I', b'I', 42 | 43, 0, ..]
        | [b'M', b'M', 0, 42 | 43, ..] => true,
        [b'R', b'I', b'F', b'F', _, _, _, _, rest @ ..] => rest.starts_with(b"WEBP"),
        [b'P', b'1'..=b'7', space, ..] => {
            space.is_ascii_whitespace() && (is_expected || bytes.contains(&0))
        }
        _ => false,
    }
}

/// Whether the bytes start as a shapefile or a GeoPackage does.
pub(crate) fn is_gis_file(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0, 0, 0x27, 0x0A]) || bytes.starts_with(b"SQLite format 3\0")
}
