"""What a reader should know about a result before trusting it. Every model runs every check."""

from collections.abc import Iterator

import numpy as np
from scipy import stats

from floodlab.distributions.expected_moments import LEAST_SKEW
from floodlab.estimation.model import FloodModel
from floodlab.messages import Argument, FloodlabError, Note
from floodlab.presentation import list_years, rounded
from floodlab.series.peaks import Peaks, subset
from floodlab.series.units import about_nines
from floodlab.statistics import moments, screening
from floodlab.statistics.arrays import Floats, floats
from floodlab.statistics.timing import in_time_order
from floodlab.uncertainty import shapes

_FEWEST_YEARS = 10  # as in Bulletin 17C
# Five tests at the usual 5% would warn of about one stationary record in eight.
_SCREENING_LEVEL = 0.01
_RARE = 0.01  # about how often a check may warn of a model that is right
_WIDEST = 20  # the greatest useful upper limit, as a multiple of its estimate


def _skew(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    """Say how a regional skew, a given skew or EMA's lower bound changed the station's skew."""
    if (skews := model.weighting) is not None:
        yield Note(
            f"The station's skew, {skews.station_skew:.3f} (mean square error "
            f"{skews.station_mse:.3f}), is weighted with a regional {skews.regional_skew:g} (mean "
            f"square error {skews.regional_mse:g})."
        )
    if (given := model.estimator.given_skew) is not None:
        is_of_logs = model.dist.base is not None
        own = moments.skew(np.log(model.sample) if is_of_logs else model.sample)
        yield Note(
            f"The skew of the {'logarithms' if is_of_logs else 'flows'} is given as {given:g}, in "
            f"place of the station's {own:.3f}."
        )
    if model.censoring is not None and model.dist.shape == LEAST_SKEW:
        yield Note.warning(
            f"The skew is held at PeakFQ's floor of {LEAST_SKEW}. The largest floods may be "
            "fitted poorly: look at the probability plot."
        )


def _moments_of_the_flows(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    if (model.estimator.distribution, model.estimator.method) == ("lognormal", "moments"):
        yield Note(
            "This matches the mean and the standard deviation of the flows. Most textbooks take "
            "those of the logarithms, for which use ",
            Argument("method", "log-moments"),
            ".",
        )


def _length(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    if (years := model.frequency.years) < _FEWEST_YEARS - 0.5:
        yield Note.warning(
            f"The record has only {years:.0f} years. Design needs at least {_FEWEST_YEARS}."
        )


def _ranges(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    if model.censoring is None and (ranged := peaks.lower < peaks.upper).any():
        yield Note.warning(
            f"Floods known only as a range: {peaks.counted(ranged)}. This estimator cannot use a "
            'range, and took the values shown as exact. Log-Pearson Type III by "ema" can.'
        )


def _ties_at_the_top(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    largest = peaks.values.max()
    if (tied := (peaks.values == largest) & (peaks.lower == peaks.upper)).sum() >= 3:
        yield Note.warning(
            f"Floods that tie at the largest value, {largest:g}: {peaks.counted(tied)}. A dam or "
            "the top of a gauge's range may have capped them, and then the design floods and their "
            'limits are too low. Use natural flows, or flag such floods as "greater than" and '
            'fit log-Pearson Type III by "ema".'
        )


def _largest_flood(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    """Point out a largest flood that may be a code for a gap, or a slip of the keyboard."""
    flows = np.sort(peaks.values)
    largest, years = flows[-1], peaks.years
    when = "" if years is None else f" in {list_years(years[peaks.values == largest])}"
    if nines := about_nines(peaks.values, years):
        yield from (note for note in nines if note not in peaks.notes)  # the reader warns too
    elif len(flows) > 1 and 0 < 3 * flows[-2] < largest:
        yield Note(
            f"The largest flood, {largest:g}{when}, is {largest / flows[-2]:.1f} times the next. "
            "Some rivers do have such floods, but it weighs heavily on the fit, so check it "
            "against its source."
        )


def _smallest_floods(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    """Warn if a few floods are under a hundredth of all the rest, unless they are censored."""
    flows = np.sort(model.measured[model.measured > 0])
    few = max(3, len(flows) // 5)
    jumps = np.flatnonzero(flows[1:] > 100 * flows[:-1])
    if len(jumps := jumps[jumps < min(few, len(flows) // 2)]):
        tiny = (flows[0] <= peaks.values) & (peaks.values <= flows[jumps[-1]])
        ratio = np.median(flows[jumps[-1] + 1 :]) / np.median(flows[: jumps[-1] + 1])
        size = " They are about a thousandth of the rest." if 300 < ratio < 3000 else ""
        yield Note.warning(
            f"Floods under a hundredth of all the rest: {peaks.counted(tiny)}.{size} Check that "
            "they are in the same units. If they are real, they can distort the upper tail, so "
            'compare log-Pearson Type III by "ema", which censors low outliers.'
        )


def _bounds(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    """Say where the distribution rules out a flood that was measured."""
    x, (low, high) = model.measured, model.dist.support()
    if np.any(high < x):
        yield Note.warning(
            f"The fitted upper bound, {rounded(np.min(high), 4)}, falls inside the data: it rules "
            f"out the observed flood of {x.max():g}. Try another distribution or estimator."
        )
    if np.any(low > x):
        common = "" if peaks.threshold is None else " This is common with a free location."
        yield Note(
            f"The fitted lower bound, {rounded(np.max(low), 4)}, falls inside the data: the "
            f"smallest flood is {x.min():g}.{common}"
        )


def _heavy_tail(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    x = model.measured
    if x.min() >= 0 and (ratio := np.max(model.dist.isf(0.01)) / x.max()) > 5:
        yield Note.warning(
            f"One flood in a hundred would exceed {ratio:.0f} times the largest on record. "
            "Do not design from this fit; compare other distributions, and look for outliers."
        )


def _light_tail(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    """Warn if the fit expects hardly any record of this length to hold its own largest flood."""
    rarest = np.min(model.dist.sf(model.sample))  # it is 0 beyond an upper bound, as said above
    if 0 < rarest * model.frequency.count < _RARE:
        period = float(model.frequency.return_period(rarest, model.annual))
        yield Note.warning(
            f"The fitted tail is too light: it gives an observed flood a return period of "
            f"{rounded(period, 2)} years, so rare floods are probably underestimated. Check the "
            "largest floods, and compare a distribution with a heavier tail."
        )


def _annual_maxima(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    """Warn if a partial series' model disagrees with the largest flood of each of its years."""
    years = [year for year, share in (peaks.coverage or {}).items() if share >= 0.9]
    if model.frequency.kind != "partial" or peaks.years is None or len(years) < _FEWEST_YEARS:
        return
    for period in (2, 10):
        flood = model.levels(floats(-np.log1p(-1 / period)))
        if model.threshold is None or flood <= model.threshold * (1 + 1e-9):
            continue
        count = len(np.intersect1d(peaks.years[peaks.values > flood], years))
        if stats.binomtest(count, len(years), 1 / period).pvalue < _RARE / 2:
            yield Note.warning(
                f"The partial series disagrees with the annual maxima: its {period}-year flood, "
                f"{rounded(float(flood))}, was exceeded in {count} of {len(years)} years. The "
                "threshold may be too low, or the floods not independent. Raise the threshold, "
                "and compare with a fit to the annual maxima."
            )
            return


def _incomplete_years(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    """Warn if a partial series' rate rests on years that were observed only in part."""
    if not peaks.coverage or peaks.years is None or model.frequency.kind != "partial":
        return
    partly = np.isin(peaks.years, [year for year, share in peaks.coverage.items() if share < 0.75])
    if partly.mean() > 1 / 3:
        yield Note.warning(
            f"Floods from years that lack over a quarter of their days: {peaks.counted(partly)}. "
            "The rate assumes that the gaps fall evenly over the seasons, so it is too high if the "
            "gauge ran only in the season of floods. In that case, name the season in ",
            Argument("months"),
            " when you take the floods from the daily flows.",
        )


def _dry_years(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    if model.frequency.kind == "zeros" and (dry := model.dist.cdf(0)) >= 0.005:
        yield Note(f"The fit puts {dry:.0%} of the wet years below zero; they count as dry.")


def _shape(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    outside = shapes.warn_if_outside(model.dist, shapes.allowed(model.dist))
    if outside and (given := model.estimator.given_skew) is not None:
        of = "flows" if model.dist.base is None else "logarithms"
        yield Note.warning(
            f"The given skew, {given:g}, is outside the plausible range. It must be the skew of "
            f"the {of}, so check ",
            Argument("skew"),
            ".",
        )
    else:
        yield from outside


def screenable(peaks: Peaks) -> Peaks:
    """Return the floods that can be screened: the gauged ones, if their order means anything."""
    gauged = subset(peaks, ~peaks.historic)
    steps = np.diff(in_time_order(gauged, 5))
    if peaks.years is None and not steps.min() < 0 < steps.max():
        raise FloodlabError("Its floods are in order of size. Give their years.")
    return gauged


def _screening(peaks: Peaks, model: FloodModel) -> Iterator[Note]:
    """Warn if a test clearly rejects independence or stationarity. A trend is removed first."""
    record = "The record"
    if np.ndim(model.dist.location + model.dist.scale):
        residuals = model.dist.standardise(peaks.values)
        peaks, record = (
            Peaks(residuals, peaks.dates, peaks.years),
            "With its trend removed, the record",
        )
    try:
        tests = screening.results(screenable(peaks))
    except FloodlabError:  # `analyze` reports why a record cannot be screened
        return
    if failed := [test.looks_for for test in tests if test.p_value < _SCREENING_LEVEL]:
        yield Note.warning(
            f"{record} fails {len(failed)} of {len(tests)} screening tests at the "
            f"{_SCREENING_LEVEL:.0%} level, with evidence of {'; '.join(dict.fromkeys(failed))}. "
            "The fit assumes that the floods are independent and stationary. Look for a dam "
            "or another change, and fit only the years that represent future conditions."
        )


CHECKS = (
    _skew,
    _moments_of_the_flows,
    _length,
    _ranges,
    _ties_at_the_top,
    _largest_flood,
    _smallest_floods,
    _bounds,
    _heavy_tail,
    _light_tail,
    _annual_maxima,
    _incomplete_years,
    _dry_years,
    _shape,
    _screening,
)


def run(peaks: Peaks, model: FloodModel) -> list[Note]:
    """Return the notes of all the checks, on a model and the floods that it was fitted to."""
    return [note for check in CHECKS for note in check(peaks, model)] if len(peaks) else []


def assumed_by_limits(model: FloodModel) -> list[Note]:
    """Return a note if the limits leave out the uncertainty of the skew."""
    if model.estimator.given_skew is None:
        return []
    return [
        Note(
            "The limits take the given skew to be exact, so they are too narrow if it was itself "
            "estimated."
        )
    ]


def of_limits(periods: Floats, estimate: Floats, upper: Floats) -> list[Note]:
    """Return a warning if an upper confidence limit is too high to mean anything."""
    if not (useless := (upper > _WIDEST * estimate) & (estimate > 0)).any():
        return []
    return [
        Note.warning(
            f"From T = {periods[useless].min():.3g} the upper limit is over {_WIDEST} times the "
            "estimate, so the record says almost nothing about so rare a flood. Do not design from "
            "this fit alone: add regional or historical information."
        )
    ]
