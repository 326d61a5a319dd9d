"""How numbers, years and notes are written, wherever they are shown."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from floodlab.messages import Note, warnings_among


def rounded(value: float, figures: int = 3) -> str:
    """Return a flow to three figures, which is as many as any gauge can give.

    >>> [rounded(flow) for flow in (4496.7, 99.96, 2.1, 0.01234, 165_432)]
    ['4,500', '100', '2.10', '0.0123', '165,000']
    """
    if np.isnan(value):
        return "none"
    short = f"{value:.{figures}g}"
    if not 1e-6 < abs(value) < 1e12:
        return short
    decimals = figures - 1 - int(np.floor(np.log10(abs(float(short)))))
    return f"{float(short):,.{max(0, decimals)}f}"


def measured(flow: float, units: str | None, figures: int = 4) -> str:
    """Return a flow that was recorded or given, and not estimated, with its units.

    >>> measured(267.0, "m³/s"), measured(4672.2797, None)
    ('267 m³/s', '4,672')
    """
    return f"{float(f'{flow:.{figures}g}'):,.12g} {units or ''}".strip()


def statistics(values: Mapping[str, ArrayLike]) -> str:
    """Return named statistics or parameters to five figures, enough to check a hand calculation.

    >>> statistics({"mean": 123456.7, "skew": -0.2, "standard deviation": np.inf})
    'mean = 123460, skew = -0.2, standard deviation = infinite'
    """
    short = {name: float(f"{np.asarray(x).item():.5g}") for name, x in values.items()}
    return ", ".join(
        f"{name} = {'infinite' if x == np.inf else f'{x:.12g}'}" for name, x in short.items()
    )


def logarithm(base: float) -> str:
    """Return the name of a logarithm, such as log10 or ln."""
    return "ln" if base == np.e else f"log{base:g}"


def setting(value: ArrayLike) -> str:
    """Return an option's word, number or several of those.

    >>> setting("cs2"), setting(660.0000000000001), setting([(1850, 1911, 4000.5)])
    ('cs2', '660', '1850, 1911, 4000.5')
    """
    return ", ".join(f"{x:.10g}" if isinstance(x, float) else str(x) for x in np.ravel(value))


def change(fraction: float) -> str:
    """Return a relative change in percent. No real change is shown as zero.

    >>> [change(fraction) for fraction in (-0.087, 0.2, 0.003, -0.00001, 1e-15)]
    ['-9%', '+20%', '+0.3%', 'under 0.1%', 'no change']
    """
    if abs(fraction) < 0.001:
        return "no change" if abs(fraction) < 1e-9 else "under 0.1%"
    return f"{fraction:+.1%}" if abs(fraction) < 0.0095 else f"{fraction:+,.0%}"


def percent(risk: float) -> str:
    """Return a risk in percent. None is shown as certain or impossible."""
    if 0.005 < risk < 0.995:
        return f"{risk:.0%}"
    return "over 99%" if risk > 0.5 else "under 1%"


def aep(probability: float, figures: int = 3) -> str:
    """Return an annual exceedance probability in percent. None is shown as certain.

    >>> [aep(probability) for probability in (0.5, 0.002, 0.39347, 0.99995)]
    ['50%', '0.2%', '39.3%', '>99.9%']
    """
    short = min(float(f"{100 * probability:.{figures}g}"), 100)
    return f"{short:g}%" if short < 100 else f">{100 - 10 ** (2 - figures):g}%"


def p_value(p: float) -> str:
    """Return a p-value to three decimals. None is shown as zero."""
    return "< 0.001" if p < 0.001 else f"{p:.3f}"


def p_statement(p: float) -> str:
    """Return a p-value as it stands in a sentence.

    >>> p_statement(0.0432), p_statement(0.0002)
    ('p = 0.043', 'p < 0.001')
    """
    return f"p {p_value(p)}" if p < 0.001 else f"p = {p_value(p)}"


def list_years(years: ArrayLike) -> str:
    """Write years compactly.

    >>> list_years([1950, 1951, 1952, 1960])
    '1950-1952, 1960'
    """
    runs = runs_of(years)
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)


def runs_of(years: ArrayLike) -> list[list[int]]:
    """Return the years in order, in runs of consecutive ones."""
    ordered = np.unique(years)
    runs = np.split(ordered, np.flatnonzero(np.diff(ordered) > 1) + 1)
    return [run.tolist() for run in runs if len(run)]


def span_of(years: ArrayLike | None) -> str:
    """Return the first and last years, as in 1912-1970; or nothing, if there are none."""
    return "" if years is None or np.size(years) == 0 else f"{np.min(years)}-{np.max(years)}"


def titled(station: str | None, name: str | None) -> str | None:
    """Return a station's number and its name, as far as they are known."""
    return " ".join(filter(None, (station, name))) or None


def heading(station: str | None, count: str, years: ArrayLike | None, units: str | None) -> str:
    """Return the line that stands for a record on the page."""
    title = f"{station}: " if station else ""
    period = f", {span}" if (span := span_of(years)) else ""
    measure = f"in {units}" if units else "units not stated"
    return f"{title}{count}{period}, {measure}"


def with_notes(line: str, notes: Sequence[Note]) -> str:
    """Return a line with its warnings above it, and its other notes under it."""
    warnings = warnings_among(notes)
    above = [f"Warning: {note}" for note in warnings]
    return "\n".join([*above, line, *(f"  Note: {note}" for note in notes if note not in warnings)])
