"""The answers to lesson 18. A problem's earlier parts are among its slips, to confirm them."""

import numpy as np

from floodlab.course.exercises.answer import CHANCE, EXCESS, WRONG_BASE, Answer, return_period
from floodlab.distributions import GEV, Gumbel, Normal, Pearson3
from floodlab.fitting import goodness
from floodlab.fitting.fit import fit
from floodlab.io.datasets import saskatoon
from floodlab.statistics import outliers, risk, screening
from floodlab.statistics.arrays import Values, floats

ALDER = floats([142, 88, 203, 117, 164, 96, 327, 131, 75, 189, 154, 228])
BIRCH = floats([410, 265, 590, 340, 880, 305, 470, 215, 520, 375])
DESERT = floats([34, 0, 12, 58, 21, 0, 9, 143, 27, 46, 0, 17, 81, 6, 39])
_LOGARITHM = "That is the logarithm. Raise 10 to that power."
_DIVISOR = "That has the divisor N in the standard deviation. Use N - 1."
_LOWER = "That is the lower limit."


def _part(letter: str) -> str:
    return f"That is right for part ({letter}). Now give the last part."


def _reduced(aep: float) -> float:
    return float(-np.log(-np.log(1 - aep)))


def _design_period() -> Answer:
    period = risk.design_return_period(0.25, 30)
    slips = {
        risk.risk(50, 30): _part("a"),
        100 * risk.risk(50, 30): _part("a"),
        30 / 0.25: "The risk is not n / T, because that counts a life with two exceedances twice.",
        1 / period: CHANCE,
        risk.design_return_period(0.75, 30): "That takes 25% as the probability of no exceedance.",
    }
    return Answer(period, slips)


def _three_closures() -> Answer:
    each = floats(risk.exactly(np.arange(26), 20, 25))
    slips = {
        0.05**3 * 0.95**22: "That is for three particular years. Multiply by the number of ways.",
        each[3] / 0.95**22: "Multiply by the probability that the other 22 years have no closure.",
        each[3:].sum(): "That is the probability of three or more.",
        each[1:].sum(): "That is the probability of at least one.",
        100 * each[3]: "That is a percentage. Give a number between 0 and 1.",
    }
    return Answer(each[3], slips)


def _reduced_variate() -> Answer:
    rank, n = int(np.sum(ALDER >= 203)), len(ALDER)
    aep = rank / (n + 1)
    slips: dict[Values, str] = {
        aep: "That is the AEP. Go on to the reduced variate.",
        1 / aep: "That is the return period. Go on to the reduced variate.",
        _reduced(1 - aep): "Give rank 1 to the largest flood, and put 1 - p inside the logarithms.",
        _reduced(rank / n): "Weibull's formula divides by N + 1, not by N.",
        _reduced((rank - 0.5) / n): "That is Hazen's plotting position, and not Weibull's.",
        -np.log10(-np.log10(1 - aep)): "Use natural logarithms.",
    }
    return Answer(_reduced(aep), slips)


def _high_limit() -> Answer:
    low, high = outliers.limits(ALDER)
    logs = np.log10(ALDER)
    k = (np.log10(high) - logs.mean()) / logs.std(ddof=1)
    slips = {
        low: "That is the limit for low outliers.",
        np.log10(high): _LOGARITHM,
        np.exp(np.log10(high)): WRONG_BASE,
        ALDER.mean()
        + k * ALDER.std(ddof=1): "Use the moments of the logarithms, not of the flows.",
    }
    return Answer(high, slips)


def _trend() -> Answer:
    z, n = screening.mann_kendall(ALDER).statistic, len(ALDER)
    variance = n * (n - 1) * (2 * n + 5) / 18
    s = z * np.sqrt(variance) + 1
    slips = {
        s: "That is S. Go on to z.",
        s / np.sqrt(variance): "Some books do give that. Our sheet first moves S one towards 0.",
        (s - 1) / variance: "Divide by the square root of V.",
        -z: "A pair counts as +1 when its later flood is the larger.",
    }
    return Answer(z, slips)


