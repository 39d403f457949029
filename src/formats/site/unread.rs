//! Maps and drawings that are not read: what each is, and how to get a site out of it.

use crate::base::error::{Error, Result, refuse};

pub const EXPORT_IT: &str = "open it in a program such as QGIS, and export the layer as GeoJSON or KML";
pub const TRACE_IT: &str = "save it as a picture or take a screenshot, and trace the outline on the Plan page";
const OPEN_IT: &str = "open it on the Plan page as PNG or JPEG, and trace the outline there";
const EXPORT_THE_SHP: &str = "open the .shp file in a program such as QGIS, and export the layer as GeoJSON or KML";
const CONVERT_THE_DRAWING: &str =
    "export its outlines as GeoJSON, for instance with QGIS, or save it as a picture and trace that on the Plan page";

/// Binary files, by how they begin: what each is, and what to do.
const BINARY: [(&[u8], &str, &str); 9] = [
    (b"\0\0\x27\x0a", "a shapefile, or its index", EXPORT_THE_SHP),
    (b"SQLite format 3", "a GeoPackage or another SQLite database", EXPORT_IT),
    (b"fgb\x03", "a FlatGeobuf file", EXPORT_IT),
    (b"AC10", "a DWG drawing", CONVERT_THE_DRAWING),
    (b"AutoCAD Binary DXF", "a DXF drawing", CONVERT_THE_DRAWING),
    (b"\x89PNG", "a picture", OPEN_IT),
    (b"\xff\xd8\xff", "a picture", OPEN_IT),
    (b"II*\0", "a TIFF picture", OPEN_IT),
    (b"MM\0*", "a TIFF picture", OPEN_IT),
];
/// A binary file has a zero among so many of its first bytes, and a table whose first id is "AC10" has none.
const HEAD_BYTES: usize = 32;
/// How the description of a coordinate system begins.
const SYSTEMS: [&str; 6] = ["PROJCS[", "GEOGCS[", "COMPD_CS[", "PROJCRS[", "GEOGCRS[", "COMPOUNDCRS["];

pub fn check(bytes: &[u8]) -> Result<()> {
    if bytes.starts_with(b"%PDF") {
        refuse!("this is a PDF; if it shows a floor plan or a map, {TRACE_IT}");
    }
    if !bytes.iter().take(HEAD_BYTES).any(|&byte| byte == 0) {
        return Ok(());
    }
    if let Some((_, what, advice)) = BINARY.iter().find(|(mark, ..)| bytes.starts_with(mark)) {
        refuse!("this is {what}; {advice}");
    }
    // dBASE begins with its version, and the year, month and day on which it was written.
    if matches!(bytes, [0x03 | 0x83 | 0x8b, _, 1..=12, 1..=31, ..]) {
        refuse!("this is a shapefile's table (.dbf), which has no shapes; {EXPORT_THE_SHP}");
    }
    Ok(())
}

pub fn check_text(text: &str) -> Result<()> {
    if SYSTEMS.iter().any(|mark| text.trim_start().starts_with(mark)) {
        refuse!("this is a shapefile's coordinate system (.prj), which has no shapes; {EXPORT_THE_SHP}");
    }
    // DXF has a code and its value on two lines. The code 999 marks a comment.
    let mut lines = text.trim_start().lines().map(str::trim);
    let mut pairs = std::iter::from_fn(|| lines.next().zip(lines.next()));
    if pairs.find(|&(code, _)| code != "999") == Some(("0", "SECTION")) {
        refuse!("this is a DXF drawing; {CONVERT_THE_DRAWING}");
    }
    Ok(())
}

pub fn zipped_shapefile() -> Error {
    Error::new(format!("this is a zipped shapefile; {EXPORT_IT}"))
}
