//! From a file's bytes to text with plain line ends.

use super::code_pages::legacy;
use crate::base::error::{Error, ErrorKind, Result, refuse};

pub struct Decoded {
    pub text: String,
    /// Such as "UTF-8" or "code page 1252".
    pub encoding: String,
    /// Whether the code page was a guess.
    pub guessed: bool,
}

const EAST_ASIAN_PAGES: [u16; 4] = [936, 932, 949, 950];
const WESTERN_PAGE: u16 = 1252;
/// How much of a file is looked at to tell whether it is plain text or UTF-16, and to tell its code page.
const HEAD_BYTES: usize = 400;
const CODE_PAGE_SAMPLE_BYTES: usize = 4000;

/// Files that are not text, by how they begin: what each is, and what to do.
const NOT_TEXT: [(&[u8], &str); 15] = [
    (b"PK\x03\x04", "an Excel workbook, a KMZ or another ZIP archive; save the sheet as CSV, or unpack the archive"),
    (b"\xd0\xcf\x11\xe0", "an old Excel workbook; save the sheet as CSV"),
    (b"\0\0\x27\x0a", "a shapefile; export the layer as GeoJSON or CSV, for instance from QGIS"),
    (b"SQLite format 3", "a GeoPackage or another SQLite database; export the layer as GeoJSON or CSV"),
    (b"MATLAB ", "a MATLAB .mat file; save the array with writematrix"),
    (b"\x93NUMPY", "a NumPy .npy file; save the array with numpy.savetxt"),
    (b"\x89HDF", "an HDF5 or netCDF file; export the table as CSV"),
    (b"CDF\x01", "a netCDF file; export the table as CSV"),
    (b"PAR1", "a Parquet file; export the table as CSV"),
    (b"\x80\x04\x95", "a Python pickle; export the table as CSV"),
    (b"\x1f\x8b", "a gzip archive; unpack it first"),
    (b"%PDF", "a PDF; copy the table out of it, and save that as CSV"),
    (b"\x89PNG", "a PNG picture; give the numbers as CSV"),
    (b"\xff\xd8\xff", "a JPEG picture; give the numbers as CSV"),
    (b"AC10", "an AutoCAD drawing; extract the points as CSV"),
];

/// Reads UTF-8 and UTF-16, with or without a mark, and otherwise a code page. If none is given, it is the East Asian
/// one in which the text `makes_sense`, or else 1252.
pub fn decode(bytes: &[u8], code_page: Option<u16>, largest: usize, makes_sense: fn(&str) -> bool) -> Result<Decoded> {
    if let Some((_, what)) = NOT_TEXT.iter().find(|(mark, _)| bytes.starts_with(mark) && !is_plain(bytes)) {
        refuse!("this is {what}");
    }
    if bytes.len() > largest {
        return Err(Error::new(format!("the file is larger than the {} MB allowed", largest / 1_000_000))
            .with_kind(ErrorKind::TooLarge));
    }
    // Text in UTF-16 is mostly ASCII here, so every second byte is 0.
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let zeros_at =
        |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 5 > head.len();
    let mut guessed = false;
    let (text, encoding) = if bytes.starts_with(b"\xff\xfe") || zeros_at(1) {
        (utf16(bytes, u16::from_le_bytes)?, "UTF-16".into())
    } else if bytes.starts_with(b"\xfe\xff") || zeros_at(0) {
        (utf16(bytes, u16::from_be_bytes)?, "UTF-16".into())
    } else if let Ok(text) = str::from_utf8(bytes) {
        (text.to_owned(), "UTF-8".into())
    } else {
        let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
        let fits = |&page: &u16| {
            legacy(&bytes[..bytes.len().min(CODE_PAGE_SAMPLE_BYTES)], page).is_ok_and(|text| makes_sense(&text))
        };
        let page = code_page.unwrap_or_else(|| EAST_ASIAN_PAGES.into_iter().find(fits).unwrap_or(WESTERN_PAGE));
        guessed = code_page.is_none();
        (legacy(bytes, page)?, format!("code page {page}"))
    };
    let text = text
        .trim_end_matches(['\0', '\x1a'])
        .replace('\u{feff}', "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    if text.contains('\0') {
        refuse!("this is not a text file; save the data as CSV in UTF-8");
    }
    Ok(Decoded { text, encoding, guessed })
}

/// A table may well begin with the id "PAR1".
fn is_plain(bytes: &[u8]) -> bool {
    !bytes.starts_with(b"%PDF")
        && bytes.iter().take(HEAD_BYTES).all(|byte| matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r'))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, odd) = bytes.as_chunks();
    let text: Option<String> = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).map(|c| c.ok()).collect();
    text.filter(|_| odd.is_empty()).ok_or_else(|| Error::new("this is not a text file, or its UTF-16 is damaged"))
}
