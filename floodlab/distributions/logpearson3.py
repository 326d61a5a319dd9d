"""The log-Pearson Type III distribution: Ashkar & Bobée (1985), section 2.2.6, and Bobée & Ashkar.

Logs are in base 10 unless `base` says otherwise. The base changes α and m, but no quantile.
"""

from collections.abc import Sequence

import numpy as np

from floodlab.distributions import generalized_moments, pearson3
from floodlab.distributions.base import Distribution, Family, Method
from floodlab.distributions.censoring import Censoring
from floodlab.distributions.regional_skew import checked, station_skew_mse, weight, weighted
from floodlab.messages import Argument, FloodlabError, Message
from floodlab.statistics.arrays import Floats, Values, floats


def _logs(x: Floats, base: float) -> Floats:
    return floats(np.log(x) / np.log(base))


def by_moments(
    x: Floats,
    skew: str | float = "cs1",
    base: float = 10,
    regional_skew: Values | None = None,
    regional_mse: float | None = None,
) -> Distribution:
    """Match the moments of the logs: the report's methods 6 to 8. The skew may be weighted."""
    station = pearson3.by_moments(_logs(x, base), skew).replaced(base=base)
    if (regional := checked(regional_skew, regional_mse)) is None:
        return station
    if not isinstance(skew, str):
        raise FloodlabError(
            "A skew that is given is not weighted. Leave out either ",
            Argument("skew"),
            ", or else ",
            Argument("regional_skew"),
            " and ",
            Argument("regional_mse"),
            ".",
        )
    regional_skew, regional_mse = regional
    share = weight(station_skew_mse(station.shape, x.shape[-1]), regional_mse)
    return station.replaced(shape=weighted(station.shape, regional_skew, share))


def by_lmoments(x: Floats, base: float = 10) -> Distribution:
    """Match the L-moments of the logs."""
    return pearson3.by_lmoments(_logs(x, base)).replaced(base=base)


def by_likelihood(x: Floats, base: float = 10) -> Distribution:
    """Find the interior maximum of the likelihood: method 9."""
    return pearson3.by_likelihood(_logs(x, base)).replaced(base=base)


def by_expected_moments(x: Floats | Censoring, skew: str = "cs1", base: float = 10) -> Distribution:
    """Use Bulletin 17C's algorithm. With nothing censored, it is the method of moments."""
    return x.estimate() if isinstance(x, Censoring) else by_moments(x, skew, base)


def _power_slopes(d: Floats, _: Floats, orders: Sequence[float] = (-1, 0, 1)) -> list[Floats]:
    return [np.exp(order * d) for order in orders]


def _mixed_slopes(d: Floats, probability: Floats, omit: str = "log_variance") -> list[Floats]:
    flow = np.exp(d)
    mean = np.average(flow, weights=np.gradient(probability))
    slopes = {"log_mean": d**0, "log_variance": d, "mean": flow, "variance": (flow - mean) * flow}
    return [slope for name, slope in slopes.items() if name != omit]


def _unmatched(condition: str) -> Message:
    return Message(
        "no log-Pearson Type III distribution has this sample's moments (they exist only where "
        f"{condition}, with β = α / ln base). Use ",
        Argument("method", "moments"),
        ", which works on the logs",
    )


def _with_orders(orders: tuple[int, int, int], condition: str) -> Method:
    def estimate(x: Floats, base: float = 10) -> Distribution:
        return generalized_moments.by_orders(x, orders, base)

    return Method(estimate, lambda d, p: _power_slopes(d, p, orders), _unmatched(condition), False)


FAMILY = Family(
    "Log-Pearson Type III",
    {
        "moments": Method(by_moments, "moments"),
        "lmoments": Method(by_lmoments, "lmoments"),
        "ml": Method(by_likelihood, "ml", pearson3.FAMILY.methods["ml"].failure),
        "direct": _with_orders((1, 2, 3), "β > 3 or β < 0"),
        "mm1": _with_orders((0, 1, 2), "β > 2 or β < 0"),
        "sam": _with_orders((-1, 0, 1), "|β| > 1"),
        "gmm": Method(
            generalized_moments.by_orders,
            _power_slopes,
            _unmatched("r / β < 1 for each order r"),
            False,
        ),
        "mixed": Method(
            generalized_moments.by_mixed_moments, _mixed_slopes, _unmatched("β > 2 or β < 0"), False
        ),
        "ema": Method(
            by_expected_moments,
            None,
            'the expected moments did not converge. Try "moments"',
            record_options=("low_threshold", "perception", "regional_skew", "regional_mse"),
        ),
    },
    positive=True,
    label="Log-Pearson 3",
)
