//! A plan as KML, for Google Earth. The site's reader takes it back as the site, with the sensors at their destinations.

use crate::base::error::{Result, refuse};
use crate::base::plane::Point;
use crate::formats::xml::ILLUSTRATION;
use crate::problems::area::AreaModel;
use crate::problems::sensors::plan::Plan;
use crate::site::Site;
use crate::site::roles::{self, NamedRole, WALL};
use crate::site::zone::Zone;
use std::f64::consts::TAU;

const CIRCLE_SIDES: u32 = 48;
/// A range's corners are rounded to about a centimetre.
const STEPS_IN_A_DEGREE: f64 = 1e7;
/// Each style's id and colour. KML gives blue, green and red, in that order.
const STYLES: [(&str, &str); 9] = [
    ("field", "ffffff"),
    ("keepout", "005ed5"),
    ("allowed", "739e00"),
    ("priority", "42e4f0"),
    ("wall", "202020"),
    ("sensor", "e9b456"),
    ("gateway", "a779cc"),
    ("range", "e9b456"),
    ("move", "009fe6"),
];

/// Names and values for `ExtendedData`. Those with no value are left out.
type Data<'a> = &'a [(&'a str, Option<String>)];

impl Site {
    pub(crate) fn check_kml(&self) -> Result<()> {
        if !self.frame.degrees {
            refuse!("KML needs a site in longitude and latitude, and this one has flat coordinates; export it as CSV");
        }
        Ok(())
    }
}

impl Plan {
    pub(crate) fn to_kml(&self, site: &Site) -> Result<String> {
        site.check_kml()?;
        let rectangle = [Zone::rectangle(site.width, site.height)];
        let zones = site.ground.as_ref().map_or(&rectangle[..], |ground| &ground.zones);
        let zones = zones.iter().map(|zone| zone_placemark(&zone.converted(|corner| site.frame.to_own(corner))));
        let gateways = site.gateways.iter().map(|&place| {
            placemark("Gateway", "", "gateway", &[("role", stated("gateway"))], &point(site.frame.to_own(place)))
        });
        let barriers = site.ground.as_ref().map(|ground| ground.barriers.clone()).unwrap_or_default();
        let walls = barriers.lines.iter().map(|corners| wall_placemark(site, corners));
        let ranges = self.ranges(site)?;
        let sensors = 0..self.positions.len();
        let folders = [
            folder("Site", zones.chain(walls).chain(gateways)),
            folder("Sensors", sensors.clone().map(|i| self.sensor_placemark(site, i))),
            folder("Ranges", sensors.clone().map(|i| illustration(&site.id(i), "range", &ranges[i]))),
            folder("Moves", sensors.filter_map(|i| Some(illustration(&site.id(i), "move", &self.move_of(i)?)))),
        ];
        let defaults = [
            ("radius", stated(site.radius)),
            ("reach", site.reach.and_then(stated)),
            ("link", site.link.and_then(stated)),
            ("enclosed", barriers.enclosed.then(|| "true".into())),
            ("clearance", barriers.clearance.and_then(stated)),
        ];
        Ok(format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n<name>Sensor plan</name>\n{}{}\n{}</Document>\n</kml>\n",
            STYLES.map(style).concat(),
            extended_data(&defaults),
            folders.concat()
        ))
    }

    fn sensor_placemark(&self, site: &Site, i: usize) -> String {
        let sensor = &site.sensors[i];
        let mut description = format!("Its range is {:.1} m. ", site.radius_of(i));
        description += &match self.distances.get(i) {
            None => "It is new.".into(),
            Some(0.0) => "It stays where it is.".into(),
            Some(distance) => format!("It moves {distance:.1} m to this place."),
        };
        if self.cut_off.as_ref().is_some_and(|cut_off| cut_off.contains(&i)) {
            description += " It is cut off from the network.";
        }
        let has_own_reach = !sensor.fixed && sensor.reach.is_finite() && Some(sensor.reach) != site.reach;
        let data = [
            ("role", stated("sensor")),
            ("radius", sensor.radius.and_then(stated)),
            ("fixed", sensor.fixed.then(|| "true".into())),
            ("reach", has_own_reach.then(|| sensor.reach.to_string())),
        ];
        placemark(&site.id(i), &description, "sensor", &data, &point(self.positions[i]))
    }

    /// What each sensor covers, as a closed line: a circle, less the shadows of any walls.
    fn ranges(&self, site: &Site) -> Result<Vec<Vec<Point>>> {
        const COVERAGE_ALONE: [f64; 3] = [1.0, 0.0, 0.0];
        let places: Vec<Point> = self.positions.iter().map(|&own| site.frame.to_field(own)).collect();
        let views = match site.walls() {
            Some(_) => AreaModel::of(site, COVERAGE_ALONE)?.views(&places),
            None => None,
        };
        let circles = || places.iter().enumerate().map(|(i, &place)| circle(place, site.radius_of(i))).collect();
        Ok(views.unwrap_or_else(circles).iter().map(|ring| closed_line(site, ring)).collect())
    }

    fn move_of(&self, i: usize) -> Option<[Point; 2]> {
        Some([*self.start.get(i)?, self.positions[i]]).filter(|[from, to]| from != to)
    }
}

fn stated(value: impl ToString) -> Option<String> {
    Some(value.to_string())
}

fn circle([x, y]: Point, radius: f64) -> Vec<Point> {
    let corner = |k: u32| {
        let (sin, cos) = libm::sincos(TAU * f64::from(k) / f64::from(CIRCLE_SIDES));
        [x + radius * cos, y + radius * sin]
    };
    (0..CIRCLE_SIDES).map(corner).collect()
}

/// From a ring in the field's coordinates to a closed line on the globe.
fn closed_line(site: &Site, ring: &[Point]) -> Vec<Point> {
    let on_globe = |&corner: &Point| {
        let [longitude, latitude] = site.frame.to_own(corner);
        let angles = [longitude.clamp(-180.0, 180.0), latitude.clamp(-90.0, 90.0)];
        angles.map(|angle| (angle * STEPS_IN_A_DEGREE).round() / STEPS_IN_A_DEGREE)
    };
    ring.iter().chain(ring.first()).map(on_globe).collect()
}

fn wall_placemark(site: &Site, corners: &[Point]) -> String {
    let own: Vec<Point> = corners.iter().map(|&corner| site.frame.to_own(corner)).collect();
    placemark(WALL.label, "", WALL.name, &[("role", stated(WALL.name))], &line_string(&own))
}

fn zone_placemark(zone: &Zone) -> String {
    let &NamedRole { name: role, label: name, .. } = roles::of_zone(zone.role);
    let boundary = |(k, ring): (usize, &Vec<Point>)| {
        let tag = if k == 0 { "outerBoundaryIs" } else { "innerBoundaryIs" };
        format!("<{tag}><LinearRing>{}</LinearRing></{tag}>", coordinates(&[&ring[..], &ring[..1]].concat()))
    };
    let boundaries: String = zone.rings.iter().enumerate().map(boundary).collect();
    let data = [("role", stated(role)), ("weight", zone.weight().and_then(stated))];
    placemark(name, "", role, &data, &format!("<Polygon><tessellate>1</tessellate>{boundaries}</Polygon>"))
}

/// A line that is only there to be seen. It is no polygon, so no program takes it for ground.
fn illustration(sensor: &str, kind: &str, line: &[Point]) -> String {
    placemark(&format!("The {kind} of {sensor}"), "", kind, &[(ILLUSTRATION, stated(kind))], &line_string(line))
}

/// Google Earth reads a description as HTML, so it holds none of the user's text.
fn placemark(name: &str, description: &str, style: &str, data: Data, geometry: &str) -> String {
    let printable: String =
        name.chars().filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).collect();
    let name = quick_xml::escape::escape(printable);
    let description =
        if description.is_empty() { String::new() } else { format!("<description>{description}</description>") };
    let data = extended_data(data);
    format!("<Placemark><name>{name}</name>{description}<styleUrl>#{style}</styleUrl>{data}{geometry}</Placemark>\n")
}

