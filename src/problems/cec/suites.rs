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
    Hybrid(&'static [(Basic, f64)]),
}

/// A component of a composition: its shape, height λ, reach σ and offset b.
pub type Component = (Shape, f64, f64, f64);

pub enum Structure {
    Single(Shape),
    Composition(&'static [Component]),
}
use Structure::{Composition, Single};

const F15: Shape = Hybrid(&[(Cigar, 0.2), (HgBat, 0.2), (Rastrigin, 0.3), (Rosenbrock, 0.3)]);
const F16: Shape = Hybrid(&[(Schaffer6, 0.2), (HgBat, 0.2), (Rosenbrock, 0.3), (Schwefel, 0.3)]);
const F17: Shape = Hybrid(&[(Katsuura, 0.1), (Ackley, 0.2), (GrieRosen, 0.2), (Schwefel, 0.2), (Rastrigin, 0.3)]);
const F18: Shape = Hybrid(&[(Elliptic, 0.2), (Ackley, 0.2), (Rastrigin, 0.2), (HgBat, 0.2), (Discus, 0.2)]);
const F19: Shape = Hybrid(&[(Cigar, 0.2), (Rastrigin, 0.2), (GrieRosen, 0.2), (Weierstrass, 0.2), (Schaffer6, 0.2)]);

/// The bias and the structure of F1 to F30.
pub const CEC2017: [(f64, Structure); 30] = [
    (100.0, Single(Simple(Cigar))),
    (200.0, Single(Simple(Powers))),
    (300.0, Single(Simple(Zakharov))),
    (400.0, Single(Simple(Rosenbrock))),
    (500.0, Single(Simple(Rastrigin))),
    (600.0, Single(Unrotated(Schaffer7))),
    (700.0, Single(Simple(Lunacek))),
    (800.0, Single(Simple(Rastrigin))),
    (900.0, Single(Simple(Levy17))),
    (1000.0, Single(Simple(Schwefel))),
    (1100.0, Single(Hybrid(&[(Zakharov, 0.2), (Rosenbrock, 0.4), (Rastrigin, 0.4)]))),
    (1200.0, Single(Hybrid(&[(Elliptic, 0.3), (Schwefel, 0.3), (Cigar, 0.4)]))),
    (1300.0, Single(Hybrid(&[(Cigar, 0.3), (Rosenbrock, 0.3), (Lunacek, 0.4)]))),
    (1400.0, Single(Hybrid(&[(Elliptic, 0.2), (Ackley, 0.2), (Schaffer7, 0.2), (Rastrigin, 0.4)]))),
    (1500.0, Single(F15)),
    (1600.0, Single(F16)),
    (1700.0, Single(F17)),
    (1800.0, Single(F18)),
    (1900.0, Single(F19)),
    (
        2000.0,
        Single(Hybrid(&[
            (HgBat, 0.1),
            (Katsuura, 0.1),
            (Ackley, 0.2),
            (Rastrigin, 0.2),
            (Schwefel, 0.2),
            (Schaffer7, 0.2),
        ])),
    ),
    (
        2100.0,
        Composition(&[
            (Simple(Rosenbrock), 1.0, 10.0, 0.0),
            (Simple(Elliptic), 1e-6, 20.0, 100.0),
            (Simple(Rastrigin), 1.0, 30.0, 200.0),
        ]),
    ),
    (
        2200.0,
        Composition(&[
            (Simple(Rastrigin), 1.0, 10.0, 0.0),
            (Simple(Griewank), 10.0, 20.0, 100.0),
            (Simple(Schwefel), 1.0, 30.0, 200.0),
        ]),
    ),
    (
        2300.0,
        Composition(&[
            (Simple(Rosenbrock), 1.0, 10.0, 0.0),
            (Simple(Ackley), 10.0, 20.0, 100.0),
            (Simple(Schwefel), 1.0, 30.0, 200.0),
            (Simple(Rastrigin), 1.0, 40.0, 300.0),
        ]),
    ),
    (
        2400.0,
        Composition(&[
            (Simple(Ackley), 10.0, 10.0, 0.0),
            (Simple(Elliptic), 1e-6, 20.0, 100.0),
            (Simple(Griewank), 10.0, 30.0, 200.0),
            (Simple(Rastrigin), 1.0, 40.0, 300.0),
        ]),
    ),
    (
        2500.0,
        Composition(&[
            (Simple(Rastrigin), 10.0, 10.0, 0.0),
            (Simple(HappyCat), 1.0, 20.0, 100.0),
            (Simple(Ackley), 10.0, 30.0, 200.0),
            (Simple(Discus), 1e-6, 40.0, 300.0),
            (Simple(Rosenbrock), 1.0, 50.0, 400.0),
        ]),
    ),
    (
        2600.0,
        Composition(&[
            (Simple(Schaffer6), 5e-4, 10.0, 0.0),
            (Simple(Schwefel), 1.0, 20.0, 100.0),
            (Simple(Griewank), 10.0, 20.0, 200.0),
            (Simple(Rosenbrock), 1.0, 30.0, 300.0),
            (Simple(Rastrigin), 10.0, 40.0, 400.0),
        ]),
    ),
    (
        2700.0,
        Composition(&[
            (Simple(HgBat), 10.0, 10.0, 0.0),
            (Simple(Rastrigin), 10.0, 20.0, 100.0),
            (Simple(Schwefel), 2.5, 30.0, 200.0),
            (Simple(Cigar), 1e-26, 40.0, 300.0),
            (Simple(Elliptic), 1e-6, 50.0, 400.0),
            (Simple(Schaffer6), 5e-4, 60.0, 500.0),
        ]),
    ),
    (
        2800.0,
        Composition(&[
            (Simple(Ackley), 10.0, 10.0, 0.0),
            (Simple(Griewank), 10.0, 20.0, 100.0),
            (Simple(Discus), 1e-6, 30.0, 200.0),
            (Simple(Rosenbrock), 1.0, 40.0, 300.0),
            (Simple(HappyCat), 1.0, 50.0, 400.0),
            (Simple(Schaffer6), 5e-4, 60.0, 500.0),
        ]),
    ),
    (2900.0, Composition(&[(F15, 1.0, 10.0, 0.0), (F16, 1.0, 30.0, 100.0), (F17, 1.0, 50.0, 200.0)])),
    (3000.0, Composition(&[(F15, 1.0, 10.0, 0.0), (F18, 1.0, 30.0, 100.0), (F19, 1.0, 50.0, 200.0)])),
];

/// The bias and the structure of F1 to F12.
pub const CEC2022: [(f64, Structure); 12] = [
    (300.0, Single(Simple(Zakharov))),
    (400.0, Single(Simple(Rosenbrock))),
    (600.0, Single(Unrotated(Schaffer7))),
    (800.0, Single(Simple(Rastrigin))),
    (900.0, Single(Simple(Levy22))),
    (1800.0, Single(Hybrid(&[(Cigar, 0.4), (HgBat, 0.4), (Rastrigin, 0.2)]))),
    (
        2000.0,
        Single(Hybrid(&[
            (HgBat, 0.1),
            (Katsuura, 0.2),
            (Ackley, 0.2),
            (Rastrigin, 0.2),
            (Schwefel, 0.1),
            (Schaffer7, 0.2),
        ])),
    ),
    (2200.0, Single(Hybrid(&[(Katsuura, 0.3), (HappyCat, 0.2), (GrieRosen, 0.2), (Schwefel, 0.1), (Ackley, 0.2)]))),
    (
        2300.0,
        Composition(&[
            (Simple(Rosenbrock), 1.0, 10.0, 0.0),
            (Simple(Elliptic), 1e-6, 20.0, 200.0),
            (Simple(Cigar), 1e-26, 30.0, 300.0),
            (Simple(Discus), 1e-6, 40.0, 100.0),
            (Unrotated(Elliptic), 1e-6, 50.0, 400.0),
        ]),
    ),
    (
        2400.0,
        Composition(&[
            (Unrotated(Schwefel), 1.0, 20.0, 0.0),
            (Simple(Rastrigin), 1.0, 10.0, 200.0),
            (Simple(HgBat), 1.0, 10.0, 100.0),
        ]),
    ),
    (
        2600.0,
        Composition(&[
            (Simple(Schaffer6), 5e-4, 20.0, 0.0),
            (Simple(Schwefel), 1.0, 20.0, 200.0),
            (Simple(Griewank), 10.0, 30.0, 300.0),
            (Simple(Rosenbrock), 1.0, 30.0, 400.0),
            (Simple(Rastrigin), 10.0, 20.0, 200.0),
        ]),
    ),
    (
        2700.0,
        Composition(&[
            (Simple(HgBat), 10.0, 10.0, 0.0),
            (Simple(Rastrigin), 10.0, 20.0, 300.0),
            (Simple(Schwefel), 2.5, 30.0, 500.0),
            (Simple(Cigar), 1e-26, 40.0, 100.0),
            (Simple(Elliptic), 1e-6, 50.0, 400.0),
            (Simple(Schaffer6), 5e-4, 60.0, 200.0),
        ]),
    ),
];
