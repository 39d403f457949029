//! Units of length, however they are spelt.

/// The US survey foot, which is two parts in a million longer than the international one.
const SURVEY_FOOT: f64 = 1200.0 / 3937.0;

/// Each unit's length in metres, and its spellings in lower case, with only their letters.
const UNITS: [(f64, &str); 11] = [
    (1.0, "m meter meters metre metres metro metros mètre mètres м 米"),
    (1000.0, "km kms kilometer kilometers kilometre kilometres км"),
    (0.1, "dm decimeter decimeters decimetre decimetres"),
    (0.01, "cm centimeter centimeters centimetre centimetres"),
    (0.001, "mm millimeter millimeters millimetre millimetres"),
    (0.0254, "in ins inch inches"),
    (0.3048, "ft foot feet ift intlft internationalfoot internationalfeet"),
    (
        SURVEY_FOOT,
        "usft ftus usfoot usfeet footus feetus sft surveyft surveyfoot surveyfeet ussurveyft ussurveyfoot ussurveyfeet",
    ),
    (0.9144, "yd yds yard yards"),
    (1609.344, "mi mile miles"),
    (1852.0, "nmi nauticalmile nauticalmiles"),
];

/// How many metres one of this unit is. None for a unit that is not known, such as "units" or "degrees".
pub fn metres_in(unit: &str) -> Option<f64> {
    // Digits are kept, so that "10 m" and "m2" are not taken for metres.
    let spelling: String = unit.chars().filter(|&c| c != ' ' && !c.is_ascii_punctuation()).collect();
    let found =
        UNITS.iter().find(|(_, spellings)| spellings.split(' ').any(|known| known.eq_ignore_ascii_case(&spelling)));
    found.map(|&(metres, _)| metres)
}

#[cfg(test)]
mod tests {
    use super::metres_in;

    #[test]
    fn every_spelling_of_a_unit_has_its_length() {
        let lengths: [(&[&str], f64); 7] = [
            (&["m", "Metres", " METER "], 1.0),
            (&["km", "kilometers"], 1000.0),
            (&["ft", "feet", "Foot", "ft."], 0.3048),
            (&["US survey foot", "us-ft", "ftUS", "Foot_US"], 0.304_800_609_601_219_2),
            (&["yd", "yards"], 0.9144),
            (&["in", "Inches"], 0.0254),
            (&["mi", "miles"], 1609.344),
        ];
        for (spellings, metres) in lengths {
            for spelling in spellings {
                assert!((metres_in(spelling).unwrap() / metres - 1.0).abs() < 1e-15, "{spelling}");
            }
        }
        for unknown in ["", "units", "degrees", "px", "10 m", "m²", "0.5m"] {
            assert_eq!(metres_in(unknown), None, "{unknown}");
        }
    }

    #[test]
    fn every_length_in_the_table_of_systems_is_known() {
        let units = include_str!("../../data/epsg/units.txt").lines().filter_map(|line| line.split_once(' '));
        for (code, unit) in units {
            assert_eq!(metres_in(unit).is_none(), ["units", "degrees"].contains(&unit), "{code}");
        }
    }
}
