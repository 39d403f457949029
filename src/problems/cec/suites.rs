//! What each function of CEC2017 (Awad, Ali, Suganthan, Liang and Qu, 2016) and CEC2022 (Kumar,
//! Price, Mohamed, Hadi and Suganthan, 2021) is made of.

use super::basic::Basic::{self, *};
use Shape::{Hybrid, Simple, Unrotated};

/// A function of one shift and one rotation.
#[derive(Clone, Copy)]
pub enum Shape {
    Simple(Basic),
    Unrotated(Basic),
    /// Basic functions, each on its share of the shuffled coordinates.
    Hybrid(&'static [Part]),
}

/// A basic function on its share of a hybrid's coordinates.
#[derive(Clone, Copy)]
pub struct Part {
    pub basic: Basic,
    pub share: f64,
}

const fn part(basic: Basic, share: f64) -> Part {
    Part { basic, share }
}

/// One of the functions that a composition blends.
pub struct Component {
    pub shape: Shape,
    /// λ multiplies its value.
    pub lambda: f64,
    /// σ says how far from its optimum it still has weight.
    pub sigma: f64,
    /// This is added to its value.
    pub bias: f64,
}

/// One function of a suite.
pub struct SuiteEntry {
    /// Its least value.
    pub bias: f64,
    pub structure: Structure,
}

const fn single(bias: f64, shape: Shape) -> SuiteEntry {
    SuiteEntry { bias, structure: Structure::Single(shape) }
}

const fn composition(bias: f64, components: &'static [Component]) -> SuiteEntry {
    SuiteEntry { bias, structure: Structure::Composition(components) }
}

pub enum Structure {
    Single(Shape),
    Composition(&'static [Component]),
}

const F15: Shape = Hybrid(&[part(Cigar, 0.2), part(HgBat, 0.2), part(Rastrigin, 0.3), part(Rosenbrock, 0.3)]);
const F16: Shape = Hybrid(&[part(Schaffer6, 0.2), part(HgBat, 0.2), part(Rosenbrock, 0.3), part(Schwefel, 0.3)]);
const F17: Shape =
    Hybrid(&[part(Katsuura, 0.1), part(Ackley, 0.2), part(GrieRosen, 0.2), part(Schwefel, 0.2), part(Rastrigin, 0.3)]);
const F18: Shape =
    Hybrid(&[part(Elliptic, 0.2), part(Ackley, 0.2), part(Rastrigin, 0.2), part(HgBat, 0.2), part(Discus, 0.2)]);
const F19: Shape = Hybrid(&[
    part(Cigar, 0.2),
    part(Rastrigin, 0.2),
    part(GrieRosen, 0.2),
    part(Weierstrass, 0.2),
    part(Schaffer6, 0.2),
]);

/// The functions F1 to F30.
pub const CEC2017: [SuiteEntry; 30] = [
    single(100.0, Simple(Cigar)),
    single(200.0, Simple(Powers)),
    single(300.0, Simple(Zakharov)),
    single(400.0, Simple(Rosenbrock)),
    single(500.0, Simple(Rastrigin)),
    single(600.0, Unrotated(Schaffer7)),
    single(700.0, Simple(Lunacek)),
    single(800.0, Simple(Rastrigin)),
    single(900.0, Simple(Levy17)),
    single(1000.0, Simple(Schwefel)),
    single(1100.0, Hybrid(&[part(Zakharov, 0.2), part(Rosenbrock, 0.4), part(Rastrigin, 0.4)])),
    single(1200.0, Hybrid(&[part(Elliptic, 0.3), part(Schwefel, 0.3), part(Cigar, 0.4)])),
    single(1300.0, Hybrid(&[part(Cigar, 0.3), part(Rosenbrock, 0.3), part(Lunacek, 0.4)])),
    single(1400.0, Hybrid(&[part(Elliptic, 0.2), part(Ackley, 0.2), part(Schaffer7, 0.2), part(Rastrigin, 0.4)])),
    single(1500.0, F15),
    single(1600.0, F16),
    single(1700.0, F17),
    single(1800.0, F18),
    single(1900.0, F19),
    single(
        2000.0,
        Hybrid(&[
            part(HgBat, 0.1),
            part(Katsuura, 0.1),
            part(Ackley, 0.2),
            part(Rastrigin, 0.2),
            part(Schwefel, 0.2),
            part(Schaffer7, 0.2),
        ]),
    ),
    composition(
        2100.0,
        &[
            Component { shape: Simple(Rosenbrock), lambda: 1.0, sigma: 10.0, bias: 0.0 },
            Component { shape: Simple(Elliptic), lambda: 1e-6, sigma: 20.0, bias: 100.0 },
            Component { shape: Simple(Rastrigin), lambda: 1.0, sigma: 30.0, bias: 200.0 },
        ],
    ),
    composition(
        2200.0,
        &[
            Component { shape: Simple(Rastrigin), lambda: 1.0, sigma: 10.0, bias: 0.0 },
            Component { shape: Simple(Griewank), lambda: 10.0, sigma: 20.0, bias: 100.0 },
            Component { shape: Simple(Schwefel), lambda: 1.0, sigma: 30.0, bias: 200.0 },
        ],
    ),
    composition(
        2300.0,
        &[
            Component { shape: Simple(Rosenbrock), lambda: 1.0, sigma: 10.0, bias: 0.0 },
            Component { shape: Simple(Ackley), lambda: 10.0, sigma: 20.0, bias: 100.0 },
            Component { shape: Simple(Schwefel), lambda: 1.0, sigma: 30.0, bias: 200.0 },
            Component { shape: Simple(Rastrigin), lambda: 1.0, sigma: 40.0, bias: 300.0 },
        ],
    ),
    composition(
        2400.0,
        &[
            Component { shape: Simple(Ackley), lambda: 10.0, sigma: 10.0, bias: 0.0 },
            Component { shape: Simple(Elliptic), lambda: 1e-6, sigma: 20.0, bias: 100.0 },
            Component { shape: Simple(Griewank), lambda: 10.0, sigma: 30.0, bias: 200.0 },
            Component { shape: Simple(Rastrigin), lambda: 1.0, sigma: 40.0, bias: 300.0 },
        ],
    ),
    composition(
        2500.0,
        &[
            Component { shape: Simple(Rastrigin), lambda: 10.0, sigma: 10.0, bias: 0.0 },
            Component { shape: Simple(HappyCat), lambda: 1.0, sigma: 20.0, bias: 100.0 },
            Component { shape: Simple(Ackley), lambda: 10.0, sigma: 30.0, bias: 200.0 },
            Component { shape: Simple(Discus), lambda: 1e-6, sigma: 40.0, bias: 300.0 },
            Component { shape: Simple(Rosenbrock), lambda: 1.0, sigma: 50.0, bias: 400.0 },
        ],
    ),
    composition(
        2600.0,
        &[
            Component { shape: Simple(Schaffer6), lambda: 5e-4, sigma: 10.0, bias: 0.0 },
            Component { shape: Simple(Schwefel), lambda: 1.0, sigma: 20.0, bias: 100.0 },
            Component { shape: Simple(Griewank), lambda: 10.0, sigma: 20.0, bias: 200.0 },
            Component { shape: Simple(Rosenbrock), lambda: 1.0, sigma: 30.0, bias: 300.0 },
            Component { shape: Simple(Rastrigin), lambda: 10.0, sigma: 40.0, bias: 400.0 },
        ],
    ),
    composition(
        2700.0,
        &[
            Component { shape: Simple(HgBat), lambda: 10.0, sigma: 10.0, bias: 0.0 },
            Component { shape: Simple(Rastrigin), lambda: 10.0, sigma: 20.0, bias: 100.0 },
            Component { shape: Simple(Schwefel), lambda: 2.5, sigma: 30.0, bias: 200.0 },
            Component { shape: Simple(Cigar), lambda: 1e-26, sigma: 40.0, bias: 300.0 },
            Component { shape: Simple(Elliptic), lambda: 1e-6, sigma: 50.0, bias: 400.0 },
            Component { shape: Simple(Schaffer6), lambda: 5e-4, sigma: 60.0, bias: 500.0 },
        ],
    ),
    composition(
        2800.0,
        &[
            Component { shape: Simple(Ackley), lambda: 10.0, sigma: 10.0, bias: 0.0 },
            Component { shape: Simple(Griewank), lambda: 10.0, sigma: 20.0, bias: 100.0 },
            Component { shape: Simple(Discus), lambda: 1e-6, sigma: 30.0, bias: 200.0 },
            Component { shape: Simple(Rosenbrock), lambda: 1.0, sigma: 40.0, bias: 300.0 },
            Component { shape: Simple(HappyCat), lambda: 1.0, sigma: 50.0, bias: 400.0 },
            Component { shape: Simple(Schaffer6), lambda: 5e-4, sigma: 60.0, bias: 500.0 },
        ],
    ),
    composition(
        2900.0,
        &[
            Component { shape: F15, lambda: 1.0, sigma: 10.0, bias: 0.0 },
            Component { shape: F16, lambda: 1.0, sigma: 30.0, bias: 100.0 },
            Component { shape: F17, lambda: 1.0, sigma: 50.0, bias: 200.0 },
        ],
    ),
    composition(
        3000.0,
        &[
            Component { shape: F15, lambda: 1.0, sigma: 10.0, bias: 0.0 },
            Component { shape: F18, lambda: 1.0, sigma: 30.0, bias: 100.0 },
            Component { shape: F19, lambda: 1.0, sigma: 50.0, bias: 200.0 },
        ],
    ),
];

/// The functions F1 to F12.
pub const CEC2022: [SuiteEntry; 12] = [
    single(300.0, Simple(Zakharov)),
    single(400.0, Simple(Rosenbrock)),
    single(600.0, Unrotated(Schaffer7)),
    single(800.0, Simple(Rastrigin)),
    single(900.0, Simple(Levy22)),
    single(1800.0, Hybrid(&[part(Cigar, 0.4), part(HgBat, 0.4), part(Rastrigin, 0.2)])),
    single(
        2000.0,
        Hybrid(&[
            part(HgBat, 0.1),
            part(Katsuura, 0.2),
            part(Ackley, 0.2),
            part(Rastrigin, 0.2),
            part(Schwefel, 0.1),
            part(Schaffer7, 0.2),
        ]),
    ),
    single(
        2200.0,
        Hybrid(&[
            part(Katsuura, 0.3),
            part(HappyCat, 0.2),
            part(GrieRosen, 0.2),
            part(Schwefel, 0.1),
            part(Ackley, 0.2),
        ]),
    ),
    composition(
        2300.0,
        &[
            Component { shape: Simple(Rosenbrock), lambda: 1.0, sigma: 10.0, bias: 0.0 },
            Component { shape: Simple(Elliptic), lambda: 1e-6, sigma: 20.0, bias: 200.0 },
            Component { shape: Simple(Cigar), lambda: 1e-26, sigma: 30.0, bias: 300.0 },
            Component { shape: Simple(Discus), lambda: 1e-6, sigma: 40.0, bias: 100.0 },
            Component { shape: Unrotated(Elliptic), lambda: 1e-6, sigma: 50.0, bias: 400.0 },
        ],
    ),
    composition(
        2400.0,
        &[
            Component { shape: Unrotated(Schwefel), lambda: 1.0, sigma: 20.0, bias: 0.0 },
            Component { shape: Simple(Rastrigin), lambda: 1.0, sigma: 10.0, bias: 200.0 },
            Component { shape: Simple(HgBat), lambda: 1.0, sigma: 10.0, bias: 100.0 },
        ],
    ),
    composition(
        2600.0,
        &[
            Component { shape: Simple(Schaffer6), lambda: 5e-4, sigma: 20.0, bias: 0.0 },
            Component { shape: Simple(Schwefel), lambda: 1.0, sigma: 20.0, bias: 200.0 },
            Component { shape: Simple(Griewank), lambda: 10.0, sigma: 30.0, bias: 300.0 },
            Component { shape: Simple(Rosenbrock), lambda: 1.0, sigma: 30.0, bias: 400.0 },
            Component { shape: Simple(Rastrigin), lambda: 10.0, sigma: 20.0, bias: 200.0 },
        ],
    ),
    composition(
        2700.0,
        &[
            Component { shape: Simple(HgBat), lambda: 10.0, sigma: 10.0, bias: 0.0 },
            Component { shape: Simple(Rastrigin), lambda: 10.0, sigma: 20.0, bias: 300.0 },
            Component { shape: Simple(Schwefel), lambda: 2.5, sigma: 30.0, bias: 500.0 },
            Component { shape: Simple(Cigar), lambda: 1e-26, sigma: 40.0, bias: 100.0 },
            Component { shape: Simple(Elliptic), lambda: 1e-6, sigma: 50.0, bias: 400.0 },
            Component { shape: Simple(Schaffer6), lambda: 5e-4, sigma: 60.0, bias: 200.0 },
        ],
    ),
];
