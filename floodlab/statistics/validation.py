"""Turn what a user gives into arrays, or say what is wrong with it."""

import re
from collections.abc import Iterable
from typing import TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike

from floodlab.messages import Argument, FloodlabError
from floodlab.statistics.arrays import Floats, Values, floats, plain

# Limits on sizes, beyond which the work would exhaust a computer's memory or take many hours.
MOST_REPLICATES = 10_000_000
MOST_YEARS = 100_000

#: A year, a text such as "1950-1955, 1960", or any number of those.
Years: TypeAlias = int | str | Iterable["Years"]


def numbers(values: ArrayLike, name: str | Argument) -> Floats:
    """Return the values as an array of finite floats."""
    try:
        if isinstance(values, np.ma.MaskedArray):  # so that what is masked is refused below
            values = np.ma.filled(values.astype(float), np.nan)
        array = floats(values)
    except (TypeError, ValueError) as error:
        raise FloodlabError(
            name, f" must be numbers, but {error}. To open a file or text, use fl.read."
        ) from None
    if not np.isfinite(array).all():
        position = np.flatnonzero(~np.isfinite(array))[0]
        where = f" at position {position}" if array.ndim else ""
        raise FloodlabError(
            name, f" holds {array.flat[position]}{where}. Correct that value or remove it."
        )
    return array


def number(value: object, name: str | Argument) -> float:
    """Return exactly one finite number."""
    if value is None or isinstance(value, bool) or np.ndim(cast(ArrayLike, value)):
        raise FloodlabError(name, f" is {value!r:.40}. Give one number.")
    return float(numbers(cast(ArrayLike, value), name))


def above(
    values: ArrayLike, name: str | Argument, limit: float, *, or_equal: bool = False
) -> Floats:
    """Return the values, which must all lie above the limit."""
    array = numbers(values, name)
    too_small = array < limit if or_equal else array <= limit
    if too_small.any():
        wanted = "at least" if or_equal else "greater than"
        raise FloodlabError(name, f" is {array.min():g}. Give a value {wanted} {limit:g}.")
    return array


def parameter(values: ArrayLike, name: str) -> Values:
    """Return one finite number, or a batch of them in which NaN marks a failed fit."""
    if isinstance(values, np.ndarray) and values.ndim and values.dtype.kind == "f":
        numbers(values[~np.isnan(values)], name)
        return values
    array = numbers(values, name)
    return values if isinstance(values, int | float) else plain(array)


def probability(values: ArrayLike, name: str | Argument, *, or_equal: bool = False) -> Floats:
    """Return the values, which must all lie between 0 and 1."""
    array = numbers(values, name)
    outside = array[(array < 0) | (array > 1) if or_equal else (array <= 0) | (array >= 1)]
    if outside.size:
        raise FloodlabError(
            name, f" is {outside[0]:g}. Give a fraction between 0 and 1: 90% is 0.9."
        )
    return array


def tails(level: float) -> Floats:
    """Return the probabilities at the two confidence limits: 0.05 and 0.95 for 0.9."""
    level = float(probability(level, Argument("level")))
    return floats([1 - level, 1 + level]) / 2


def whole(value: ArrayLike, name: str | Argument, least: int = 1, most: float = np.inf) -> int:
    """Return a whole number from `least` to `most`."""
    array = numbers(value, name)
    if array.ndim or array != np.round(array) or array < least:
        raise FloodlabError(name, f" is {value!s}. Give a whole number, {least} or more.")
    at_most(float(array), name, most)
    return int(array)


def years(given: Years, name: str | Argument) -> list[int]:
    """Return the years in order. A range includes both of its ends.

    >>> years([1960, "1950-1952, 1955"], "years")
    [1950, 1951, 1952, 1955, 1960]
    """
    if not isinstance(given, str):
        if isinstance(given, Iterable):
            return sorted({year for each in given for year in years(each, name)})
        return [whole(given, name, -MOST_YEARS, MOST_YEARS)]
    found: set[int] = set()
    for word in re.findall(r"[^,;\s]+", re.sub(r"\s*([-–—]|to)\s*", "-", given)):
        ends = re.fullmatch(r"(\d{1,4})(?:\.0)?(?:-(\d{1,4}))?", word, re.ASCII)
        if ends is None or int(ends[2] or ends[1]) < int(ends[1]):
            raise FloodlabError(
                f"{word[:40]!r} is not a year or a range of years. Write them in full, as in "
                "1950-1955, 1960."
            )
        found.update(range(int(ends[1]), int(ends[2] or ends[1]) + 1))
    return sorted(found)


def period(first: float | None, last: float | None) -> tuple[float, float]:
    """Return the first and last years of a period. None leaves that end open."""
    return (
        -np.inf if first is None else float(numbers(first, "The first year")),
        np.inf if last is None else float(numbers(last, "The last year")),
    )


def at_most(size: float, name: str | Argument, most: float) -> None:
    """Refuse a size that is beyond its limit, before any work is done."""
    if size > most:
        raise FloodlabError(name, f" is {size:,.15g}, and the limit is {most:,.0f}. Give less.")


def seed(value: int | None) -> int | None:
    """Return a seed for random numbers. None asks for fresh ones."""
    return None if value is None else whole(value, Argument("seed"), 0)


def samples(values: ArrayLike, least: int) -> Floats:
    """Return one sample or a batch of them, each with enough values and some spread."""
    array = np.atleast_1d(numbers(values, "The sample"))
    if array.shape[-1] < least:
        raise FloodlabError(
            f"The sample has {array.shape[-1]} values and this needs at least {least}. "
            "Use a longer record."
        )
    if (np.ptp(array, axis=-1) == 0).any():
        raise FloodlabError(
            "All the values of the sample are equal, so it has no spread. "
            "Check that these are the flows."
        )
    return array


def sample(values: ArrayLike, least: int) -> Floats:
    """Return exactly one sample."""
    array = np.atleast_1d(numbers(values, "The sample"))
    if array.ndim != 1:
        raise FloodlabError(f"The sample has shape {array.shape}. Give a single column of flows.")
    return samples(array, least)
