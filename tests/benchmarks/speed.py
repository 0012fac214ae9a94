"""Times whole allocations beside two peers, then under each kind of rule.

python -m tests.benchmarks.speed [--dealib PYTHON] [--only peers|rules]
"""

import argparse
import resource
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from solver.allocation.result import allocate
from solver.allocation.setup import set_up
from solver.case.options import ModelOptions, Returns
from solver.dea.efficiency import EFFICIENT
from solver.dea.glop import LinearProgramme
from solver.dea.programme import Programme
from tests.benchmarks.rules import print_rules, time_command
from tests.builders import PAPER_RESTRICTIONS, country_case, make_case, named
from tests.processes import ROOT

HOSPITALS = ROOT.parent / "shared" / "data" / "japan_hospitals958.csv"
NATIONAL = "5,570 × 18,000"
REPEATS = 3
# The plain loop is timed on this many units, and scaled up.
PLAIN_SAMPLE = 200


def hospitals():
    return make_case(
        named(np.loadtxt(HOSPITALS, delimiter=",", skiprows=1, usecols=range(1, 5))), 1000, inputs=2
    )


CASES = {
    **{
        f"{n:,} × {posts:,}": partial(country_case, n, posts)
        for n, posts in [(12, 15), (100, 200), (1000, 1000), (5570, 18000)]
    },
    "1,000 × 1,000, BCC": partial(country_case, 1000, 1000, options=ModelOptions(returns=Returns.VARIABLE)),
    **({"958 hospitals × 1,000": hospitals} if HOSPITALS.exists() else {}),
}


def time_ours(name):
    case, seconds = CASES[name](), []
    for _ in range(REPEATS):
        start = time.perf_counter()
        allocation = allocate(case)
        seconds.append(time.perf_counter() - start)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return statistics.median(seconds), megabytes, len(allocation.rounds), set(allocation.rounds[0].outcomes)


def time_plain_round(model, candidates):
    """Builds each unit's whole programme anew. It must find the same candidates."""
    programme, units = Programme(model), range(min(PLAIN_SAMPLE, len(model.units)))
    rows = np.vstack([programme.weight_rows, programme.unit_rows]).tolist()
    start = time.perf_counter()
    for unit in units:
        plain = LinearProgramme(programme.lower_bounds, "")
        plain.add_row(programme.normal(unit).tolist(), high=1, low=1)
        for row in rows:
            plain.add_row(row, high=0)
        plain.maximise(programme.objective(unit).tolist())
        assert (programme.objective(unit) @ plain.values() >= EFFICIENT) == (unit in candidates)
    return (time.perf_counter() - start) * len(model.units) / len(units)


def time_dealib_round(python, model):
    with tempfile.TemporaryDirectory() as folder:
        np.save(data := Path(folder, "data.npy"), model.data / model.divisors)
        script, returns = (
            Path(__file__).with_name("dealib_round.py"),
            "vrs" if model.has_variable_returns else "crs",
        )
        return float(subprocess.check_output([python, script, data, str(model.input_count), returns]))


def print_peers(dealib):
    print("| Units × posts | Rounds | This program | Peak memory | Plain GLOP loop | dealib |")
    print("|---|--:|--:|--:|--:|--:|")
    for name, make in CASES.items():
        with ProcessPoolExecutor(1, get_context("spawn")) as own_process:  # so that the memory is this case's
            seconds, megabytes, rounds, candidates = own_process.submit(time_ours, name).result()
        model = set_up(make()).model
        peers = [time_plain_round(model, candidates), dealib and time_dealib_round(dealib, model)]
        cells = (
            f"{each * rounds:,.2f} s ({each * rounds / seconds:,.0f}×)" if each else "" for each in peers
        )
        print(
            f"| {name} | {rounds} | {seconds:.4g} s | {megabytes:.0f} MB | {' | '.join(cells)} |", flush=True
        )
        if dealib and name == NATIONAL:
            whole = time_command(make(), PAPER_RESTRICTIONS, REPEATS)
            ratio = peers[1] * rounds / whole
            print(f"| The same, as a whole process | | {whole:.3f} s | | | {ratio:,.0f}× |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dealib", metavar="PYTHON", help="a Python that has dealib 1.0.0")
    parser.add_argument("--only", choices=["peers", "rules"], help="one of the two tables")
    arguments = parser.parse_args()
    if arguments.only != "rules":
        print_peers(arguments.dealib)
        print()
    if arguments.only != "peers":
        print_rules(REPEATS)


if __name__ == "__main__":
    main()
