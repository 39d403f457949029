//! Finding known words in headings and labels.

/// Whether `word` is in a list with spaces between.
pub fn listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

/// In lower case, and for a full-width letter its ordinary form.
fn lower(c: char) -> char {
    let narrow = if matches!(c, '！'..='～') { char::from_u32(c as u32 - 0xfee0).unwrap_or(c) } else { c };
    narrow.to_lowercase().next().unwrap_or(narrow)
}

/// A heading's words in lower case: "posX (m)" gives pos, x, m.
pub fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lower = false;
    for c in heading.chars().take(100) {
        if after_lower && c.is_uppercase() {
            spaced.push(' ');
        }
        after_lower = c.is_lowercase();
        spaced.push(if c.is_alphanumeric() { lower(c) } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}
