# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 06 · Sundry averages
#
# In lesson 04, two ways of fitting log-Pearson 3 to Saskatoon's floods gave skews of opposite sign.
# One cubed the flows, and the other cubed their logs. Could we fit the law with no cubes at all,
# and would the dike be better for it?
#
# After **35 minutes** you will be able to fit log-Pearson 3 from three plain averages, and to see
# several rival methods as one. This is the whole of Bobée and Ashkar's paper on the sundry averages
# method, SAM.

# %%
import numpy as np
import pandas as pd
from scipy import optimize

import floodlab as fl
from floodlab import plots
from floodlab.widgets import Explorer, slider

peaks = fl.datasets.saskatoon()
x = peaks.values

# %% [markdown]
# ## One formula, many averages
#
# Raise each flood to a power $r$, take the mean, and undo the power (eq. 1):
#
# $$A(r) = \left(\frac1N \sum x_i^{\,r}\right)^{1/r}$$
#
# Order 1 is the arithmetic mean $\bar x$, and order −1 the harmonic mean $H$. At order 0 the
# formula breaks, but it tends to the geometric mean $G$ (eq. 2). The paper calls that order "quasi
# zero".

# %%
{order: round(fl.power_mean(peaks, order)) for order in (-1, 0, 0.001, 1, 2, 3)}

# %% [markdown]
# The higher the order, the more the average leans on the largest flood. Here is that one flood's
# share of the sum.

# %%
{order: f"{x.max() ** order / np.sum(x**order):.1%}" for order in (-1, 1, 2, 3)}

# %% [markdown]
# At order 3 it is **16.0%**, from one flood in 59. That is the case for low orders.
#
# ## SAM by hand
#
# Let $\ln X$ follow Pearson 3 with parameters $\beta$, $\lambda$ and $m$. (Here $\beta$ is lesson
# 04's $\alpha$, for natural logs.) The flows then have the moments (eq. 3)
#
# $$E[X^r] = \frac{e^{mr}}{(1 - r/\beta)^{\lambda}}$$
#
# Set the law's three means equal to the sample's. Taking differences of their logs removes $m$, and
# a ratio removes $\lambda$ (eq. 7):
#
# $$\frac{\ln(1 - 1/\beta) + 1/\beta}{\ln(1 - 1/\beta^2)} = \frac{\ln \bar x - \ln G}{\ln \bar x - \ln H}$$
#
# A ratio above one half means a positive skew, and so a positive $\beta$.

# %%
log_h, log_g, log_mean = np.log([fl.power_mean(peaks, order) for order in (-1, 0, 1)])
ratio = (log_mean - log_g) / (log_mean - log_h)
beta = optimize.brentq(
    lambda b: (np.log(1 - 1 / b) + 1 / b) / np.log(1 - 1 / b**2) - ratio, 1.01, 1000
)
shape = (log_h - log_mean) / np.log(1 - 1 / beta**2)  # eq. 8
print(f"ratio = {ratio:.4f}, β = {beta:.2f}, λ = {shape:.1f}, m = {log_g - shape / beta:.3f}")

# %% [markdown]
# The library agrees. The base of the logs changes the parameters, but never the floods.

# %%
natural, common = (fl.fit(peaks, "logpearson3", "sam", base=base) for base in (np.e, 10))
assert np.isclose(natural.params["alpha"], beta)
print(f"α in base 10: {common.params['alpha']:.2f}")
print(f"100-year flood: {natural.return_level(100):.0f} and {common.return_level(100):.0f} m³/s")

# %% [markdown]
# ## One family of methods
#
# Nothing in that argument needed the orders −1, 0 and 1. Any three will do, which gives the
# **generalized method of moments**, GMM($s$, $t$, $u$). Two older methods turn out to be members.
#
# | Method | Orders | Its moments exist when |
# |---|---|---|
# | Bobée's direct method (lesson 04's method 5) | 1, 2, 3 | $\beta > 3$ or $\beta < 0$ |
# | Rao's mixed moments, MM1 | 0, 1, 2 | $\beta > 2$ or $\beta < 0$ |
# | SAM | −1, 0, 1 | $\beta > 1$ or $\beta < -1$ |
#
# The conditions say that $1 - r/\beta$ in eq. 3 must be positive. Where no such law fits, floodlab
# refuses.


# %%
def summary(fit):
    flood, error = fit.return_level(100), fit.standard_error(100)
    return {
        "skew of logs": round(fit.law.shape, 3),
        "100-year flood": round(flood),
        "standard error": round(error),
    }


methods = ["direct", "mm1", "sam"]
pd.DataFrame([summary(fl.fit(peaks, "logpearson3", method)) for method in methods], index=methods)

# %% [markdown]
# Rao started from four statistics: the mean and the variance of the flows, and of their logs.
# Leaving out each in turn gives four methods, of which the first is MM1.

# %%
left_out = ["log_variance", "variance", "mean", "log_mean"]
pd.DataFrame(
    [summary(fl.fit(peaks, "logpearson3", "mixed", omit=name)) for name in left_out], index=left_out
)

