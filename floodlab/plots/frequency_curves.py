"""What probability paper can draw as one frequency curve: a result, or a bare distribution."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TypeAlias, TypedDict

import numpy as np
import pandas as pd

from floodlab.distributions.variable import RandomVariable
from floodlab.fitting.bayes import Posterior
from floodlab.fitting.exceedance import AT_THE_THRESHOLD, ExceedanceModel
from floodlab.fitting.fit import Fit, limits_of
from floodlab.fitting.regional import Region
from floodlab.fitting.result import Result
from floodlab.fitting.trend import Trend
from floodlab.messages import FloodlabError
from floodlab.progress import Progress
from floodlab.statistics.arrays import Floats, floats
from floodlab.uncertainty.shapes import Shapes
from floodlab.uncertainty.table import with_warnings

Drawable: TypeAlias = Fit | ExceedanceModel | Posterior | RandomVariable


class Resampling(TypedDict, total=False):
    """The settings of a band, as `Fit.interval` names them."""

    replicates: int
    seed: int | None
    shapes: Shapes
    progress: Progress | None


@dataclass(frozen=True)
class Curve:
    """The frequency curve of a `source`. A bare distribution is that of the annual maximum."""

    source: Drawable

    @property
    def result(self) -> Result | None:
        """The source, if it was fitted to floods."""
        return self.source if isinstance(self.source, Result) else None

    @property
    def title(self) -> str:
        """Its line in the legend."""
        if self.result is not None:
            return self.result.title
        logs = " of the logarithms" if getattr(self.source, "base", None) else ""
        return f"{type(self.source).__name__.strip('_')}{logs}, for annual maxima"

    @property
    def shortest(self) -> float:
        """The shortest return period at which it is drawn."""
        if self.result is None:
            return 1 / 0.995
        model = self.result.model
        return float(model.frequency.return_period(0.995, model.annual))

    def levels(self, periods: Floats, below_zero: bool = False) -> Floats:
        """Return the design floods; or with `below_zero`, the quantiles, which may be negative."""
        if isinstance(self.source, RandomVariable):
            return floats(self.source.isf(1 / periods))
        model = self.source.model
        if below_zero:
            rates = model.exceedance_rate(periods)
            return model.frequency.levels(model.dist, rates, model.frequency.rate)
        return floats(model.return_level(periods))

    def band(
        self, periods: Floats, level: float, method: str | None, resampling: Resampling
    ) -> pd.DataFrame | None:
        """Return the limits, with the warnings about those alone. A bare distribution has none."""
        source = self.source
        if isinstance(source, RandomVariable):
            return None
        if isinstance(source, Fit):
            return limits_of(source.model, periods, level=level, method=method, **resampling)
        offered = ("replicates", "seed") if isinstance(source, ExceedanceModel) else ()
        if unused := [*(["interval"] if method else []), *(set(resampling) - set(offered))]:
            raise FloodlabError(f"{unused[0]} does not apply to {source.title}. Leave it out.")
        interval: Callable[..., pd.DataFrame] = source.interval
        table = interval(periods, level, **resampling)
        # A curve starts at the threshold, so its band is bound to reach it.
        others = (*source.warnings, AT_THE_THRESHOLD)
        return with_warnings(table, [x for x in table.attrs.pop("warnings", ()) if x not in others])


def labelled(sources: Drawable | Iterable[Drawable] | Mapping[str, Drawable]) -> dict[str, Curve]:
    """Return each curve under its label, or refuse what has no single curve."""
    if isinstance(sources, Mapping):
        curves = {label: _curve(source) for label, source in sources.items()}
    else:
        listed: Iterable[object] = [sources]
        if isinstance(sources, Iterable) and not isinstance(sources, str):
            listed = sources
        curves = {}
        for number, curve in enumerate(map(_curve, listed), start=1):
            title = curve.title
            curves[f"{title}, fit {number}" if title in curves else title] = curve
    if not curves:
        raise FloodlabError("There is nothing to draw. Choose at least one fit.")
    return curves


def _curve(source: object) -> Curve:
    if isinstance(source, Trend):
        raise FloodlabError(
            "A trend has a frequency curve for each year. Draw that of one year, as in "
            "plots.probability(trend.dist(year=2000)), or give its covariate= there."
        )
    if isinstance(source, Region):
        raise FloodlabError(
            "A region has a frequency curve for each site. Use plots.growth_curves(region), or "
            "draw the growth curve alone with plots.probability(region.dist())."
        )
    if not isinstance(source, Drawable):
        raise FloodlabError(
            f"Probability paper cannot show an object of the type {type(source).__name__}. Give a "
            "fit, a distribution or several of those; or for floods alone, one fl.Peaks(flows)."
        )
    if isinstance(source, RandomVariable) and np.ndim(source.isf(0.5)):
        raise FloodlabError(
            "This is a batch of distributions. Pick some of them, as in [dists[0], dists[-1]]."
        )
    return Curve(source)
