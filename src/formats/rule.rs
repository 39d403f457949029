//! A rule's file.

use super::table::decode::decode;
use crate::base::error::Result;
use crate::optimizer::rule::compile;
use crate::settings::kinds::{Kind, LONGEST_RULE, RULE};

/// In bytes: room for the longest rule in any encoding, with Windows line ends.
pub const LARGEST_FILE: usize = 8 * LONGEST_RULE;

/// The text for the setting `rule`, checked.
pub fn read(bytes: &[u8]) -> Result<String> {
    let text = decode(bytes, None, LARGEST_FILE, |_| false)?.text.replace("\r\n", "\n");
    let text = RULE.check("rule", &text.into())?;
    compile(&text)?;
    Ok(text)
}