fn extended_data(data: Data) -> String {
    let item = |(name, value): &(&str, Option<String>)| {
        Some(format!("<Data name=\"{name}\"><value>{}</value></Data>", value.as_ref()?))
    };
    format!("<ExtendedData>{}</ExtendedData>", data.iter().filter_map(item).collect::<String>())
}

/// Nothing, if it would be empty.
fn folder(name: &str, placemarks: impl Iterator<Item = String>) -> String {
    let placemarks: String = placemarks.collect();
    if placemarks.is_empty() { placemarks } else { format!("<Folder><name>{name}</name>\n{placemarks}</Folder>\n") }
}

fn style((id, colour): (&str, &str)) -> String {
    format!(
        "<Style id=\"{id}\"><IconStyle><color>ff{colour}</color></IconStyle><LineStyle><color>ff{colour}</color><width>2</width></LineStyle><PolyStyle><color>40{colour}</color></PolyStyle></Style>\n"
    )
}

fn point(place: Point) -> String {
    format!("<Point>{}</Point>", coordinates(&[place]))
}

fn line_string(line: &[Point]) -> String {
    format!("<LineString><tessellate>1</tessellate>{}</LineString>", coordinates(line))
}

fn coordinates(points: &[Point]) -> String {
    let tuples: Vec<String> = points.iter().map(|[longitude, latitude]| format!("{longitude},{latitude}")).collect();
    format!("<coordinates>{}</coordinates>", tuples.join(" "))
}
