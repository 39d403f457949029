//! An XML file as a tree of elements, for positions and for sites. No entity that a file defines is expanded.

use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::text::quoted;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

/// The name of the data that marks a placemark of our own KML as only there to be seen, such as a sensor's range.
pub const ILLUSTRATION: &str = "cstlboIllustration";

const DEEPEST: usize = 64;
const MOST_ELEMENTS: usize = 500_000;
const MOST_ATTRIBUTES: usize = 50;

/// An attribute is held as one more child.
#[derive(Default)]
pub struct Element {
    pub name: String,
    pub line: usize,
    pub text: String,
    pub children: Vec<Element>,
}

impl Element {
    fn new(start: &BytesStart, line: usize) -> Self {
        let attributes = start.attributes().take(MOST_ATTRIBUTES).flatten().map(|attribute| Self {
            name: attribute.key.local_name().into_inner().into(),
            text: attribute.normalized_value(XmlVersion::default()).map_or(attribute.value.to_string(), String::from),
            ..Self::default()
        });
        Self { name: start.local_name().into_inner().into(), line, text: String::new(), children: attributes.collect() }
    }

    /// The outermost elements of this name, at any depth.
    pub fn all(&self, name: &str) -> Vec<&Self> {
        self.children.iter().flat_map(|child| if child.name == name { vec![child] } else { child.all(name) }).collect()
    }

    pub fn itself_or_all(&self, name: &str) -> Vec<&Self> {
        if self.name == name { vec![self] } else { self.all(name) }
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    /// Whether it can be the root of KML. Some programs leave out the outer elements.
    pub fn is_kml(&self) -> bool {
        ["kml", "Document", "Folder", "Placemark"].contains(&self.name.as_str())
    }

    /// The text of the first child of this name, or else of the first such element deeper down.
    pub fn text_of(&self, name: &str) -> String {
        self.child(name).or_else(|| self.all(name).first().copied()).map_or("", |found| found.text.trim()).into()
    }
}

pub fn is_xml(text: &str) -> bool {
    let text = text.trim();
    let begins = |marks: &[&str]| marks.iter().any(|mark| text.starts_with(mark));
    begins(&["<?xml", "<!", "<kml", "<gpx"]) || (begins(&["<"]) && text.ends_with('>'))
}

pub fn parse(text: &str) -> Result<Element> {
    let opening = text.trim_start().chars().take(20).collect::<String>().to_ascii_lowercase();
    if opening.starts_with("<!doctype html") || opening.starts_with("<html") {
        refuse!("this is a web page; download the raw file, or copy the table and paste it");
    }
    let mut reader = Reader::from_str(text);
    // People write "Smith & Sons" in a name.
    reader.config_mut().allow_dangling_amp = true;
    let mut open = vec![Element::default()];
    let mut line = 1;
    let mut counted_to = 0;
    let mut elements = 0;
    loop {
        let at = (reader.buffer_position() as usize).min(text.len());
        line += text.as_bytes()[counted_to..at].iter().filter(|&&byte| byte == b'\n').count();
        counted_to = at;
        let event = reader
            .read_event()
            .map_err(|fault| Error::new(format!("line {line}: the XML is incomplete or damaged: {fault}")))?;
        if let Event::Start(start) | Event::Empty(start) = &event {
            open.push(Element::new(start, line));
            elements += 1;
        }
        if open.len() > DEEPEST || elements > MOST_ELEMENTS {
            return Err(Error::new(format!(
                "line {line}: the XML is nested more than {DEEPEST} deep, or has more than {MOST_ELEMENTS} elements"
            ))
            .with_kind(ErrorKind::TooLarge));
        }
        let last = open.len() - 1;
        match event {
            Event::Text(text) => open[last].text += &text,
            Event::CData(text) => open[last].text += &text,
            Event::GeneralRef(name) => match name.resolve_char_ref() {
                Ok(Some(character)) => open[last].text.push(character),
                _ => open[last].text += escape::resolve_predefined_entity(&name).unwrap_or("?"),
            },
            Event::End(_) | Event::Empty(_) if last > 0 => {
                let closed = open.remove(last);
                open[last - 1].children.push(closed);
            }
            Event::Eof if last > 0 => refuse!("the XML ends before {} is closed", quoted(&open[last].name)),
            Event::Eof => {
                return open.remove(0).children.into_iter().next().ok_or_else(|| Error::new("the XML has no elements"));
            }
            _ => {}
        }
    }
}
