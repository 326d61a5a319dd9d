"""The questions that can be asked about a simulated record, and the drawing of that record."""

import math
import runpy
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from statistics import NormalDist

import numpy as np

from floodlab.course.exercises.answer import CHANCE, EXCESS
from floodlab.course.exercises.check import agrees
from floodlab.distributions.pearson3 import Pearson3
from floodlab.fitting.fit import fit
from floodlab.messages import Argument, FloodlabError
from floodlab.series.peaks import Peaks
from floodlab.statistics import risk
from floodlab.statistics.arrays import Values
from floodlab.statistics.lmoments import lmoments
from floodlab.statistics.moments import skew

FIRST_YEAR = 1961
_MOST_DRAWS = 2000


@dataclass
class Question:
    """A question's `text`, its `answer` in some `units`, and where to `reread` about it.

    `routes` are the results of other right ways of working, and anything between them is right
    too. `slips` has, for each hint, the result of the mistake that calls for it.
    """

    text: str
    answer: float
    routes: list[float] = field(default_factory=list)
    slips: dict[str, float] = field(default_factory=dict)
    reread: str = ""
    units: str = ""

    def __post_init__(self) -> None:
        self.answer, self.routes = float(self.answer), [float(each) for each in self.routes]
        self.slips = {str(hint): float(slip) for hint, slip in self.slips.items()}
        self.text = str(self.text)
        self.reread, self.units = str(self.reread or ""), str(self.units or "")

    def accepts(self, given: float) -> bool:
        """Return whether a number is right, by the self-checks' rule for any of the routes."""
        right = [self.answer, *self.routes]
        return min(right) <= given <= max(right) or any(agrees(given, each) for each in right)

    def hint(self, given: float) -> str:
        """Return the hint for the nearest known slip, if the number agrees with it."""
        hint = min(self.slips, key=lambda hint: abs(self.slips[hint] - given), default="")
        return hint if hint and agrees(given, self.slips[hint]) else ""

    @property
    def is_fair(self) -> bool:
        """Whether every known slip loses the mark, even when it is rounded to three figures."""
        slips = self.slips.values()
        return not any(self.accepts(x) or self.accepts(_rounded(x, 3)) for x in slips)


@dataclass(frozen=True)
class Given:
    """The numbers that differ between students' questions. `percent` is an accepted risk."""

    life: int
    percent: int
    period: int
    rank: int
    discharge: float
    history_from: int


def _rounded(value: Values, figures: int) -> float:
    return float(f"{value:.{figures}g}")


def _asked(
    text: str, answer: Values, units: str, reread: str, routes: list[Values], **slips: Values
) -> Question:
    hints = {_HINTS[name]: float(slip) for name, slip in slips.items()}
    return Question(text, float(answer), [float(each) for each in routes], hints, reread, units)


_HINTS = {
    "aep": CHANCE,
    "excess": EXCESS,
    "linear": "That takes the risk as the number of years times the AEP, which overstates it.",
    "reliability": "That mixes up the risk and the probability of no exceedance.",
    "fraction": "That is a fraction, and the question asks for a percentage.",
    "n": "Weibull's formula has N + 1, not N.",
    "gringorten": "That is by Gringorten's plotting position, not Weibull's.",
    "ml": "That fit is by maximum likelihood, not by moments.",
    "lmoments": "That fit is by L-moments, not by ordinary moments.",
    "sd": "That is the standard deviation.",
    "lcv": "That is the L-CV, which is the second L-moment divided by the mean.",
    "lognormal": "That takes the skew of the logarithms as zero, which is the lognormal fit.",
    "pearson": "That fits Pearson Type III to the discharges, not to their logarithms.",
    "level": "That is for a 95% interval. A 90% interval reaches 1.645 standard errors each way.",
    "one_sided": "A 90% interval leaves 5% on each side, so it reaches 1.645 standard errors.",
    "lower": "That is the lower limit.",
    "gauged": "That uses the gauged years alone. Give the perception threshold as well.",
    "rate": "That leaves out the rate of floods.",
    "ari": "That takes the return period as an average recurrence interval, or the reverse.",
    "one_season": "That counts the floods of only one season.",
}
#: The hints for slips whose result is a pure number, whatever the question's units.
WITHOUT_UNITS = {_HINTS[name] for name in ("aep", "fraction", "lcv")}


