"""Regional frequency analysis by the index-flood method (Hosking & Wallis 1997)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from floodlab.aliases import old_attributes
from floodlab.distributions import catalog
from floodlab.distributions.base import Distribution
from floodlab.estimation import intake
from floodlab.estimation.model import Estimator, FloodModel, Frequency
from floodlab.estimation.selection import Flags
from floodlab.fitting import checks
from floodlab.fitting import regional_measures as measures
from floodlab.fitting.result import Result, interval_table
from floodlab.messages import FitError, FloodlabError, Note, require_choice, warnings_among
from floodlab.presentation import list_years
from floodlab.series.peaks import Peaks
from floodlab.series.units import one_spelling
from floodlab.statistics import validation
from floodlab.statistics.arrays import Floats, Integers, Values, floats, plain
from floodlab.uncertainty.intervals import Limits, Request
from floodlab.uncertainty.table import with_warnings

__all__ = ["Region", "pool"]

_COLUMNS = ["n", "mean", "t", "t3", "t4"]
_MOST_REGIONS = 100_000  # they are simulated all at once
_OFFERED = (*measures.CANDIDATES, "gumbel")


class Ratios(NamedTuple):
    """The regional average L-moment ratios.

    Attributes
    ----------
    t : float
        The L-CV.
    t3 : float
        The L-skewness.
    t4 : float
        The L-kurtosis.
    """

    t: float
    t3: float
    t4: float


@old_attributes
@dataclass(frozen=True, eq=False, repr=False)
class Region(Result):
    """A group of sites that share one growth curve, as returned by `fl.regional.pool`.

    Attributes
    ----------
    table : DataFrame
        A row for each site: its record length `n`, its `mean` (the index flood), its L-moment
        ratios `t`, `t3` and `t4`, and its `discordancy`.
    sites : dict of str to Peaks
        Each site's floods. It is empty if the region was made from a table of ratios.
    peaks : Peaks
        The floods of all the sites, each divided by its site's mean.
    model : FloodModel
        The GEV growth curve, with those floods as its sample.
    """

    table: pd.DataFrame
    sites: Mapping[str, Peaks]
    _notes_on_sites: Mapping[str, tuple[Note, ...]]
    _notes = ()

    def _summary(self) -> str:
        ratios = "L-CV {:.3f}, L-skewness {:.3f}, L-kurtosis {:.3f}".format(*self.ratios)
        return f"{len(self.table)} sites, {self._lengths.sum()} floods: {ratios}"

    @property
    def title(self) -> str:
        """The kind of model, in words."""
        return f"Index-flood model of {len(self.table)} sites"

    @cached_property
    def peaks(self) -> Peaks:  # type: ignore[override]  # it is never assigned to
        """The floods of all the sites, each divided by its site's mean."""
        scaled = [site.values / site.values.mean() for site in self.sites.values()]
        return Peaks(np.concatenate(scaled) if scaled else (), units="multiples of the site's mean")

    @cached_property
    def model(self) -> FloodModel:  # type: ignore[override]  # it is never assigned to
        """The GEV growth curve, with the floods of `peaks` as its sample."""
        return self._with_curve(self.dist("gev"), "gev", self.peaks.values)

    def _checks(self) -> list[Note]:
        return self._notes_for("gev")

    def _notes_for(self, distribution: str) -> list[Note]:
        """Check the region and each site. A note is given once, with all of its sites."""
        said: dict[Note, list[str]] = {}
        for name, peaks in self.sites.items():
            model = self._model(name, distribution)
            own = [*self._notes_on_sites[name], *checks.run(peaks, model)]
            if any(x.units for x in self.sites.values()) and not peaks.units:
                own.insert(0, Note("The units are not stated."))
            if sum(np.array_equal(peaks.values, x.values) for x in self.sites.values()) > 1:
                own.append(Note.warning("These have the very same floods. Keep only one of them."))
            for note in own:
                said.setdefault(note, []).append(str(name))
        return (
            self._about_the_region
            + self._about_the_fit(distribution)
            + [
                note.about("Every site" if len(names) == len(self.sites) else ", ".join(names))
                for note, names in said.items()
            ]
        )

    @property
    def ratios(self) -> Ratios:
        """The sites' L-moment ratios, averaged with their record lengths as weights."""
        return Ratios(*measures.average(self._site_ratios, self._lengths).tolist())

    def heterogeneity(self, replicates: int = 500, seed: int | None = 0) -> pd.Series[float]:
        """Return the heterogeneity measures of Hosking & Wallis (1997).

        Each compares the dispersion of the sites' L-moment ratios with that in simulated
        homogeneous regions, in standard deviations. A region is acceptably homogeneous if H1 is
        below 1, possibly heterogeneous from 1 to 2, and definitely heterogeneous from 2.

        Parameters
        ----------
        replicates : int, default 500
            The number of simulated regions, at least 20.
        seed : int or None, default 0
            The seed of the random numbers. With None, each call differs.

        Returns
        -------
        Series
            H1 for the L-CV, H2 for L-CV and L-skewness, and H3 for L-skewness and L-kurtosis.

        Raises
        ------
        FitError
            If no kappa distribution has the regional ratios, so that none can be simulated.

        Examples
        --------
        >>> import floodlab as fl
        >>> region = fl.regional.pool({"Upper": [3, 5, 4, 9, 6], "Lower": [30, 52, 41, 88, 60]})
        >>> region.heterogeneity().round(1).to_dict()
        {'H1': -1.2, 'H2': -1.3, 'H3': -1.7}
        """
        simulated = measures.dispersions(self._homogeneous_regions(replicates, seed), self._lengths)
        seen = measures.dispersions(self._site_ratios, self._lengths)
        values = (seen - simulated.mean(axis=0)) / simulated.std(axis=0, ddof=1)
        return pd.Series(values, ["H1", "H2", "H3"], name="heterogeneity")

    def goodness(self, replicates: int = 500, seed: int | None = 0) -> pd.Series[float]:
        """Return the goodness-of-fit measure Z of Hosking & Wallis (1997), for five distributions.

        Z is the distribution's L-kurtosis less the region's, in standard errors, and a fit is
        acceptable if Z is within ±1.64. The measure assumes independent sites, so it rejects
        too often when they are correlated.

        Parameters
        ----------
        replicates : int, default 500
            The number of simulated regions, at least 20.
        seed : int or None, default 0
            The seed of the random numbers. With None, each call differs.

        Returns
        -------
        Series
            Z for "glo", "gev", "lognormal3", "pearson3" and "gp".

        Raises
        ------
        FitError
            If a candidate or the kappa distribution cannot match the regional ratios.

        Examples
        --------
        >>> import floodlab as fl
        >>> region = fl.regional.pool({"Upper": [3, 5, 4, 9, 6], "Lower": [30, 52, 41, 88, 60]})
        >>> region.goodness().round(1).to_dict()
        {'glo': -0.6, 'gev': -0.8, 'lognormal3': -0.8, 'pearson3': -0.9, 'gp': -1.1}
        """
        values = self._z(measures.CANDIDATES, replicates, seed)
        return pd.Series(values, measures.CANDIDATES, name="Z")

    def _z(self, names: Sequence[str], replicates: int = 500, seed: int | None = 0) -> Floats:
        simulated = measures.average(self._homogeneous_regions(replicates, seed), self._lengths)
        bias = simulated[:, 2].mean() - self.ratios.t4
        fitted = floats([measures.lkurtosis(self.dist(name)) for name in names])
        return floats((fitted - self.ratios.t4 + bias) / simulated[:, 2].std(ddof=1))

    def _about_the_fit(self, distribution: str) -> list[Note]:
        """Warn if Z rejects a distribution at the 1% level. The usual 10% would warn too often."""
        with suppress(FitError):  # the note on heterogeneity says why nothing can be simulated
            if abs(z := self._z([distribution])[0]) > 2.58:
                return [
                    Note.warning(
                        f"The region rejects the {catalog.FAMILIES[distribution].title} "
                        f"distribution: Z is {z:.1f}. Choose one whose Z in goodness() is near 0."
                    )
                ]
        return []

    def dist(self, distribution: str = "gev") -> Distribution:
        """Return the regional growth curve: the distribution of a flood divided by its site's mean.

        Parameters
        ----------
        distribution : str, default "gev"
            One of "gev", "glo", "lognormal3", "pearson3", "gp", "gumbel" and "kappa".

        Returns
        -------
        Distribution
            The distribution with a mean of 1, fitted to the regional L-moment ratios.

        Raises
        ------
        FitError
            If the distribution cannot match those ratios.

        Examples
        --------
        >>> import floodlab as fl
        >>> region = fl.regional.pool({"Upper": [3, 5, 4, 9, 6], "Lower": [30, 52, 41, 88, 60]})
        >>> round(float(region.dist("gev").shape), 2)
        -0.13
        """
        name = catalog.standard("distribution", distribution, (*_OFFERED, "kappa"))
        dist = measures.growth_curve(floats(self.ratios), name)
        if not dist.found():
            raise FitError(f"No {name} distribution has the region's L-skewness. Try another.")
        return dist

    def growth(self, return_period: ArrayLike, distribution: str = "gev") -> Values:
        """Return the growth factor: the T-year flood as a multiple of a site's mean annual flood.

        Parameters
        ----------
        return_period : float or array_like
            The return period T in years, above 1.
        distribution : str, default "gev"
            The distribution of the growth curve, as in `Region.dist`.

        Returns
        -------
        float or ndarray
            The growth factor, which has no unit and is never negative.

        Examples
        --------
        >>> import floodlab as fl
        >>> region = fl.regional.pool({"Upper": [3, 5, 4, 9, 6], "Lower": [30, 52, 41, 88, 60]})
        >>> region.growth([10, 100]).round(2)
        array([1.61, 2.79])
        """
        periods = validation.above(return_period, "The return period", 1)
        return plain(np.maximum(self.dist(distribution).isf(1 / periods), 0))

    def return_level(
        self, return_period: ArrayLike, site: str | None = None, distribution: str = "gev"
    ) -> Values:
        """Return a site's T-year flood: its index flood (its mean) times the growth factor.

        Parameters
        ----------
        return_period : float or array_like
            The return period T in years, above 1.
        site : str
            The site's name, which must be given.
        distribution : str, default "gev"
            The distribution of the growth curve, as in `Region.dist`.

        Returns
        -------
        float or ndarray
            The discharge for each T, in the floods' unit.

        Raises
        ------
        FloodlabError
            If the site is missing or unknown.

        Examples
        --------
        >>> import floodlab as fl
        >>> region = fl.regional.pool({"Upper": [3, 5, 4, 9, 6], "Lower": [30, 52, 41, 88, 60]})
        >>> round(region.return_level(100, "Lower"))
        151
        """
        return self._model(site, distribution).return_level(return_period)

    def return_period(
        self, flow: ArrayLike, site: str | None = None, distribution: str = "gev"
    ) -> Values:
        """Return the return period of a discharge at a site.

        Parameters
        ----------
        flow : float or array_like
            The discharge, in the floods' unit.
        site : str
            The site's name, which must be given.
        distribution : str, default "gev"
            The distribution of the growth curve, as in `Region.dist`.

        Returns
        -------
        float or ndarray
            T in years. It is infinite above the distribution's upper bound.

        Raises
        ------
        FloodlabError
            If the site is missing or unknown.

        Examples
        --------
        >>> import floodlab as fl
        >>> region = fl.regional.pool({"Upper": [3, 5, 4, 9, 6], "Lower": [30, 52, 41, 88, 60]})
        >>> round(region.return_period(88, "Lower"), 1)
        10.4
        """
        return self._model(site, distribution).return_period(flow)

    def interval(
        self,
        return_period: ArrayLike,
        site: str,
        distribution: str = "gev",
        level: float = 0.95,
        replicates: int = 1000,
        seed: int | None = 0,
        correlation: float | None = None,
    ) -> pd.DataFrame:
        """Return a site's T-year floods with confidence limits, from simulated regions.

        The simulation follows Hosking & Wallis (1997), section 6.4. It allows for the error in
        the index flood, for correlation between sites, and for heterogeneity in the L-CV.

        Parameters
        ----------
        return_period : float or array_like
            The return period T in years, above 1.
        site : str
            The site's name.
        distribution : str, default "gev"
            The distribution of the growth curve: any in `Region.dist` but "kappa".
        level : float, default 0.95
            The two-sided confidence level, between 0 and 1.
        replicates : int, default 1000
            The number of simulated regions, at least 20.
        seed : int or None, default 0
            The seed of the random numbers. With None, each call differs.
        correlation : float, optional
            The correlation between two sites' floods in the same year, from 0 to 1. By default
            it is estimated. Records without years need it, and are taken to end together.

        Returns
        -------
        DataFrame
            A table like that of `Fit.interval`, with the `correlation` in its `attrs`.

        Raises
        ------
        FloodlabError
            If the site is unknown, or there are neither years nor a `correlation`.
        FitError
            If the growth curve is not above zero at some T.

        Examples
        --------
        >>> import floodlab as fl
        >>> region = fl.regional.pool({"Upper": [3, 5, 4, 9, 6], "Lower": [30, 52, 41, 88, 60]})
        >>> table = region.interval(10, "Lower", replicates=200, correlation=0.6)
        >>> table.loc[10].round().to_dict()
        {'estimate': 87.0, 'lower': 52.0, 'upper': 144.0}
        """
        distribution = catalog.standard("distribution", distribution, _OFFERED)
        model = self._model(site, distribution)
        if np.min(model.return_level(return_period)) == 0:
            shortest = np.min(return_period)
            raise FitError(f"The growth curve is not above zero at T = {shortest:g}. Raise T.")
        if correlation is None:
            correlation = measures.mean_correlation(list(self.sites.values()))
        elif not 0 <= validation.numbers(correlation, "correlation") <= 1:
            raise FloodlabError(f"correlation is {correlation}. Give one from 0 to 1.")
        years = [peaks.years for peaks in self.sites.values() if peaks.years is not None]
        if len(years) < len(self.table):
            years = [-np.arange(n) for n in self._lengths]
        simulation = measures.Simulation(self._site_ratios, years, distribution, correlation)

        def limits(model: FloodModel, request: Request) -> Limits:
            row = self._row(site)
            return simulation.limits(row, float(self.table["mean"].iloc[row]), request)

        table = interval_table(
            model, return_period, "regional", limits, level=level, replicates=replicates, seed=seed
        )
        table.attrs["correlation"] = correlation
        notes = self.notes if distribution == "gev" else self._notes_for(distribution)
        return with_warnings(table, warnings_among(notes))

    @property
    def _site_ratios(self) -> Floats:
        return floats(self.table[["t", "t3", "t4"]])

    @property
    def _lengths(self) -> Integers:
        return self.table["n"].to_numpy()

    def _model(self, site: str | None, distribution: str) -> FloodModel:
        """Return the growth curve times a site's mean. It draws on the years of all the sites."""
        mean, growth = self.table["mean"].iloc[self._row(site)], self.dist(distribution)
        dist = growth.replaced(location=mean * growth.location, scale=mean * growth.scale)
        floods = self.sites[site].values if site is not None and self.sites else np.empty(0)
        return self._with_curve(dist, distribution, floods)

    def _with_curve(self, dist: Distribution, distribution: str, floods: Floats) -> FloodModel:
        frequency = Frequency("annual", 1.0, int(self._lengths.sum()))
        return FloodModel(dist, Estimator(distribution, "lmoments"), floods, frequency)

    def _row(self, site: str | None) -> int:
        require_choice("site", site, self.table.index.tolist())
        return self.table.index.tolist().index(site)

    def _homogeneous_regions(self, replicates: int, seed: int | None) -> Floats:
        count = validation.whole(replicates, "replicates", least=20, most=_MOST_REGIONS)
        rng = np.random.default_rng(validation.seed(seed))
        return measures.homogeneous_regions(floats(self.ratios), self._lengths, count, rng)

    @cached_property
    def _about_the_region(self) -> list[Note]:
        """Notes on the discordancy and heterogeneity measures."""
        notes, distances = [], self.table["discordancy"]
        if distances.isna().any():
            notes.append(Note("Discordancy needs five sites or more, with different ratios."))
        elif (odd := distances > measures.critical_discordancy(len(distances))).any():
            named = ", ".join(map(str, distances.index[odd]))
            notes.append(Note(f"Discordant: {named}. Check the data and the choice of sites."))
        try:
            h = self.heterogeneity()["H1"]
        except FitError as error:
            return [Note.warning("Heterogeneity could not be measured. ", error.message), *notes]
        if h >= 2:
            advice = "One growth curve does not suit every site. Look for a reason to split it."
            notes.insert(0, Note.warning(f"The region is heterogeneous: H1 is {h:.1f}. {advice}"))
        elif h >= 1:
            notes.insert(0, Note(f"The region may be heterogeneous: H1 is {h:.1f}."))
        return notes


