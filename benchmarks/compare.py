#!/usr/bin/python3
"""Measures `stap detect` and `stap run` beside the NumPy references and beside a release, in one run on one machine.

    benchmarks/compare.py [processes] [scans] [sizes] [speed] [scaling] [growth] [robust] [release]     all if none is named

Needs Debian's python3-numpy, python3-scipy and libopenblas0-pthread, and an otherwise idle machine.
It builds and precompiles the tool as the install script does, unless STAP_DLL names a stap.dll. RELEASE_DLL names that of the
release to compare with.
"""
from __future__ import annotations

import csv
import itertools
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import astuple, dataclass
from pathlib import Path

import numpy as np

import robust as sbl

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent / "src/Stap.Cli"
BUILT = HERE.parent / "artifacts/benchmarked"
STAP = os.environ.get("STAP_DLL", BUILT / "stap.dll")
RELEASE = os.environ.get("RELEASE_DLL")
REPEATS = 2
# The reference's workload, our trials, and the ratio that we aim to beat, start-up aside.
GOALS = [("rtska", 500, 40), ("sbl", 300, 12), ("lsmi", 5000, 2), ("pc", 3000, 1.2),
         ("lsmi-few", 50000, 1), ("pc-few", 50000, 1), ("mdt", 2000, 1), ("jdl", 2000, 1)]
SCAN_GOALS = {"lsmi": 2, "mdt": 2, "jdl": 1, "pc": 1, "pamf": 1}
# The cells, the algorithm, and the ratio of the whole processes that we aim to beat.
PROCESS_GOALS = [(1000, "lsmi", 1), (1000, "mdt", 1), (1000, "jdl", 1), (1000, "pamf", 1),
                 (16000, "lsmi", 1), (16000, "mdt", 1), (16000, "jdl", 2), (16000, "pamf", 1.5)]
PRF_HZ = 2000


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_megabytes: float
    rows: list[dict[str, str]]

    @property
    def designs(self) -> int:
        return sum(int(row["trials"]) for row in self.rows)


def stap(*arguments: object, dll: object = STAP) -> tuple[float, float]:
    """The seconds and the peak megabytes of the whole process, with its start-up, its checkpoints and its report."""
    with tempfile.TemporaryFile("w+") as log, tempfile.NamedTemporaryFile("r") as memory:
        # A child of this process would count our own memory in its peak.
        command = ["/usr/bin/time", "-o", memory.name, "-f", "%M", "dotnet", dll, *map(str, arguments)]
        start = time.perf_counter()
        status = subprocess.call(command, stdout=log, stderr=log)
        seconds = time.perf_counter() - start
        if status != 0:
            log.seek(0)
            sys.exit(log.read())
        return seconds, int(memory.read()) / 1024


def run_stap(workload: str, *options: str, dll: object = STAP) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        cost = stap("run", HERE / f"workloads/{workload}.yaml", "--out", folder, *options, dll=dll)
        with open(Path(folder) / "results.csv", newline="") as results:
            return Run(*cost, list(csv.DictReader(results)))


def run_reference(script: str, *arguments: object) -> float:
    # These two variables would hold OpenBLAS to an older, slower kernel.
    environment = {name: value for name, value in os.environ.items() if name not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}
    command = [sys.executable, "-B", HERE / script, *map(str, arguments)]
    return float(subprocess.check_output(command, env=environment | {"OPENBLAS_NUM_THREADS": "1"}))


