//! Lengths, areas and the size of a site, in words.

use super::unit::metres_in;

const METRES_A_KILOMETRE: f64 = 1e3;
const SQUARE_METRES_A_HECTARE: f64 = 1e4;
const SQUARE_METRES_A_SQUARE_KILOMETRE: f64 = 1e6;
/// From this many metres on, a site's sides are given in kilometres.
const LONG_SIDE: f64 = 1e4;
const MOST_DECIMALS: f64 = 15.0;

/// Such as "680 × 556 m, 38 ha".
pub fn size_in_words(width: f64, height: f64, area: f64, unit: Option<&str>) -> String {
    let is_metric = unit.and_then(metres_in) == Some(1.0);
    let sides = if is_metric && width.max(height) >= LONG_SIDE {
        let [width, height] = [width, height].map(|side| side / METRES_A_KILOMETRE);
        format!("{} × {}", figure(width, 3), length_in_words(height, Some("km")))
    } else {
        format!("{} × {}", figure(width, 3), length_in_words(height, unit))
    };
    let area = if is_metric && area >= SQUARE_METRES_A_SQUARE_KILOMETRE {
        format!("{} km²", figure(area / SQUARE_METRES_A_SQUARE_KILOMETRE, 2))
    } else if is_metric && area >= SQUARE_METRES_A_HECTARE {
        format!("{} ha", figure(area / SQUARE_METRES_A_HECTARE, 2))
    } else {
        area_in_words(area, unit)
    };
    format!("{sides}, {area}")
}

pub fn length_in_words(length: f64, unit: Option<&str>) -> String {
    format!("{} {}", figure(length, 3), unit.unwrap_or("units"))
}

/// In the unit squared, however large it is.
pub fn area_in_words(area: f64, unit: Option<&str>) -> String {
    format!("{} {}²", figure(area, 3), unit.unwrap_or("units"))
}

/// A number from 0 up, with its thousands grouped, and with as many decimals as give it so many digits.
pub fn figure(value: f64, digits: u8) -> String {
    let decimals = (f64::from(digits) - 1.0 - libm::log10(value).floor()).clamp(0.0, MOST_DECIMALS) as usize;
    let plain = format!("{value:.decimals$}");
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
    let mut text = String::new();
    for (i, digit) in whole.chars().enumerate() {
        if i > 0 && (whole.len() - i) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    match fraction.trim_end_matches('0') {
        "" => text,
        fraction => format!("{text}.{fraction}"),
    }
}

#[cfg(test)]
mod tests {
    use super::size_in_words;

    #[test]
    fn a_size_has_the_units_that_suit_it() {
        for (width, height, unit, words) in [
            (680.2, 556.4, Some("m"), "680 × 556 m, 38 ha"),
            (1066.0, 553.0, Some("metres"), "1,066 × 553 metres, 59 ha"),
            (6.0, 5.25, Some("m"), "6 × 5.25 m, 31.5 m²"),
            (0.01, 0.005, Some("m"), "0.01 × 0.005 m, 0.00005 m²"),
            (660_000.0, 2500.0, Some("m"), "660 × 2.5 km, 1,650 km²"),
            (300.0, 400.0, Some("ft"), "300 × 400 ft, 120,000 ft²"),
            (6.0, 5.0, None, "6 × 5 units, 30 units²"),
        ] {
            assert_eq!(size_in_words(width, height, width * height, unit), words);
        }
    }
}
