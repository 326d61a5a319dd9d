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
# # Reproduce the papers
#
# This notebook recomputes three published tables, and sets every number beside the printed one. We
# reproduce 45 of the 50 numbers in Table 1.1, 32 of the 36 in Table 2.2, and 34 of the 36 in Table V.
# The last of these results rests on choices that we inferred, and you can test each of them below.
#
# The text takes about **15 minutes** to read, and you need not read the code. The notebook needs no
# network, except to download the records for the second river of Table V.
#
# | Table | Paper | What it gives | The lesson that explains it |
# |---|---|---|---|
# | 1.1 | Ashkar & Bobée (1985) | The risk of a flood during a design life | [01](01_return_period_and_risk.ipynb) |
# | 2.2 | Ashkar & Bobée (1985) | Nine fits to the floods at Saskatoon | [04](04_saskatoon_nine_methods.ipynb) |
# | V | Adamowski, Liang & Patry (1998) | The design floods of two rivers | [09](09_nottawasaga_table_v.ipynb) and [10](10_nottawasaga_from_the_gauge.ipynb) |
#
# Under each table are controls that change an assumption and recompute the whole table. To use
# them, now or after reopening the notebook, choose *Run → Run All Cells*.
#
# Every printed number gets one of four verdicts, and we say that it *agrees* if it gets either of
# the first two.
#
# - It **matches** (=) if our value rounds or truncates to it.
# - It is **within rounding** (≈) if the gap could be due to the rounding of the paper's printed
#   inputs. We allow three standard deviations of that error, plus one unit of the last digit.
# - It **differs** (≠) if ours is further off than that.
# - It **needs a record** (?) if it can be computed only from a river's daily flows.
#
# [00 Start here](00_start_here.ipynb) · [Glossary](../docs/glossary.md) ·
# [Every difference and misprint](../docs/reproduction.md)

# %%
import numpy as np
import pandas as pd

import floodlab as fl
from floodlab.distributions import GEV, GP, Kernel, Pearson3, paper_bandwidth
from floodlab.published import NINE_METHODS, compare, explore, printed
from floodlab.widgets import choice, slider, tick

# %% [markdown]
# ## Table 1.1: the risk of a flood
#
# The $T$-year flood is exceeded with a probability of $1/T$ in each year. The risk that it is
# exceeded at least once in $r$ years is therefore $P = 1 - (1 - 1/T)^r$, which is eq. 1.6 of Ashkar
# & Bobée's report. The table's only inputs are its twelve return periods $T$, one to a row, and its five
# design lives $r$, one to a column. It gives the risk as a percentage, and leaves ten cells blank.

# %%
RETURN_PERIODS = [2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000]
DESIGN_LIVES = [100, 50, 25, 10, 1]


def exact(T, r):
    return 1 - (1 - 1 / T) ** r


def table_1_1(formula=exact):
    risks = {r: {T: 100 * formula(T, r) for T in RETURN_PERIODS} for r in DESIGN_LIVES}
    return compare("1.1", ours=pd.DataFrame(risks)).iloc[:, ::-1]  # the longest life comes first


table_1_1()

# %% [markdown]
# Of the 50 printed numbers, **45** match and five differ. Could the authors have used an
# approximation? The menu offers three. One is the short form that the report itself gives after
# eq. 1.7, which we have solved for the risk. *Predict first:* will any of them bring the five cells
# into agreement?

# %% jupyter={"source_hidden": true}
FORMULAS = {
    "Exact: 1 − (1 − 1/T)^r": exact,
    "Poisson: 1 − exp(−r/T)": lambda T, r: 1 - np.exp(-r / T),
    "Short form: r / (T + r/2)": lambda T, r: r / (T + r / 2),
    "First order: r / T": lambda T, r: r / T,
}
explore(table_1_1, formula=choice("Formula", FORMULAS.items()))

# %% [markdown]
# None of them does better than the exact formula. The Poisson approximation brings one of the five
# cells into agreement, but it loses three others, so that only **43** agree. We conclude that the
# table was made with eq. 1.6, and that the five cells are errors, either in the report or in the
# scanned copy that we read.
#
# ## Table 2.2: Saskatoon by nine methods
#
# The inputs are the 59 annual maxima of the South Saskatchewan River at Saskatoon, in m³/s, from the
# report's Table 2.1. Each row below is a decade, and the largest flood is that of 1953.