def _design_period(peaks: Peaks, given: Given) -> Question:
    life, share = given.life, given.percent / 100
    return _asked(
        f"A bridge must last {life} years, with a risk of {given.percent}%. What return period "
        "does it need?",
        exact := risk.design_return_period(share, life),
        "years",
        "01, From a risk to a design",
        [
            risk.design_return_period(share, life, approximate=True),
            -life / math.log(1 - share),
            1 / _rounded(1 / exact, 3),
        ],
        linear=life / share,
        aep=1 / exact,
        reliability=risk.design_return_period(1 - share, life),
    )


def _weibull(peaks: Peaks, given: Given) -> Question:
    count, rank, flood = len(peaks), given.rank, np.sort(peaks.values)[-given.rank]
    if np.sum(peaks.values == flood) > 1:
        raise FloodlabError("A tie would give the flood two ranks.")
    return _asked(
        f"What return period does the Weibull formula give the flood of {flood:g} m³/s?",
        (count + 1) / rank,
        "years",
        "02, Plotting positions",
        [],
        n=count / rank,
        aep=rank / (count + 1),
        gringorten=(count + 0.12) / (rank - 0.44),
    )


def _gumbel(peaks: Peaks, given: Given) -> Question:
    period, mean, sd = given.period, peaks.values.mean(), peaks.values.std(ddof=1)
    flood = fit(peaks, "gumbel", "moments").return_level(period)
    return _asked(
        f"What is the {period}-year flood by the Gumbel (EV1) distribution, fitted by moments?",
        flood,
        "m³/s",
        "03, The Gumbel (EV1) distribution",
        [_rounded(mean, 3) + round((flood - mean) / sd, 2) * _rounded(sd, 3)],
        ml=fit(peaks, "gumbel", "ml").return_level(period),
        lmoments=fit(peaks, "gumbel", "lmoments").return_level(period),
    )


def _second_lmoment(peaks: Peaks, given: Given) -> Question:
    text, l2 = "What is the floods' second L-moment, in m³/s?", lmoments(peaks.values).l2
    sd, mean = peaks.values.std(ddof=1), peaks.values.mean()
    return _asked(text, l2, "m³/s", "03, L-moments", [], sd=sd, lcv=l2 / mean)


def _by_logarithms(peaks: Peaks, decimals: int = 9) -> Pearson3:
    """Return method 6's distribution, with the moments of the logarithms rounded as by hand."""
    logs = np.log10(peaks.values)
    mean, sd, cs = np.round([logs.mean(), logs.std(ddof=1), skew(logs)], decimals)
    return Pearson3(mean, sd, cs, base=10)


def _log_pearson(peaks: Peaks, given: Given) -> Question:
    period, logs = given.period, np.log10(peaks.values)
    z, k = NormalDist().inv_cdf(1 - 1 / period), skew(logs) / 6
    wilson_hilferty = ((1 + k * z - k**2) ** 3 - 1) / (3 * k)
    return _asked(
        f"What is the {period}-year flood by method 6: log-Pearson Type III, by the moments of the "
        "logarithms?",
        fit(peaks, "logpearson3", "moments").return_level(period),
        "m³/s",
        "04, Methods 6 to 9: log-Pearson Type III",
        [
            _by_logarithms(peaks, 3).isf(1 / period),
            10 ** (logs.mean() + wilson_hilferty * logs.std(ddof=1)),
        ],
        lognormal=10 ** (logs.mean() + z * logs.std(ddof=1)),
        pearson=fit(peaks, "pearson3", "moments").return_level(period),
    )