@dataclass(frozen=True)
class Cube:
    """A simulated recording of one CPI, to be searched at one Doppler for each pulse."""
    folder: Path
    sensors: int
    pulses: int
    cells: int
    training: int

    def __post_init__(self) -> None:
        stap("simulate", "--out", self.folder, "--overwrite", "--set", f"cells={self.cells}", "--set", "targets=[]",
             "--set", f"scenario.array={{type: ula, sensors: {self.sensors}}}", "--set", f"scenario.pulses={self.pulses}")

    def detect(self, algorithm: str, scans: int, threads: int = 1, dll: object = STAP) -> tuple[float, float]:
        def options(scan: int) -> dict[str, object]:
            # Algorithms with equal settings are computed once, so each scan's differ by a trifle.
            trifle = 1e-9 * scan
            if algorithm == "pc":
                rank = self.sensors + self.pulses - 1 - trifle
                return {"rank": {"type": "fixed", "fraction": rank / (self.sensors * self.pulses)}}
            return {"loading": (1 if algorithm == "pamf" else 10) - trifle}

        keys = {"algorithms": [{"type": algorithm, "label": f"scan {i}", **options(i)} for i in range(scans)],
                "scenario.training": self.training, "scenario.guard": 3,
                "scenario.target.doppler": [k / self.pulses - 0.5 for k in range(self.pulses)]}
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        return stap("detect", self.folder / "cube.npz", "--setup", self.folder / "setup.yaml", "--out", self.folder / "out",
                    "--threads", threads, *(f"--set={key}={json.dumps(value)}" for key, value in keys.items()), dll=dll)

    def reference(self, algorithm: str, *saved: Path) -> tuple[float, float]:
        """The seconds of the script's scan alone, and of its whole process, which writes nothing unless asked."""
        cube, start = self.folder / "cube.npz", time.perf_counter()
        command = ("rivals_reference.py", "scan", cube) if algorithm == "pamf" else ("detect_reference.py", cube, algorithm)
        return run_reference(*command, self.training, *saved), time.perf_counter() - start

    def scan_seconds(self, algorithm: str, scans: int, threads: int = 1) -> float:
        """What one more scan adds, with its CFAR, its rows of profile.csv and its part of the report."""
        one, more = (min(self.detect(algorithm, count, threads)[0] for _ in range(REPEATS)) for count in (1, 1 + scans))
        return (more - one) / scans

    def compare(self, algorithm: str, repeats: int = REPEATS) -> None:
        theirs = min(self.reference(algorithm, self.folder / "powers.npy")[0] for _ in range(repeats))
        whole, megabytes = self.detect(algorithm, 1)
        profile = np.loadtxt(self.folder / "out/profile.csv", delimiter=",", skiprows=1, usecols=5)
        error = abs(profile - 10 * np.log10(np.load(self.folder / "powers.npy")).ravel()).max()
        if not error <= 1e-5:
            sys.exit(f"{algorithm}: the profiles differ by {error:.1e} dB")
        # Enough scans to stand well above the jitter of start-up.
        ours = self.scan_seconds(algorithm, min(60, math.ceil(12 / theirs)))
        size = f"{self.sensors} x {self.pulses} x {self.cells}, L = {self.training}"
        print(f"{size:27}{algorithm:6}{theirs:10.3f}{ours:10.3f}{theirs / ours:7.1f}{SCAN_GOALS[algorithm]:6}"
              f"{ours * PRF_HZ / self.pulses:12.1f}{error:12.0e}{whole:13.1f}{megabytes:6.0f}", flush=True)


def print_scan_heading() -> None:
    print(f"One scan on one thread, start-up and reading aside, and then the whole process\n{'':33}{'NumPy (s)':>10}"
          f"{'stap (s)':>10}{'ratio':>7}{'goal':>6}{'x real time':>12}{'error (dB)':>12}{'process (s)':>13}{'MB':>6}")


def processes() -> None:
    print(f"Whole processes on 11 x 32, best of {REPEATS}\n{'':14}{'NumPy (s)':>10}{'stap (s)':>10}{'ratio':>7}{'goal':>6}"
          f"{'MB':>6}{'two threads (s)':>17}")
    for cells, goals in itertools.groupby(PROCESS_GOALS, key=lambda goal: goal[0]):
        with tempfile.TemporaryDirectory() as folder:
            cube = Cube(Path(folder), 11, 32, cells, 100)
            for _, algorithm, goal in goals:
                runs = [(cube.reference(algorithm)[1], cube.detect(algorithm, 1), cube.detect(algorithm, 1, threads=2)[0])
                        for _ in range(REPEATS)]
                theirs, (ours, megabytes), on_two = map(min, zip(*runs))
                print(f"{cells:7} {algorithm:6}{theirs:10.2f}{ours:10.2f}{theirs / ours:7.2f}{goal:6}{megabytes:6.0f}{on_two:17.2f}",
                      flush=True)


def scans() -> None:
    print_scan_heading()
    with tempfile.TemporaryDirectory() as folder:
        cube = Cube(Path(folder), 11, 32, 1000, 100)
        for algorithm in SCAN_GOALS:
            cube.compare(algorithm)


def sizes() -> None:
    print_scan_heading()
    with tempfile.TemporaryDirectory() as folder:
        Cube(Path(folder), 22, 128, 630, 100).compare("mdt", repeats=1)
        for size, algorithms in ((14, 16, 2000, 40), SCAN_GOALS), ((4, 16, 2000, 150), ("lsmi", "mdt", "jdl")):
            cube = Cube(Path(folder), *size)
            for algorithm in algorithms:
                cube.compare(algorithm, repeats=1)


def speed() -> None:
    print(f"Time per design on one thread, best of {REPEATS}. Start-up aside, it is what as many trials again add.")
    print(f"{'':9}{'trials':>8}{'NumPy (ms)':>12}{'stap (ms)':>12}{'ratio':>8}{'goal':>8}{'with start-up':>15}")
    for workload, trials, goal in GOALS:
        theirs = min(run_reference("stap_reference.py", "bench", workload) for _ in range(REPEATS))
        once, twice = (min((run_stap(workload, "--threads", "1", "--set", f"trials={count}") for _ in range(REPEATS)),
                           key=lambda run: run.seconds) for count in (trials, 2 * trials))
        ours = (twice.seconds - once.seconds) / once.designs
        print(f"{workload:9}{trials:8}{1000 * theirs:12.4f}{1000 * ours:12.4f}{theirs / ours:8.1f}{goal:8}"
              f"{theirs * once.designs / once.seconds:15.1f}", flush=True)


