"""Measure how often each warning is given on sound records, simulated and real.

Prints the tables of docs/warnings.md. It takes about two minutes. The real records are those of
the tests, so their table needs FLOODLAB_TEST_DATA.
"""

import os
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd

import floodlab as fl
from floodlab.distributions import GEV, GP, Gumbel, Pearson3
from floodlab.progress import no_progress

RECORDS, YEARS = 400, 40
# Words by which each warning is known.
WARNINGS = {
    "Screening": "screening tests",
    "Upper bound": "upper bound",
    "Tail too heavy": "would exceed",
    "Tail too light": "too light",
    "Shape": "plausible range",
    "Upper limit": "upper limit is over",
    "Annual maxima": "disagrees",
    "Z": "region rejects",
}
# The checks of the record itself: the words of each, and the records to which it applies.
OF_THE_RECORD = {
    "The gauged years contradict a perception period": ("contradict", "history"),
    "A gap in a flood": ("may be missing", "daily"),
    "A partial series rests on incomplete years": ("lack over a quarter", "partial"),
    "A rate disagrees with the floods' years": ("A rate of", "rate"),
    "Annual maxima look like a partial series": ("look like a partial", "annual"),
    "Three or more floods tie at the maximum": ("tie at the largest", "annual"),
    "The largest flood is all nines": ("all nines", "annual"),
    "A few floods are under a hundredth of all the rest": ("under a hundredth", "annual"),
    "The largest flood is over three times the next (a note)": ("times the next", "annual"),
}
# The reader's own warnings.
OF_THE_READER = {
    "Nothing says that it is a flow": "Nothing says that",
    "It is not a flow": "was read, but",
    "A column or some text divides the rows": "read as one record",
    "Another station is named first": "whose flows these are",
    "Each row may be a site": "is a site",
    "Cells outnumber headings": "more cells than there are headings",
    "Flows have no date": "a number but no date",
    "A flow may be a code for a gap": "code for a gap",
}


def annual(parent, *estimator):
    """Return a trial of annual maxima."""
    return lambda rng: fl.fit(parent.rvs(YEARS, rng), *estimator)


def partial(parent, model):
    """Return a trial of three floods a year, on random days."""

    def trial(rng):
        days = np.sort(rng.integers(365 * YEARS, size=rng.poisson(3 * YEARS)))
        known = {"observed_years": YEARS, "coverage": dict.fromkeys(range(1981, 1981 + YEARS), 1)}
        dates = np.datetime64("1981-01-01") + days
        return model(fl.Peaks(parent.rvs(len(days), rng), dates, threshold=100, **known))

    return trial


def trend(rng):
    """Return a trend in the location."""
    flows = GEV(100 + np.arange(YEARS), 30, -0.1).rvs(random_state=rng)
    return fl.trend.fit(fl.Peaks(flows, years=1981 + np.arange(YEARS)))


def region(rng):
    """Return six independent sites with one growth curve."""
    return fl.regional.pool(dict(enumerate(GEV(100, 30, -0.1).rvs((6, YEARS), rng))))


TRIALS = {
    "Gumbel, by maximum likelihood": annual(Gumbel(100, 30), "gumbel", "ml"),
    "GEV, k = -0.1": annual(GEV(100, 30, -0.1), "gev"),
    "GEV, k = -0.5": annual(GEV(100, 30, -0.5), "gev"),
    "Log-Pearson Type III": annual(Pearson3(3, 0.3, 0.1, base=10), "logpearson3"),
    "Partial series, GP": partial(GP(100, 40, -0.1), lambda floods: fl.fit(floods, "gp")),
    "Model A": partial(GP(100, 40, 0), fl.exceedance.model_a),
    "Trend": trend,
    "Region of six sites": region,
}


def rates(trial, records=RECORDS):
    """Return the percent of records that get each warning."""
    rng, said = np.random.default_rng(1), []
    for _ in range(records):
        result = trial(rng)
        warnings = result.warnings
        if isinstance(result, fl.Fit):
            table = result.interval(100, replicates=400, progress=no_progress)
            warnings = table.attrs.get("warnings", ())
        said.append(" ".join(warnings))
    return {
        name: 100 * np.mean([words in text for text in said]) for name, words in WARNINGS.items()
    }


