//! Users' text as LaTeX, and names that fit a column.

/// A longer name is broken over lines.
const LONGEST_NAME: usize = 12;
/// A name is cut off after this many characters.
const MOST_CHARACTERS: usize = 60;
/// The characters of a code point such as `[U+4E2D]`.
const CODE_POINT_LENGTH: usize = 8;

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi ρrho σsigma τtau \
                     υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ±pm ×times ∞infty ≤le ≥ge";

/// A character as LaTeX, unless pdfLaTeX's default fonts lack it.
fn escape(c: char) -> Option<String> {
    Some(match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        '"' => "\\texttt{\\symbol{34}}".into(),
        // After a row's end, these would be read as its options.
        '[' | '*' => format!("{{{c}}}"),
        '²' => "$^2$".into(),
        '³' => "$^3$".into(),
        '–' | '−' => "--".into(),
        c if c.is_control() => " ".into(),
        c if c.is_ascii()
            || (matches!(c, 'À'..='ÿ') && c.is_alphabetic() && !"ÐÞðþ".contains(c))
            || "čćěłńőřśšűźżžČŁŠŽğşı".contains(c) =>
        {
            c.into()
        }
        c => format!("$\\{}$", GREEK.split(' ').find_map(|entry| entry.strip_prefix(c))?),
    })
}

/// A user's text as text. A character that the fonts lack is written as its code point.
pub fn text(text: &str) -> String {
    text.chars().map(|c| escape(c).unwrap_or_else(|| format!("{{[}}U+{:04X}]", c as u32))).collect()
}

/// In points, in Computer Modern at `\footnotesize`. No character of its kind is wider.
fn width_of(c: char) -> f64 {
    match c {
        ' ' | '-' | '.' | ',' | '(' | ')' | 'I' | 'i' | 'l' | 'f' | 'j' | 't' | 'r' => 3.4,
        'm' | 'w' => 7.1,
        'a'..='z' | 'J' | 'S' => 4.8,
        '0'..='9' => 4.25,
        'B' | 'C' | 'E' | 'F' | 'L' | 'P' | 'T' | 'Z' => 6.2,
        'M' | 'W' => 8.8,
        'A'..='Z' | '+' | '=' => 6.7,
        c if escape(c).is_some() => 8.5,
        _ => 5.5 * CODE_POINT_LENGTH as f64,
    }
}

/// A name that is broken into lines.
pub struct Label {
    pub latex: String,
    /// In points.
    pub width: f64,
    pub lines: usize,
}

impl Label {
    pub fn new(name: &str) -> Self {
        Self::within(name, LONGEST_NAME)
    }

    /// With lines of at most `longest` characters.
    pub fn within(name: &str, longest: usize) -> Self {
        let room = |c: char| if escape(c).is_some() { 1 } else { CODE_POINT_LENGTH };
        let room_of = |text: &str| text.chars().map(room).sum::<usize>();
        let name: String = name.chars().take(MOST_CHARACTERS).collect();
        let mut lines = Vec::new();
        let mut line = String::new();
        for word in name.split_inclusive([' ', '-', '_']) {
            for (k, c) in word.chars().enumerate() {
                // A word begins on a new line unless all of it fits.
                let needed = if k == 0 { room_of(word.trim_end()).min(longest) } else { room(c) };
                if !line.is_empty() && room_of(&line) + needed > longest && c != ' ' {
                    lines.push(std::mem::take(&mut line));
                }
                line.push(c);
            }
        }
        lines.push(line);
        let width = lines.iter().map(|line| line.trim_end().chars().map(width_of).sum()).fold(0.0, f64::max);
        let joined = lines.iter().map(|line| text(line.trim_end())).collect::<Vec<_>>().join("\\\\{}");
        let latex = if lines.len() > 1 { format!("\\shortstack[l]{{\\strut {joined}}}") } else { joined };
        Self { latex, width, lines: lines.len() }
    }
}
