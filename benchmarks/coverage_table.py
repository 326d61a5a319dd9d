"""Measure the coverage and the width of default 90% intervals for the 100-year flood.

Prints the table of docs/intervals.md, from simulated records. It takes about a quarter of an hour
on two cores. Arguments pick rows, by words of their titles.
"""

import sys
from dataclasses import dataclass, field, replace
from multiprocessing import Pool

import numpy as np
import pandas as pd

import floodlab as fl
from floodlab import distributions
from floodlab.fitting.exceedance import DAYS, ExceedanceModel
from floodlab.progress import no_progress

LENGTHS = (10, 20, 30, 60)


@dataclass
class Case:
    """Annual maxima from a `parent`, fitted with some options."""

    title: str
    parent_title: str
    parent: object
    fit: tuple
    options: dict = field(default_factory=dict)
    interval: dict = field(default_factory=dict)
    records: int = 1000

    def truth(self):
        """Return the true 100-year flood."""
        return self.parent.isf(0.01)

    def record(self, years, rng):
        """Return one simulated record."""
        return self.parent.draw(years, rng)

    def limits(self, record, seed):
        """Return its interval. Groups of records share a seed, which saves most of the work."""
        fit = fl.fit(record, *self.fit, **self.options)
        return fit.interval(
            100, 0.9, replicates=400, seed=seed // 100, progress=no_progress, **self.interval
        )


class Partial(Case):
    """Two floods a year, above 100."""

    def truth(self):
        """Return the flood that comes once in 100 years."""
        return self.parent.isf(0.01 / 2)

    def record(self, years, rng):
        """Return a Poisson number of floods."""
        floods = self.parent.draw(rng.poisson(2 * years), rng)
        return fl.Peaks(floods, threshold=100, observed_years=years)


class Dry(Case):
    """One year in five has no flow."""

    def truth(self):
        """Return the wet years' 80-year flood."""
        return self.parent.isf(0.01 / 0.8)

    def record(self, years, rng):
        """Return floods and zeros."""
        return self.parent.draw(years, rng) * (rng.random(years) < 0.8)


class Remembered(Case):
    """Before the gauge lie 100 years in which any flood above the 50-year one was noted."""

    def record(self, years, rng):
        """Return the gauged floods and the historic ones."""
        flows, when = self.parent.draw(100 + years, rng), np.arange(1800, 1900 + years)
        known = (when >= 1900) | (flows > self.parent.isf(0.02))
        flags = np.where(when < 1900, "historic", "")
        return fl.Peaks(flows[known], years=when[known], flags=flags[known])


class Weighted(Case):
    """Each record comes with a regional skew, whose error is as large as the fit is told."""

    def record(self, years, rng):
        """Return the floods and their regional skew."""
        error = np.sqrt(self.options["regional_mse"])
        return self.parent.draw(years, rng), rng.normal(self.parent.shape, error)

    def limits(self, record, seed):
        """Return the interval with that regional skew."""
        floods, skew = record
        case = replace(self, options={**self.options, "regional_skew": skew})
        return Case.limits(case, floods, seed)


class Seasonal(Case):
    """Three floods a year from an exceedance model, which is fitted by `fit[0]`."""

    def truth(self):
        """Return the model's own 100-year flood."""
        return self.parent.return_level(100)

    def record(self, years, rng):
        """Return dated floods."""
        days = np.repeat(DAYS - 1, rng.poisson(years * self.parent.intensity[0]))
        dates = pd.Timestamp("2001-01-01") + pd.to_timedelta(days, "D")
        flows = 100 + rng.exponential(1 / self.parent.beta[0, days])
        return fl.Peaks(flows, dates, threshold=100, observed_years=years)

    def limits(self, record, seed):
        """Return the model's interval."""
        return self.fit[0](record, **self.options).interval(100, 0.9, 400, seed)


def seasons(mean_excess):
    """Return a model with most of its floods in spring, and this mean excess on each day."""
    intensity = np.exp(np.cos(2 * np.pi * (DAYS - 100) / 365))
    curves = 3 * intensity[None] / intensity.sum(), np.broadcast_to(1 / mean_excess, (1, 365))
    return ExceedanceModel("Simulated", 100, 1, ("all",), *curves)


def gev(k):
    """Return a GEV parent, and its title."""
    return f"k = {k}", distributions.GEV(1000, 400, k)


def log_pearson(skew):
    """Return a log-Pearson Type III parent, and its title."""
    return f"log skew {skew}", distributions.Pearson3(3, 0.25, skew, base=10)


