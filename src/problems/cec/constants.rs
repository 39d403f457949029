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
static BUILT_IN: (&str, Dir) = ("", include_dir!("$CARGO_MANIFEST_DIR/data/cec"));
#[cfg(target_arch = "wasm32")]
static BUILT_IN: (&str, Dir) = ("2/", include_dir!("$CARGO_MANIFEST_DIR/data/cec/2"));

thread_local! {
    static HANDED_IN: RefCell<BTreeMap<String, Rc<[Transform]>>> = const { RefCell::new(BTreeMap::new()) };
}

/// The coordinates of one component.
pub struct Transform {
    pub shift: Vec<f64>,
    /// The matrix, with its rows already in the shuffle's order.
    pub rotation: Rotation,
}

fn built_in(file: &str) -> Option<&'static [u8]> {
    Some(BUILT_IN.1.get_file(file.strip_prefix(BUILT_IN.0)?)?.contents())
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

fn unpack(mut bytes: &[u8], components: usize, d: usize) -> Option<Rc<[Transform]>> {
    let double =
        |bytes: &mut &[u8]| Some(f64::from_le_bytes(bytes.split_off(..8)?.try_into().ok()?)).filter(|x| x.is_finite());
    let transform = |_| {
        let shift = (0..d).map(|_| double(&mut bytes)).collect::<Option<_>>()?;
        let (shuffle, mask) = (bytes.split_off(..d)?, bytes.split_off(..(d * d).div_ceil(8))?);
        let entry = |k: usize| if mask[k / 8] >> (k % 8) & 1 == 1 { double(&mut bytes) } else { Some(0.0) };
        let matrix: Vec<f64> = (0..d * d).map(entry).collect::<Option<_>>()?;
        let rows: Vec<&[f64]> = shuffle.iter().map(|&row| matrix.chunks(d).nth(row.into())).collect::<Option<_>>()?;
        Some(Transform { shift, rotation: Rotation::new(&rows) })
    };
    let transforms = (0..components).map(transform).collect::<Option<_>>()?;
    bytes.is_empty().then_some(transforms)
}