def _risk(peaks: Peaks, given: Given) -> Question:
    aep = float(fit(peaks, "logpearson3", "moments").dist.sf(given.discharge))
    by_hand = (
        _rounded(aep, 2),
        1 / _rounded(1 / aep, 2),
        _by_logarithms(peaks, 3).sf(given.discharge),
    )
    exact = 100 * risk.risk(1 / aep, 10)
    return _asked(
        f"By log-Pearson Type III, fitted by method 6, what is the risk, in percent, of exceeding "
        f"{given.discharge:g} m³/s in 10 years?",
        exact,
        "%",
        "01, Risk",
        # The last two are the lesson's approximation, turned round, and the Poisson formula.
        [*(100 * (1 - (1 - each) ** 10) for each in by_hand), 100 / (0.1 / aep + 0.5)]
        + [100 * (1 - math.exp(-10 * aep))],
        linear=1000 * aep,
        reliability=100 - exact,
        fraction=exact / 100,
    )


def _upper_limit(peaks: Peaks, given: Given) -> Question:
    pearson = fit(peaks, "logpearson3", "moments")
    flood, error = pearson.return_level(given.period), pearson.standard_error(given.period)
    return _asked(
        f"For the {given.period}-year flood by method 6 (log-Pearson Type III), what is the upper "
        "limit of the 90% asymptotic confidence interval, which is symmetric in the discharge?",
        flood + NormalDist().inv_cdf(0.95) * error,
        "m³/s",
        "05, Three confidence intervals",
        [_rounded(flood, 3) + 1.645 * _rounded(error, 3)],
        level=flood + 1.96 * error,
        one_sided=flood + 1.282 * error,
        lower=flood - 1.645 * error,
    )


def _history(peaks: Peaks, given: Given) -> Question:
    first, last, mark = given.history_from, FIRST_YEAR - 1, np.ceil(1.2 * peaks.values.max())
    gauged = fit(peaks, "logpearson3", "ema")
    if gauged.warnings:
        raise FloodlabError(gauged.warnings[0])
    return _asked(
        f"No flood exceeded {mark:g} m³/s from {first} to {last}. What is the {given.period}-year "
        "flood by EMA?",
        fit(peaks, "logpearson3", "ema", perception=[(first, last, mark)]).return_level(
            given.period
        ),
        "m³/s",
        "12, What is a century of history worth?",
        [],
        gauged=gauged.return_level(given.period),
    )


def _partial_series(peaks: Peaks, given: Given) -> tuple[float, float, float]:
    """Return a threshold, a rate and a mean excess, for a river of about this size."""
    threshold, excess = np.quantile(peaks.values, 0.1), peaks.values.std() / 1.3
    return _rounded(threshold, 2), round(1 + given.life / 40, 1), _rounded(excess, 3)


def _model_a(peaks: Peaks, given: Given) -> Question:
    threshold, rate, excess = _partial_series(peaks, given)
    period = given.rank + 1
    variate = math.log(risk.partial_return_period(period))
    return _asked(
        f"On another river, floods exceed {threshold:g} m³/s {rate:g} times a year, and their mean "
        f"excess is {excess:g} m³/s. By Model A, what discharge has an AEP of 1/{period}?",
        threshold + excess * (variate + math.log(rate)),
        "m³/s",
        "07, Model A: the two together",
        [],
        excess=excess * (variate + math.log(rate)),
        rate=threshold + excess * variate,
        ari=threshold + excess * math.log(rate * period),
    )


def _two_periods(peaks: Peaks, given: Given) -> Question:
    interval = round(given.life / 25, 1)
    return _asked(
        f"In a partial duration series, a discharge has an average recurrence interval of "
        f"{interval:g} years. What is its return period in the annual series?",
        exact := risk.annual_return_period(interval),
        "years",
        "07, Two meanings of return period",
        [interval + 0.5],
        aep=1 / exact,
        ari=risk.partial_return_period(interval),
    )


