//! The shifts, shuffles and rotations, unpacked from the files that scripts/pack_cec.py writes.

use super::rotation::Rotation;
use crate::base::error::{Error, Result};
use include_dir::{Dir, include_dir};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The program holds every file. WebAssembly holds the few kilobytes of dimension 2, and is handed
/// the others as they are needed.
#[cfg(not(target_arch = "wasm32"))]
static BUILT_IN: Folder = Folder { prefix: "", files: include_dir!("$CARGO_MANIFEST_DIR/data/cec") };
#[cfg(target_arch = "wasm32")]
static BUILT_IN: Folder = Folder { prefix: "2/", files: include_dir!("$CARGO_MANIFEST_DIR/data/cec/2") };

struct Folder {
    /// Its path within data/cec.
    prefix: &'static str,
    files: Dir<'static>,
}

thread_local! {
    static HANDED_IN: RefCell<BTreeMap<String, Rc<[Transform]>>> = const { RefCell::new(BTreeMap::new()) };
}

/// The shift and the rotation of one component.
pub struct Transform {
    pub shift: Vec<f64>,
    /// The matrix, with its rows already in the shuffle's order.
    pub rotation: Rotation,
}

fn built_in(file: &str) -> Option<&'static [u8]> {
    Some(BUILT_IN.files.get_file(file.strip_prefix(BUILT_IN.prefix)?)?.contents())
}

pub fn is_present(file: &str) -> bool {
    built_in(file).is_some() || HANDED_IN.with_borrow(|files| files.contains_key(file))
}

/// Takes the bytes of a file that is not built in.
pub fn provide(file: &str, bytes: &[u8], components: usize, dimension: usize) -> Result<()> {
    let transforms = unpack(bytes, components, dimension)
        .ok_or_else(|| Error::new(format!("the constants in {file} are damaged")))?;
    HANDED_IN.with_borrow_mut(|files| files.insert(file.to_owned(), transforms));
    Ok(())
}

pub fn load(file: &str, components: usize, dimension: usize) -> Result<Rc<[Transform]>> {
    built_in(file)
        .and_then(|bytes| unpack(bytes, components, dimension))
        .or_else(|| HANDED_IN.with_borrow(|files| files.get(file).cloned()))
        .ok_or_else(|| Error::new(format!("the constants in {file} are not loaded: await prepare(settings) first")))
}

/// The transforms in a file, or none if it is damaged.
fn unpack(mut bytes: &[u8], components: usize, dimension: usize) -> Option<Rc<[Transform]>> {
    let transforms = (0..components).map(|_| take_transform(&mut bytes, dimension)).collect::<Option<_>>()?;
    bytes.is_empty().then_some(transforms)
}

/// Reads the shift, the shuffle, a bit for each entry of the matrix, and then the entries whose bit is set. The others are 0.
fn take_transform(bytes: &mut &[u8], d: usize) -> Option<Transform> {
    let shift = (0..d).map(|_| take_double(bytes)).collect::<Option<_>>()?;
    let shuffle = bytes.split_off(..d)?;
    let mask = bytes.split_off(..(d * d).div_ceil(8))?;
    let is_stored = |k: usize| mask[k / 8] >> (k % 8) & 1 == 1;
    let entry = |k: usize| if is_stored(k) { take_double(bytes) } else { Some(0.0) };
    let matrix: Vec<f64> = (0..d * d).map(entry).collect::<Option<_>>()?;
    let rows: Vec<&[f64]> = shuffle.iter().map(|&row| matrix.chunks(d).nth(row.into())).collect::<Option<_>>()?;
    Some(Transform { shift, rotation: Rotation::new(&rows) })
}

fn take_double(bytes: &mut &[u8]) -> Option<f64> {
    let number = f64::from_le_bytes(bytes.split_off(..8)?.try_into().ok()?);
    number.is_finite().then_some(number)
}
