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
# # 17 · From a design flood to a decision
#
# The town of Millford is flooded whenever its river rises above 5 m on the gauge. A consultant has
# estimated the 100-year flood, and proposes a dike whose top, or crest, is at 5.5 m. The council
# has two questions that a discharge alone cannot answer: is that high enough, and is the dike worth
# its cost?
#
# After **75 minutes** you will be able to estimate an instantaneous peak from daily means, to
# convert between discharge and water level, and to find the dike height of least total cost. The
# town, its river and its costs are all **simulated**, so we can compare our estimates with the
# truth, and nothing is downloaded.
#
# [← 16 What we believe](16_what_we_believe.ipynb) · [Glossary](../docs/glossary.md) · [Python primer](python_primer.ipynb) · [18 The problems that an exam asks →](18_exam_problems.ipynb)
#
# To use the controls, now or after reopening the lesson, choose *Run → Run All Cells*.

# %%
import numpy as np
import pandas as pd
from scipy import integrate, optimize

import floodlab as fl
from floodlab import plots
from floodlab.widgets import Explorer, slider

# %% [markdown]
# ## From daily mean to instantaneous peak
#
# The first thing to ask about a design flood is which discharge it describes. Many records,
# including the Canadian ones in this course, hold the **daily mean discharge**, averaged from
# midnight to midnight. A dike must withstand the **instantaneous peak**, which is the greatest
# discharge at any moment.
#
# To see the difference we simulate a **hydrograph**, a graph of discharge against time, with one
# value for each hour of eight days. The flood rises for `rise` hours, reaches 100 m³/s at a given
# hour of the fourth day, and then falls more slowly. (`reshape(8, 24)` puts each day in a row.)

# %%
def hydrograph(rise, peak_hour=12):
    time = np.maximum(1 + (np.arange(8 * 24) - 72 - peak_hour) / rise, 0)  # 1 at the peak
    return 5 + 95 * (time * np.exp(1 - time)) ** 4


def daily_means(hourly):
    return hourly.reshape(8, 24).mean(axis=1)

# %% [markdown]
# A small basin usually responds to a storm faster than a large one. We give a creek that drains
# 50 km² a rise of 6 hours, and Millford's river, which drains 5000 km², a rise of 48 hours. Both
# have the same peak here, so that the daily means can be read as percentages of it.

# %% jupyter={"source_hidden": true}
def draw_hydrograph(ax, hourly, title, guides=None, top=130):
    lines = {"Hourly": hourly, "Daily mean": np.repeat(daily_means(hourly), 24)}
    return plots.curves(
        np.arange(8 * 24) / 24, lines, "Time (days)", "Discharge (m³/s)", ax, title=title,
        guides=guides, y_range=(0, top), legend="upper right",
    )


left, right = plots.new(2).axes
draw_hydrograph(left, hydrograph(rise=6), "Simulated creek, 50 km²")
draw_hydrograph(right, hydrograph(rise=48), "Simulated river, 5000 km²")

# %% [markdown]
# The river changes little within a day, so its largest daily mean is close to its peak. The creek's
# flood is over in less than a day, and its largest daily mean is only about a third of its peak.
#
# Where only daily means were recorded, the peak $Q_p$ has to be estimated. **Fuller's formula**
# (1914) is empirical, and multiplies the largest daily mean $Q_2$ by a factor that decreases with
# the drainage area $A$, in km². **Sangal's formula** (1983) treats the hydrograph as a triangle,
# and judges its sharpness from the means of the day before, $Q_1$, and the day after, $Q_3$.
#
# $$\text{Fuller:}\quad Q_p = Q_2\,\left(1 + 2.66\,A^{-0.3}\right) \qquad\qquad \text{Sangal:}\quad Q_p = \frac{4Q_2 - Q_1 - Q_3}{2}$$
#
# Both formulas work with any unit of discharge. If $A$ is in square miles, however, Fuller's
# constant is 2 instead of 2.66.

# %%
def peak_estimates(hourly, area):
    daily = daily_means(hourly)
    day = daily.argmax()  # the position of the largest mean
    q1, q2, q3 = daily[day - 1], daily[day], daily[day + 1]
    fuller, sangal = q2 * (1 + 2.66 * area**-0.3), (4 * q2 - q1 - q3) / 2
    return {"Daily mean": q2, "Fuller": fuller, "Sangal": sangal}

