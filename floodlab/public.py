"""The names that `import floodlab as fl` gives. They are promised to every later release."""

import floodlab.distributions as distributions
import floodlab.laws as laws
import floodlab.published as published
from floodlab.analysis.analyze import Analysis, analyze
from floodlab.course.exercises.check import check
from floodlab.course.marking.answers import save_answers
from floodlab.fitting import bayes, exceedance, goodness, regional, studies, trend
from floodlab.fitting.fit import Fit, fit
from floodlab.fitting.studies import simulate
from floodlab.io import datasets
from floodlab.io.read import read
from floodlab.io.read_all import read_all
from floodlab.io.write import write
from floodlab.messages import FitError, FloodlabError, RecordUnavailable
from floodlab.series import diagnostics
from floodlab.series.daily import DailyFlow
from floodlab.series.peaks import Peaks
from floodlab.statistics import outliers, risk, screening
from floodlab.statistics.lmoments import lmoments
from floodlab.statistics.moments import power_mean, skew
from floodlab.statistics.positions import expected_order_statistics, plotting_positions
from floodlab.uncertainty.exact import SamplingDistribution

__all__ = [
    "Analysis",
    "DailyFlow",
    "SamplingDistribution",
    "Fit",
    "FitError",
    "FloodlabError",
    "Peaks",
    "RecordUnavailable",
    "analyze",
    "distributions",
    "bayes",
    "check",
    "datasets",
    "diagnostics",
    "exceedance",
    "expected_order_statistics",
    "fit",
    "goodness",
    "lmoments",
    "outliers",
    "plotting_positions",
    "power_mean",
    "published",
    "read",
    "read_all",
    "regional",
    "risk",
    "save_answers",
    "screening",
    "simulate",
    "skew",
    "studies",
    "trend",
    "write",
]

# Released names: see aliases.py.
analyse, EstimateLaw = analyze, SamplingDistribution
__all__ += ["EstimateLaw", "analyse", "laws"]
