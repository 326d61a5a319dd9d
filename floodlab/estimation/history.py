"""What is known about each year of a record that has historic floods, ranges or low outliers."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from floodlab.distributions import regional_skew
from floodlab.distributions.censoring import Censoring
from floodlab.messages import Argument, FloodlabError, Message, Note, require_choice
from floodlab.presentation import list_years, p_statement
from floodlab.series.peaks import Peaks, subset
from floodlab.statistics import outliers, validation
from floodlab.statistics.arrays import Floats, Integers, Mask

_RARE = 0.01  # about how often a sound perception period may be warned of


@dataclass(frozen=True)
class CensoringOptions:
    """The options of a model that can use historic floods and ranges, as `fl.fit` names them."""

    perception: ArrayLike | None = None
    low_threshold: str | float | None = "mgbt"
    regional_skew: float | None = None
    regional_mse: float | None = None


def unplaced(peaks: Peaks, thresholds: Mapping[int, float]) -> Mask:
    """Return which floods are historic and in no perception period, so that no fit can use them."""
    return peaks.historic & ~np.isin(-1 if peaks.years is None else peaks.years, [*thresholds])


def set_aside(floods: str, can_use_them: bool) -> Note:
    """Return the warning for historic floods that have no perception period."""
    own = Message("give ", Argument("perception", keyword="perception="), " with")
    other = 'fit log-Pearson Type III by "ema", and give'
    return Note.warning(
        f"Historic floods set aside: {floods}. To use them, ",
        own if can_use_them else other,
        " their perception period: its first year, its last year, and the flow above which any "
        "flood would have been recorded.",
    )


def censor(
    peaks: Peaks,
    thresholds: Mapping[int, float],
    options: CensoringOptions,
    taken_out_by_user: Mapping[int, float],
) -> tuple[Peaks, Censoring]:
    """Return the floods with notes, and the censoring of each year.

    A year of the `thresholds` without a flood had none above its own threshold, unless its flood
    was taken out of the record. Such a year is unknown, and is not censored.
    """
    years = [-1] * len(peaks) if peaks.years is None else peaks.years.tolist()
    perception = np.array([thresholds.get(year, 0.0) for year in years])
    if (too_small := peaks.historic & (peaks.upper < perception)).any():
        raise FloodlabError(
            f"The historic flood of {peaks.values[too_small][0]:g} is below its period's "
            f"threshold, {perception[too_small][0]:g}. Lower the threshold or drop that year."
        )
    perception = _consistent_with_gauge(peaks, perception)
    not_censored = {*years, *peaks.taken_out}
    below = {year: flow for year, flow in thresholds.items() if year not in not_censored}
    censored = np.array(list(below.values()))
    gauged = ~peaks.historic & (peaks.upper < np.inf)
    choice = options.low_threshold
    low = _low_threshold(subset(peaks, gauged), choice)
    skew, mse = regional_skew.checked(options.regional_skew, options.regional_mse) or (None, 0.0)
    censoring = Censoring(
        flows=np.append(peaks.values, np.full(len(censored), np.nan)),
        lower=np.append(peaks.lower, np.zeros(len(censored))),
        upper=np.append(peaks.upper, censored),
        perception=np.append(perception, censored),
        gauged=np.append(gauged, np.zeros(len(censored), dtype=bool)),
        low_threshold=low,
        low_test=choice if isinstance(choice, str) else None,
        regional_skew=None if skew is None else float(skew),
        regional_mse=mse,
    )
    notes = [
        *_about_the_years(peaks, censoring),
        *_about_floods_taken_out(taken_out_by_user, thresholds),
        *_contradictions(peaks, thresholds, below),
    ]
    return replace(peaks, notes=(*peaks.notes, *notes)), censoring


def _consistent_with_gauge(peaks: Peaks, perception: Floats) -> Floats:
    """Return each flood's perception threshold, unless the gauged record contradicts it.

    A period may extend over years with a continuous gauge. A measured flood below the threshold
    shows that it did not apply to the gauge, and "less than 40" implies a threshold of 40.
    """
    measured = ~peaks.historic & (peaks.lower > 0) | (peaks.upper == 0)
    refuted = perception[measured & (peaks.upper < perception)]
    perception = np.where(~peaks.historic & np.isin(perception, refuted), 0, perception)
    return np.where(peaks.lower == 0, np.maximum(perception, peaks.upper), perception)


def _about_the_years(peaks: Peaks, years: Censoring) -> list[Note]:
    notes = [Note("No low flood was censored.")] if years.low_test else []
    if low := years.low_threshold:
        zeros = np.sum(peaks.upper == 0)
        notes = [Note(f"Years censored as below {low:g}: {years.low_outliers}. Zeros: {zeros}.")]
    if (ranged := peaks.lower < peaks.upper).any():
        notes.append(Note(f"Floods fitted as a range: {peaks.counted(ranged)}."))
    if (censored := len(years.flows) - len(peaks)) or peaks.historic.any():
        notes.append(
            Note(
                f"Ungauged years: {censored} below their perception threshold, and "
                f"{peaks.historic.sum()} with a historic flood."
            )
        )
    return notes


def _about_floods_taken_out(
    taken_out: Mapping[int, float], thresholds: Mapping[int, float]
) -> list[Note]:
    """Say which years of the periods are unknown. The periods' other years may then mislead."""
    if not (years := [year for year in taken_out if year in thresholds]):
        return []
    unknown = (
        "These years of a perception period count as unknown, and not as below its threshold, "
        f"because they were taken out of the record or are incomplete: {list_years(years)}."
    )
    if exceeding := [year for year in years if taken_out[year] >= thresholds[year]]:
        return [
            Note.warning(
                f"{unknown} The threshold was exceeded in {list_years(exceeding)}, and a period "
                "that keeps only its years below the threshold makes design floods too low. For "
                "design, put those floods back, or leave out the period too."
            )
        ]
    remedy = (
        " If they should count as below it, fit a new record that has only the other years, as in "
        "fl.Peaks(peaks.values, years=peaks.years, flags=peaks.flags)."
    )
    # A daily record often begins and ends with an incomplete year, which is nothing to warn of.
    return [Note.warning(unknown, remedy) if len(years) > 2 else Note(unknown)]


