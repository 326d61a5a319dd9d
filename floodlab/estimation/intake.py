"""Turn any record into a checked sample, in the same way for every kind of model."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from floodlab.distributions.base import Distribution
from floodlab.distributions.censoring import Censoring
from floodlab.estimation import history, selection
from floodlab.estimation.history import CensoringOptions
from floodlab.estimation.model import Estimator, FloodModel, Frequency
from floodlab.estimation.selection import Flags
from floodlab.messages import Argument, FloodlabError, Message, Note, require_choice
from floodlab.presentation import list_years
from floodlab.series import annual, steps
from floodlab.series.daily import DailyFlow
from floodlab.series.facts import KEPT, LEFT_OUT
from floodlab.series.peaks import Peaks, subset
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Mask, floats
from floodlab.statistics.timing import index_dates, index_years

LEAST_FLOODS = 5
FOR_ZEROS = Message(
    "Use ", Argument("zeros", "conditional"), ', or log-Pearson Type III by the method "ema".'
)


@dataclass(frozen=True, eq=False)
class Sample:
    """The `peaks` that a model uses, with notes on all the others of those that were `given`.

    `used` marks them among the given ones. `values` are their flows, without any dry years.
    """

    given: Peaks
    used: Mask
    peaks: Peaks
    values: Floats
    frequency: Frequency
    censoring: Censoring | None
    notes: tuple[Note, ...]

    def model(self, dist: Distribution, estimator: Estimator, annual: bool = False) -> FloodModel:
        """Return the model of a distribution that was fitted to this sample."""
        return FloodModel(
            dist,
            estimator,
            sample=self.values,
            frequency=self.frequency,
            censoring=self.censoring,
            threshold=self.peaks.threshold,
            annual=annual,
        )

    @property
    def years(self) -> Floats:
        """The year of each flood, for a model that cannot do without."""
        if self.peaks.years is None:
            raise FloodlabError(
                "This needs the year of each flood. Give the record a year or date column, as in "
                "fl.Peaks(flows, years=years)."
            )
        return self.peaks.years.astype(float)

    def require(self, least: int = LEAST_FLOODS) -> Floats:
        """Return the values, or say why there are too few and what would give more."""
        if len(self.values) >= least:
            return validation.sample(self.values, least)
        count, threshold = f"{len(self.values)} floods", self.peaks.threshold
        if threshold is not None and (self.peaks.observed_years or self.frequency.years) >= least:
            count += f" reach the threshold of {threshold:g}"
            remedy = Message("Lower ", Argument("threshold"), ".")
        elif len(self.given) >= least:
            count += f" are left of {len(self.given)}, without the zeros and the flagged ones"
            remedy = Message("Use a record with more floods.", *(f" {note}" for note in self.notes))
        else:
            return validation.sample(self.values, least)
        raise FloodlabError(f"Only {count}, and this needs at least {least}. ", remedy)

    def matched(self, column: ArrayLike, name: str) -> NDArray[np.generic]:
        """Return a covariate's or a cause's entry for each flood that is used."""
        values, given, dates = np.asarray(column), self.given, index_dates(column)
        if dates is not None and dates.is_unique and self.peaks.dates.isin(dates.dropna()).all():
            return values[dates.get_indexer(self.peaks.dates)]
        its_years = years_of(column)
        if its_years is not None and not np.array_equal(
            its_years, floats(-1 if given.years is None else given.years)
        ):
            return by_year(column, self.years, name)
        if values.shape != (len(given),):
            raise FloodlabError(
                f"{name} has {values.size} values, for {len(given)} floods. Give one for each, or "
                "a Series with an index of years or dates."
            )
        labelled = its_years is not None or np.array_equal(values, given.flags)
        if given.reordered and not labelled and len(set(values.tolist())) > 1:
            raise FloodlabError(
                f"{name} cannot be matched by position, because the floods were put in order of "
                "time. Give a Series with an index of years or dates, such as "
                'table.set_index("year")["soi"] or pd.Series(values, peaks.years).'
            )
        return values[self.used]


def years_of(column: object) -> Floats | None:
    """Return the year of each entry of a Series that is labelled with years or dates."""
    dates = index_dates(column)
    if dates is None:
        return index_years(column)
    return floats(dates.year if dates.hasnans else steps.years_of_floods(dates)[0])


def by_year(column: object, years: ArrayLike, name: str) -> NDArray[np.generic]:
    """Return a labelled Series' entry for each of these years, however its rows are ordered."""
    its_years = years_of(column)
    rows = {year: np.flatnonzero(its_years == year) for year in np.ravel(years)}
    if faulty := [int(year) for year, found in rows.items() if len(found) != 1]:
        raise FloodlabError(
            f"{name} needs exactly one value for {list_years(faulty)}. Give it one, or leave out "
            "those years."
        )
    return np.asarray(column)[[rows[year][0] for year in np.ravel(years)]]


