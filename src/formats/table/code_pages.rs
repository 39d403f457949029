//! Windows code pages, by the WHATWG Encoding Standard: from `encoding_rs` in the program, and from the browser's own
//! `TextDecoder` on the page, which spares it the tables.

use crate::base::error::{Error, Result};

/// Each one's number, its label in the standard, and whose it is.
pub const CODE_PAGES: [(u16, &str, &str); 14] = [
    (1252, "windows-1252", "Western European"),
    (1250, "windows-1250", "Central European"),
    (1251, "windows-1251", "Cyrillic"),
    (1253, "windows-1253", "Greek"),
    (1254, "windows-1254", "Turkish"),
    (1255, "windows-1255", "Hebrew"),
    (1256, "windows-1256", "Arabic"),
    (1257, "windows-1257", "Baltic"),
    (1258, "windows-1258", "Vietnamese"),
    (874, "windows-874", "Thai"),
    (936, "gb18030", "Simplified Chinese"),
    (950, "big5", "Traditional Chinese"),
    (932, "shift_jis", "Japanese"),
    (949, "euc-kr", "Korean"),
];

pub fn legacy(bytes: &[u8], code_page: u16) -> Result<String> {
    let label = CODE_PAGES.iter().find(|&&(number, ..)| number == code_page).map(|&(_, label, _)| label);
    label.and_then(|label| by_label(bytes, label)).ok_or_else(|| {
        let known = CODE_PAGES.map(|(number, ..)| number.to_string()).join(", ");
        Error::new(format!("code page {code_page} is not known; use one of {known}, or save the file as UTF-8"))
    })
}

#[cfg(not(target_arch = "wasm32"))]
fn by_label(bytes: &[u8], label: &str) -> Option<String> {
    Some(encoding_rs::Encoding::for_label(label.as_bytes())?.decode_without_bom_handling(bytes).0.into_owned())
}

#[cfg(all(target_arch = "wasm32", feature = "web"))]
fn by_label(bytes: &[u8], label: &str) -> Option<String> {
    web_sys::TextDecoder::new_with_label(label).ok()?.decode_with_u8_array(bytes).ok()
}

/// WebAssembly without JavaScript reads no files.
#[cfg(all(target_arch = "wasm32", not(feature = "web")))]
fn by_label(_: &[u8], _: &str) -> Option<String> {
    None
}
