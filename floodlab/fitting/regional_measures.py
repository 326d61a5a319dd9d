"""A region's L-moment ratios, its measures and its simulation: Hosking & Wallis (1997).

An array of `ratios` ends in two axes: the sites, and then t, t3 and t4.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy import special, stats

from floodlab.distributions import catalog
from floodlab.distributions.base import Distribution, as_column
from floodlab.distributions.kappa import Kappa
from floodlab.messages import FloodlabError
from floodlab.series.peaks import Peaks
from floodlab.statistics import lmoments, positions
from floodlab.statistics.arrays import Floats, Integers, chunks, floats
from floodlab.uncertainty.intervals import Limits, Request

#: The distributions that the goodness-of-fit measure compares.
CANDIDATES = ("glo", "gev", "lognormal3", "pearson3", "gp")
_LEAST_SHARED_YEARS = 5


def ratios_of(floods: Floats) -> Floats:
    """Return the L-CV, L-skewness and L-kurtosis of each record, along a new last axis."""
    l1, l2, t3, t4 = lmoments.first(floods, 4)
    return np.stack([l2 / l1, t3, t4], axis=-1)


def average(ratios: Floats, lengths: Integers) -> Floats:
    """Return the regional ratios, with each site weighted by its record length."""
    return floats(np.average(ratios, axis=-2, weights=lengths))


def growth_curve(regional: Floats, distribution: str) -> Distribution:
    """Return the distribution with a mean of 1 and these ratios, or a batch of them."""
    t, t3, t4 = np.moveaxis(regional, -1, 0)
    if distribution == "kappa":
        return Kappa.from_lmoments(1, float(t), float(t3), float(t4))
    # These three values have exactly that mean, L-scale and L-skewness, so each distribution's
    # own L-moment estimator can be applied to them.
    three = np.stack([1 - t * (3 - t3) / 2, 1 - t * t3, 1 + t * (3 + t3) / 2], axis=-1)
    return catalog.estimate(three, distribution, "lmoments")


def lkurtosis(dist: Distribution) -> float:
    """Return a distribution's τ4, from the expected order statistics of a sample of four."""
    return float(lmoments.first(positions.expected_order_statistics(4, dist.at_score), 4)[3])


def discordancy(ratios: Floats) -> Floats:
    """Return each site's squared distance from the others, scaled to average 1 (section 3.2.3).

    It is NaN if the sites are too few, or too much alike, to measure a distance by.
    """
    away = ratios - ratios.mean(axis=0)
    if len(ratios) < 5 or np.linalg.matrix_rank(away, tol=1e-9) < 3:
        return np.full(len(ratios), np.nan)
    return floats(len(ratios) / 3 * np.sum(away @ np.linalg.inv(away.T @ away) * away, axis=1))


def critical_discordancy(sites: int) -> float:
    """Return the value exceeded in 10% of homogeneous regions, capped at 3 (section 3.2.4)."""
    z = stats.f.isf(0.1 / sites, 3, sites - 4)
    return float(min(3, (sites - 1) * z / (sites - 4 + 3 * z)))


def dispersions(ratios: Floats, lengths: Integers) -> Floats:
    """Return the spread between sites in t, in (t, t3) and in (t3, t4): eqs 4.4, 4.6 and 4.7."""
    t, t3, t4 = np.moveaxis(ratios - average(ratios, lengths)[..., None, :], -1, 0)
    weights = lengths / lengths.sum()
    spreads = [np.sqrt(t**2 @ weights), np.hypot(t, t3) @ weights, np.hypot(t3, t4) @ weights]
    return np.stack(spreads, axis=-1)


def homogeneous_regions(
    regional: Floats, lengths: Integers, count: int, rng: np.random.Generator
) -> Floats:
    """Return the ratios of simulated homogeneous regions, whose sites are independent.

    The parent is the kappa distribution, which favours no candidate. No kappa distribution has a
    τ4 above that of the generalized logistic, so the generalized logistic is used there instead.
    """
    _, t3, t4 = regional
    parent = growth_curve(regional, "kappa" if t4 < (1 + 5 * t3**2) / 6 - 1e-9 else "glo")
    return np.stack([ratios_of(parent.draw((count, n), rng)) for n in lengths], axis=1)