def take(
    record: Peaks | ArrayLike,
    include: Flags = (),
    exclude: Flags = (),
    *,
    annual_only: bool = False,
    rate: float | None = None,
    zeros: str | None = None,
    censored: CensoringOptions | None = None,
) -> Sample:
    """Check a record, choose its floods by their flags, and find their annual rate.

    An `annual_only` model has no rate and no dry years. `censored` holds the options of a model
    that can use historic floods and ranges; any other model sets historic floods aside.
    """
    if isinstance(record, DailyFlow):
        raise FloodlabError("These are daily flows. Fit their .annual_maxima() or .peaks_over().")
    require_choice("zeros", zeros, (None, "conditional"))
    given = record if isinstance(record, Peaks) else Peaks(record)
    if rate is not None:
        rate = float(validation.above(rate, Argument("rate"), 0))
    is_partial = given.rate is not None or given.threshold is not None
    if is_partial and censored is not None and not annual_only:
        raise FloodlabError(
            "EMA fits annual maxima, and these floods are a partial series. Take the annual maxima "
            "of the daily flows, or fit another distribution, such as the generalized Pareto."
        )
    if annual_only or (rate is None and given.rate is None):
        _require_one_a_year(given, annual_only)
    included = selection.flag_names(include, "include", LEFT_OUT)
    excluded = selection.flag_names(exclude, "exclude", KEPT)
    used, notes = selection.by_flags(given, included, excluded)
    periods = history.perception_thresholds(censored.perception if censored else None, given)
    unplaced = history.unplaced(given, periods)
    if (used & unplaced).any():
        notes.append(history.set_aside(given.counted(used & unplaced), censored is not None))
    used &= ~unplaced
    rate_by_hand = rate not in (None, given.rate)
    if rate is not None and rate_by_hand:
        notes += _about_the_rate(given, rate)
        if given.rate is not None:
            notes.append(Note(f"A rate of {rate:g} a year is used in place of the record's own."))
    elif given.rate is None:
        notes += _about_missing_years(given, periods)
    peaks = replace(given, notes=(*given.notes, *notes)) if notes else given
    if rate_by_hand:
        peaks = selection.keep(peaks, used, excluded) if given.coverage else subset(peaks, used)
    else:
        peaks = selection.keep(peaks, used, excluded)
        rate = peaks.rate
    if annual_only or censored is not None:
        validation.above(peaks.values, "The smallest flow", 0, or_equal=True)
    if censored is None:
        values, frequency, more = _measured(peaks, rate, zeros, annual_only)
        return Sample(given, used, peaks, values, frequency, None, (*peaks.notes, *more))
    if rate is not None or zeros is not None:
        raise FloodlabError(
            "EMA censors zeros in an annual series. Leave out ",
            Argument("zeros" if rate is None else "rate"),
            ".",
        )
    peaks, years = history.censor(peaks, periods, censored, given.taken_out)
    frequency = Frequency("annual", 1.0, len(years.flows))
    return Sample(given, used, peaks, peaks.values, frequency, years, peaks.notes)


def _require_one_a_year(peaks: Peaks, annual_only: bool) -> None:
    """Refuse days, months or a partial series that would be taken for annual maxima."""
    if peaks.threshold is None and len(peaks) > 2 and steps.look_daily(peaks.dates.to_numpy()):
        raise FloodlabError(
            "These are daily flows, not floods. Fit fl.read(flows).annual_maxima(), "
            "or give them to fl.analyze."
        )
    if peaks.years is None and peaks.threshold is None and _follow_like_days(peaks.values):
        raise FloodlabError(
            f"These {len(peaks)} values each resemble the one before, as daily flows do and floods "
            "do not. Give their dates, and fit the annual maxima: fl.DailyFlow(flows, "
            'pd.date_range("1990-01-01", periods=len(flows))).annual_maxima(). If they really are '
            "annual maxima, give fl.Peaks(flows, years=years)."
        )
    if annual.is_monthly(peaks):
        raise FloodlabError(
            f"These are {len(peaks)} monthly values, not floods. Give them to fl.analyze, "
            "which takes each year's largest."
        )
    years = peaks.dates.dropna().year if peaks.years is None else peaks.years
    if peaks.threshold is not None or peaks.rate or steps.are_several_a_year(years):
        rate = Message("Give ", Argument("rate"), ", the floods for each year observed, or")
        raise FloodlabError(
            "These floods are not one a year. ",
            "This model needs annual maxima, so" if annual_only else rate,
            " keep only each year's largest.",
        )


