"""The table of confidence limits that a user sees, with its warnings and notes."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from floodlab.messages import Note
from floodlab.noted_table import NotedTable
from floodlab.presentation import rounded
from floodlab.statistics.arrays import Floats
from floodlab.uncertainty.intervals import Limits, Request

_TITLES = {
    "fiducial": "confidence interval",
    "asymptotic": "asymptotic interval",
    "asymptotic-log": "asymptotic interval, in logs",
    "asymptotic draws": "asymptotic interval, by simulation",
    "bootstrap": "parametric bootstrap",
    "profile": "profile-likelihood interval",
    "bulletin17c": "Bulletin 17C interval",
    "exact": "exact interval",
    "regional": "regional confidence interval",
    "credible": "credible interval",
}
_COLUMNS = ["estimate", "lower", "upper"]
_CHANGED = "This table has been changed. Any flow in its warnings is as it was before the change."


class IntervalTable(NotedTable):
    """A table of limits. Once its numbers have been changed, its notes quote no old limit."""

    def _remarks(self) -> tuple[list[str], list[str]]:
        warnings, notes = super()._remarks()
        if "computed" not in self.attrs or _is_as_computed(self):
            return warnings, notes
        return warnings, [*self.attrs["notes_without_flows"], *([_CHANGED] if warnings else [])]


def _is_as_computed(table: pd.DataFrame) -> bool:
    """Return whether the table's flows are still those that were computed, at most rounded."""
    rows = np.frombuffer(bytes.fromhex(table.attrs["computed"])).reshape(-1, 4)
    computed = pd.DataFrame(rows[:, 1:], rows[:, 0], _COLUMNS)
    try:
        now = table[table.columns.intersection(_COLUMNS)]
        then = computed[~computed.index.duplicated()].loc[now.index, now.columns].to_numpy()
        flows = now.to_numpy(dtype=float)
    except (KeyError, TypeError, ValueError):  # its rows are relabelled, or its cells are text
        return False
    return flows.size > 0 and any(
        np.array_equal(flows, same, equal_nan=True)
        for same in (then, np.trunc(then), *(then.round(digits) for digits in range(-9, 13)))
    )


def index_of(periods: Floats) -> pd.Index:
    """Return the return periods as a table's index, in whole numbers if they are."""
    whole = (periods == np.round(periods)).all() and (periods < 1e15).all()
    return pd.Index(periods.astype(int) if whole else periods, name="return_period")


def table_of(
    limits: Limits, periods: Floats, estimate: Floats, method: str, request: Request
) -> pd.DataFrame:
    """Return a table whose corner and `attrs` say how the limits were found."""
    table = IntervalTable(
        {"estimate": estimate, "lower": limits.lower, "upper": limits.upper},
        index=index_of(periods),
    )
    level, notes = f"{request.level * 100:g}%", list(limits.notes)
    failed = f" ({limits.failures} of {limits.replicates} failed)" if limits.failures else ""
    title = f"{level} {limits.title or _TITLES[method]}{failed}"
    label = f"{level} {method}{failed}"  # as it stands in saved tables
    table.attrs.update(method=method, level=request.level, title=title, label=label, shape_range="")
    if limits.replicates is not None:
        table.attrs.update(replicates=limits.replicates, failures=limits.failures)
        if limits.replicates > (asked := float(request.replicates)):
            told = f"{asked:,.0f} replicates cannot reach a level of {level}, "
            notes.append(Note(told, f"so {limits.replicates:,} were used."))
    about_range = list(_about_the_range(limits, periods, estimate))
    if limits.shapes is not None and limits.at_bound is not None:
        at_bound = {
            side: table.index[which].tolist()
            for side, which in zip(("lower", "upper"), limits.at_bound, strict=True)
        }
        table.attrs.update(
            shape_name=limits.shapes.name,
            shapes=(limits.shapes.least, limits.shapes.greatest),
            shape_range=str(limits.shapes),
            rests_on_shapes=at_bound,
            notes=(),
        )
    if notes or about_range:
        table.attrs["notes"] = (*(Note(*parts) for parts in about_range), *notes)
    table.attrs["notes_without_flows"] = (*(parts[0] for parts in about_range), *notes)
    # As text, because pandas copies the attrs in every operation, and may save them as JSON.
    table.attrs["computed"] = np.column_stack([periods, table]).tobytes().hex()
    table.columns.name = "; ".join(filter(None, [title, table.attrs["shape_range"]]))
    return with_warnings(table, limits.warnings)


def with_warnings(table: pd.DataFrame, warnings: Sequence[Note]) -> pd.DataFrame:
    """Put these warnings in front of a table's own, and return it. None is given twice."""
    if every := tuple(dict.fromkeys([*warnings, *table.attrs.get("warnings", ())])):
        table.attrs["warnings"] = every
    return table


def _about_the_range(
    limits: Limits, periods: Floats, estimate: Floats
) -> Iterator[tuple[str, str]]:
    """Say which limits depend on the range of shapes; and what they would be without it."""
    if limits.shapes is None or limits.at_bound is None:
        return
    for side, which in zip(("lower", "upper"), limits.at_bound, strict=True):
        if not which.any():
            continue
        where = ", ".join(f"{period:g}" for period in periods[which])
        depends = f"At T = {where}, the {side} limit depends on the range of {limits.shapes.name}"
        if limits.any_shape is None:
            yield f"{depends}, which is the widest that can be searched.", ""
            continue
        free = zip(getattr(limits.any_shape, side)[which], estimate[which], strict=True)
        shown = [rounded(x) if x <= 100 * own else "over 100 times the estimate" for x, own in free]
        yield f"{depends}.", f" With any shape it would be {'; '.join(dict.fromkeys(shown))}."