LP3, EMA = ("logpearson3", "moments"), ("logpearson3", "ema")
PARETO = distributions.GP(100, 40, -0.1)
HALVES = {"seasons": {"first": range(1, 7), "second": range(7, 13)}}
WAVE = 40 * np.exp(0.4 * np.cos(2 * np.pi * (DAYS - 130) / 365))
HISTORY = {"perception": [(1800, 1899, log_pearson(0.1)[1].isf(0.02))]}
LOGNORMAL, GUMBEL = distributions.Normal(7, 0.5, base=np.e), distributions.Gumbel(1000, 400)
STORMS = fl.studies.Mixture(distributions.Gumbel(1000, 400), distributions.Gumbel(4000, 1600), 0.05)
CASES = [
    Case("Normal", "", distributions.Normal(1000, 200), ("normal",)),
    Case("Lognormal", "", LOGNORMAL, ("lognormal",)),
    Case("Gumbel", "", GUMBEL, ("gumbel",)),
    Case("Gamma", "Cv = 0.5", distributions.Gamma(0, 1000, 0.5), ("gamma",)),
    Case(
        "Three-parameter lognormal",
        "k = -0.4",
        distributions.Lognormal3(1000, 400, -0.4),
        ("lognormal3",),
    ),
    Case("Pearson Type III", "skew 1.3", distributions.Pearson3(1500, 700, 1.3), ("pearson3",)),
    *(Case("Log-Pearson Type III", *log_pearson(skew), LP3) for skew in (-0.6, 0.1, 0.6)),
    *(Case("GEV", *gev(k), ("gev",)) for k in (-0.65, -0.55, -0.3, -0.1, 0.15)),
    *(
        Case("Generalized logistic", f"k = {k}", distributions.GLO(1000, 250, k), ("glo",))
        for k in (-0.65, -0.15)
    ),
    Case(
        "Three-parameter lognormal by L-moments",
        "k = -1.5",
        distributions.Lognormal3(1000, 400, -1.5),
        ("lognormal3", "lmoments"),
    ),
    Case(
        "Pearson Type III by L-moments",
        "skew 4.5",
        distributions.Pearson3(1500, 1500, 4.5),
        ("pearson3", "lmoments"),
    ),
    Partial("Partial series, GP", "k = -0.65", distributions.GP(100, 40, -0.65), ("gp",)),
    Case("GEV, maximum likelihood", *gev(-0.1), ("gev", "ml"), records=500),
    Case(
        "Log-Pearson Type III, maximum likelihood",
        *log_pearson(0.1),
        ("logpearson3", "ml"),
        records=500,
    ),
    Partial("Partial series, GP", "k = -0.1", PARETO, ("gp",)),
    Partial(
        "Partial series, exponential", "", distributions.Exponential(100, 40), ("exponential",)
    ),
    Dry("Dry years, log-Pearson Type III", *log_pearson(0.1), LP3, {"zeros": "conditional"}),
    *(Case("EMA", *log_pearson(skew), EMA, records=600) for skew in (-0.6, 0.1)),
    Remembered("EMA, with history", *log_pearson(0.1), EMA, HISTORY, records=300),
    Seasonal("Model A", "", seasons(40), (fl.exceedance.model_a,)),
    Seasonal("Model B", "", seasons(WAVE), (fl.exceedance.model_b,), records=600),
    Seasonal(
        "Model C",
        "two seasons",
        seasons(np.where(DAYS <= 181, 50, 30)),
        (fl.exceedance.seasonal_model,),
        HALVES,
    ),
    Case("Kernel", "GEV, k = -0.1", gev(-0.1)[1], ("kernel",), records=300),
    Case("GEV, outside the range", *gev(-0.9), ("gev",)),
    Case(
        "GEV, outside a range of -0.5 to 0.8",
        *gev(-0.65),
        ("gev",),
        interval={"shapes": (-0.5, 0.8)},
    ),
    Case("Gumbel, the wrong distribution", "GEV, k = -0.2", gev(-0.2)[1], ("gumbel",)),
    Case("GEV, the wrong distribution", *log_pearson(0.6), ("gev",)),
    Case("GEV, a rare second cause", "storms in 5% of years", STORMS, ("gev",)),
    Case("GEV, any shape", *gev(-0.1), ("gev",), interval={"shapes": "any"}),
    Case("GEV, bootstrap", *gev(-0.1), ("gev",), interval={"method": "bootstrap"}),
    Case("GEV, asymptotic", *gev(-0.1), ("gev",), interval={"method": "asymptotic"}),
    Case("Given skew, wrong by 0.3", *log_pearson(0.1), LP3, {"skew": -0.2}),
]
TEXTBOOK = [
    Case("Lognormal, log-moments", "", LOGNORMAL, ("lognormal", "log-moments")),
    Case("Gumbel, finite-sample", "", GUMBEL, ("gumbel", "finite-sample")),
    Case("Given skew", *log_pearson(0.1), LP3, {"skew": 0.1}),
    Weighted("Weighted skew", *log_pearson(0.1), LP3, {"regional_mse": 0.302}),
]
for case in TEXTBOOK:
    asymptotic = "asymptotic" if case.parent.base is None else "asymptotic-log"
    CASES += [case] + [
        replace(case, title=f"{case.title}, {method}", interval={"method": method})
        for method in (asymptotic, "bootstrap")
    ]


def cell(case, years):
    """Return the percent too low and too high, the median width, and any percent refused."""
    rng, found = np.random.default_rng([years, *case.title.encode()]), []
    for seed in range(case.records):
        try:
            found.append(case.limits(case.record(years, rng), seed).loc[100, ["lower", "upper"]])
        except fl.FloodlabError:
            continue
    lower, upper = np.transpose(found) / case.truth()
    refused = 1 - len(found) / case.records
    text = f"{100 * np.mean(upper < 1):.0f}, {100 * np.mean(lower > 1):.0f}; "
    text += f"{np.median(upper - lower):.2f}"
    return text + (f" ({refused:.0%})" if refused >= 0.005 else "")


def row(case):
    """Return one line of the table."""
    cells = [cell(case, years) for years in LENGTHS]
    return f"| {' | '.join([case.title, case.parent_title, str(case.records), *cells])} |"


if __name__ == "__main__":
    chosen = [case for case in CASES if any(word in case.title for word in sys.argv[1:] or [""])]
    print(f"| Fit | Parent | Records | {' | '.join(f'N = {years}' for years in LENGTHS)} |")
    print("|---" * (3 + len(LENGTHS)) + "|")
    with Pool(2) as pool:
        for line in pool.imap(row, chosen):
            print(line, flush=True)
