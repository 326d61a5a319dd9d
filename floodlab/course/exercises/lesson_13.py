"""The answers to lesson 13."""

from floodlab.course.exercises.answer import ALL_YEARS, Answer, at_saskatoon, design_flood
from floodlab.fitting.fit import fit
from floodlab.io.datasets import saskatoon


def _early_years() -> Answer:
    result = fit(saskatoon().between(1912, 1958), "gev")
    return design_flood(result, 100, {at_saskatoon("gev"): ALL_YEARS})


def _added_flood() -> Answer:
    result = fit(saskatoon().with_flood(6000), "gev")
    return design_flood(result, 100, {at_saskatoon("gev"): ALL_YEARS})


def _two_what_ifs() -> Answer:
    baseline, later = at_saskatoon("gev"), saskatoon().between(1930)
    shorter = fit(later, "gev").return_level(100)
    slips = {
        baseline: ALL_YEARS,
        shorter: "That is the flood without the early years. Make the floods larger too.",
        1.25 * baseline: "That is the larger flood from all the years. Drop the early ones too.",
        shorter + 0.25 * baseline: "That adds the two changes, but they multiply.",
    }
    return design_flood(fit(later.scaled(1.25), "gev"), 100, slips)


ANSWERS = {"13.1": _early_years, "13.2": _added_flood, "13.4": _two_what_ifs}
