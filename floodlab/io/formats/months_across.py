"""A column for each month, with a row for each year, or for each day of each year."""

from floodlab.io.cells import as_cells
from floodlab.io.choices import Choices
from floodlab.io.source import Sheet
from floodlab.io.tables import dates, rows
from floodlab.io.tables.columns import Columns
from floodlab.io.tables.conventions import Conventions
from floodlab.io.tables.table import Table
from floodlab.io.tables.timing import Times
from floodlab.messages import Argument


def month_columns(table: Table) -> dict[int, int]:
    """Return the column of each month, if the table has years and six months or more."""
    named = {
        i: label for i, label in enumerate(table.labels) if label.isalpha() and len(label) <= 9
    }
    months = {
        dates.month_number(label): i for i, label in named.items() if label not in ("max", "out")
    }
    months.pop(0, None)
    return months if len(months) >= 6 and table.named("year") else {}


def recognises(sheet: Sheet) -> bool:
    """Look for the months' names among the headings."""
    return bool(month_columns(sheet.table))


def one_flow_to_a_row(table: Table) -> Table:
    """Return the table as date, flow and flag, beside its other columns."""
    months, year, day = month_columns(table), table.named("year")[0], table.first("day")
    rows.drop_prose(table, Columns(next(iter(months.values())), Times(year=year), None))
    years, blocks, taken = table.column(year), [], [year, day]
    # Where the columns run from October to September, a year is named for its end.
    first = next(iter(months))
    runs_over = list(months) != sorted(months)
    earlier = as_cells([str(int(cell) - 1) if cell.isdecimal() else cell for cell in years])
    for month, index in months.items():
        own_years = earlier if runs_over and month >= first else years
        when = (
            own_years + f"-{month}" if day is None else own_years + f"-{month}-" + table.column(day)
        )
        flag = index + 1 if index + 1 in table.named("flag") else None
        blocks.append([when, table.column(index), table.column(flag)])
        taken += [index, flag]
    if runs_over:
        table.note("The months run over the New Year, and each row's year was taken as its end.")
    long = table.stacked(["date", "value", "sym"], blocks, taken)
    long.gather(1, [table.title(index) for index in months.values()])
    return long


def table_of(sheet: Sheet, choices: Choices) -> tuple[Table, Conventions]:
    """Return a row for each day or month. A column that was asked for is read alone."""
    table = sheet.table
    if choices.column is not None and (choices.column != "value" or table.find("value")):
        return table, Conventions()
    for index in sorted(set(table.named("maximum")) - set(table.named("not flow"))):
        if table.contents[index] == "number" and table.first("day") is None:
            offer = Argument("column", table.title(index))
            table.note("The months were read. For the yearly maxima, give ", offer, ".")
    return one_flow_to_a_row(table), Conventions()
