"""The shared files that are modelled on public ones, each of which invites a wrong guess."""

import pytest

import floodlab as fl
from tests.io.formats.test_identifying import warned


@pytest.fixture
def read(shared):
    return lambda name, **given: fl.read(shared / "reader-cases" / name, **given)


@pytest.mark.parametrize(
    ("name", "given", "count", "largest"),
    [
        ("rain_offered.xlsx", {"column": "Brigg"}, 40, 215.47),
        ("station_other_column.txt", {"column": "flood", "station": "4"}, 12, 1187.2),
        ("many_stations_unheaded.csv", {"column": "6", "station": "150000010"}, 8, 12.25),
        ("series_in_second_column.txt", {"where": {"basin": "31", "no": "5"}}, 16, 47.5),
        ("not_stations.csv", {"column": "1-day max"}, 60, 2790.1),
        ("headings_lost.txt", {"column": "Birch"}, 40, 81.68),
        ("merged_heading.xlsx", {"column": "Brigg"}, 40, 215.47),
        ("gap_of_nines.csv", {"missing": ["99999.999"]}, 185, 165.47),
        ("column_width.xlsx", {}, 24, 438.9),
    ],
)
def test_the_right_answer_gives_the_right_record(read, name, given, count, largest):
    record = read(name, **given)
    assert (len(record), record.values.max(), warned(record)) == (count, largest, "")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("flow_cells_bracketed.csv", "'debit_jour' should hold the flows"),
        ("rain_offered.xlsx", "one of 'Ashford', 'Brigg', 'Colne', 'Dale'.$"),
        ("merged_heading.xlsx", "one of 'Ashford', 'Brigg'.$"),
        ("many_stations_unheaded.csv", "several stations"),
        ("question_returns.csv", "Each row of the file seems to be a site"),
        ("site_per_row.csv", "Each row of the file seems to be a site"),
        ("series_in_second_column.txt", "^(?!.*duplicates).*'basin' and 'no'"),
        ("time_across.dat", "Time seems to run across the page"),
        ("no_such_day.csv", "Line 61: .*February 1985 had 28 days"),
    ],
)
def test_the_reader_stops(read, name, message):
    with pytest.raises(fl.FloodlabError, match=message):
        read(name)


def test_the_reader_warns(read):
    assert "Evaporación" in warned(read("quantity_unknown.xlsx"))
    assert "99999.999" in warned(read("gap_of_nines.csv"))
    offered = [str(offer) for note in read("not_stations.csv").notes for offer in note.arguments]
    assert offered == ['column="1-day max"']
    (tiny,) = [
        w for w in fl.fit(read("units_change.csv"), "gumbel").warnings if "a thousandth" in w
    ]
    assert "1990" in tiny and "1991" in tiny