def by_hand(floods):
    """Return the fit of a partial series that has only its dates, and its true rate."""
    return fl.fit(fl.Peaks(floods.values, floods.dates), "exponential", rate=floods.rate)


def simulated_records(rng):
    """Return fits to 400 records of each kind: GEV floods to three figures, and partial series."""
    parent, years = GEV(100, 30, -0.1), np.arange(1881, 1981 + YEARS)
    threshold, found = parent.isf(0.05), defaultdict(list)
    for seed in range(RECORDS):
        flows = np.array([float(f"{flow:.3g}") for flow in parent.rvs(len(years), rng)])
        known, flags = (years > 1980) | (flows > threshold), np.where(years > 1980, "", "historic")
        record = fl.Peaks(flows[known], years=years[known], flags=flags[known])
        found["history"].append(fl.fit(record, "lp3", "ema", perception=[(1881, 1980, threshold)]))
        observed = (years > 1980) & (rng.random(len(years)) > 0.05)  # one year in 20 is missing
        found["annual"].append(fl.fit(fl.Peaks(flows[observed], years=years[observed]), "gumbel"))
        flow = fl.datasets.simulated_river(YEARS, seed).flow
        found["rate"].append(by_hand(flow.peaks_over(per_year=0.5 + seed % 3)))
    return found


def real_records(folder):
    """Return fits to the Bulletin's and PeakFQ's examples, the daily records and Kansas's peaks."""
    examples = folder / "worked-examples/bulletin-17c"
    found = defaultdict(list)
    for name, rows in pd.read_csv(examples / "perception.csv").groupby("record"):
        record, periods = fl.read(examples / f"{name}.csv"), rows.to_numpy()[:, 1:].tolist()
        found["history"].append(fl.fit(record, "lp3", "ema", perception=periods))
    flows = [fl.read(path) for path in folder.glob("records/*.csv") if "peaks" not in path.name]
    found["daily"] = [fl.fit(flow.annual_maxima(), "gumbel") for flow in flows]
    found["partial"] = [fl.fit(flow.annual_exceedances(), "exponential") for flow in flows]
    found["rate"] = [by_hand(flow.annual_exceedances()) for flow in flows]
    for record in fl.read_all(folder / "gauge-files/student_kansas_peaks.csv").values():
        with suppress(fl.FloodlabError):  # a station with historic floods only
            if len(record) >= 10:
                found["annual"].append(fl.fit(record, "gumbel"))
    return found


def real_files(folder):
    """Return every record in the agencies' and the users' files, and in the Bulletin's examples."""
    examples = pd.read_csv(folder / "worked-examples/bulletin-17c/perception.csv").record.unique()
    paths = [folder / f"worked-examples/bulletin-17c/{name}.csv" for name in examples]
    paths += [*folder.glob("records/*.csv"), *folder.glob("gauge-files/*")]
    return [
        record for path in paths if path.suffix != ".md" for record in fl.read_all(path).values()
    ]


def fired(words, fits):
    """Return how many of the fits or records have a note with these words."""
    count = sum(words in " ".join(fit.notes) for fit in fits)
    return f"{count} of {len(fits)}" if fits else ""


if __name__ == "__main__":
    print(f"| Model | {' | '.join(WARNINGS)} |\n" + "|---" * (1 + len(WARNINGS)) + "|")
    for title, trial in TRIALS.items():
        print(
            f"| {title} | {' | '.join(f'{rate:.1f}' for rate in rates(trial).values())} |",
            flush=True,
        )
    groups = {"Simulated records": simulated_records(np.random.default_rng(1))}
    if folder := os.environ.get("FLOODLAB_TEST_DATA"):
        groups["Real records"] = real_records(Path(folder))
    print(f"\n| Check | {' | '.join(groups)} |\n" + "|---" * (1 + len(groups)) + "|")
    for title, (words, kind) in OF_THE_RECORD.items():
        print(f"| {title} | {' | '.join(fired(words, fits[kind]) for fits in groups.values())} |")
    if folder:
        records = real_files(Path(folder))
        print("\n| The reader's warning | Real records |\n|---|---|")
        for title, words in OF_THE_READER.items():
            print(f"| {title} | {fired(words, records)} |")
