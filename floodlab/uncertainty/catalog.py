"""The kinds of interval that `Fit.interval` knows."""

from floodlab.estimation.model import FloodModel
from floodlab.messages import require_choice
from floodlab.uncertainty import asymptotic, bootstrap, bulletin_17c, exact, fiducial, profile
from floodlab.uncertainty.intervals import Interval, interval_argument

INTERVALS: dict[str, Interval] = {
    "fiducial": fiducial.limits,
    "asymptotic": asymptotic.limits,
    "asymptotic-log": asymptotic.log_limits,
    "bootstrap": bootstrap.limits,
    "profile": profile.limits,
    "bulletin17c": bulletin_17c.limits,
    "exact": exact.limits,
}


def choose(model: FloodModel, name: str | None) -> str:
    """Return the name of a kind of interval. Without one, it is the model's default."""
    if not name:
        return fiducial.usual(model)
    require_choice(interval_argument(), name, INTERVALS)
    return name