def pool(
    sites: Mapping[str, Peaks | ArrayLike] | pd.DataFrame,
    *,
    include: Flags = (),
    exclude: Flags = (),
) -> Region:
    """Pool the annual maxima of several sites, for the index-flood method.

    The method assumes that the region is homogeneous, which means that the sites' distributions
    differ only by a scale factor (Hosking & Wallis 1997). Check `Region.heterogeneity`.

    Parameters
    ----------
    sites : dict of str to Peaks or array_like, or DataFrame
        The annual maxima of two or more sites by name, all in one unit, with at least 5 floods
        at each. Missing values are skipped, with a note. Or a table with a row for each site and
        the columns `n`, `mean`, `t` (the L-CV), `t3` and `t4`.
    include, exclude : str or list of str, optional
        Flagged floods to keep or to leave out, as in `fl.fit`.

    Returns
    -------
    Region
        The sites' L-moment ratios, the growth curve and the regional measures.

    Raises
    ------
    FloodlabError
        If there are too few sites or floods, the units are mixed, a record is not of annual
        maxima, or the table is incomplete.

    Examples
    --------
    >>> import floodlab as fl
    >>> region = fl.regional.pool({"Upper": [3, 5, 4, 9, 6], "Lower": [30, 52, 41, 88, 60]})
    >>> round(region.return_level(100, "Lower") / region.growth(100))  # its index flood
    54
    """
    if not isinstance(sites, Mapping | pd.DataFrame) or len(sites) < 2:
        raise FloodlabError(
            'A region needs two sites or more, by name, as in {"Nith": peaks, "Kettle": others}.'
        )
    if isinstance(sites, pd.DataFrame):
        table, records, notes = _checked(sites), {}, {}
    else:
        samples = {name: _site(name, floods, include, exclude) for name, floods in sites.items()}
        records = {name: sample.peaks for name, sample in samples.items()}
        notes = {name: sample.notes for name, sample in samples.items()}
        _require_one_unit(records)
        rows = [(len(x), x.values.mean(), *measures.ratios_of(x.values)) for x in records.values()]
        table = pd.DataFrame(rows, list(records), _COLUMNS)
    discordancy = measures.discordancy(table[["t", "t3", "t4"]].to_numpy())
    return Region(table.assign(discordancy=discordancy).rename_axis("site"), records, notes)


