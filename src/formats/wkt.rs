//! Geometries in well-known text (the OGC's Simple Features, and PostGIS's `SRID=…;`), wherever they stand in a file.

use super::shapes::Shapes;
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::plane::Point;
use crate::base::text::quoted;

const DEEPEST: usize = 32;
const MOST_GEOMETRIES: usize = 50_000;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Point,
    Line,
    Polygon,
    MultiPoint,
    MultiLine,
    Collection,
    Curve,
}

const KEYWORDS: [(&str, Kind); 14] = [
    ("POINT", Kind::Point),
    ("LINESTRING", Kind::Line),
    ("LINEARRING", Kind::Line),
    ("POLYGON", Kind::Polygon),
    ("TRIANGLE", Kind::Polygon),
    ("MULTIPOINT", Kind::MultiPoint),
    ("MULTILINESTRING", Kind::MultiLine),
    ("MULTIPOLYGON", Kind::Collection),
    ("GEOMETRYCOLLECTION", Kind::Collection),
    ("MULTISURFACE", Kind::Collection),
    ("CURVEPOLYGON", Kind::Polygon),
    ("CIRCULARSTRING", Kind::Curve),
    ("COMPOUNDCURVE", Kind::Curve),
    ("MULTICURVE", Kind::MultiLine),
];

pub struct Geometry {
    /// Where it begins and ends in the text, in bytes.
    pub start: usize,
    pub end: usize,
    /// The code of its coordinate system, if it states one.
    pub srid: Option<u32>,
    pub shapes: Shapes,
}

/// Whether the text holds a geometry that is more than points.
pub fn has_shapes(text: &str) -> bool {
    let mut cursor = Cursor { text, at: 0 };
    while let Some((_, kind)) = cursor.next_geometry() {
        if !matches!(kind, Kind::Point | Kind::MultiPoint) {
            return true;
        }
    }
    false
}

pub fn geometries(text: &str) -> Result<Vec<Geometry>> {
    let mut cursor = Cursor { text, at: 0 };
    let mut found: Vec<Geometry> = Vec::new();
    while let Some((keyword_start, kind)) = cursor.next_geometry() {
        if found.len() == MOST_GEOMETRIES {
            return Err(too_large(format!("the file has more than {MOST_GEOMETRIES} geometries")));
        }
        let mut shapes = Shapes::default();
        cursor.body(kind, &mut shapes, 0).map_err(|fault| fault.at(format_args!("line {}", cursor.line())))?;
        let gap = found.last().map_or(0, |last| last.end)..keyword_start;
        let prefix = srid_before(&text[gap.clone()]);
        let start = prefix.map_or(keyword_start, |(offset, _)| gap.start + offset);
        // The code 0 means that the system is not known.
        let srid = prefix.map(|(_, code)| code).filter(|&code| code > 0);
        found.push(Geometry { start, end: cursor.at, srid, shapes });
    }
    Ok(found)
}

/// Where `SRID=4326;` begins, and its code, if the text ends so.
fn srid_before(text: &str) -> Option<(usize, u32)> {
    let (before, code) = text.trim_end().strip_suffix(';')?.rsplit_once('=')?;
    let start = before.trim_end().len().checked_sub("SRID".len())?;
    let is_srid = before.get(start..)?.trim_end().eq_ignore_ascii_case("SRID");
    is_srid.then_some((start, code.trim().parse().ok()?))
}

fn too_large(reason: String) -> Error {
    Error::new(reason).with_kind(ErrorKind::TooLarge)
}

fn is_dimensions(word: &str) -> bool {
    ["Z", "M", "ZM"].iter().any(|mark| word.eq_ignore_ascii_case(mark))
}

fn kind_named(word: &str) -> Option<Kind> {
    let is_named = |keyword: &str| {
        let parts = word.split_at_checked(keyword.len());
        parts.is_some_and(|(head, tail)| head.eq_ignore_ascii_case(keyword) && (tail.is_empty() || is_dimensions(tail)))
    };
    KEYWORDS.iter().find(|(keyword, _)| is_named(keyword)).map(|&(_, kind)| kind)
}

