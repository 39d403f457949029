//! The one table of settings. Flags, options, links, the Rust setters and the pages' types all come from it.

/// Hands the table to another macro. A row is the help text, and then `name: type = default, kind;`.
/// The kind, from `kinds.rs`, says which values are allowed. Some settings have no default.
macro_rules! with_settings_table {
    ($consumer:ident) => {
        $consumer! {
            /// The problem to minimise
            problem: Task = Task::Wsn, TASK;
            /// The number of variables. By default it is 10 for a CEC function, and as many as a formula uses
            dimension: usize, Whole(2..=2 * MAX_SENSORS as u64);
            /// The optimiser
            algorithm: Algorithm = Algorithm::Cstlbo, ALGORITHM;
            /// The seed of the random numbers. A new one is chosen if none is given
            seed: u32, Whole(0..=u32::MAX as u64);
            /// The number of sensors, N
            sensors: usize = PAPERS_SENSORS, SENSORS;
            /// The sensing radius, R
            radius: f64 = PAPERS_RADIUS, POSITIVE;
            /// The field's width, L
            side: f64 = PAPERS_SIDE, LENGTH;
            /// The field's height, if it is not square
            height: f64, LENGTH;
            /// The distance between grid points; chosen to suit the field if not given
            spacing: f64, POSITIVE;
            /// The weights of coverage, movement and redundancy
            weights: [f64; 3] = [0.5, 0.25, 0.25], WEIGHTS;
            /// The size of the class
            population: usize = 30, Whole(5..=1000);
            /// The number of iterations
            iterations: u64 = 1000, Whole(0..=MAX_ITERATIONS);
            /// An exact number of evaluations, which is used instead of iterations
            evaluations: u64, Whole(1..=3_000_001_000);
            /// The weight of EGCI's cooperation term
            lambda: f64 = 1.0, Number(0.0..=10.0);
            /// Report the layout with starts and destinations matched optimally
            rematch: bool = false, SWITCH;
            /// How the start positions are scattered
            scatter: Scatter = Scatter::Random, SCATTER;
            /// Your own start positions
            start: Vec<[f64; 2]>, POINTS;
            /// The field's lower left corner, in the start positions' coordinates
            origin: [f64; 2], POINT;
            /// The start positions are longitude and latitude, in that order unless headings say
            degrees: bool = false, SWITCH;
            /// The name of the unit of length. A file's header may give it
            unit: String, UNIT;
            /// A name for each start position
            ids: Vec<String>, IDS;
            /// The radius, fixed and reach of each start position, as a table's cells have them; only the area model reads them
            traits: Vec<[String; 3]>, TRAITS;
            /// The ground to cover, with its zones, sensors and gateways
            site: SiteFile, SITE;
            /// Repair the rings of the site that cross themselves, and simplify a site that has too many vertices
            mend: bool, SWITCH;
            /// The field's own edges are walls, which block sensing
            enclosed: bool, SWITCH;
            /// The least distance from a planned sensor to any wall
            clearance: f64, Number(0.0..=LONGEST_SIDE);
            /// How coverage is measured. It is grid, unless site, add, reach, link, enclosed, clearance or the algorithm basin is given
            model: ModelKind, MODEL;
            /// New sensors, which have no start and cost no movement
            add: usize = 0, Whole(0..=MAX_SENSORS as u64);
            /// The longest move of any sensor that has none of its own
            reach: f64, Number(0.0..=FARTHEST);
            /// The radio range. Every sensor must be connected to a gateway, or to all the other sensors if there is no gateway
            link: f64, POSITIVE;
            /// For cover, the share to cover; for minimize, the value at which to stop
            target: f64, FINITE;
            /// For minimize, a point that replaces the first member of the population
            x0: Vec<f64>, VECTOR;
            /// Your own formula to minimise
            formula: String, FORMULA;
            /// The bounds of a formula's variables, which are -10,10 unless given
            bounds: Vec<[f64; 2]>, BOUNDS;
            /// An optimiser of your own, as a few typed lines; it implies the algorithm rule
            rule: String, RULE;
        }
    };
}
pub(super) use with_settings_table;