# %% [markdown]
# ## Do low orders reduce the error?
#
# The paper hopes so, at least for some return periods. In the first table SAM's standard error is
# the largest, **750** m³/s against **615**. But that is not a fair race, because each method
# computes its error under its own fitted law, and SAM's has the longer tail.
#
# The black curve below slides three consecutive orders along, and the dot is your own choice.
# *Predict first:* does the 100-year flood rise or fall with the orders?


# %%
def by_orders(*orders):
    fit = fl.fit(peaks, "logpearson3", "gmm", orders=orders)
    return fit.return_level(100), fit.standard_error(100)


middles = np.arange(-2, 3.1, 0.25)
floods, errors = np.transpose([by_orders(t - 1, t, t + 1) for t in middles])


# %%
def orders_chosen(axes, t, below, above):
    flood, error = by_orders(t - below, t, t + above)
    for ax, curve, value, label, span in [
        (axes[0], floods, flood, "100-year flood (m³/s)", (3000, 5500)),
        (axes[1], errors, error, "Its standard error (m³/s)", (0, 2500)),
    ]:
        plots.curves(
            middles, {}, "Middle order t", label, ax,
            guides={"GMM(t − 1, t, t + 1)": curve}, mark=(t, value), y_range=span,
        )
    return (
        f"GMM({t - below:g}, {t:g}, {t + above:g}): {flood:.0f} m³/s, standard error {error:.0f}."
    )


# %%
Explorer(
    orders_chosen,
    panels=2,
    t=slider("Middle order t", -2, 3, 0, step=0.25),
    below=slider("s is below t by", 0.25, 2, 1, step=0.25),
    above=slider("u is above t by", 0.25, 2, 1, step=0.25),
)

# %% [markdown]
# The orders are a dial that sets which floods are heard. Negative orders listen to the smallest
# floods as closely as high orders listen to the largest. Lesson 11 runs the fair race, with every
# method on the same simulated rivers.
#
# ## Other laws
#
# The method carries over to any law whose three means have formulas. For the lognormal, the log of
# the flow has mean $\ln G$ and variance $\ln(\bar x/H)$. The *log-gamma* law is log-Pearson 3 with
# $m = 0$, and needs two means. The *generalized gamma* law is a gamma variable raised to a power,
# which the paper calls $k$.

# %%
for name, params in {
    "lognormal": fl.fit(peaks, "lognormal", "sam").params,
    "log-gamma": fl.laws.log_gamma(peaks),
    "generalized gamma": fl.laws.generalized_gamma(peaks),
}.items():
    print(name, {symbol: f"{value:.3g}" for symbol, value in params.items()})

# %% [markdown]
# The generalized gamma's parameters look extreme. That law tends to the lognormal as they grow, and
# these floods are nearly lognormal.
#
# For one family the three means are more than convenient. Halphen's type A law has a density
# proportional to
#
# $$x^{\nu - 1} \exp\left[-a\left(\frac{x}{c} + \frac{c}{x}\right)\right]$$
#
# with parameters $\nu$, $a$ and $c$. Take its log and add over the sample. The floods appear only
# through $\sum \ln x_i$, $\sum x_i$ and $\sum 1/x_i$: that is, through $G$, $\bar x$ and $H$. Two
# records of the same length with the same three means have the same likelihood, so the means hold
# all that the record can say about the parameters. They are *sufficient*, and SAM is then maximum
# likelihood itself. Halphen's other types have the same property with other orders.
#
# ## What to remember
#
# - Direct moments, MM1 and SAM are one method with different orders.
# - The order decides which floods have the most say.
# - Standard errors that come from different fitted laws cannot rank the methods.

# %% [markdown]
# ## Exercises
#
# **Exercise 06.1.** By hand: what is the harmonic mean of 100, 200, 400 and 800 m³/s?
#
# <details>
# <summary>Solution</summary>
#
# ```python
# fl.check("06.1", 4 / (1 / 100 + 1 / 200 + 1 / 400 + 1 / 800))
# ```
#
# </details>

# %%
# Work here, and then: fl.check("06.1", your_answer)

# %% [markdown]
# **Exercise 06.2.** Table 2.2 prints $\alpha = 94.74$ for method 6, in base 10. What is $\beta$?
#
# <details>
# <summary>Solution</summary>
#
# ```python
# fl.check("06.2", 94.74 / np.log(10))
# ```
#
# </details>

# %%
# Work here, and then: fl.check("06.2", your_answer)

# %% [markdown]
# **Exercise 06.3.** What is Saskatoon's 100-year flood by GMM(−2, −1, 0)?
#
# <details>
# <summary>Solution</summary>
#
# ```python
# fl.check("06.3", fl.fit(peaks, "logpearson3", "gmm", orders=(-2, -1, 0)).return_level(100))
# ```
#
# </details>

# %%
# Work here, and then: fl.check("06.3", your_answer)

# %% [markdown]
# **Exercise 06.4.** Add a drought year with `peaks.with_flood(50)`. Which of the three named
# methods is least disturbed, and why?
#
# <details>
# <summary>Solution</summary>
#
# ```python
# for method in methods:
#     print(method, fl.fit(peaks.with_flood(50), "logpearson3", method).return_level(100))
# ```
# The direct method barely notices, since 50 cubed is nothing. SAM's estimate falls a long way,
# since 1/50 is the largest term of its harmonic mean. Low orders trade one sensitivity for another.
#
# </details>