def mean_correlation(sites: Sequence[Peaks]) -> float:
    """Return the correlation of the floods' normal scores, over all years that two sites share."""
    dated = [(site.years, site.values) for site in sites if site.years is not None]
    if not sites or len(dated) < len(sites):
        raise FloodlabError(
            "Floods of the same year are not independent, so the interval needs each site's years. "
            "Give them; or give correlation=, such as 0.6 for close neighbours."
        )
    found, weights = [], []
    for (years, floods), (other_years, other_floods) in combinations(dated, 2):
        mine, theirs = np.nonzero(years[:, None] == other_years)
        pair = floods[mine], other_floods[theirs]
        if len(mine) >= _LEAST_SHARED_YEARS and min(map(np.ptp, pair)) > 0:
            scores = special.ndtri(stats.rankdata(pair, axis=1) / (len(mine) + 1))
            found.append(np.corrcoef(scores[0], scores[1])[0, 1])
            weights.append(len(mine))
    return max(0.0, float(np.average(found, weights=weights))) if found else 0.0


@dataclass(frozen=True, eq=False)
class Simulation:
    """Regions like the one with these `ratios` and `years`, whose floods follow `distribution`.

    Each simulated region has the real one's sites and years. Its sites are correlated within a
    year, and their L-CVs differ by as much as the real ones appear to. It is then pooled like the
    real one, so its error includes that of the index flood (Hosking & Wallis 1997, section 6.4).
    """

    ratios: Floats
    years: Sequence[Integers]
    distribution: str
    correlation: float

    @property
    def lengths(self) -> Integers:
        """Each site's number of floods."""
        return np.array([len(years) for years in self.years])

    def floods(self, lcv_ratio: Floats, rng: np.random.Generator) -> list[Floats]:
        """Return each site's records. `lcv_ratio` scales its L-CV, with a row for each region."""
        regional = average(self.ratios, self.lengths)
        dist = growth_curve(regional, self.distribution)
        calendar = np.unique(np.concatenate(self.years))
        common = rng.standard_normal((len(lcv_ratio), len(calendar)))
        records = []
        for site, years in enumerate(self.years):
            shared = common[:, np.searchsorted(calendar, years)]
            own = rng.standard_normal(shared.shape)
            scores = np.sqrt(self.correlation) * shared + np.sqrt(1 - self.correlation) * own
            records.append(1 + (floats(dist.at_score(scores)) - 1) * lcv_ratio[:, [site]])
        return records

    def true_spread(self, rng: np.random.Generator) -> float:
        """Return the spread of the sites' L-CV that sampling does not explain, as a share of it."""
        alike = self.floods(np.ones((200, len(self.years))), rng)
        simulated = dispersions(_ratios(alike), self.lengths)[:, 0]
        seen = dispersions(self.ratios, self.lengths)[0]
        weights = self.lengths / self.lengths.sum()
        unexplained = max(0, seen**2 - np.mean(simulated**2)) / (1 - weights @ weights)
        return float(np.sqrt(unexplained) / average(self.ratios, self.lengths)[0])

    def limits(self, site: int, mean: float, request: Request) -> Limits:
        """Return the site's quantiles times percentiles of the ratio of true to estimated value."""
        replicates, rng = request.simulation()
        regional = average(self.ratios, self.lengths)
        growth = floats(growth_curve(regional, self.distribution).isf(request.exceedance_rate))
        spread, errors = self.true_spread(rng), []
        for count in chunks(replicates, int(self.lengths.sum())):
            lcv_ratio = rng.lognormal(-(spread**2) / 2, spread, (count, len(self.years)))
            records = self.floods(lcv_ratio, rng)
            pooled = average(_ratios(records), self.lengths)
            curves = as_column(growth_curve(pooled, self.distribution))
            estimates = records[site].mean(axis=1, keepdims=True) * curves.isf(
                request.exceedance_rate
            )
            errors += list((1 + (growth - 1) * lcv_ratio[:, [site]]) / estimates)
            request.progress(len(errors) / replicates)
        found = floats(errors)[np.isfinite(errors).all(axis=1)]
        factors = floats(request.percentiles(found))
        lower, upper = np.maximum(mean * growth * factors, 0)
        return Limits(lower, upper, replicates, replicates - len(found))


def _ratios(records: list[Floats]) -> Floats:
    return np.stack([ratios_of(floods) for floods in records], axis=1)
