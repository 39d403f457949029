//! OMNeT++'s patterns for the names of modules: `*`, `**`, `?`, `{a-f}`, `{^a-f}`, `{2..5}` and `[2..5]`.
//! Either end of a range may be left out.

enum Piece<'a> {
    Letter(char),
    /// `?`
    AnyLetter,
    /// `*`, which stays within one part of a path.
    AnyText,
    /// `**`
    AnyPath,
    /// What stands between braces, if it is no range of numbers.
    Set(&'a str),
    Numbers {
        first: u64,
        last: Option<u64>,
    },
}

/// The parts of a path. The dots of a range do not separate parts.
pub fn parts(path: &str) -> Vec<&str> {
    let mut in_brackets = false;
    let separates = |c: char| {
        in_brackets = (in_brackets || "[{".contains(c)) && !"]}".contains(c);
        c == '.' && !in_brackets
    };
    path.split(separates).collect()
}

fn numbers(range: &str) -> Option<Piece<'_>> {
    let (first, last) = range.split_once("..")?;
    let first = if first.is_empty() { 0 } else { first.parse().ok()? };
    let last = if last.is_empty() { None } else { Some(last.parse().ok()?) };
    Some(Piece::Numbers { first, last })
}

fn pieces(pattern: &str) -> Vec<Piece<'_>> {
    let mut found = Vec::new();
    let mut rest = pattern;
    while let Some(letter) = rest.chars().next() {
        rest = &rest[letter.len_utf8()..];
        if let Some((inner, after)) = rest.split_once('}').filter(|_| letter == '{') {
            found.push(numbers(inner).unwrap_or(Piece::Set(inner)));
            rest = after;
        } else if let Some((inner, after)) = rest.split_once(']').filter(|_| letter == '[')
            && let Some(range) = numbers(inner)
        {
            found.extend([Piece::Letter('['), range, Piece::Letter(']')]);
            rest = after;
        } else if letter == '*' {
            found.push(if rest.starts_with('*') { Piece::AnyPath } else { Piece::AnyText });
            rest = rest.trim_start_matches('*');
        } else {
            found.push(if letter == '?' { Piece::AnyLetter } else { Piece::Letter(letter) });
        }
    }
    found
}

/// The first `most` names that a pattern spells out. One with a wildcard or an endless range spells out none.
pub fn names(pattern: &str, most: usize) -> Vec<String> {
    let mut names = vec![String::new()];
    for piece in pieces(pattern) {
        match piece {
            Piece::Letter(letter) => names.iter_mut().for_each(|name| name.push(letter)),
            Piece::Numbers { first, last: Some(last) } => {
                let numbered = names.iter().flat_map(|name| (first..=last).map(move |k| format!("{name}{k}")));
                names = numbered.take(most).collect();
            }
            _ => return Vec::new(),
        }
    }
    names
}

fn is_in_set(set: &str, letter: char) -> bool {
    let members: Vec<char> = set.trim_start_matches('^').chars().collect();
    let in_range = members.windows(3).any(|range| range[1] == '-' && (range[0]..=range[2]).contains(&letter));
    (in_range || members.contains(&letter)) != set.starts_with('^')
}

impl Piece<'_> {
    /// For each place in `name`, whether the piece can end there, if it can begin at the places `reached`.
    fn advance(&self, name: &[char], reached: &[bool]) -> Vec<bool> {
        let mut next = vec![false; reached.len()];
        next[0] = reached[0] && matches!(self, Self::AnyText | Self::AnyPath);
        for (at, &letter) in name.iter().enumerate() {
            next[at + 1] |= match *self {
                Self::Letter(wanted) => reached[at] && letter == wanted,
                Self::AnyLetter => reached[at] && letter != '.',
                Self::Set(set) => reached[at] && is_in_set(set, letter),
                Self::AnyText => reached[at + 1] || (next[at] && letter != '.'),
                Self::AnyPath => reached[at + 1] || next[at],
                Self::Numbers { .. } => false,
            };
            if let Self::Numbers { first, last } = *self
                && reached[at]
            {
                let digits: String = name[at..].iter().copied().take_while(char::is_ascii_digit).collect();
                next[at + digits.len()] |=
                    digits.parse().is_ok_and(|k| (first..=last.unwrap_or(u64::MAX)).contains(&k));
            }
        }
        next
    }
}

/// Whether the pattern matches the path, or its last parts.
pub fn matches(pattern: &str, path: &str) -> bool {
    let path: Vec<char> = path.chars().collect();
    let mut reached: Vec<bool> = (0..=path.len()).map(|at| at == 0 || path[at - 1] == '.').collect();
    for piece in pieces(pattern) {
        reached = piece.advance(&path, &reached);
        if !reached.contains(&true) {
            return false;
        }
    }
    reached[path.len()]
}
