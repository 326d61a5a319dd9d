import numpy as np
from pytest import approx
from scipy import integrate, optimize, stats

from floodlab import distributions, studies


def test_blend_draws_follow_its_levels(rng):
    parent = studies.Mixture(distributions.Normal(100, 10), distributions.Gumbel(200, 20), 0.3)
    assert np.mean(parent.draw(100_000, rng) > parent.isf(0.1)) == approx(0.1, abs=0.003)


def test_the_density_is_the_components_weighted_and_integrates_to_the_cdf():
    parent = studies.Mixture(distributions.Normal(100, 10), distributions.Gumbel(200, 20), 0.3)
    x = np.array([60, 100, 150, 220, 400])
    expected = 0.7 * stats.norm.pdf(x, 100, 10) + 0.3 * stats.gumbel_r.pdf(x, 200, 20)
    assert parent.pdf(x) == approx(expected, rel=1e-12, abs=0)
    assert integrate.quad(parent.pdf, 0, 220)[0] == approx(parent.cdf(220))
    # So far out, the density itself rounds to 0.
    assert parent.logpdf(1e5) == approx(np.log(0.3) + stats.gumbel_r.logpdf(1e5, 200, 20))


def test_two_lognormals_reach_the_likelihood_that_scipy_does(rng):
    parent = studies.Mixture(
        distributions.Normal(7, 0.25, base=np.e), distributions.Normal(8, 0.2, base=np.e), 0.25
    )
    records = parent.draw((3, 400), rng)
    ours = studies.two_lognormals(records)
    for row, logs in enumerate(np.log(records)):

        def misfit(p, logs=logs):
            first, second = stats.norm.pdf(logs, p[0], p[1]), stats.norm.pdf(logs, p[2], p[3])
            return -np.log((1 - p[4]) * first + p[4] * second).sum()

        best = optimize.minimize(misfit, [7, 0.25, 8, 0.2, 0.25], method="Nelder-Mead").x
        first, second = ours.first[row], ours.second[row]
        found = [first.location, first.scale, second.location, second.scale, ours.share[row]]
        assert found == approx(best, abs=2e-3)
    assert ours.sf(ours.isf(0.01)) == approx([0.01] * 3)
    assert studies.two_lognormals(records[0]).isf(0.01) == approx(ours.isf(0.01)[0])