def _site(name: str, floods: Peaks | ArrayLike, include: Flags, exclude: Flags) -> intake.Sample:
    try:
        sample = intake.take(_without_gaps(floods), include, exclude, annual_only=True)
        sample.require()
    except FloodlabError as error:
        raise FloodlabError(f"{name}: ", error.message) from None
    return sample


def _without_gaps(floods: Peaks | ArrayLike) -> Peaks | ArrayLike:
    """Skip a site's missing years, which a column of a table of several sites is bound to have."""
    if not isinstance(floods, pd.Series | np.ndarray | list | tuple) or np.ndim(floods) != 1:
        return floods
    if not (gaps := (column := pd.Series(floods)).isna()).any():
        return floods
    years = intake.years_of(column[gaps])
    which = "" if years is None else f" ({list_years(years.astype(int))})"
    return Peaks(column[~gaps], notes=[f"Missing values, skipped: {gaps.sum()}{which}."])


def _require_one_unit(records: Mapping[str, Peaks]) -> None:
    stated = {one_spelling(x.units): name for name, x in records.items() if x.units}
    if len(stated) > 1:
        examples = "; ".join(f"{name} is in {records[name].units}" for name in stated.values())
        raise FloodlabError(f"The units are mixed: {examples}. Convert them with converted().")


def _checked(given: pd.DataFrame) -> pd.DataFrame:
    table = given.rename(columns={"t_3": "t3", "t_4": "t4"})  # as the R package lmomRFA has them
    table = table.set_index("name") if "name" in table else table
    if missing := [name for name in _COLUMNS if name not in table]:
        raise FloodlabError(
            f"The table of ratios has no {', '.join(missing)}. It needs {', '.join(_COLUMNS)}. "
            "For floods, give a dictionary, with an entry for each site."
        )
    if table.index.has_duplicates:
        raise FloodlabError("Two sites of the table have the same name. Give each its own.")
    lengths = [
        validation.whole(n, "A site's n", intake.LEAST_FLOODS, validation.MOST_YEARS)
        for n in table["n"]
    ]
    validation.above(table["mean"], "A site's mean", 0)
    validation.probability(table["t"], "A site's t, its L-CV,")
    if (np.abs(validation.numbers(table[["t3", "t4"]], "t3 or t4")) >= 1).any():
        raise FloodlabError("A site's t3 or t4 is not between -1 and 1. Give L-moment ratios.")
    return table[_COLUMNS].astype(float).assign(n=lengths)