# %% [markdown]
# The daily means also depend on the time of the peak, because a flood that peaks near midnight is
# divided between two days. We therefore try all 24 hours, and report the range of the errors. Since
# the true peak is 100 m³/s, an error in m³/s is also an error in percent.

# %%
def error_range(area, rise):
    errors = pd.DataFrame([peak_estimates(hydrograph(rise, h), area) for h in range(24)]) - 100
    return {name: f"{errors[name].min():+.0f}% to {errors[name].max():+.0f}%" for name in errors}


pd.DataFrame({"Simulated creek": error_range(50, 6), "Simulated river": error_range(5000, 48)})

# %% [markdown]
# On the river, the daily mean is 4 to 13% too low, and both formulas overestimate the peak. On the
# creek, both formulas underestimate it by at least a third, which would lead to an unsafe design.
#
# These errors depend on the shape and the rise times that we chose, so they do not show which
# formula is better in general. Below you can change the creek's rise time, while its area stays at
# 50 km². *Predict first:* if lakes slowed the rise to 24 hours, would Fuller's estimate still be
# too low?

# %%
def try_a_flood(ax, rise, peak_hour):
    hourly = hydrograph(rise, peak_hour)
    found = peak_estimates(hourly, area=50)
    guides = {"Fuller's estimate": found["Fuller"], "Sangal's estimate": found["Sangal"]}
    draw_hydrograph(ax, hourly, "Simulated creek, 50 km²", guides, top=250)
    return "Errors: " + ", ".join(f"{name} {q - 100:+.0f}%" for name, q in found.items()) + "."

# %%
Explorer(
    try_a_flood,
    rise=slider("Rise time (hours)", 3, 48, 6), peak_hour=slider("Hour of the peak", 0, 23, 12),
)

# %% [markdown]
# With a rise of 24 hours Fuller's estimate is too high, because its factor depends only on the area
# and takes no account of the lakes. Sangal's estimate depends on the shape of the hydrograph, but
# three daily means give little information about a flood that lasts a few hours. A study of 144
# real basins in Iowa also found that such formulas do worse on small basins, and that Sangal's
# tends to overestimate (Chen and others, 2017).
#
# You should therefore use recorded instantaneous peaks wherever they exist. If only some years have
# them, use those years to find the ratio of peak to daily mean for your own river. Millford's gauge
# records continuously, and the consultant used the instantaneous peaks, so this part of the study
# needs no correction.
#
# ## From discharge to water level
#
# A gauge does not measure discharge. It measures the **stage** $h$, which is the water level above
# a fixed local zero. From time to time a technician makes a **gauging**, a measurement of the
# discharge from the depths and velocities across the river. The relation between stage and
# discharge is the **rating curve**, and it converts the record of stages into discharges.
#
# Here is the true rating curve of our simulated river, which in practice nobody would know. Above
# 4.5 m the water spreads over a floodplain opposite the town, and the second term in the function
# below adds that flow.

# %%
def true_rating(stage):
    return 45 * (stage - 0.3) ** 1.7 + 150 * np.maximum(stage - 4.5, 0) ** 1.7

# %% [markdown]
# Large floods are brief and dangerous to measure, so most gaugings are made at lower stages. We
# simulate 30 of them, each with a measurement error of about 5%.

# %%
rng = np.random.default_rng(1)
gauged_stages = rng.uniform(1, 4.3, 30)
gaugings = true_rating(gauged_stages) * rng.lognormal(0, 0.05, 30)
print(f"The highest gauging was made at a stage of {gauged_stages.max():.1f} m.")
plots.scatter({"Simulated gaugings": (gauged_stages, gaugings)}, "Stage (m)", "Discharge (m³/s)")

# %% [markdown]
# The discharge grows faster than the stage, because deeper water also flows faster. The usual
# equation for a rating curve is a power function, in which $h_0$ is the stage of zero flow:
#
# $$Q = a\,(h - h_0)^b \qquad\text{or}\qquad \ln Q = \ln a + b \ln(h - h_0)$$
#
# The errors are proportional to the discharge, so we fit the logarithms by least squares.
# `optimize.curve_fit` searches for the three parameters, starting from a first guess.

# %%
def log_rating(stage, a, b, h0):
    return np.log(a) + b * np.log(stage - h0)


(a, b, h0), _ = optimize.curve_fit(log_rating, gauged_stages, np.log(gaugings), p0=[40, 2, 0])
print(f"Q = {a:.0f} (h - {h0:.2f})^{b:.2f}")

