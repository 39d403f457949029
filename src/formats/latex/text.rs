//! Users' text as LaTeX, and names that fit a column.

/// A generous width for a character at `\footnotesize`, in points.
pub const CHARACTER: f64 = 4.6;
/// The width of a capital, as a multiple of `CHARACTER`.
const CAPITAL: f64 = 1.45;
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

/// A name that is broken into lines of at most [`LONGEST_NAME`] characters.
pub struct Label {
    pub latex: String,
    /// In points.
    pub width: f64,
    pub lines: usize,
}

impl Label {
    pub fn new(name: &str) -> Self {
        let room = |c: char| if escape(c).is_some() { 1 } else { CODE_POINT_LENGTH };
        let room_of = |text: &str| text.chars().map(room).sum::<usize>();
        let name: String = name.chars().take(MOST_CHARACTERS).collect();
        let mut lines = Vec::new();
        let mut line = String::new();
        for word in name.split_inclusive([' ', '-', '_']) {
            for (k, c) in word.chars().enumerate() {
                // A word begins on a new line unless all of it fits.
                let needed = if k == 0 { room_of(word.trim_end()).min(LONGEST_NAME) } else { room(c) };
                if !line.is_empty() && room_of(&line) + needed > LONGEST_NAME && c != ' ' {
                    lines.push(std::mem::take(&mut line));
                }
                line.push(c);
            }
        }
        lines.push(line);
        let width = CAPITAL * CHARACTER * lines.iter().map(|line| room_of(line)).max().unwrap_or(0) as f64;
        let joined = lines.iter().map(|line| text(line.trim_end())).collect::<Vec<_>>().join("\\\\{}");
        let latex = if lines.len() > 1 { format!("\\shortstack{{{joined}}}") } else { joined };
        Self { latex, width, lines: lines.len() }
    }
}
