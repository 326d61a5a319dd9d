"""Measure the real coverage of 90% intervals for the 100-year flood, on simulated records.

Prints the table of docs/methods.md. It takes about twenty minutes.
"""

import sys

from floodlab.distributions.gev import GEV
from floodlab.distributions.pearson3 import Pearson3
from floodlab.fitting.studies import coverage

SAMPLES = int(sys.argv[1]) if len(sys.argv) > 1 else 4000
CASES = {
    ("GEV, L-moments", "gev", "lmoments", "k"): [
        GEV(1000, 400, k) for k in (-0.3, -0.15, 0.0, 0.15)
    ],
    ("Log-Pearson 3, moments", "logpearson3", "moments", "Cs"): [
        Pearson3(3, 0.25, cs, base=10) for cs in (-0.6, 0.1, 0.6)
    ],
    ("Pearson 3, moments", "pearson3", "moments", "Cs"): [
        Pearson3(1500, 700, cs) for cs in (0.5, 1.3, 2.0)
    ],
}

print("| Fit | Parent | N | asymptotic | bootstrap | fiducial |\n|---|---|---|---|---|---|")
for (title, distribution, method, symbol), parents in CASES.items():
    for parent in parents:
        for n in (30, 60):
            recipe = {"distribution": distribution, "method": method}
            table = coverage(parent, recipe, n, samples=SAMPLES, seed=n)
            cells = [
                f"{row.covered:.1f}"
                + (f" ({row.failed:.0f}% refused)" if row.failed >= 0.5 else "")
                for row in table.itertuples()
            ]
            print(
                f"| {title} | {symbol} = {parent.shape} | {n} | {' | '.join(cells)} |", flush=True
            )