# %% [markdown]
# This is close to the first term of `true_rating`, which describes the flow in the channel. We will
# also need the stage of a given discharge, and `np.interp` finds it by interpolating in a table of
# the rating curve, which has one row for each centimetre of stage.

# %%
def fitted_rating(stage):
    return a * (stage - h0) ** b


stages = np.arange(50, 1201) / 100  # 0.5 to 12 m


def stage_of(discharge, rating):
    return np.interp(discharge, rating(stages), stages)

# %% [markdown]
# Now we simulate 50 annual maximum instantaneous peaks from a GEV distribution. The gauge records
# only their stages, and the agency publishes the discharges that the fitted curve gives for them.

# %%
population = fl.distributions.GEV(400, 150, -0.1)
true_peaks = population.rvs(50, rng)
peak_stages = stage_of(true_peaks, true_rating)
published = fitted_rating(peak_stages)
print(f"Floods above the highest gauging: {np.sum(peak_stages > gauged_stages.max())} of 50")
print(f"The largest: {true_peaks.max():.0f} m³/s, published as {round(published.max(), -1):.0f}")

# %% jupyter={"source_hidden": true}
ax, shown = plots.new().axes[0], stages[stages <= 7]
ax.plot(gauged_stages, gaugings, "k.", label="Gaugings", zorder=3)
ax.plot(peak_stages, published, "x", color="#D55E00", label="Annual maxima, as published", zorder=3)
plots.curves(
    shown, {"Fitted rating curve": fitted_rating(shown)}, "Stage (m)", "Discharge (m³/s)", ax,
    guides={"True rating curve": true_rating(shown)}, title="Millford (simulated)",
    legend="upper left",
)

# %% [markdown]
# The fitted curve follows the gaugings closely, but **27** of the 50 floods lie above the highest
# gauging, where the curve is an **extrapolation**. No gauging included the floodplain, so the
# largest floods are all published too low. Unlike random measurement errors, this **rating error**
# is systematic, and a longer record will not reduce it.
#
# ## What a rating error does to the 100-year flood
#
# We fit a GEV distribution by L-moments to the published discharges and to the true ones. The
# floods are the same in both samples, so any difference comes from the rating curve.

# %%
consultants_fit, fit = fl.fit(published, "gev"), fl.fit(true_peaks, "gev")
too_low, q100 = consultants_fit.return_level(100), fit.return_level(100)
print(f"100-year flood from the published discharges: {round(too_low, -1):.0f} m³/s")
print(f"From the true discharges: {round(q100, -1):.0f} m³/s. Error: {too_low / q100 - 1:.0%}")

# %% [markdown]
# The 100-year flood, which has an annual exceedance probability (AEP) of 1%, is underestimated
# because of the rating error, and its relative error is **-26%**. A confidence interval would make
# no allowance for this, because it describes only sampling variability. The effect on the water
# level depends on how we convert back to a stage.

# %%
print(f"True discharges, true curve:        {stage_of(q100, true_rating):.1f} m")
print(f"Published discharges, fitted curve: {stage_of(too_low, fitted_rating):.1f} m")
print(f"Published discharges, true curve:   {stage_of(too_low, true_rating):.1f} m")

# %% [markdown]
# In the second line the error almost cancels, because the same curve converts the stages to
# discharges and back again. This helps only at the gauge itself, and only while the channel stays
# as it is. The error does not cancel when the discharge is used anywhere else, for example to size
# a bridge, or in a **hydraulic model**, which computes water levels from the shape of the valley.
#
# The third line shows what happened at Millford. The consultant put the published 100-year flood
# into an accurate hydraulic model, and obtained **5.5** m instead of **6.1** m.
#
# On a real river we would not know the true curve, and the error can have either sign. We can still
# make a **sensitivity analysis**, by changing the extrapolated part of the curve and repeating the
# calculation. The slider revises only the floods above the highest gauging. It changes each
# discharge by the chosen percentage for every metre of stage above that gauging. *Predict first:*
# will the 2-year or the 100-year flood change more?

