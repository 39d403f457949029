//! A rule's file.

use super::table::decode::decode;
use crate::base::error::{Error, ErrorKind, Result};
use crate::optimizer::rule::compile;
use crate::settings::kinds::LONGEST_RULE;

/// In bytes: room for the longest rule in any encoding, with Windows line ends.
pub const LARGEST_FILE: usize = 8 * LONGEST_RULE;
/// How a file begins if TextEdit or WordPad has saved it in its own format.
const RICH_TEXT: &str = "{\\rtf";

/// The text for the setting `rule`, checked.
pub fn read(bytes: &[u8]) -> Result<String> {
    let too_long = || {
        Error::new(format!("the file has more than the {LONGEST_RULE} characters that a rule may have"))
            .with_kind(ErrorKind::TooLarge)
    };
    if bytes.len() > LARGEST_FILE {
        return Err(too_long());
    }
    // The decoder's own advice is for tables.
    let decoded = decode(bytes, None, LARGEST_FILE, |_| false).ok();
    let Some(text) = decoded.map(|decoded| decoded.text).filter(|text| !text.starts_with(RICH_TEXT)) else {
        return Err(Error::new("this is not plain text; save the rule as a .txt file in UTF-8"));
    };
    if text.chars().count() > LONGEST_RULE {
        return Err(too_long());
    }
    compile(&text)?;
    Ok(text)
}