def _pearson() -> Answer:
    pearson = fit(ALDER, "pearson3")
    flood, k = pearson.return_level(50), pearson.dist.frequency_factor(50)
    slips = {
        fit(ALDER, "normal").return_level(50): _part("a"),
        ALDER.mean() + k * ALDER.std(): _DIVISOR,
        fit(ALDER, "pearson3", skew="none").return_level(50): (
            "That has the uncorrected skew. Use the factor N / [(N - 1)(N - 2)]."
        ),
        pearson.return_level(100): "That is the 100-year flood. Use the column for 50 years.",
    }
    return Answer(flood, slips)


def _lognormal_period() -> Answer:
    period = Normal.from_moments(2.7, 0.18, base=10).return_period(1200)
    slips = {
        (np.log10(1200) - 2.7) / 0.18: "That is z. Look up its AEP in table 3.",
        period / 2: "That counts both tails. Only the upper one is a flood.",
    }
    return Answer(period, {**return_period(period).slips, **slips})


def _gumbel_limit() -> Answer:
    gumbel = fit(ALDER, "gumbel", "moments")
    flood, error = gumbel.return_level(100), gumbel.standard_error(100)
    slips = {
        flood: _part("a"),
        error: _part("b"),
        flood - 1.96 * error: _LOWER,
        flood + 1.645 * error: "That is the 90% interval's. For 95%, use 1.960.",
        flood + 1.96 * ALDER.std(ddof=1) / np.sqrt(len(ALDER)): (
            "That uses the standard error of the mean. Multiply it by δ."
        ),
        gumbel.interval(100).upper[100]: 'That is the default interval. Use method="asymptotic".',
    }
    return Answer(flood + 1.96 * error, slips)


def _finite_sample() -> Answer:
    gumbel = Gumbel.from_moments(820, 260, n=25)
    slips = {
        Gumbel.from_moments(820, 260).return_level(50): (
            "That is the plain method of moments. Take the constants for 25 years from table 2."
        ),
        Gumbel(820, 260).return_level(50): (
            "That multiplies the standard deviation by y. Turn y into K first."
        ),
        Gumbel.from_moments(820, 260, n=50).return_level(50): (
            "Table 2 goes by the length of the record, and not by the return period."
        ),
    }
    return Answer(gumbel.return_level(50), slips)


def _log_pearson() -> Answer:
    def flood(skew: float) -> Values:
        return Pearson3.from_moments(2.85, 0.22, skew, base=10).return_level(100)

    right = flood(-0.35)
    slips = {
        flood(0.35): "The skew is negative. Use the rows for negative skews.",
        flood(0): "That is the lognormal distribution. Take K for the skew that is given.",
        np.log10(right): _LOGARITHM,
        np.exp(np.log10(right)): WRONG_BASE,
    }
    return Answer(right, slips)


def _weighted_skew() -> Answer:
    def flood(skew: Values) -> Values:
        return fit(saskatoon(), "logpearson3", skew=skew).return_level(100)

    station = fit(saskatoon(), "logpearson3").dist.shape
    weighted = fit(saskatoon(), "logpearson3", regional_skew=-0.4, regional_mse=0.15).dist.shape
    slips = {
        weighted: _part("a"),
        flood(station): "That has the station's skew alone.",
        flood(-0.4): "That has the regional skew alone.",
        flood((station - 0.4) / 2): "That gives the two skews equal weights.",
        flood(station - 0.4 - weighted): "Weight each skew by the mean square error of the other.",
    }
    return Answer(flood(weighted), slips)