# %%
def try_a_rating(ax, percent):
    metres_above = np.maximum(peak_stages - gauged_stages.max(), 0)
    revised = fl.fit(published * (1 + percent / 100) ** metres_above, "gev")
    periods = np.geomspace(1.5, 500, 40)
    plots.curves(
        periods, {"Revised rating curve": revised.return_level(periods)}, "Return period (years)",
        "Instantaneous peak (m³/s)", ax, title="Millford (simulated)", legend="upper left",
        guides={"As published": consultants_fit.return_level(periods)}, log_x=True,
        y_range=(0, 2200),
    )
    change = revised.return_level([2, 100]) / consultants_fit.return_level([2, 100]) - 1
    return f"The 2-year flood changes by {change[0]:+.0%}, the 100-year flood by {change[1]:+.0%}."

# %%
Explorer(try_a_rating, percent=slider("Revision (% per metre)", -15, 30, 10, step=5))

# %% [markdown]
# The 2-year flood hardly moves, while the 100-year flood depends strongly on the part of the curve
# that was never measured. For this reason, always find out how the highest gauging compares with
# the largest floods of a record.
#
# Millford now has its rating curve extended with the hydraulic model, and its 50 floods recomputed.
# To keep the rest of the lesson simple we suppose that this recovers the true curve, so we continue
# with `true_rating` and `fit`. A real revision would leave some error.
#
# ## From water level to damage
#
# A **stage-damage curve** gives the damage that a flood would cause at each stage. It is made by
# listing the buildings with their floor levels, and estimating the loss for each depth of water.
# Millford's is invented, and all our sums of money are in millions of dollars at today's prices.

# %%
def damage(stage):
    return np.interp(stage, [5, 6, 7, 8, 10], [0, 20, 60, 90, 100])

# %% [markdown]
# We can now link three relations. The frequency curve gives the discharge for an AEP, the rating
# curve gives the stage for that discharge, and the stage-damage curve gives the damage.

# %%
table = pd.DataFrame({"AEP": [0.2, 0.1, 0.05, 0.02, 0.01, 0.002]})
table["Discharge (m³/s)"] = fit.dist.isf(table["AEP"].to_numpy())
table["Stage (m)"] = stage_of(table["Discharge (m³/s)"], true_rating)
table["Damage (million $)"] = damage(table["Stage (m)"])
table.round({"Discharge (m³/s)": -1, "Stage (m)": 2, "Damage (million $)": 1})

# %% [markdown]
# Most years bring no damage, and a few bring a great deal. To draw the whole relation, we compute
# the AEP of every value in `stages`. The AEP of a stage is the same as the AEP of the discharge
# that produces it.

# %%
aeps = fit.dist.sf(true_rating(stages))

# %% jupyter={"source_hidden": true}
left, right = plots.new(2).axes
shown = (stages >= 4) & (stages <= 11)
plots.curves(
    stages[shown], {"": damage(stages[shown])}, "Stage (m)", "Damage (million $)", left,
    title="Millford (simulated): stage and damage", y_range=(0, 105),
)
shown = aeps <= 0.25
plots.curves(
    aeps[shown], {"": damage(stages[shown])}, "Annual exceedance probability", "Damage (million $)",
    right, band=(0, damage(stages[shown]), "Expected annual damage"), y_range=(0, 105),
    title="Probability and damage", legend="upper right",
)

# %% [markdown]
# The right panel is the **damage-probability curve**. The area under it is the **expected annual
# damage (EAD)**, which is the mean damage per year over a very long time. With $D(p)$ for the
# damage of the flood whose AEP is $p$,
#
# $$\text{EAD} = \int_0^1 D(p)\,dp \;\approx\; \sum_i \frac{D_i + D_{i+1}}{2}\,(p_i - p_{i+1})$$
#
# The sum is the trapezoidal rule, in which $p_i$ and $D_i$ are the AEP and the damage in row $i$ of
# a table. With a short table you can work it out by hand. For example, the strip between the AEPs
# 0.02 and 0.01 has a width of 0.01 and a mean damage of about 20 million dollars, so it adds about
# 0.2 million dollars a year. `integrate.trapezoid` adds up the strips for us, and we change its
# sign because our AEPs decrease along the table.
#
# The function below also allows for a dike. We assume that the dike prevents all damage up to its
# crest, that a higher flood does as much damage as if there were no dike, and that it leaves the
# rating curve unchanged. A crest at 5 m is at ground level, and so `crest=5` gives the EAD with no
# dike.

# %%
def expected_damage(aeps, crest):
    over = stages >= crest
    beyond = damage(stages[-1]) * aeps[-1]  # floods above the end of the table
    return beyond - integrate.trapezoid(damage(stages[over]), aeps[over])


