//! The signs of the language that a text was pasted from. Where languages differ, these decide what it means.

use super::tokens::{Located, Spelling, Token};

#[derive(Clone, Copy, Default)]
pub struct Origin {
    /// `.^`, `.*`, `./` or `@`, which only MATLAB has.
    pub matlab: bool,
    /// `x(2)` or `end`, which people also type by choice.
    round_index: bool,
    /// `np.` or `lambda`.
    numpy: bool,
    /// `math.`
    python: bool,
    /// `Math.` or `=>`.
    pub javascript: bool,
    /// `**`, which Python, JavaScript and Fortran share.
    pub stars: bool,
}

impl Origin {
    pub fn of(tokens: &[Located]) -> Self {
        let spelt = |spelling| tokens.iter().any(|located| located.spelling == spelling);
        let signed = |sign| tokens.iter().any(|located| located.is(sign));
        let named = |name| tokens.iter().any(|located| located.name() == Some(name));
        let is_round_index = |four: &[Located]| {
            four[0].name() == Some("x")
                && four[1].is('(')
                && matches!(four[2].token, Token::Number(_))
                && four[3].is(')')
        };
        Self {
            matlab: spelt(Spelling::Dotted) || signed('@'),
            round_index: tokens.windows(4).any(is_round_index) || named("end"),
            numpy: spelt(Spelling::NumPy) || named("lambda"),
            python: spelt(Spelling::Python),
            javascript: spelt(Spelling::JavaScript) || signed('→'),
            stars: spelt(Spelling::Stars),
        }
    }

    pub fn is_python(self) -> bool {
        self.numpy || self.python
    }

    pub fn is_python_or_javascript(self) -> bool {
        self.is_python() || self.javascript
    }

    pub fn counts_from_zero(self) -> bool {
        self.is_python_or_javascript() || self.stars
    }

    /// Whether there are signs of MATLAB, and of no other language.
    pub fn is_matlab(self) -> bool {
        (self.matlab || self.round_index) && !self.counts_from_zero()
    }

    /// Whether arithmetic there works on whole vectors.
    pub fn has_vectors(self) -> bool {
        self.matlab || self.numpy
    }
}