def _two_seasons(peaks: Peaks, given: Given) -> Question:
    threshold, rate, excess = _partial_series(peaks, given)
    rare, heavy = given.percent / 100, _rounded(1.6 * excess, 3)
    flow = _rounded(threshold + 4 * excess, 3)
    spring = rate * math.exp((threshold - flow) / excess)
    both = spring + rare * math.exp((threshold - flow) / heavy)
    return _asked(
        f"On another river, spring floods exceed {threshold:g} m³/s {rate:g} times a year, with a "
        f"mean excess of {excess:g} m³/s, and autumn floods {rare:g} times, with {heavy:g} m³/s. "
        f"By Model C, what is the annual return period of {flow:g} m³/s?",
        exact := risk.annual_return_period(1 / both),
        "years",
        "08, Model C: one distribution for each cause",
        [1 / both + 0.5],
        aep=1 / exact,
        ari=1 / both,
        one_season=risk.annual_return_period(1 / spring),
    )


#: Each question, with the last lesson that it needs. The first eight are asked by default.
BANK: list[tuple[int, Callable[[Peaks, Given], Question]]] = [
    *((1, _design_period), (2, _weibull), (3, _gumbel), (3, _second_lmoment), (4, _log_pearson)),
    *((4, _risk), (5, _upper_limit), (12, _history)),
    *((7, _model_a), (7, _two_periods), (8, _two_seasons)),
]
USUAL_LESSONS = [1, 2, 3, 4, 5, 12]


def as_peaks(flows: Sequence[float]) -> Peaks:
    """Return a student's flows as a record."""
    return Peaks(flows, years=FIRST_YEAR + np.arange(len(flows)), units="m³/s")


def draw(
    rng: np.random.Generator, lessons: Sequence[int] = USUAL_LESSONS, files: Sequence[str] = ()
) -> tuple[list[float], list[Question]]:
    """Return flows that raise no warning, and questions whose known slips all lose the mark."""
    for _ in range(_MOST_DRAWS):
        logs = rng.uniform(1.7, 3.5), rng.uniform(0.15, 0.3), rng.uniform(-0.2, 0.5)
        flows = np.round(Pearson3(*logs, base=10).rvs(int(rng.integers(35, 61)), rng), 1).tolist()
        peaks, questions = as_peaks(flows), []
        for question in _in_turn(peaks, rng, lessons, files):
            if question is None or not question.is_fair:
                break
            questions.append(question)
        else:
            return flows, questions
    raise FloodlabError(
        f"On all of {_MOST_DRAWS} rivers, some slip would get the mark. Remove the slip that is "
        "too close to the answer from the file of ",
        Argument("question"),
        ".",
    )


def _in_turn(
    peaks: Peaks, rng: np.random.Generator, lessons: Sequence[int], files: Sequence[str]
) -> Iterator[Question | None]:
    """Yield each question only when it is needed, and None if the record does not suit them."""
    given = Given(
        life=int(rng.integers(30, 101)),
        percent=int(rng.integers(10, 41)),
        period=int(rng.choice([50, 100, 200])),
        rank=int(rng.integers(2, 9)),
        discharge=_rounded(_by_logarithms(peaks).isf(1 / rng.uniform(18, 50)), 3),
        history_from=int(rng.integers(1850, 1921)),
    )
    try:
        yield from (ask(peaks, given) for lesson, ask in BANK if lesson in lessons)
        if fit(peaks, "logpearson3").warnings:
            yield None
    except FloodlabError:
        yield None
    yield from (_own(file, peaks, rng) for file in files)


_loaded = cache(runpy.run_path)


def _own(file: str, peaks: Peaks, rng: np.random.Generator) -> Question:
    """Return the question that a file of the instructor's own asks."""
    try:
        question = Question(**_loaded(file)["question"](peaks, rng))
        if not math.isfinite(question.answer):
            raise ValueError(f"the answer is {question.answer}")
    except Exception as error:  # whatever the instructor's code raises
        raise FloodlabError(
            f"The question in {file} failed ({type(error).__name__}: {error}). That file needs a "
            "function question(peaks, rng), which returns a dict with a text and an answer."
        ) from None
    return question