no_dike = expected_damage(aeps, crest=5)
print(f"EAD with no dike: {no_dike:.2f} million dollars a year")

# %% [markdown]
# Because the EAD is a mean, we can check the integral in a different way. We simulate a million
# years from the fitted distribution, and average their damages.

# %%
simulated = damage(stage_of(fit.dist.rvs(1_000_000, rng), true_rating))
assert np.isclose(simulated.mean(), no_dike, rtol=0.02)
print(f"Mean damage: {simulated.mean():.2f}. Years with none: {np.mean(simulated == 0):.0%}")

# %% [markdown]
# The two methods agree. Without a dike, Millford can expect to lose **1.61** million dollars a year
# on average, although in most years it loses nothing.
#
# ## The dike of least total cost
#
# The dike costs 4 million dollars for land, pumps and other fixed items, and 8 million more for
# each metre above the stage of 5 m. That is paid once, whereas the EAD is an amount per year. To
# compare them we convert the price $C$ to an **equivalent annual cost**, which is the yearly
# payment on a loan over the design life of $n$ years, at the **discount rate** $r$:
#
# $$\text{annual cost} = C\,\frac{r}{1 - (1 + r)^{-n}}$$
#
# The fraction is the **capital recovery factor**. The discount rate is the yearly interest rate on
# the loan, written as a decimal in the formula. We take a rate of 3% and a life of 50 years, and
# ignore maintenance.

# %%
def annual_cost(crest, rate=0.03):
    return (4 + 8 * (crest - 5)) * rate / (1 - (1 + rate) ** -50)

# %% [markdown]
# A higher dike costs more, but leaves less **residual damage**, which is the EAD from the floods
# that still **overtop** it, that is, rise above its crest. The **total annual cost** is the sum of
# the two. We compute it for crests 5 cm apart, and look for the smallest.

# %%
crests = np.arange(100, 181) / 20  # 5 to 9 m


def residual_damage(aeps):
    return np.array([expected_damage(aeps, crest) for crest in crests])


def best_crest(aeps):
    return crests[np.argmin(annual_cost(crests) + residual_damage(aeps))]


print(f"The total annual cost is least with the crest at {best_crest(aeps):.2f} m.")

# %% jupyter={"source_hidden": true}
def draw_costs(ax, cost, residual, top=3):
    total = cost + residual
    lines = {"Total": total, "Annual cost of the dike": cost, "Residual damage": residual}
    return plots.curves(
        crests, lines, "Stage of the crest (m)", "Million $ a year", ax, y_range=(0, top),
        guides={"EAD with no dike": residual[0]}, mark=(crests[total.argmin()], total.min()),
        title="Millford (simulated)", legend="upper center",
    )


draw_costs(None, annual_cost(crests), residual_damage(aeps), top=2.5)

# %% [markdown]
# The **economic optimum** is a crest at **6.50** m. Its total cost is well below the EAD with no
# dike, so it is worth building. Notice that we never chose a return period: the level of protection
# is a result of the calculation. Choosing a design in this way is called **hydroeconomic
# analysis**.
#
# We can check the optimum without any integral. One more centimetre of dike stops only the floods
# whose stage falls within that centimetre, so its **marginal benefit** is their probability times
# their damage. The optimum is the highest crest at which the benefit of the last centimetre still
# exceeds its annual cost.

# %%
def last_centimetre(aeps):
    benefit = (aeps[:-1] - aeps[1:]) * damage(stages[1:])
    return stages[1:][benefit > annual_cost(6.01) - annual_cost(6)].max()


assert abs(last_centimetre(aeps) - best_crest(aeps)) <= 0.05
print(f"The last centimetre that repays its cost is at {last_centimetre(aeps):.2f} m.")

# %% [markdown]
# The two methods give the same optimum.
#
# ## How uncertainty moves the optimum
#
# So far we have treated the fitted distribution as the population, although it comes from only 50
# floods. [Lesson 16](16_what_we_believe.ipynb) described this uncertainty by a posterior
# distribution, which we represent by a large sample of parameter sets that are consistent with the
# record. We take 1000 of them, and compute the AEP of every stage from each one.

# %%
posterior = fl.bayes.fit(true_peaks, "gev", prior="geophysical")
draws = posterior.draws.sample(1000, random_state=0).to_numpy()
possible_aeps = [fl.distributions.GEV(*draw).sf(true_rating(stages)) for draw in draws]