#[derive(Clone, Copy)]
struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn line(&self) -> usize {
        1 + self.text[..self.at].trim_end().matches('\n').count()
    }

    fn take_while(&mut self, fits: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !fits(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// The next word or number, which is empty before any other sign.
    fn token(&mut self) -> &'a str {
        self.take_while(char::is_whitespace);
        self.take_while(|c| c.is_alphanumeric() || "+-−._".contains(c))
    }

    /// Takes the next token only if it means something.
    fn token_as<T>(&mut self, meaning: impl Fn(&str) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = meaning(ahead.token())?;
        *self = ahead;
        Some(found)
    }

    fn takes(&mut self, sign: char) -> bool {
        self.take_while(char::is_whitespace);
        let is_next = self.rest().starts_with(sign);
        self.at += usize::from(is_next);
        is_next
    }

    fn takes_empty(&mut self) -> bool {
        self.token_as(|word| word.eq_ignore_ascii_case("EMPTY").then_some(())).is_some()
    }

    fn keyword(&mut self) -> Option<Kind> {
        let kind = self.token_as(kind_named)?;
        self.token_as(|word| is_dimensions(word).then_some(()));
        Some(kind)
    }

    fn number(&mut self) -> Option<f64> {
        self.token_as(|token| token.replace('−', "-").parse().ok())
    }

    /// Moves past the keyword of the next geometry, and gives where that begins. Comment lines are passed over.
    fn next_geometry(&mut self) -> Option<(usize, Kind)> {
        loop {
            let begins_line = self.at == 0 || self.text[..self.at].ends_with('\n');
            let first = self.rest().chars().next()?;
            let start = self.at;
            if begins_line && self.rest().starts_with("# ") {
                self.take_while(|c| c != '\n');
            } else if !first.is_alphanumeric() {
                self.at += first.len_utf8();
            } else if let Some(kind) = self.keyword() {
                if self.begins_body() {
                    return Some((start, kind));
                }
            } else {
                self.token();
            }
        }
    }

    /// Whether a geometry follows its keyword, as it does not in a name such as "Polygon (2 ha)" or "Point (north)".
    fn begins_body(mut self) -> bool {
        if !self.takes('(') {
            return self.token() == "EMPTY";
        }
        if self.number().is_some() {
            return self.number().is_some() || self.takes(',');
        }
        self.takes('(') || self.takes_empty() || self.keyword().is_some()
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.rest().trim_start().lines().next().map_or("the end of the file".into(), quoted);
        Error::new(format!("the WKT is incomplete or damaged: {what} was expected before {found}"))
    }

    /// Items in brackets with commas between, or `EMPTY`.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        if self.takes_empty() {
            return Ok(items);
        }
        if !self.takes('(') {
            return Err(self.expected("an opening bracket"));
        }
        loop {
            items.push(item(self)?);
            if self.takes(')') {
                return Ok(items);
            }
            if !self.takes(',') {
                return Err(self.expected("a comma or a closing bracket"));
            }
        }
    }

    /// A height and a measure are dropped.
    fn position(&mut self) -> Result<Point> {
        let before = *self;
        let (Some(x), Some(y)) = (self.number(), self.number()) else {
            return Err(before.expected("a position, which is two numbers with a space between,"));
        };
        if !(x.is_finite() && y.is_finite()) {
            return Err(before.expected("a position of finite numbers"));
        }
        self.number();
        self.number();
        Ok([x, y])
    }

    fn positions(&mut self) -> Result<Vec<Point>> {
        self.list(Self::position)
    }

    /// What follows a keyword.
    fn body(&mut self, kind: Kind, shapes: &mut Shapes, depth: usize) -> Result<()> {
        if depth > DEEPEST {
            return Err(too_large(format!("the WKT is nested more than {DEEPEST} deep")));
        }
        match kind {
            Kind::Point => shapes.points.extend(self.positions()?),
            Kind::MultiPoint => shapes.points.extend(self.list(Self::member_point)?.concat()),
            Kind::Line => shapes.lines.extend(Some(self.positions()?).filter(|line| !line.is_empty())),
            Kind::MultiLine => self.parts(Kind::Line, shapes, depth)?,
            Kind::Polygon => {
                let mut rings = Shapes::default();
                self.parts(Kind::Line, &mut rings, depth)?;
                shapes.polygons.extend(Some(rings.lines).filter(|rings| !rings.is_empty()));
            }
            Kind::Collection => self.parts(Kind::Polygon, shapes, depth)?,
            Kind::Curve => refuse!("this geometry has arcs; turn them into straight sides, for instance in QGIS"),
        }
        Ok(())
    }

    /// Each part names its own kind, or else is of the `usual` one.
    fn parts(&mut self, usual: Kind, shapes: &mut Shapes, depth: usize) -> Result<()> {
        let part = |cursor: &mut Self| {
            let kind = cursor.keyword().unwrap_or(usual);
            cursor.body(kind, shapes, depth + 1)
        };
        self.list(part).map(drop)
    }

    /// A point of several may have brackets of its own, and may then be empty.
    fn member_point(&mut self) -> Result<Vec<Point>> {
        let mut ahead = *self;
        if ahead.number().is_some() { Ok(vec![self.position()?]) } else { self.positions() }
    }
}
