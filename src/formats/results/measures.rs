//! What a file's results measure, and which way is better: by the user's choice, or by a heading.

use super::columns::{ResultChoices, Results};
use crate::base::note::NoteKind;
use crate::base::text::quoted;
use crate::formats::table::account::Account;
use crate::formats::table::{listed, words};
use crate::study::names;
use crate::study::record::{Measure, Quantity, RunRecord};
use std::collections::{BTreeMap, BTreeSet};

const DIRECTION_FLAGS: &str = "--higher-is-better and --lower-is-better";
/// A word with one of these in it means coverage, however it is spelt or run together with others.
const COVERAGE_STEMS: &str = "cover covrag covarag covg covrat abdeckung cobertura couverture copertura pokrycie kapsama покрыти 覆盖 覆蓋 被覆 カバー カバレッジ 커버리지";
/// With one of these, a heading names what is not covered.
const SHORTFALLS: &str = "uncovered non not un loss error hole holes gap gaps deficit cost";
const MINIMISED: &str =
    "fitness error errors err cost loss objective obj fval fx fbest fmin fit f residual regret 误差 适应度";
const NEUTRAL: &str = "value values val result results y best";
const HIGHER: &str = "accuracy acc auc precision recall hv hypervolume nhv r2 psnr ssim reward return profit throughput lifetime success utility gain yield efficiency connectivity 准确率 精度";
const LOWER: &str = "igd gd ep epsilon spread rmse mse mae time runtime seconds makespan distance latency delay redundancy movement overlap";
/// A share that was rounded may be this far above 1.
const LARGEST_SHARE: f64 = 1.0 + 1e-6;
/// Our fitness on a sensor field is nearly always below this, and a coverage above it.
const LIKELY_COVERAGE: f64 = 0.5;

/// A rounded value may be this far below its function's least value.
const ROUNDING_SLACK: f64 = 1e-3;

/// What a heading says that its values are.
#[derive(Clone, Copy, PartialEq)]
pub enum Sense {
    Coverage,
    Fitness,
    Higher,
    Lower,
    /// Usually maximised, but some programs call their fitness so.
    Score,
    /// A word such as "value", which says nothing.
    Neutral,
    Unknown,
}

pub fn sense(heading: &str) -> Sense {
    let words = words(heading);
    let has = |list: &str| words.iter().any(|word| listed(list, word));
    let covers = |word: &String| {
        word == "cov" || (COVERAGE_STEMS.split(' ').any(|stem| word.contains(stem)) && !word.contains("recover"))
    };
    let is_complement = heading.replace(' ', "").replace('−', "-").starts_with("1-");
    if words.iter().any(covers) {
        let is_negated = is_complement || has(SHORTFALLS) || heading.contains('未');
        if is_negated || has(LOWER) { Sense::Lower } else { Sense::Coverage }
    } else if has(MINIMISED) {
        Sense::Fitness
    } else if has(HIGHER) {
        if is_complement { Sense::Lower } else { Sense::Higher }
    } else if has(LOWER) {
        Sense::Lower
    } else if has("score scores") {
        Sense::Score
    } else if has(NEUTRAL) || words.is_empty() {
        Sense::Neutral
    } else {
        Sense::Unknown
    }
}

impl Sense {
    /// Whether a heading of this kind names a measure, and so no algorithm.
    pub fn is_named(self) -> bool {
        !matches!(self, Self::Neutral | Self::Unknown)
    }

    fn is_sure(self) -> bool {
        self.is_named() && self != Self::Score
    }

    fn is_higher(self) -> bool {
        matches!(self, Self::Coverage | Self::Higher | Self::Score)
    }
}

/// Of a file's titles and its name, the first that speaks of coverage, an accuracy or the like.
pub fn hint<'a>(mut texts: impl Iterator<Item = &'a str>) -> &'a str {
    texts.find(|text| matches!(sense(text), Sense::Coverage | Sense::Higher)).unwrap_or_default()
}

fn measure(quantity: Quantity, name: &str, higher_is_better: bool) -> Measure {
    match quantity {
        Quantity::Coverage if higher_is_better => Measure::coverage(),
        Quantity::Fitness => Measure { higher_is_better, ..Measure::default() },
        _ => {
            let name = if name.is_empty() { "result" } else { name };
            Measure { quantity: Quantity::Indicator, name: name.into(), higher_is_better }
        }
    }
}

fn warn_of_guess(account: &mut Account, name: &str, measure: &Measure) {
    let text =
        format!("{} does not say which way is better, so {} was taken as better.", quoted(name), measure.better());
    account.warn(NoteKind::Guess, text, DIRECTION_FLAGS);
}

