"""Probability distributions with given parameters, such as the parent of a simulation.

Make one from its parameters, or with `from_moments` from a mean, a standard deviation and a skew.
To estimate the parameters from a record, use `fl.fit`. Besides `return_level`, `return_period` and
`frequency_factor`, each has the usual methods of `scipy.stats`, with the same meanings.

>>> round(GEV(location=85.3, scale=37, shape=-0.0998).return_level(100))
301
>>> Gumbel.from_moments(820, 260)
Gumbel distribution: mean = 820, standard deviation = 260, location = 702.99, scale = 202.72
"""

from floodlab.distributions.catalog import estimate
from floodlab.distributions.exponential import Exponential
from floodlab.distributions.gamma import Gamma
from floodlab.distributions.gev import GEV
from floodlab.distributions.glo import GLO
from floodlab.distributions.gp import GP
from floodlab.distributions.gumbel import Gumbel
from floodlab.distributions.kappa import Kappa, wakeby_level
from floodlab.distributions.kernel import Kernel, paper_bandwidth
from floodlab.distributions.lognormal3 import Lognormal3
from floodlab.distributions.normal import Normal
from floodlab.distributions.pearson3 import Pearson3
from floodlab.distributions.sundry_averages import generalized_gamma, log_gamma

__all__ = [
    "GEV",
    "GLO",
    "GP",
    "Exponential",
    "Gamma",
    "Gumbel",
    "Kappa",
    "Kernel",
    "Lognormal3",
    "Normal",
    "Pearson3",
    "estimate",
    "generalized_gamma",
    "log_gamma",
    "paper_bandwidth",
    "wakeby_level",
]
