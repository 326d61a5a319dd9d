"""Blocks of one table that stand side by side."""

import re

import numpy as np

from floodlab.io.cells import as_cells
from floodlab.io.tables.headings import words
from floodlab.io.tables.table import Table
from floodlab.messages import FloodlabError


def unfolded(table: Table) -> Table:
    """Put blocks that stand side by side one under another. Other tables stay as they are."""
    filled = [index for index, heading in enumerate(table.headings) if heading]
    if filled:
        # A program that meets a heading twice calls the second "Year.1".
        plain = [words(re.sub(r"\.+\d+$", "", table.headings[index])) for index in filled]
        size = len(set(plain))
        if not 1 < size < len(plain) or plain != plain[:size] * (len(plain) // size):
            return table
        timed = {index for index, held in enumerate(table.contents) if held in ("date", "year")}
        if timed and timed.isdisjoint(filled):
            return table  # these are groups of columns, which share one column of times
    else:
        filled = [index for index, held in enumerate(table.contents) if held]
        size = _bare_block_size(table, filled)
        if size == len(filled):
            return table
    if table.grid.separator == " " and (uneven := table.widths % size != 0).any():
        raise FloodlabError(
            f"The table stands in blocks side by side, and line {table.lines[uneven.argmax()]} "
            "lacks a cell. Put the blocks one under another."
        )
    columns = [table.column(index) for index in filled]
    blocks = [columns[first : first + size] for first in range(0, len(columns), size)]
    table.note(f"{len(blocks)} blocks side by side were read as one table.")
    headings = [table.headings[index] for index in filled[:size]]
    if labels := _labels(table, filled, size):
        headings.append("block")
        for block, label in zip(blocks, labels, strict=True):
            block.append(np.where(np.any(np.not_equal(block, ""), axis=0), as_cells([label]), ""))
    return table.stacked(headings, blocks, filled)


def _labels(table: Table, filled: list[int], size: int) -> list[str]:
    """Return a label for each block, if they may be different stations and not parts of one."""
    blocks = [filled[first : first + size] for first in range(0, len(filled), size)]
    groups = [next(filter(None, map(table.group, block)), "") for block in blocks]
    if len(set(groups)) == len(groups) and all(groups):
        return groups
    timed = [index for index in filled if table.contents[index] in ("date", "year")]
    times = [set(table.column(index)) - {""} for index in timed]
    are_shared = len(times) == len(blocks) and 0.8 * sum(map(len, times)) > len(set().union(*times))
    return [str(number + 1) for number in range(len(blocks))] if are_shared else []


def _bare_block_size(table: Table, filled: list[int]) -> int:
    """Return the width of the blocks in a table without headings, by its repeating contents."""
    held = [table.contents[index] for index in filled]
    for size in range(2, len(held) // 2 + 1):
        block = held[:size]
        has_time_and_flow = "number" in block and bool({"year", "date"} & set(block))
        if has_time_and_flow and held == block * (len(held) // size):
            return size
    return len(filled)