/// The measure of a file that has only one. `name` is the heading of its results.
pub fn only(found: &mut Results, name: &str, choices: &ResultChoices) -> Measure {
    let sense = sense(name);
    let quantity = choices.quantity.unwrap_or(match sense {
        Sense::Coverage => Quantity::Coverage,
        Sense::Score if choices.higher_is_better == Some(false) => Quantity::Fitness,
        Sense::Higher | Sense::Lower | Sense::Score => Quantity::Indicator,
        Sense::Fitness | Sense::Neutral | Sense::Unknown => Quantity::Fitness,
    });
    let usual = quantity == Quantity::Coverage || (quantity == Quantity::Indicator && sense.is_higher());
    let measure = measure(quantity, name, choices.higher_is_better.unwrap_or(usual));
    let is_chosen = choices.higher_is_better.is_some() || choices.quantity.is_some();
    if !is_chosen && matches!(sense, Sense::Score | Sense::Unknown) {
        warn_of_guess(&mut found.account, name, &measure);
    } else if sense.is_sure() && sense.is_higher() != measure.higher_is_better {
        let text = format!("As you chose, {} is better for {}, which is unusual.", measure.better(), quoted(name));
        found.account.warn(NoteKind::Guess, text, "");
    }
    found.measure = Some(measure.clone());
    measure
}

/// The measure of each indicator of a file that has several. The user's choice holds for those that we do not know.
pub fn several(found: &mut Results, names: &BTreeSet<&str>, choices: &ResultChoices) -> BTreeMap<String, Measure> {
    let mut measures = BTreeMap::new();
    for &name in names {
        let sense = sense(name);
        let quantity = match sense {
            Sense::Coverage => Quantity::Coverage,
            Sense::Fitness => Quantity::Fitness,
            _ => Quantity::Indicator,
        };
        let chosen = choices.higher_is_better.filter(|_| !sense.is_sure());
        let measure = measure(quantity, name, chosen.unwrap_or(sense.is_higher()));
        if sense.is_sure() || chosen.is_some() {
            found.account.note(NoteKind::Reading, format!("For {}, {} is better.", quoted(name), measure.better()));
        } else {
            warn_of_guess(&mut found.account, name, &measure);
        }
        if !sense.is_sure() {
            found.measure = Some(measure.clone());
        }
        measures.insert(name.to_owned(), measure);
    }
    measures
}

/// Moving the decimal point, unlike a division, makes 98.2 % the very same number as 0.982.
fn share_of(per_cent: f64) -> f64 {
    format!("{per_cent}e-2").parse().unwrap_or_default()
}

/// Turns every coverage into a share. An algorithm's figures are per cent if one is above 1, or if they are `marked` so.
pub fn settle_coverage(found: &mut Results, marked: bool) {
    let Results { records, account, .. } = found;
    let is_possible = |record: &RunRecord| record.coverage.is_none_or(|value| (0.0..=100.0).contains(&value));
    if !records.iter().all(is_possible) {
        let text =
            "The coverage is not between 0 and 100, so it is no share or percentage, and is not set beside ours.";
        account.warn(NoteKind::Guess, text, "");
        let amount = measure(Quantity::Indicator, "amount covered", true);
        for record in records {
            record.coverage = None;
            if record.measure == Measure::coverage() {
                record.measure = amount.clone();
                found.measure = Some(amount.clone());
            }
        }
        return;
    }
    let is_per_cent = |record: &&RunRecord| record.coverage.is_some_and(|value| marked || value > LARGEST_SHARE);
    let in_per_cent: BTreeSet<String> =
        records.iter().filter(is_per_cent).map(|record| record.algorithm.clone()).collect();
    let mut in_shares = None;
    for record in records.iter_mut().filter(|record| record.coverage.is_some()) {
        if !in_per_cent.contains(&record.algorithm) {
            in_shares = Some(quoted(&record.algorithm));
            continue;
        }
        record.coverage = record.coverage.map(share_of);
        if record.measure == Measure::coverage() {
            record.fitness = share_of(record.fitness);
            if let Some(stated) = &mut record.stated {
                stated.std = stated.std.map(share_of);
            }
        }
    }
    if let Some(name) = in_shares.as_ref().filter(|_| !in_per_cent.is_empty()) {
        let text =
            format!("The coverage of {name} is never above 1, so it was read as a share, and the rest as per cent.");
        account.warn(NoteKind::Guess, text, "");
    } else if records.iter().any(|record| record.measure == Measure::coverage()) {
        let unit = if in_shares.is_some() { "as a share of 1" } else { "in per cent" };
        account.note(NoteKind::Reading, format!("The coverage was read {unit}, and higher is better."));
    }
}

/// Whether these runs are called a fitness, but have the size of a sensor field's coverage.
pub fn look_like_coverage<'a>(mut records: impl Iterator<Item = &'a RunRecord>) -> bool {
    let is_like = |record: &RunRecord| {
        record.measure == Measure::default()
            && record.coverage.is_none()
            && (LIKELY_COVERAGE..=100.0).contains(&record.fitness)
    };
    records.next().is_some_and(is_like) && records.all(is_like)
}

/// Says so if a fitness is below its function's minimum, which only an error can be.
pub fn below_minimum(records: &[RunRecord]) -> Option<String> {
    let is_below = |record: &&RunRecord| {
        let is_value = record.measure == Measure::default() && !record.is_error;
        is_value && names::bias(&record.problem).is_some_and(|bias| record.fitness < bias - ROUNDING_SLACK)
    };
    let record = records.iter().find(is_below)?;
    Some(format!("{} is below the minimum of {}", record.fitness, quoted(&record.problem)))
}