# %% [markdown]
# Each of these distributions has its own economic optimum, which we find from the marginal benefit,
# because that method is faster.

# %%
optima = [last_centimetre(each) for each in possible_aeps]
print("The middle 90% of the optima, in m:", np.quantile(optima, [0.05, 0.95]).round(1))
plots.histogram(
    {"Draws from the posterior": optima}, "Optimal stage of the crest (m)",
    edges=np.arange(5.505, 9.2, 0.15), title="Millford (simulated)",
)

# %% [markdown]
# The optima differ by more than a metre, but the town can build only one dike. It should choose the
# crest whose total cost is least *on average* over these distributions. The EAD is a sum of
# probabilities times damages, so averaging the EADs is the same as using the average AEP of each
# stage, which is the predictive AEP of lesson 16.

# %%
predictive = np.mean(possible_aeps, axis=0)
at_mode = posterior.dist.sf(true_rating(stages))
print(f"Optimum for the posterior mode alone: {best_crest(at_mode):.2f} m")
print(f"Optimum for the predictive AEP:       {best_crest(predictive):.2f} m")

# %% [markdown]
# The optimum has risen from 6.50 m for two reasons. First, using the posterior mode with the
# geophysical prior, instead of L-moments, gives a slightly heavier tail, which raises the optimum
# to **6.65** m. Second, allowing for the uncertainty raises it to **6.90** m. This is because the
# distributions with heavier tails increase the expected damage by more than those with lighter
# tails reduce it. For the same reasons the EAD with no dike is now higher than before.
#
# The economic inputs are uncertain too. The figure below uses the predictive AEP. *Predict first:*
# if every flood did twice as much damage, should the dike stand twice as high above the ground?

# %%
residual = residual_damage(predictive)


def try_the_costs(ax, factor, percent):
    cost = annual_cost(crests, rate=percent / 100)
    draw_costs(ax, cost, factor * residual, top=6)
    total = cost + factor * residual
    return f"The least total cost is {total.min():.2f}, at {crests[total.argmin()]:.2f} m."

# %%
Explorer(
    try_the_costs,
    factor=slider("Multiply damages by", 0.75, 2, 1, step=0.25),
    percent=slider("Discount rate (%)", 1, 6, 3),
)

# %% [markdown]
# Doubling the damages adds only about 0.4 m, because the AEP falls quickly as the crest rises. A
# higher discount rate makes the dike more expensive per year, and lowers the optimum. Near its
# minimum the total cost is fairly flat, but it is not symmetric: a dike that is a metre too low
# costs the town more than one that is a metre too high.
#
# ## The decision
#
# We compare the consultant's dike with one at the corrected 100-year stage, and with one at the
# optimum, rounded up to 7 m. The **benefit-cost ratio** is the EAD that a dike prevents, divided
# by its annual cost. The last row is the risk of at least one overtopping in 50 years (lesson 01),
# averaged over the posterior draws. The first three rows are in millions of dollars a year.

# %%
def appraise(crest):
    cost, left_over = annual_cost(crest), expected_damage(predictive, crest)
    aep = np.array([np.interp(crest, stages, each) for each in possible_aeps])
    return {
        "Annual cost": cost, "Residual damage": left_over, "Total": cost + left_over,
        "Benefit-cost ratio": (expected_damage(predictive, 5) - left_over) / cost,
        "Risk in 50 years": np.mean(1 - (1 - aep) ** 50),
    }

# %%
print(f"EAD with no dike: {expected_damage(predictive, 5):.2f} million dollars a year")
pd.DataFrame({f"Crest at {h} m": appraise(h) for h in [5.5, 6.1, 7.0]}).round(2)

# %% [markdown]
# The consultant's dike repays its cost, but it is almost certain to be overtopped during its life,
# and it prevents less than a third of the expected damage. Even at the corrected 100-year stage the
# risk is about one half. The dike at that stage has the highest benefit-cost ratio, but it is not
# the best choice, because raising it to 7 m reduces the residual damage by more than it increases
# the annual cost.
#
# We advise the council to **build for a stage of 7 m**, at a price of 20 million dollars. The
# engineers must add **freeboard**, an extra height for waves and for settlement of the dike, and
# meet any legal minimum standard. The risk of overtopping is still about one in ten over 50 years,
# so the town also needs flood warnings and an evacuation plan. We have counted only damage to
# property, and counting the danger to life would justify a higher dike.
#
# Because this river is simulated, we can finish by judging our advice against the population.