# %% jupyter={"source_hidden": true}
SASKATOON = fl.datasets.saskatoon()
by_decade = pd.Series(SASKATOON.values, [SASKATOON.years // 10 * 10, SASKATOON.years % 10]).unstack()
by_decade.map("{:.0f}".format, na_action="ignore").fillna("")

# %% [markdown]
# Methods 1 to 4 fit the Pearson Type III distribution, and methods 5 to 9 the log-Pearson Type III.
# Methods 4 and 9 use maximum likelihood, and method 5 matches the moments of the flows themselves.
# The other six use the mean, the standard deviation and one of three corrected skews, of the flows
# or of their logarithms. For each fit, the table gives the inverse scale $\alpha$, the shape
# $\lambda$, the bound $m$ and the skew $C_s$.


# %%
def table_2_2(floods=SASKATOON.values, base=10, divisor=58):
    fits = {}
    for number, options in NINE_METHODS.items():
        logs = {"base": base} if options["distribution"] == "logpearson3" else {}
        dist = fl.distributions.estimate(floods, **options, **logs)
        if options["method"] == "moments":  # with N = 59, floodlab's divisor is N - 1 = 58
            dist = Pearson3(dist.location, dist.scale * np.sqrt(58 / divisor), dist.shape, **logs)
        fits[f"method {number}"] = {**dist.params, "Cs": dist.shape}
    return compare("2.2", ours=pd.DataFrame(fits).T).T  # .T gives each method a column


table_2_2()

# %% [markdown]
# Methods 1 to 8 agree, which makes **32** of the 36 numbers, and method 9 differs. It may be
# surprising that 411 agrees with 421 in method 6, but $\lambda = 4/C_s^2$ is very sensitive to a
# skew near zero. Rounding the flows to whole numbers is enough to give that $\lambda$ an error with
# a standard deviation of 4.
#
# Is the agreement then too easy to obtain? The first three controls let you test it. The last asks
# whether the authors worked with unrounded flows. It restores the flows to the cubic feet per second
# in which they were probably recorded, to three significant figures, and converts them to m³/s
# again by the factor that you choose.


# %% jupyter={"source_hidden": true}
def table_2_2_if(base, divisor, flood_of_1953, cubic_feet):
    floods = SASKATOON.values.copy()
    if cubic_feet:
        floods = np.array([float(f"{flood * 35.3147:.3g}") for flood in floods]) / cubic_feet
    floods[SASKATOON.years == 1953] += flood_of_1953 - 3936
    return table_2_2(floods, base, divisor)


explore(
    table_2_2_if,
    base=choice("Base of the logarithms", {"10": 10, "e": np.e}.items()),
    divisor=choice("Divisor of the variance", {"N − 1": 58, "N": 59}.items()),
    flood_of_1953=slider("Flood of 1953 (m³/s)", 3896, 3976, 3936),
    cubic_feet=choice("Flows", {"As printed": 0, "Cubic feet ÷ 35.3147": 35.3147, "Cubic feet ÷ 35.3": 35.3}.items()),
)

# %% [markdown]
# The agreement is not easy to obtain. With natural logarithms only **24** numbers agree, because
# $\alpha$ and $m$ change in every log-Pearson fit, and with the divisor $N$ only **26** do. Changing
# the flood of 1953 by 1%, in either direction, loses more than half of the table.
#
# The conversion from cubic feet does not settle what flows the authors used. Either factor raises
# the matches from **10** to **13**. The rough factor 35.3 also comes close to the mean that the
# report gives in its text, yet it lowers the numbers that agree from 32 to **30**. No setting of
# these controls reproduces method 9.
#
# ## Table V: the design floods of two rivers
#
# The 1998 paper draws three series of floods from each river: the annual maxima (AM), the annual
# exceedances (AE), which are the $N$ largest floods of $N$ years, and a partial duration series
# (PD) of all the floods above a threshold. It fits the generalized extreme value (GEV) distribution
# to the first, the generalized Pareto (GP) to the other two, and a nonparametric kernel estimate
# (NP) to all three.
#
# The paper lists no floods, but its Table II summarizes them for the first river, the Nottawasaga
# (gauge 02ED003). It gives the first two L-moments (`l1` and `l2`, in m³/s), the L-skewness `t3`,
# the L-kurtosis `t4` and the least flood. The record has 42 years, and the PD series has four floods
# a year.

# %%
TABLE_II = printed("II").astype(float)
TABLE_II

# %% [markdown]
# The L-moments determine the GEV and GP distributions. They also give the kernel's bandwidth, which
# is how far the kernel estimate spreads each flood to either side. The upper tail of that estimate
# depends on nothing else but the largest few floods. We quote these, as daily mean flows in m³/s,
# from the Water Survey of Canada's record. The flood of October 1954 is Hurricane Hazel, which the
# paper's annual maxima appear to leave out.

# %%
LARGEST = fl.published.largest_floods()
LARGEST

# %% [markdown]
# The function below computes the two columns of one series. Its last three arguments are choices
# that we inferred from the printed numbers.
#
# - **The factor √5.** The bandwidths that the paper prints are √5 times its eq. 18.
# - **The return period.** Here $\lambda$ is the number of floods a year, and no longer a shape. We
#   take the $T$-year flood to have the exceedance probability $1/(\lambda T)$, whereas the paper's
#   eq. 4 gives $-\ln(1 - 1/T)/\lambda$.
# - **The free location.** We estimate the lower bound of the GP distribution (eq. 13), although the
#   paper also gives an estimator that fixes it at the threshold (eq. 14).


# %%
def two_columns(series, floods, lmoments, rate, root_5=True, by_eq_4=False, free_location=True):
    l1, l2, t3 = lmoments[:3]
    T = np.array([50, 100, 200])
    if series == "AM":
        name, dist, probability = "GEV", GEV.from_lmoments(l1, l2, t3), 1 / T
    else:
        name, dist = "GP", GP.from_lmoments(l1, l2, t3)
        probability = (-np.log(1 - 1 / T) if by_eq_4 else 1 / T) / rate
        if not free_location:
            threshold = min(floods)
            k = (l1 - threshold) / l2 - 2
            dist = GP(threshold, (1 + k) * (l1 - threshold), k)
    kernel = Kernel.on(floods, paper_bandwidth(len(floods), l2) / (1 if root_5 else np.sqrt(5)))
    return {f"{series} {name}": dist.isf(probability), f"{series} NP": kernel.isf(probability)}


# %% [markdown]
# The kernel estimate needs the right number of floods, but those that we have not quoted are too
# small to affect its design floods. We therefore let the least flood of Table II stand for each of
# them. The table is in m³/s, and each row names a gauge and a return period.


# %%
def table_v(**choices):
    columns = {}
    for series, rate in {"AM": 1, "AE": 1, "PD": 4}.items():
        top = LARGEST.flow_m3s[LARGEST.in_annual_maxima] if series == "AM" else LARGEST.flow_m3s
        floods = np.append(top, np.full(42 * rate - len(top), TABLE_II.least[series]))
        columns |= two_columns(series, floods, TABLE_II.loc[series].tolist(), rate, **choices)
    nottawasaga = pd.DataFrame(columns, ["02ED003 50", "02ED003 100", "02ED003 200"])
    return compare("V", ours=nottawasaga.reindex(printed("V").index))  # the second river is blank


table_v()

# %% [markdown]
# All **18** of the Nottawasaga's numbers match. However, a choice that was found by matching is
# weaker evidence than a prediction, so you should see how much rests on each. *Predict first:*
# which columns will each choice affect?


# %% jupyter={"source_hidden": true}
def inferred_choices():
    return {
        "root_5": choice("Bandwidth", {"√5 times eq. 18": True, "Eq. 18 as printed": False}.items()),
        "by_eq_4": choice("Return period", {"1 / (λT)": False, "By eq. 4": True}.items()),
        "free_location": choice("Location of the GP", {"Free": True, "At the threshold": False}.items()),
    }


explore(table_v, **inferred_choices())

# %% [markdown]
# Without the factor √5, none of the nine kernel estimates matches, and only **11** of the 18 numbers
# agree. With the location fixed, the GP estimates from the PD series are all too high, and **15** agree.
# The evidence about the return period is much weaker: by eq. 4 all 18 numbers still agree, although
# two of them no longer match.
#
# ### Both rivers, from their daily flows
#
# The paper does not tabulate the L-moments of its second river, the Chamouchouane (02RF001), so the
# rest of Table V needs daily flows. If they are not on this computer, the next three code cells
# compute nothing, and running them clears their stored results.
#
# *Data Source: Environment and Climate Change Canada.* The stored results for the Chamouchouane come
# from Quebec's own copy of its record (CEHQ station 061901), so a downloaded record may give other
# verdicts.

# %% tags=["uses-records"]
download = False
try:
    FLOWS = {gauge: fl.published.paper_flow(gauge, download) for gauge in ("02ED003", "02RF001")}
except fl.RecordUnavailable as error:
    FLOWS = {}
    print(error if download else "To get the second river, set download = True here and run all cells.")

# %% [markdown]
# The paper gives each river's threshold, but neither its first and last years nor its rule for
# separating floods. We inferred the years to be 1949 to 1990 and 1963 to 1989, and we inferred three
# other things.
#
# - **Hurricane Hazel.** We take the Nottawasaga's annual maxima from January to June only, which
#   leaves out the flood of October 1954, the second largest in the record.
# - **The declustering rule.** Two peaks are separate floods if they are at least eight days apart,
#   and the trough between them is below 50% of the smaller one.
# - **Two added floods.** We add to the Chamouchouane's series two peaks that this rule rejects,
#   those of 21 October 1967 and 2 June 1974.


# %%
def three_series(gauge, hazel, separation, trough, added):
    flow, table_i = FLOWS[gauge], fl.published.gauges().loc[gauge]
    months = range(1, 7) if gauge == "02ED003" and not hazel else None
    dates = flow.peaks_over(table_i.x0, separation, trough / 100).dates
    if gauge == "02RF001":
        dates = dates.union(pd.DatetimeIndex(added))
    maxima = flow.annual_maxima(months=months, min_coverage=0.5).values
    partial = np.sort(flow.values[flow.dates.isin(dates)])
    return {"AM": maxima, "AE": partial[-len(maxima):], "PD": partial}


def whole_table_v(hazel=False, separation=8, trough=50, add_1967=True, add_1974=True, **choices):
    added = [day for day, add in [("1967-10-21", add_1967), ("1974-06-02", add_1974)] if add]
    rivers = []
    for gauge in FLOWS:
        columns, drawn = {}, three_series(gauge, hazel, separation, trough, added)
        for series, floods in drawn.items():
            rate = len(floods) / len(drawn["AM"])
            columns |= two_columns(series, floods, fl.lmoments(floods), rate, **choices)
        rivers.append(pd.DataFrame(columns, [f"{gauge} {T}" for T in (50, 100, 200)]))
    return compare("V", records=True, ours=pd.concat(rivers))


whole_table_v() if FLOWS else None

# %% [markdown]
# With the daily flows, **34** of the 36 numbers match. The Chamouchouane's nine GEV and GP estimates
# all end in zero, so we judge them to the nearest ten. Daily flows count as exact, so the allowance
# for rounding is now only one unit of the last digit.

# %% jupyter={"source_hidden": true}
explore(
    whole_table_v,
    hazel=tick("Include Hurricane Hazel"),
    separation=slider("Days between floods", 5, 12, 8),
    trough=slider("Trough (% of the peak)", 40, 75, 50, step=5),
    add_1967=tick("Add the flood of 1967", True),
    add_1974=tick("Add the flood of 1974", True),
    **inferred_choices(),
) if FLOWS else None

# %% [markdown]
# Every change of one control makes the agreement worse. With Hurricane Hazel, all six of the
# Nottawasaga's AM estimates differ, and its GEV 100-year flood rises from 301 to 324 m³/s.
# Without the flood of 1974 only **23** numbers agree, and without that of 1967 **31** do.
#
# The second river also tests the three earlier choices, which we made on the Nottawasaga alone.
# Changing any of them loses numbers on the Chamouchouane too. The most independent test is its AM
# kernel estimate, since that series has no added flood. Two of those three numbers match with the
# factor √5, and none agrees without it.
#
# ## The scorecard
#
# The scorecard counts the verdicts of every printed result, with whichever daily records are on this
# computer. The rows 1.2 and 2.2.8 are sections of the report's text. The last column counts the
# numbers that agree only through a choice that we inferred, such as the years of a record. The
# workbook's third paper, by Bobée & Ashkar on the sundry averages method, prints no numerical example.

# %%
fl.published.totals(fl.published.scorecard(), inferred=True)

# %% [markdown]
# ## What is still unexplained
#
# - **Five cells of Table 1.1** do not follow from the report's formula, and we do not know how they
#   arose.
# - **Method 9 of Table 2.2** has a slightly lower likelihood than our fit, which suggests a search
#   that stopped early. The two 100-year floods are only 0.6% apart.
# - **Saskatoon's mean and standard deviation** are printed as 1484.84 and 774.15 m³/s, but the
#   printed floods give 1484.19 and 773.79. A conversion from cubic feet comes close to the printed
#   values without reaching them.
# - **Two cells of Table V** differ. For the 200-year flood that is printed as 2610 m³/s we get 2545.
#   The same fit gives 2610.7 for 500 years, so the wrong return period was probably copied. This
#   matters, because the paper's text quotes that cell as its example of fits that disagree. We know
#   of no cause for 2473 m³/s, where we get 2474.1.
# - **The 1998 paper's series** are our reconstruction. We do not know why its annual maxima appear
#   to leave out Hurricane Hazel, or why it appears to count the peak of June 1974 as a separate flood.
# - **Four of that paper's eight gauges** have not been checked, because we did not have their
#   records.
#
# The manual's page on [reproduction](../docs/reproduction.md) lists the other differences, whose
# causes are known, and the misprints in the equations. The papers are in the
# [bibliography](../docs/bibliography.md). To judge a table that you have computed yourself, lay it
# out as `printed("2.2")` is, and call `compare("2.2", ours=your_table)`.