def _contradictions(
    peaks: Peaks, thresholds: Mapping[int, float], below: Mapping[int, float]
) -> list[Note]:
    """Warn if a threshold was exceeded far more or less often in its period than at the gauge.

    The two shares are compared by Fisher's exact test. A period's years within the gauged record,
    as at a crest-stage gauge, are tested apart from those before and after it.
    """
    if peaks.years is None or not thresholds or peaks.historic.all():
        return []
    years = np.append(peaks.years, list(below)).astype(int)
    lower = np.append(peaks.lower, np.zeros(len(below)))
    upper = np.append(peaks.upper, list(below.values()))
    own_threshold = np.array([thresholds.get(year, 0.0) for year in years.tolist()])
    measured = peaks.years[~peaks.historic]
    at_gauge = (measured.min() <= years) & (years <= measured.max())
    is_censored = np.arange(len(years)) >= len(peaks)
    notes = []
    for level in np.unique(own_threshold[is_censored]):
        above = lower >= level
        not_above = ~above & (upper <= level)  # a range across the level is neither
        for part in (~at_gauge, at_gauge):
            period = part & (own_threshold == level)
            if not (period & is_censored).any():  # then its threshold does not affect the fit
                continue
            groups = period, at_gauge & ~period
            table = np.array([[np.sum(x & above), np.sum(x & not_above)] for x in groups])
            if (p := stats.fisher_exact(table).pvalue) < _RARE:
                notes.append(_contradicted(level, years[period], table, p))
    return notes


def _contradicted(level: float, years: Integers, table: Integers, p: float) -> Note:
    """Return the warning. `table` counts the years above and below, in the period and gauged."""
    then, gauged = (f"{above} of {above + below}" for above, below in table)
    return Note.warning(
        f"The gauged years contradict a perception period: {level:g} was exceeded in {then} of its "
        f"years ({list_years(years)}), but in {gauged} gauged years (Fisher's exact test, "
        f"{p_statement(p)}). The threshold must be a flow that could not have gone unrecorded, and "
        "every flood above it must be in the record. Correct ",
        Argument("perception"),
        ", or add the floods that are missing.",
    )


def perception_thresholds(perception: ArrayLike | None, peaks: Peaks) -> dict[int, float]:
    """Return the perception threshold of each year in the periods."""
    if perception is None:
        return {}
    periods = np.atleast_2d(validation.numbers(perception, Argument("perception")))
    if periods.size == 0:
        return {}
    if periods.shape[1:] != (3,) or not all(
        first <= last and flow > 0 for first, last, flow in periods
    ):
        raise FloodlabError(
            "Each perception period needs a first year, a last year and a flow above zero, as in ",
            Argument("perception", [(1850, 1911, 4000)]),
            ".",
        )
    if np.sum(periods[:, 1] - periods[:, 0]) >= validation.MOST_YEARS:
        raise FloodlabError(
            f"The perception periods cover more than {validation.MOST_YEARS:,} years, which is the "
            "limit. Check their first and last years."
        )
    if peaks.years is None:
        raise FloodlabError(
            "A perception period needs the year of each flood, to tell which had no flood. "
            "Give the record a year or date column, as in fl.Peaks(flows, years=years)."
        )
    thresholds: dict[int, float] = {}
    for first, last, flow in periods:
        for year in range(int(first), int(last) + 1):
            if year in thresholds:
                raise FloodlabError(f"{year} is in two perception periods. Put it in one.")
            thresholds[year] = float(flow)
    return thresholds


def _low_threshold(peaks: Peaks, choice: str | float | None) -> float:
    """Test the measured floods, and as PeakFQ does, any "less than" that lies below them all."""
    exact = peaks.lower == peaks.upper
    below_all = peaks.upper <= peaks.upper[exact].min(initial=np.inf)
    gauged = validation.sample(peaks.upper[exact | below_all], 10)
    if isinstance(choice, str):
        require_choice("low_threshold", choice, outliers.TESTS)
        choice = outliers.TESTS[choice](gauged).threshold
    low = float(validation.above(choice or 0, Argument("low_threshold"), 0, or_equal=True))
    if low == 0 and gauged.min() == 0:  # a zero has no logarithm, so it is always censored
        low = float(gauged[gauged > 0].min())
    if len(np.unique(gauged[gauged >= low])) < 5:
        raise FloodlabError(
            f"Fewer than 5 different floods reach {low:g}. Lower ", Argument("low_threshold"), "."
        )
    return low