# %%
true_aeps = population.sf(true_rating(stages))
print(f"The true optimum is {best_crest(true_aeps):.2f} m. True total annual costs:")
for crest in [5.5, 6.1, best_crest(true_aeps), 7.0]:
    print(f"  at {crest:.2f} m: {annual_cost(crest) + expected_damage(true_aeps, crest):.2f}")

# %% [markdown]
# The true optimum is **6.70** m, so with this record we have built a little too high, at an extra
# cost of a few percent. Another record could have led us to build too low. The consultant's dike
# would have cost the town about two thirds more than ours, once the damage is included.
#
# ## What to remember
#
# - A structure must carry the instantaneous peak. On a small basin it can be several times the
#   daily mean, and a formula for the difference may be far wrong.
# - The largest floods of a record are usually read from an extrapolated rating curve. The error is
#   systematic, and the confidence interval does not include it.
# - The expected annual damage is the area under the damage-probability curve.
# - The economic optimum minimizes the annual cost plus the residual damage. Uncertainty about the
#   flood distribution usually raises it.

# %% [markdown]
# ## Exercises
#
# **Exercise 17.1.** By hand: the daily mean discharges on five days of a flood were 20, 60, 140, 90
# and 40 m³/s. What is Sangal's estimate of the instantaneous peak, in m³/s?
#
# <details>
# <summary>Solution</summary>
#
# ```python
# fl.check("17.1", (4 * 140 - 60 - 90) / 2)
# ```
#
# </details>

# %%
# Work here, and then: fl.check("17.1", your_answer)

# %% [markdown]
# **Exercise 17.2.** By hand: another gauge has the rating curve $Q = 20\,(h - 0.8)^{1.6}$, with $Q$
# in m³/s and $h$ in m. Its 100-year flood is 350 m³/s. What is the 100-year stage, in m?
#
# <details>
# <summary>Solution</summary>
#
# ```python
# fl.check("17.2", 0.8 + (350 / 20) ** (1 / 1.6))
# ```
#
# </details>

# %%
# Work here, and then: fl.check("17.2", your_answer)

# %% [markdown]
# **Exercise 17.3.** A flood study often gives the damage for only a few return periods, in
# increasing order. Write a function that finds the EAD from such a table by the trapezoidal rule.
# Count only the area between the first row and the last.
#
# <details>
# <summary>Solution</summary>
#
# ```python
# def ead_from_table(periods, damages):
#     p = 1 / periods
#     return np.sum((damages[:-1] + damages[1:]) / 2 * (p[:-1] - p[1:]))
#
#
# fl.check("17.3", ead_from_table)
# ```
#
# This leaves out the floods beyond the last row, so a real study must add an allowance for them.
#
# </details>

# %%
def ead_from_table(periods, damages):
    """Return the expected annual damage. `periods` and `damages` are arrays."""
    # Write your code here.


fl.check("17.3", ead_from_table)

# %% [markdown]
# **Exercise 17.4.** A councillor says: "The dike at 7 m is the optimum, so the land behind it will
# be safe, and we can allow a hospital and 500 new houses there." What would you reply?
#
# <details>
# <summary>Solution</summary>
#
# A good answer covers:
#
# - That the optimum accepts a residual risk, and that a dike can also fail before it is overtopped.
# - That new buildings raise the stage-damage curve. The residual damage then rises, and 7 m is no
#   longer the optimum. Development that is attracted by a dike is known as the **levee effect**.
# - That the EAD counts only money. A hospital is needed most during a flood, and its patients are
#   hard to evacuate, so it belongs on high ground.
# - That the calculation assumed stationary floods (lesson 14) and a correct rating curve.
#
# </details>

# %% [markdown]
# *Your answer:*

# %% [markdown]
# ## Sources
#
# The formulas for the instantaneous peak are from Fuller (1914) and Sangal (1983). The choice of a
# dike's height by least total cost follows van Dantzig (1956), who studied the Dutch sea dikes
# after the flood of 1953. See the [bibliography](../docs/bibliography.md). The study of Iowa's
# basins is Chen and others (2017), "Estimating instantaneous peak flow from mean daily flow",
# *Hydrology Research* 48(6).
#
# **Next:** [18 The problems that an exam asks](18_exam_problems.ipynb)
