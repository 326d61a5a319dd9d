"""Every choice that made an analysis' numbers, in words for someone who did not make them."""

import inspect
from collections.abc import Iterator

import numpy as np

from floodlab.analysis.findings import DesignFloods, Findings
from floodlab.analysis.fits import Options, gives_a_skew
from floodlab.estimation.history import CensoringOptions
from floodlab.fitting.fit import Fit
from floodlab.presentation import list_years, measured, setting
from floodlab.series.peaks import all_years

_SKEWS = {
    "none": "has no correction for bias",
    "cs1": "has the usual correction for bias (cs1)",
    "cs2": "has Hazen's correction for bias (cs2)",
    "cs3": "has Bobée and Robitaille's correction for bias (cs3)",
}
_LOW_TESTS = {"mgbt": "the multiple Grubbs-Beck test", "grubbs-beck": "the Grubbs-Beck test"}
_BANDWIDTHS = {
    "paper": "by the rule of Adamowski, Liang & Patry",
    "lscv": "by least-squares cross-validation",
}


def what_ifs(analysis: Findings) -> list[str]:
    """Return each what-if in words."""
    return [effect.what_if for effect in analysis.design_floods[0].effects[:-1]]


def in_force(analysis: Findings) -> tuple[str, ...]:
    """Return all that was changed or added. Saved tables have always listed both as `what_ifs`."""
    return (*what_ifs(analysis), *additions(analysis))


def additions(analysis: Findings) -> list[str]:
    """Return the season, and what the user has added to the record as fact and not as a what-if."""
    plan, units = analysis._plan, analysis.peaks.units  # noqa: SLF001
    said = []
    if "months" in plan.series:
        said.append(f"only the months {setting(plan.series['months'])}")
    flows = [
        f"a historic flood of {measured(flow, units)}{f' in {year}' if year else ''}"
        for flow, year in plan.historic
    ]
    given = {name: plan.options[name] for name in analysis.options if name in plan.options}
    for name in ("perception", "low_threshold", "regional_skew"):
        is_flow = name != "regional_skew" and not isinstance(given.get(name), str)
        (flows if is_flow else said).extend(_option(name, given, units) if name in given else [])
    said += _option("skew", given, units) if gives_a_skew(given) else []
    is_scaled = analysis._changes.scale != 1  # noqa: SLF001
    return [*(f"{words} (before the scaling)" if is_scaled else words for words in flows), *said]


def table(analysis: Findings) -> list[tuple[str, str]]:
    """Return each subject with its choices, whether the user made them or left the defaults."""
    peaks, historic = analysis.peaks, analysis._plan.historic  # noqa: SLF001
    scale = analysis._changes.scale  # noqa: SLF001
    steps = list(peaks.provenance) or ["The floods were taken as they were given."]
    if peaks.threshold is not None:
        steps.append(f"The threshold is {measured(peaks.threshold, peaks.units, 6)}.")
    if peaks.years is not None:
        steps.append(f"The years are {list_years(all_years(peaks))}.")
    if peaks.taken_out:
        steps.append(f"Taken out of the record, or incomplete: {list_years([*peaks.taken_out])}.")
    if historic:
        added = (
            f"{measured(scale * x.flow, peaks.units)} in {x.year or 'no year'}" for x in historic
        )
        steps.append(f"These historic floods were added to the record: {'; '.join(added)}.")
    rows = [("Source", peaks.source or "Given directly, in Python"), ("Floods", " ".join(steps))]
    if scale != 1:
        rows.append(("Scaling", f"Every flow, in this table too, was multiplied by {scale:g}."))
    for floods in analysis.design_floods:
        clauses = [*_about_the_fit(analysis, floods), _about_the_limits(floods)]
        rows.append((floods.title, " ".join(f"{x[0].upper()}{x[1:]}." for x in clauses)))
    return [*rows, ("Design life", f"{analysis.design_life:g} years")]


def _about_the_fit(analysis: Findings, floods: DesignFloods) -> Iterator[str]:
    fit = floods.result
    if not isinstance(fit, Fit):
        yield "the location has a linear trend, and the floods are those of the first fit"
        return
    if fit.model.censoring is None:
        parameters = inspect.signature(fit.model.estimator.entry.estimate).parameters
        defaults = {name: parameters[name].default for name in fit.model.estimator.offered}
    else:
        defaults = vars(CensoringOptions())
    options = {**defaults, **floods.choice.options(analysis.options), **fit.options}
    for name, value in options.items():
        yield from _option(name, options, fit.peaks.units) if value is not None else []
    if fit.model.frequency.kind == "partial":
        meaning = "1 / AEP" if fit.annual else "the average recurrence interval"
        yield f"there are {fit.rate:.3g} floods a year, and the return period is {meaning}"


def _option(name: str, options: Options, units: str | None) -> list[str]:
    """Return one option of a fit as clauses. One that is told with another has none."""
    value = options[name]
    if name == "perception":
        return [
            f"any flood above {measured(flow, units, 6)} would have been recorded from {first:g} "
            f"to {last:g}"
            for first, last, flow in np.reshape(np.asarray(value, dtype=float), (-1, 3))
        ]
    if name == "regional_skew":
        error = f"whose mean square error is {options.get('regional_mse')}"
        return [f"the skew is weighted with a regional skew of {value:g}, {error}"]
    if name in ("regional_mse", "annual") or np.size(value) == 0:
        return []
    listed = setting(value)
    flow = measured(value, units, 6) if isinstance(value, int | float) else listed
    test = _LOW_TESTS.get(listed)
    phrases = {
        "skew": f"the sample skew {_SKEWS[listed]}"
        if listed in _SKEWS
        else f"the skew is taken to be {listed}, and is not estimated",
        "base": f"the logarithms have the base {listed}",
        "orders": f"the moments of the orders {listed} are matched",
        "omit": f"the {listed.replace('_', ' ')} is not matched",
        "location": f"the lower bound is fixed at {flow}",
        "bandwidth": f"the bandwidth is {_BANDWIDTHS.get(listed, flow)}",
        "low_threshold": f"{test} finds the low outliers"
        if test
        else f"floods below {flow} are censored",
        "rate": f"a rate of {listed} floods a year was given",
        "zeros": "years without flow enter by conditional probability",
        "include": f"floods flagged {listed} are put back",
        "exclude": f"floods flagged {listed} are left out",
    }
    return [phrases.get(name, f"the option {name} is {listed}")]


def _about_the_limits(floods: DesignFloods) -> str:
    if floods.limits is None:
        return "no confidence limits could be found"
    shapes = floods.about_limits("shape_range")
    return f"its limits are a {floods.about_limits('title')}{f', with {shapes}' if shapes else ''}"
