#!/usr/bin/python3
"""Measures `stap run` beside the dense NumPy reference, in one run on one machine.

    benchmarks/compare.py [speed] [scaling] [growth]     all three if none is named

Needs Debian's python3-numpy, python3-scipy and libopenblas0-pthread, and an otherwise idle machine.
"""
from __future__ import annotations

import csv
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent / "src/Stap.Cli"
REPEATS = 2
# The reference's workload, our trials, and the ratio that we aim to beat. Start-up is a third of the short rtska study.
GOALS = [("rtska", 500, 20), ("rtska", 2500, 20), ("sbl", 1000, 12), ("lsmi", 20000, 2), ("pc", 5000, 1.2)]


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_megabytes: float
    rows: list[dict[str, str]]

    @property
    def designs(self) -> int:
        return sum(int(row["trials"]) for row in self.rows)


def run_stap(workload: str, *options: str) -> Run:
    """Times the whole process, with its start-up, its checkpoints and its report."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as log:
        command = ["dotnet", PROJECT / "bin/Release/net10.0/stap.dll", "run", HERE / f"workloads/{workload}.yaml"]
        start = time.perf_counter()
        process = subprocess.Popen([*command, "--out", folder, *options], stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            log.seek(0)
            sys.exit(log.read())
        with open(Path(folder) / "results.csv", newline="") as results:
            return Run(seconds, usage.ru_maxrss / 1024, list(csv.DictReader(results)))


def run_reference(workload: str) -> float:
    # These two variables would hold OpenBLAS to an older, slower kernel.
    environment = {name: value for name, value in os.environ.items() if name not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}
    command = [sys.executable, HERE / "stap_reference.py", "bench", workload]
    return float(subprocess.check_output(command, env=environment | {"OPENBLAS_NUM_THREADS": "1"}))


def speed() -> None:
    print(f"Time per design on one thread, best of {REPEATS}")
    print(f"{'':8}{'trials':>8}{'NumPy (ms)':>12}{'stap (ms)':>12}{'ratio':>8}{'goal':>8}")
    for workload, trials, goal in GOALS:
        options = "--threads", "1", "--set", f"trials={trials}"
        pairs = [(run_reference(workload), run_stap(workload, *options)) for _ in range(REPEATS)]
        theirs, ours = min(seconds for seconds, _ in pairs), min(run.seconds / run.designs for _, run in pairs)
        print(f"{workload:8}{trials:8}{1000 * theirs:12.3f}{1000 * ours:12.4f}{theirs / ours:8.1f}{goal:8}", flush=True)


def scaling() -> None:
    study = "rtska", "--set", "trials=6000"
    pairs = [[run_stap(*study, "--threads", threads).seconds for threads in "12"] for _ in range(REPEATS)]
    one, two = map(min, zip(*pairs))
    print(f"rtska, 6000 trials, best of {REPEATS}: {one:.1f} s on one thread, {two:.1f} s on two, ratio {one / two:.2f}")
    few, many = run_stap("rtska"), run_stap("rtska", "--set", "trials=5000")
    print(f"rtska, peak memory: {few.peak_megabytes:.0f} MB at 500 trials, {many.peak_megabytes:.0f} MB at 5000")
    large = run_stap("large")
    print(f"(5, 7) coprime array with 64 pulses: {large.peak_megabytes:.0f} MB, {large.seconds:.0f} s", flush=True)


def growth() -> None:
    rows = [row for row in run_stap("growth", "--threads", "1").rows if row["scenario"] != "warm-up"]
    print(f"{'Time for one target (ms)':32}" + "".join(f"{name:>11}" for name in dict.fromkeys(row["algorithm"] for row in rows)))
    for case in dict.fromkeys(row["scenario"] for row in rows):
        print(f"{case:32}" + "".join(f"{float(row['value']):11.2f}" for row in rows if row["scenario"] == case))


def main(names: list[str]) -> None:
    parts: dict[str, Callable[[], None]] = {"speed": speed, "scaling": scaling, "growth": growth}
    if not set(names) <= parts.keys():
        sys.exit(__doc__)
    subprocess.run(["dotnet", "build", PROJECT, "-c", "Release", "-v", "quiet"], check=True, stdout=sys.stderr)
    for name in names or parts:
        parts[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