def _with_dry_years() -> Answer:
    wet, share = fit(DESERT[DESERT > 0], "lognormal", "log-moments"), np.mean(DESERT > 0)
    right = wet.return_level(25 * share)
    slips = {
        wet.return_level(25): "That leaves out the dry years. Multiply T by the share of wet ones.",
        wet.return_level(25 / share): "Multiply T by the share of wet years. Do not divide it.",
        wet.return_level(25 * (1 - share)): "Use the share of years with a flow, not without one.",
        share * wet.return_level(25): "The share of wet years multiplies T, and not the flood.",
        np.log10(right): _LOGARITHM,
    }
    return Answer(right, slips)


def _gev() -> Answer:
    gev = fit(ALDER, "gev", "lmoments").dist
    slips = {
        float(gev.shape): _part("a"),
        GEV(gev.location, gev.scale, -gev.shape).return_level(100): (
            "The sign of k has changed in the last step. On our sheet, a heavy tail has k < 0."
        ),
        GEV(ALDER.mean(), gev.scale, gev.shape).return_level(100): (
            "That takes the mean as the location. Compute ζ from it."
        ),
        fit(ALDER, "gumbel", "lmoments").return_level(100): "That is the Gumbel fit, with k = 0.",
    }
    return Answer(gev.return_level(100), slips)


def _chi_square() -> Answer:
    test = goodness.chi_square(fit(saskatoon(), "gumbel"), [800, 1100, 1400, 1800, 2400])
    observed, expected = test.classes.observed, test.classes.expected
    squares, whole = (observed - expected) ** 2, expected.round()
    slips = {
        (squares / observed).sum(): "Divide each square by the expected count, not the observed.",
        (squares / expected)[:-1].sum(): "Include the last class, which has no upper limit.",
        (
            (observed - whole) ** 2 / whole
        ).sum(): "Do not round the expected counts to whole floods.",
        squares.sum(): "Divide each square by its expected count before you add them.",
    }
    return Answer(test.statistic, slips)


def _partial_series() -> Answer:
    ari, rate, excess = risk.partial_return_period(5), 54 / 20, 212 - 150
    slips = {
        ari: _part("a"),
        150
        + excess * np.log(rate * 5): "That is the flood with an ARI of 5 years. Convert the AEP.",
        150 + excess * np.log(ari): "That leaves out the rate of floods, λ.",
        excess * np.log(rate * ari): EXCESS,
        150
        + 212 * np.log(rate * ari): "Use the mean excess, which is the mean less the threshold.",
        150 + excess * np.log10(rate * ari): "Use the natural logarithm.",
    }
    return Answer(150 + excess * np.log(rate * ari), slips)


def _bridge() -> Answer:
    lp3 = fit(BIRCH, "logpearson3", "moments")
    flood, lower, upper = lp3.interval(100, 0.9, "asymptotic-log").to_numpy()[0]
    slips = {
        flood: _part("c"),
        lower: _LOWER,
        np.log10(upper): _LOGARITHM,
        lp3.interval(100, 0.95, "asymptotic-log").upper[100]: (
            "That is the 95% interval's. For 90%, use 1.645."
        ),
        lp3.interval(100, 0.9, "asymptotic").upper[100]: (
            "That is symmetric in the flow. Find the limits of the logarithm, and convert those."
        ),
        lp3.interval(100, 0.9).upper[100]: (
            'That is the default interval. Use method="asymptotic-log".'
        ),
    }
    return Answer(upper, slips)


ANSWERS = {
    "18.1": _design_period,
    "18.2": _three_closures,
    "18.3": _reduced_variate,
    "18.4": _high_limit,
    "18.5": _trend,
    "18.6": _pearson,
    "18.7": _lognormal_period,
    "18.8": _gumbel_limit,
    "18.9": _finite_sample,
    "18.10": _log_pearson,
    "18.11": _weighted_skew,
    "18.12": _with_dry_years,
    "18.13": _gev,
    "18.14": _chi_square,
    "18.15": _partial_series,
    "18.16": _bridge,
}
