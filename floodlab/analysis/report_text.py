"""The report's account of its methods, its references, and Python that repeats the analysis."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from floodlab.analysis import choices
from floodlab.analysis.findings import Findings
from floodlab.analysis.fits import FitChoice
from floodlab.fitting.fit import Fit
from floodlab.series.facts import Fact
from floodlab.series.peaks import Peaks, subset

_WORKS = {
    "Adamowski, Liang & Patry 1998": "Annual maxima and partial duration flood series analysis by "
    "parametric and non-parametric methods. Hydrological Processes.",
    "Ashkar & Bobée 1985": "Statistical analysis of annual flood series and partial duration "
    "series. Rapport scientifique 177, INRS-Eau, Québec.",
    "Bobée & Ashkar 1988": "The generalized method of moments applied to the log-Pearson 3 "
    "distribution. Journal of Hydraulic Engineering 114(8), 899-909.",
    "Coles 2001": "An Introduction to Statistical Modeling of Extreme Values. Springer.",
    "Efron 1979": "Bootstrap methods: another look at the jackknife. Annals of Statistics 7(1), "
    "1-26.",
    "England and others 2018": "Guidelines for determining flood flow frequency: Bulletin 17C. "
    "U.S. Geological Survey Techniques and Methods 4-B5.",
    "Fisher 1930": "Inverse probability. Proceedings of the Cambridge Philosophical Society 26(4), "
    "528-535.",
    "Gumbel 1958": "Statistics of Extremes. Columbia University Press.",
    "Hosking 1990": "L-moments: analysis and estimation of distributions using linear combinations "
    "of order statistics. Journal of the Royal Statistical Society B 52(1), 105-124.",
    "Lilliefors 1967": "On the Kolmogorov-Smirnov test for normality with mean and variance "
    "unknown. Journal of the American Statistical Association 62, 399-402.",
    "Mann 1945": "Nonparametric tests against trend. Econometrica 13(3), 245-259.",
    "Pettitt 1979": "A non-parametric approach to the change-point problem. Applied Statistics "
    "28(2), 126-135.",
}
_REPORT, _BULLETIN = "Ashkar & Bobée 1985", "England and others 2018"


class _Sentence(NamedTuple):
    text: str
    works: tuple[str, ...]


def _cited(text: str, *works: str) -> _Sentence:
    """Return a sentence that cites these works, each in the place of a pair of braces."""
    return _Sentence(text.format(*works), works)


_METHODS = {
    "lmoments": _cited("matching the floods' L-moments ({})", "Hosking 1990"),
    "moments": _cited("matching moments ({})", _REPORT),
    "log-moments": _cited("matching the mean and the standard deviation of the logarithms"),
    "finite-sample": _cited(
        "matching moments, with the reduced mean and standard deviation for this number of "
        "floods ({})",
        "Gumbel 1958",
    ),
    "ml": _cited("maximum likelihood ({})", _REPORT),
    "thom": _cited("Thom's approximation to maximum likelihood ({})", _REPORT),
    "ema": _cited("the expected moments algorithm of Bulletin 17C ({})", _BULLETIN),
    "smoothing": _cited("kernel density estimation ({})", "Adamowski, Liang & Patry 1998"),
}
_OTHER_MOMENTS = _cited("matching moments of chosen orders ({})", "Bobée & Ashkar 1988")
_WEIGHTED = _cited(
    "The station's skew and the regional skew were each weighted by the other's mean square error "
    "({}).",
    _BULLETIN,
)
_TREND = _cited("A linear trend in location was fitted by maximum likelihood ({}).", "Coles 2001")
_ASYMPTOTIC = _cited(
    "The asymptotic limits come from the large-sample standard error ({}). For rare floods they "
    "tend to be too low.",
    _REPORT,
)
_INTERVALS = {
    "fiducial": _cited(
        "The confidence limits are found by the fiducial method (after {}): they are percentiles "
        "of the design floods of the distributions that could have given this fit.",
        "Fisher 1930",
    ),
    "bootstrap": _cited(
        "The bootstrap limits are percentiles of fits to simulated records ({}). For rare floods "
        "they tend to be too low.",
        "Efron 1979",
    ),
    "asymptotic": _ASYMPTOTIC,
    "asymptotic-log": _ASYMPTOTIC,
    "profile": _cited(
        "The profile-likelihood limits are the least and greatest design floods that a "
        "likelihood-ratio test does not reject ({}).",
        "Coles 2001",
    ),
    "bulletin17c": _cited("Bulletin 17C's limits are found as by PeakFQ 7 ({}).", _BULLETIN),
    "exact": _cited(
        "The exact limits come from the sampling distribution of the estimate ({}).", _REPORT
    ),
}
_ASSUMPTIONS = _cited(
    "All limits assume that the distribution is right and the floods independent. They allow for "
    "no error in measuring the flows, and for no change in the river beyond a fitted trend."
)
_SCREENING = _cited(
    "The screening looks for dependence and for a shift ({}), a trend ({}) and a sudden change "
    "({}).",
    _REPORT,
    "Mann 1945",
    "Pettitt 1979",
)
_KOLMOGOROV = _cited(
    "The Kolmogorov-Smirnov test allows for the fitting, by simulation ({}).", "Lilliefors 1967"
)


def account(analysis: Findings, ran_kolmogorov: bool) -> tuple[list[str], dict[str, str]]:
    """Return the method, in paragraphs, and the works that it cites. It names only what was run."""
    fitted = [_cited(_meaning(fit)) for fit in analysis.fits]
    for fit in analysis.fits:
        how, family = _METHODS.get(fit.method, _OTHER_MOMENTS), fit.model.estimator.family
        fitted.append(
            _Sentence(f"The {family.title} distribution was fitted by {how.text}.", how.works)
        )
        fitted += [] if fit.model.weighting is None else [_WEIGHTED]
    fitted += [_TREND] if analysis.trend is not None else []
    used = {floods.about_limits("method") for floods in analysis.design_floods}
    limits = [sentence for method, sentence in _INTERVALS.items() if method in used]
    limits += [_ASSUMPTIONS] if limits else []
    tests = [] if analysis.screening.empty else [_SCREENING]
    tests += [_KOLMOGOROV] if ran_kolmogorov else []
    paragraphs = [dict.fromkeys(sentences) for sentences in (fitted, limits, tests) if sentences]
    cited = {work for paragraph in paragraphs for sentence in paragraph for work in sentence.works}
    texts = [" ".join(sentence.text for sentence in paragraph) for paragraph in paragraphs]
    return texts, {name: work for name, work in _WORKS.items() if name in cited}


def _meaning(fit: Fit) -> str:
    if fit.model.uses_ari:
        return (
            f"With {fit.rate:.2f} floods a year, T is the average recurrence interval, and the "
            "annual exceedance probability (AEP) is 1 - exp(-1/T)."
        )
    return "The T-year flood has an annual exceedance probability (AEP) of 1/T."


# The facts that change a fit, in words that `Peaks` reads back. Ranges have their own columns.
_WORDS = {
    Fact.HISTORIC: "historic",
    Fact.REGULATED: "regulated",
    Fact.URBAN: "urban",
    Fact.DAM_FAILURE: "dam failure",
    Fact.OPPORTUNISTIC: "opportunistic",
}
_WIDTH = 80


def code_for(analysis: Findings) -> str:
    """Return lines that give the same design table. The what-ifs are already in the floods."""
    arguments = {
        "fits": [_as_given(each.choice) for each in analysis.design_floods[: len(analysis.fits)]],
        "return_periods": analysis.design_floods[0].periods.tolist(),
        "design_life": analysis.design_life,
        **analysis.intervals,
        "trend_year": analysis.trend_year,
        **analysis.options,
    }
    changed = "# The what-ifs are already in these floods.\n" if choices.what_ifs(analysis) else ""
    return (
        f"import floodlab as fl\n\n{changed}"
        f"floods = fl.Peaks(\n{_keywords(_floods(analysis.peaks))})\n"
        f"analysis = fl.analyze(\n    floods,\n{_keywords(arguments)})\n"
        "print(analysis)\n"
    )


def _as_given(choice: FitChoice) -> object:
    names = {"distribution": choice.distribution, "method": choice.method}
    return {**names, **choice.own} if choice.own else tuple(names.values())


def _floods(peaks: Peaks) -> dict[str, object]:
    if peaks.years is not None:  # the dates are not written, so the rows must be in their order
        peaks = subset(peaks, np.lexsort((peaks.dates.to_numpy(), peaks.years)))
    flags = ["; ".join(w for fact, w in _WORDS.items() if fact in own) for own in peaks.facts]
    ranged = (peaks.lower < peaks.upper).any()
    return {
        "values": peaks.values,
        "years": peaks.years,
        "flags": flags if any(flags) else None,
        "lower": peaks.lower if ranged else None,
        "upper": peaks.upper if ranged else None,
        "threshold": peaks.threshold,
        "observed_years": peaks.observed_years,
        "coverage": peaks.coverage,
        "flagged_time": peaks.flagged_time or None,
        "taken_out": peaks.taken_out or None,
        "units": peaks.units,
        "station": peaks.station,
        "name": peaks.name,
        "notes": [note for note in peaks.notes if note not in peaks.warnings] or None,
        "warnings": list(peaks.warnings) or None,
    }


def _keywords(arguments: Mapping[str, object]) -> str:
    """Return a line for each argument. A long list is folded between its items."""
    lines = []
    for name, value in arguments.items():
        if isinstance(value, np.ndarray | list | dict) and len(_literal(value)) > _WIDTH:
            opening, closing = "{}" if isinstance(value, dict) else "[]"
            lines += [f"{name}={opening}", "   "]
            for item in _items(value):
                if lines[-1].strip() and len(lines[-1]) + len(item) > _WIDTH:
                    lines.append("   ")
                lines[-1] += f" {item},"
            lines.append(f"{closing},")
        elif value is not None:
            lines.append(f"{name}={_literal(value)},")
    return "".join(f"    {line}\n" for line in lines)


def _items(values: Iterable[object]) -> list[str]:
    if isinstance(values, Mapping):
        return [f"{_literal(key)}: {_literal(value)}" for key, value in values.items()]
    return [_literal(value) for value in values]


def _literal(value: object) -> str:
    """Return a number, a text or a collection of them as Python would read it back."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, str):
        return repr(str(value))
    if isinstance(value, float):
        short = float(f"{value:.12g}")  # 54.36, where scaling has left 54.35999999999999
        value = short if math.isclose(short, value, rel_tol=1e-15) else value
        return "float('inf')" if value == np.inf else repr(value).removesuffix(".0")
    if isinstance(value, Iterable):
        items = ", ".join(_items(value))
        if isinstance(value, Mapping):
            return f"{{{items}}}"
        return f"({items})" if isinstance(value, tuple) and len(value) > 1 else f"[{items}]"
    return repr(value)
