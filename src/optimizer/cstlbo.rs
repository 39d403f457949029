//! The three moves of CSTLBO (Wang, Hua and Liu, 2026), as docs/algorithms.md writes them. Without CDG, EGCI and
//! QILR they are TLBO (Rao, Savsani and Vakharia, 2011). `classroom` gives the learners their turns.
//!
//! In the teacher phase a learner moves by the difference between the best learner and the class's mean. In the learner
//! phase it moves toward a better peer, or away from a worse one. QILR then tries the vertex of a parabola.
//!
//! `*` multiplies coordinate by coordinate. `seen.term(…)` and its like hand back what they are given: they only
//! name it for whoever is watching.

use super::Population;
use super::explain::Observer;
use crate::base::random::Random;
use crate::base::vector::{norms, vector};

/// It keeps the denominators of CDG and QILR away from zero.
const EPSILON: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub struct Strategies {
    /// Collaborative Differential Guidance, in the teacher phase.
    pub cdg: bool,
    /// Elite-Guided Cooperative Interaction, in the learner phase.
    pub egci: bool,
    /// Quadratic Interpolation Local Refinement, a third move.
    pub qilr: bool,
}

/// What is read from the class as an iteration begins, and stays fixed through it.
#[derive(Clone)]
pub struct Ranking {
    pub best: Vec<f64>,
    pub mean: Vec<f64>,
    pub f_best: f64,
    pub f_max: f64,
    /// The learners ranked first, second and last.
    pub teacher: usize,
    pub better: usize,
    pub worst: usize,
}

impl Ranking {
    pub fn of(class: &Population) -> Self {
        let order = class.ranking();
        let teacher = order[0];
        let worst = order[class.len() - 1];
        Self {
            best: class.x[teacher].clone(),
            mean: class.centre(),
            f_best: class.f[teacher],
            f_max: class.f[worst],
            teacher,
            better: order[1],
            worst,
        }
    }

    /// SF = f_i / f_max, counted from the class's minimum if that is negative.
    fn scale_factor(&self, f_i: f64) -> f64 {
        let floor = self.f_best.min(0.0);
        let ratio = (f_i - floor) / (self.f_max - floor);
        if ratio.is_finite() { ratio } else { 0.0 }
    }
}

/// Learner `i`'s turn. Each move writes its `candidate`.
pub struct Turn<'a, O> {
    pub i: usize,
    pub class: &'a Population,
    pub ranking: &'a Ranking,
    pub random: &'a mut Random,
    /// Room for the random vector r.
    pub r: &'a mut [f64],
    pub candidate: &'a mut [f64],
    pub seen: &'a mut O,
}

impl<O: Observer> Turn<'_, O> {
    /// X_i + r ∘ (X_best − TF·M + KA)
    pub fn teacher_phase(self, cdg: bool) {
        let Self { i, class, ranking, random, r, candidate, seen } = self;
        let tf = seen.number("TF", random.one_or_two());
        let r = seen.vector("r", random.vector(r));
        let x_i = vector(&class.x[i]);
        let best = seen.teacher(ranking.teacher, &ranking.best);
        let mean = seen.vector("mean", vector(&ranking.mean));

        let taught = x_i + seen.term("teacher", r * (best - tf * mean));
        if !cdg {
            return taught.store(candidate);
        }

        // CDG: KA = SF · Σ LF_k·Δ_k
        let [r1, r2] = random.others(class.len(), &[i]);
        let x_r1 = seen.learner("r1", class, r1);
        let x_r2 = seen.learner("r2", class, r2);
        let better = seen.learner("better", class, ranking.better);
        let worst = seen.learner("worst", class, ranking.worst);

        let delta1 = best - x_i;
        let delta2 = better - worst;
        let delta3 = mean - x_r1;
        let delta4 = x_r2 - x_i;
        let [d1, d2, d3, d4] = norms([delta1, delta2, delta3, delta4]);
        let lf =
            seen.numbers(["LF1", "LF2", "LF3", "LF4"], [d1, d2, d3, d4].map(|d| d / (d1 + d2 + d3 + d4 + EPSILON)));
        let sf = seen.number("SF", ranking.scale_factor(class.f[i]));
        let guided = taught
            + seen.term("cdg1", r * (sf * lf[0] * delta1))
            + seen.term("cdg2", r * (sf * lf[1] * delta2))
            + seen.term("cdg3", r * (sf * lf[2] * delta3))
            + seen.term("cdg4", r * (sf * lf[3] * delta4));
        guided.store(candidate);
    }

    /// X_i + r ∘ Step + λ·Coop
    pub fn learner_phase(self, egci: bool, lambda: f64) {
        let Self { i, class, ranking, random, r, candidate, seen } = self;
        let [peer] = random.others(class.len(), &[i]);
        let r = seen.vector("r", random.vector(r));
        let x_i = vector(&class.x[i]);
        let x_peer = seen.learner("peer", class, peer);

        let toward = if seen.number("fPeer", class.f[peer]) < class.f[i] { 1.0 } else { -1.0 };
        let step = toward * (x_peer - x_i);
        let learnt = x_i + seen.term("step", r * step);
        if !egci {
            return learnt.store(candidate);
        }

        // EGCI: Coop = ½(X_best − X_r1) + ½(X_r2 − X_worst)
        let [r1, r2] = random.others(class.len(), &[i, peer]);
        let x_r1 = seen.learner("r1", class, r1);
        let x_r2 = seen.learner("r2", class, r2);
        let best = seen.teacher(ranking.teacher, &ranking.best);
        let worst = seen.learner("worst", class, ranking.worst);
        let lambda = seen.number("lambda", lambda);

        let helped = learnt
            + seen.term("egci1", lambda * 0.5 * (best - x_r1))
            + seen.term("egci2", lambda * 0.5 * (x_r2 - worst));
        helped.store(candidate);
    }

    /// Num / (2·Den): in each coordinate, the vertex of the parabola through (X_i, f_best), (X_p, f_p) and
    /// (X_q, f_q). The first pair is no point of the objective, but it is what the paper prints.
    pub fn qilr(self) {
        let Self { i, class, ranking, random, candidate, seen, .. } = self;
        let [p, q] = random.others(class.len(), &[i]);
        let x_i = vector(&class.x[i]);
        let x_p = seen.learner("p", class, p);
        let x_q = seen.learner("q", class, q);
        let f_best = seen.number("fBest", ranking.f_best);
        let f_p = seen.number("fP", class.f[p]);
        let f_q = seen.number("fQ", class.f[q]);
        let best = seen.teacher(ranking.teacher, &ranking.best);

        let num = f_best * (x_p * x_p - x_q * x_q) + f_p * (x_q * x_q - x_i * x_i) + f_q * (x_i * x_i - x_p * x_p);
        let den = f_best * (x_p - x_q) + f_p * (x_q - x_i) + f_q * (x_i - x_p);
        let vertex = (seen.vector("num", num) / (2.0 * seen.vector("den", den).undefined_below(EPSILON))).or(best);
        seen.term("qilr", vertex - x_i);
        vertex.store(candidate);
    }
}