def _about_missing_years(peaks: Peaks, periods: Mapping[int, float]) -> list[Note]:
    """Warn if annual maxima have many separate gaps, as the floods above a threshold do."""
    if peaks.years is None or len(gauged := peaks.years[~peaks.historic]) == 0:
        return []
    first, last = gauged.min(), gauged.max()
    known = np.union1d(gauged, [y for y in (*peaks.taken_out, *periods) if first < y < last])
    gaps = int(np.sum(np.diff(known) > 1))
    if gaps < max(4, len(known) / 5):
        return []
    return [
        Note.warning(
            f"These floods look like a partial series: {last - first + 1 - len(known)} of the "
            f"{last - first + 1} years have none, in {gaps} separate gaps. They are fitted as "
            "annual maxima, which is right only if those years were not observed. Otherwise start "
            "again from the daily flows, or fit the generalized Pareto distribution with their ",
            Argument("rate"),
            ", the floods for each year observed.",
        )
    ]


def _about_the_rate(peaks: Peaks, rate: float) -> list[Note]:
    """Warn if a rate that was set by hand cannot be that of floods with these years."""
    if peaks.years is None or len(years := peaks.years[~peaks.historic]) < 2:
        return []
    count, with_floods, span = len(years), len(set(years)), int(np.ptp(years)) + 1
    observed = count / rate
    # The first and last years may have been observed only in part.
    too_high = observed < 0.8 * (with_floods - 1)
    # Floods that fall at random in the time observed seldom span only a small part of it.
    too_low = stats.beta.cdf(1.25 * span / observed, count - 1, 2) < 0.01
    if not (too_high or too_low):
        return []
    return [
        Note.warning(
            f"A rate of {rate:g} a year means that these {count} floods came in {observed:.3g} "
            f"years, but they fall in {with_floods} different years, from {years.min()} to "
            f"{years.max()}. Correct ",
            Argument("rate"),
            ", or leave it out if they are annual maxima.",
        )
    ]


def _follow_like_days(x: Floats) -> bool:
    """Return whether a long series is strongly autocorrelated, and not merely sorted."""
    if len(x) < 365 or not np.diff(x).min() < 0 < np.diff(x).max():
        return False
    ranks = stats.rankdata(x)
    return bool(np.corrcoef(ranks[:-1], ranks[1:])[0, 1] > 0.7)


def _measured(
    peaks: Peaks, rate: float | None, zeros: str | None, annual_only: bool
) -> tuple[Floats, Frequency, list[Note]]:
    """Return the values to fit, their annual rate, and notes on both."""
    x, notes = peaks.values, []
    frequency = Frequency("annual" if rate is None else "partial", rate or 1.0, len(x))
    if rate is None and peaks.years is not None:
        years, counts = np.unique(peaks.years, return_counts=True)
        if (counts > 1).any():
            notes.append(
                Note(
                    f"More than one flood in {list_years(years[counts > 1])}: each counts as a "
                    "year's maximum, which is right if they belong to different water years."
                )
            )
    if (dry := int(np.sum(x == 0))) and zeros:
        if rate is not None:
            raise FloodlabError("A partial series has no dry years. Remove the zeros from it.")
        frequency = Frequency("zeros", 1 - dry / len(x), len(x) - dry)
        notes.append(
            Note(f"{dry} of {len(x)} years are zero, and enter by conditional probability.")
        )
        x = x[x != 0]
    elif dry:
        remedy = "This model has no dry years." if annual_only else FOR_ZEROS
        notes.append(Note.warning(f"Zeros fitted as if they were floods: {dry}. ", remedy))
    if x.min(initial=0) < 0:
        negative = f"The record holds a negative value, {x.min():g}. If it marks a gap, remove it."
        notes.append(Note.warning(negative))
    return x, frequency, notes
