//! Cells that hold more than one plain number: degrees with minutes and seconds, and pairs.

use super::number::{bare, is_number};

/// Longer cells, in bytes, are not looked into.
const LONGEST_ANGLE: usize = 40;
const LONGEST_PAIR: usize = 120;

/// Whole degrees, then minutes, then perhaps seconds, as one angle. Only the last may have a fraction.
pub fn sexagesimal(parts: &[&str]) -> Option<f64> {
    let values: Vec<f64> = parts.iter().map(|part| part.replace(',', ".").parse().ok()).collect::<Option<_>>()?;
    let (_, before) = values.split_last()?;
    let (degrees, after) = values.split_first()?;
    let fits = degrees.abs() <= 180.0
        && before.iter().all(|x| x.fract() == 0.0)
        && after.iter().all(|x| (0.0..=60.0).contains(x));
    let seconds: f64 = values.iter().zip([3600.0, 60.0, 1.0]).map(|(value, unit)| value.abs() * unit).sum();
    (fits && values.len() <= 3).then(|| (seconds / 3600.0).copysign(*degrees))
}

/// `48°06'00"N`, `N 48 06.5` and their like, as decimal degrees with the compass letter last. Times and dates look
/// like `48:06:00` and `48-06-00`, so without a letter those count only if the column is `known` to hold degrees.
pub fn decimal_degrees(cell: &str, known: bool) -> Option<String> {
    const COMPASS: [char; 4] = ['N', 'S', 'E', 'W'];
    const MARKS: &str = "°º˚d度'′’‘´m分\"″”“s秒 ";
    if cell.len() > LONGEST_ANGLE || is_number(cell) {
        return None;
    }
    let (rest, letter) = match (cell.strip_suffix(COMPASS), cell.strip_prefix(COMPASS)) {
        (Some(rest), _) => (rest, &cell[rest.len()..]),
        (None, Some(rest)) => (rest, &cell[..1]),
        (None, None) => (cell, ""),
    };
    let (negative, rest) = rest.trim().strip_prefix(['-', '−']).map_or((false, rest.trim()), |rest| (true, rest));
    let loose = known || !letter.is_empty();
    let parts: Vec<&str> =
        rest.split(|c| MARKS.contains(c) || (loose && ":-".contains(c))).filter(|part| !part.is_empty()).collect();
    let marked = rest.contains(['°', 'º', '˚', '度']);
    // "N12" is more likely an id than a latitude.
    let enough = if marked || known {
        1
    } else if letter.is_empty() {
        3
    } else {
        2
    };
    let digits = |part: &&str| part.starts_with(|c: char| c.is_ascii_digit());
    let angle = sexagesimal(&parts).filter(|_| parts.len() >= enough && parts.iter().all(digits))?;
    // One number that ends in its letter or its mark can be read as it stands.
    (parts.len() > 1 || cell.starts_with(COMPASS) || !rest.contains('°'))
        .then(|| format!("{}{angle:?}{letter}", if negative { "-" } else { "" }))
}

/// Two numbers in one cell.
pub struct Pair {
    pub numbers: [String; 2],
    pub is_wkt: bool,
}

/// Reads `POINT (11.5 48.1)`, `(48.1, 11.5)` or `48.1;11.5`.
pub fn pair(cell: &str) -> Option<Pair> {
    if cell.len() > LONGEST_PAIR || is_number(bare(cell)) {
        return None;
    }
    let wkt = cell.split_once('(').filter(|(kind, _)| kind.to_ascii_uppercase().contains("POINT"));
    let inner = wkt.map_or(cell, |(_, rest)| rest).trim_matches(['(', ')', '[', ']', ' ']);
    let split = |mark: &str| {
        let parts = inner.split(mark).map(str::trim).filter(|part| !part.is_empty());
        let parts: Vec<String> = parts.map(|part| decimal_degrees(part, false).unwrap_or(part.into())).collect();
        let fits = parts.len() == 2 || (parts.len() == 3 && (wkt.is_some() || inner.len() < cell.len()));
        (fits && parts.iter().all(|part| is_number(bare(part)))).then(|| [parts[0].clone(), parts[1].clone()])
    };
    [";", ", ", " ", ","].into_iter().find_map(split).map(|numbers| Pair { numbers, is_wkt: wkt.is_some() })
}