def scaling() -> None:
    with tempfile.TemporaryDirectory() as folder:
        cube = Cube(Path(folder), 11, 32, 4000, 100)
        for algorithm, count in ("lsmi", 8), ("mdt", 8), ("jdl", 20), ("pc", 2):
            one, two = (cube.scan_seconds(algorithm, count, threads) for threads in (1, 2))
            print(f"{algorithm}, a scan of 4000 cells: {one:.2f} s on one thread, {two:.2f} s on two, ratio {one / two:.2f}")
    study = "rtska", "--set", "trials=3000"
    pairs = [[run_stap(*study, "--threads", threads).seconds for threads in "12"] for _ in range(REPEATS)]
    one, two = map(min, zip(*pairs))
    print(f"rtska, 3000 trials, best of {REPEATS}: {one:.1f} s on one thread, {two:.1f} s on two, ratio {one / two:.2f}")
    few, many = run_stap("rtska"), run_stap("rtska", "--set", "trials=5000")
    print(f"rtska, peak memory: {few.peak_megabytes:.0f} MB at 500 trials, {many.peak_megabytes:.0f} MB at 5000")
    large = run_stap("large")
    print(f"(5, 7) coprime array with 64 pulses: {large.peak_megabytes:.0f} MB, {large.seconds:.0f} s", flush=True)


def growth() -> None:
    rows = [row for row in run_stap("growth", "--threads", "1").rows if row["scenario"] != "warm-up"]
    print(f"{'Time for one target (ms)':32}" + "".join(f"{name:>11}" for name in dict.fromkeys(row["algorithm"] for row in rows)))
    for case in dict.fromkeys(row["scenario"] for row in rows):
        print(f"{case:32}" + "".join(f"{float(row['value']):11.2f}" for row in rows if row["scenario"] == case))


def robust() -> None:
    sbl.beside_release(Path(STAP), Path(RELEASE) if RELEASE else None)
    sbl.beside_rivals(Path(STAP))


def release() -> None:
    if RELEASE is None:
        print("RELEASE_DLL is not set, so nothing is compared with a release.")
        return
    print(f"Whole processes on one thread, best of {REPEATS}\n{'':16}{'release (s)':>12}{'stap (s)':>10}{'ratio':>7}"
          f"{'release (MB)':>14}{'stap (MB)':>11}")

    def compare(name: str, cost: Callable[[object], tuple[float, float]]) -> None:
        theirs, ours = map(min, zip(*[(cost(RELEASE), cost(STAP)) for _ in range(REPEATS)]))
        print(f"{name:16}{theirs[0]:12.2f}{ours[0]:10.2f}{theirs[0] / ours[0]:7.2f}{theirs[1]:14.0f}{ours[1]:11.0f}", flush=True)

    for workload, options in [*((name, ("--set", f"trials={trials}")) for name, trials, _ in GOALS), ("large", ())]:
        compare(workload, lambda dll: astuple(run_stap(workload, "--threads", "1", *options, dll=dll))[:2])
    with tempfile.TemporaryDirectory() as folder:
        cube = Cube(Path(folder), 11, 32, 4000, 100)
        for algorithm in "lsmi", "mdt", "jdl", "pc":
            compare(f"{algorithm}, a scan", lambda dll: cube.detect(algorithm, 1, dll=dll))


def prepare() -> None:
    if "openblas" not in Path("/proc/self/maps").read_text():
        sys.exit("NumPy does not use OpenBLAS here, which would flatter us several times over. Install libopenblas0-pthread.")
    if "STAP_DLL" not in os.environ:
        subprocess.run(["dotnet", "build", PROJECT, "-c", "Release", "-v", "quiet"], check=True, stdout=sys.stderr)
        shutil.rmtree(BUILT, ignore_errors=True)
        shutil.copytree(PROJECT / "bin/Release/net10.0", BUILT)
        subprocess.run(["dotnet", "run", HERE.parent / "scripts/precompile.cs", "--", BUILT], check=True, stdout=sys.stderr)


def main(names: list[str]) -> None:
    parts: dict[str, Callable[[], None]] = {
        part.__name__: part for part in (processes, scans, sizes, speed, scaling, growth, robust, release)}
    if not set(names) <= parts.keys():
        sys.exit(__doc__)
    prepare()
    for name in names or parts:
        parts[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
