"""An invented case whose workload is taken from a list of visits."""

from dataclasses import replace

from PySide6.QtWidgets import QAbstractButton

from solver.case.steps import Steps
from solver.case.table import Column, Role, Table
from solver.case.takes import Key, parse_take
from solver.reading.preparing.replay import new_case
from solver.reading.takes.source import ListFile, RecordSource
from solver.reading.takes.taking import read_list, taken

VISITS = [
    "Town,Year,Hours",
    "Alder,2026,10",
    "Birch,2026,7",
    "Alder,2026,5.5",
    "Alder,2025,99",
    "Cedarwood,2026,4",
    "Head office,2026,1",
    "Head office,2026,2",
]
HOURS, COUNT = "Hours = sum([Hours]) where [Year] = 2026", "Visits = count() where [Year] = 2026"
TOWNS = Table(
    (
        Column("Town", Role.NAME, ("Alder", "Birch", "Cedarwood"), 0),
        Column("Staff", Role.RESOURCE, (3.0, 4.0, 5.0), 1),
    ),
    (1, 2, 3),
    "towns.csv",
    sha256="0" * 64,
)


def written(folder, lines=VISITS):
    folder.mkdir(exist_ok=True)
    (path := folder / "visits.csv").write_text("\n".join(lines))
    return path


def visits_source(*takes, **more):
    return RecordSource(ListFile("visits.csv"), tuple(map(parse_take, takes)), (Key("Town"),), **more)


def load_towns(clerk, path, source=None, has_lists=True):
    source = source or visits_source(HOURS, COUNT)
    lists = {source.list_file: read_list(path, source.list_file, source)}
    raw, steps, _ = taken(Table() if source.lists_units else TOWNS, Steps((source,)), lists)
    case = new_case(raw, steps).case
    table = case.table.with_role(case.table.find("Hours")[0], Role.OUTPUT)
    clerk.document.load(replace(case, table=table), lists=lists if has_lists else None)
    clerk.settle()


def figures(clerk, name):
    return clerk.table.columns[clerk.table.find(name)[0]].cells


def press_in_steps(clerk, start):
    steps = clerk.turn_to(clerk.data.steps)
    (found,) = (
        each
        for line in steps.lines
        for each in line.findChildren(QAbstractButton)
        if (each.text() or each.accessibleName()).startswith(start)
    )
    clerk.click(found)
    clerk.settle()
