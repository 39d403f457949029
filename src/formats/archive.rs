//! ZIP archives, for the KML in a KMZ. They are unpacked in memory, and within limits that trust no size in the file.

use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::site::limits::LARGEST_FILE;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord, ZipSliceArchive};

const MOST_ENTRIES: usize = 10_000;
/// Each of these is unpacked, and entries may share their bytes.
const MOST_DOCUMENTS: usize = 100;

pub enum Archive {
    /// The KML files, with the main one first.
    Kmz(Vec<Vec<u8>>),
    Shapefile,
    Other,
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub fn open(bytes: &[u8]) -> Result<Archive> {
    if bytes.len() > LARGEST_FILE {
        return Err(too_large(format!("the archive is larger than the {} MB allowed", LARGEST_FILE / 1_000_000)));
    }
    let archive = ZipArchive::from_slice(bytes).map_err(|_| damaged())?;
    let mut documents = Vec::new();
    let mut has_shapefile = false;
    for (count, entry) in (1..).zip(archive.entries()) {
        let entry = entry.map_err(|_| damaged())?;
        let name = entry.file_path().as_bytes().to_ascii_lowercase();
        has_shapefile |= name.ends_with(b".shp");
        // A Mac keeps each file's attributes under a second name, in this folder.
        if name.ends_with(b".kml") && !name.starts_with(b"__macosx/") {
            documents.insert(if name == b"doc.kml" { 0 } else { documents.len() }, entry);
        }
        if count > MOST_ENTRIES || documents.len() > MOST_DOCUMENTS {
            return Err(too_large(format!(
                "the archive has more than {MOST_ENTRIES} files, or more than {MOST_DOCUMENTS} in KML"
            )));
        }
    }
    if documents.is_empty() {
        return Ok(if has_shapefile { Archive::Shapefile } else { Archive::Other });
    }
    let mut room = LARGEST_FILE;
    let mut unpacked = Vec::new();
    for entry in &documents {
        let document = unpack(&archive, entry, room)?;
        room -= document.len();
        unpacked.push(document);
    }
    Ok(Archive::Kmz(unpacked))
}

/// Stops as soon as the file needs more than `room` bytes.
fn unpack(archive: &ZipSliceArchive<&[u8]>, entry: &ZipFileHeaderRecord, room: usize) -> Result<Vec<u8>> {
    let overflow = || too_large(format!("its KML unpacks to more than the {} MB allowed", LARGEST_FILE / 1_000_000));
    if entry.flags().is_encrypted() {
        refuse!("the archive has a password; unpack it, and open the KML file");
    }
    let packed = archive.get_entry(entry.wayfinder()).map_err(|_| damaged())?.data();
    let bytes = match entry.compression_method() {
        CompressionMethod::STORE if packed.len() > room => return Err(overflow()),
        CompressionMethod::STORE => packed.to_vec(),
        CompressionMethod::DEFLATE => decompress_to_vec_with_limit(packed, room)
            .map_err(|fault| if fault.status == TINFLStatus::HasMoreOutput { overflow() } else { damaged() })?,
        _ => refuse!("the archive is packed in a way that KMZ does not allow; unpack it, and open the KML file"),
    };
    if rawzip::crc32(&bytes) == entry.crc32() { Ok(bytes) } else { Err(damaged()) }
}

fn damaged() -> Error {
    Error::new("this KMZ or other ZIP archive is incomplete or damaged; save or download it again")
}

fn too_large(cause: String) -> Error {
    Error::new(format!("{cause}; save only the site's shapes, as KML")).with_kind(ErrorKind::TooLarge)
}
