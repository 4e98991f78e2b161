#!/usr/bin/python3
"""A dense NumPy statement of the algorithms: the oracle for values, and the speed baseline.

    stap_reference.py values FILE   rewrite values.json and training.npy in tests/Stap.Tests/Reference;
                                    FILE is the Mountain Top recording t38pre01v1_cpi_6.mat
    stap_reference.py bench NAME    print seconds per design for NAME: a file of workloads/ that compare.py times

Needs Debian's python3-numpy, python3-scipy and libopenblas0-pthread. For a fair
one-thread figure run: env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE OPENBLAS_NUM_THREADS=1 ...
"""
from __future__ import annotations

import ctypes
import json
import sys
import time
import timeit
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
from scipy.io import loadmat
from scipy.linalg import blas, cho_factor, cho_solve, eigh
from scipy.optimize import brentq
from scipy.signal import fftconvolve

Array = np.ndarray


def db(x: Array | float) -> Array:
    return 10 * np.log10(x)


def coprime(n1: int, n2: int) -> tuple[int, ...]:
    return tuple(sorted({n2 * k for k in range(2 * n1)} | {n1 * k for k in range(n2)}))


def phases(positions: Array, frequencies: Array | float) -> Array:
    return np.exp(2j * np.pi * np.outer(positions, frequencies))


def column_kron(slow: Array, fast: Array) -> Array:
    return (slow[:, None, :] * fast[None]).reshape(-1, fast.shape[1])


@dataclass(frozen=True)
class Radar:
    positions: tuple[int, ...] = coprime(2, 3)
    pulses: int = 18
    speed: float = 125.0
    crab_deg: float = 0.0
    cnr_db: float = 40.0
    patches: int = 361
    wavelength: float = 0.125
    spacing: float = 0.0625
    prf: float = 4000.0

    @cached_property
    def differences(self) -> Array:
        return np.subtract.outer(self.positions, self.positions)

    @cached_property
    def lags(self) -> Array:
        return np.unique(self.differences)

    @cached_property
    def averaging(self) -> Array:
        """P: row k averages the entries (i, j) of a row-major matrix with d_i - d_j = lag k."""
        hits = self.differences.ravel() == self.lags[:, None]
        return hits / hits.sum(1, keepdims=True)

    @property
    def pulse_lags(self) -> Array:
        return np.arange(1 - self.pulses, self.pulses)

    def ridge(self, azimuth: Array) -> tuple[Array, Array]:
        scale = 2 * self.speed / self.prf / self.wavelength
        return (scale * np.sin(azimuth + np.radians(self.crab_deg)),
                self.spacing / self.wavelength * np.sin(azimuth))

    @cached_property
    def clutter(self) -> tuple[Array, Array]:
        return self.ridge(np.linspace(-np.pi / 2, np.pi / 2, self.patches))

    @property
    def patch_power(self) -> float:
        return 10 ** (self.cnr_db / 10) / self.patches

    def steering(self, doppler: Array | float, spatial: Array | float) -> Array:
        return column_kron(phases(np.arange(self.pulses), doppler), phases(self.positions, spatial))

    def virtual_steering(self, doppler: Array | float, spatial: Array | float) -> Array:
        return column_kron(phases(self.pulse_lags, doppler), phases(self.lags, spatial))

    @cached_property
    def covariance(self) -> Array:
        return self.clutter_plus_noise(self.steering(*self.clutter))

    @cached_property
    def virtual_covariance(self) -> Array:
        return self.clutter_plus_noise(self.virtual_steering(*self.clutter))

    def clutter_plus_noise(self, patches: Array) -> Array:
        return self.patch_power * patches @ patches.conj().T + np.eye(len(patches))

    @cached_property
    def colouring(self) -> Array:
        return np.linalg.cholesky(self.covariance)

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        real, imag = rng.standard_normal((2, len(self.covariance), count))
        return self.colouring @ (real + 1j * imag) / np.sqrt(2)


@dataclass(frozen=True)
class Reduction:
    """The first stage: `count` Doppler bins around `doppler`."""

    radar: Radar
    doppler: float
    count: int = 3

    @property
    def bins(self) -> Array:
        return self.doppler + (np.arange(self.count) - (self.count - 1) / 2) / self.radar.pulses

    @cached_property
    def beams(self) -> Array:
        return np.kron(phases(np.arange(self.radar.pulses), self.bins), np.eye(len(self.radar.positions)))

    @cached_property
    def temporal(self) -> Array:
        """G = temporal (x) I."""
        lags = self.radar.pulse_lags
        return (self.radar.pulses - abs(lags)) * phases(-self.bins, lags)

    def snapshot(self, data: Array) -> Array:
        bins = (self.beams.conj().T @ data).reshape(self.count, -1, data.shape[1])
        blocks = bins @ bins.conj().transpose(0, 2, 1) / data.shape[1]
        return (blocks.reshape(self.count, -1) @ self.radar.averaging.T).ravel()

    def atoms(self, temporal_phases: Array, spatial_phases: Array) -> Array:
        return column_kron((self.temporal @ temporal_phases).real, spatial_phases)

    def steering(self, doppler: Array | float, spatial: Array | float) -> Array:
        return self.atoms(phases(self.radar.pulse_lags, doppler), phases(self.radar.lags, spatial))

    @cached_property
    def covariance(self) -> Array:
        """G R_v G^H."""
        patches = self.steering(*self.radar.clutter)
        noise = np.kron(self.temporal @ self.temporal.conj().T, np.eye(len(self.radar.lags)))
        return self.radar.patch_power * patches @ patches.conj().T + noise

    def hermitian_form(self, weights: Array) -> Array:
        """W such that x^H W x = weights^H z_r(x)."""
        sensors = len(self.radar.positions)
        blocks = (weights.reshape(self.count, -1) @ self.radar.averaging).reshape(-1, sensors, sensors)
        beams = np.split(self.beams, self.count, axis=1)
        return sum(u @ block @ u.conj().T for u, block in zip(beams, blocks))


def doppler_offsets(measured: Radar, speed_error: float, crab_error_deg: float, points: int = 15) -> Array:
    speed = abs(measured.speed)
    chord = 4 * speed * (speed + speed_error) * np.sin(np.radians(crab_error_deg) / 2) ** 2
    return 2 / measured.prf / measured.wavelength * np.sqrt(speed_error**2 + chord) * np.linspace(-1, 1, points)


def ridge_grid(measured: Radar, offsets: Array) -> tuple[Array, Array]:
    doppler, spatial = measured.ridge(np.linspace(-np.pi / 2, np.pi / 2, 5 * len(measured.lags)))
    return np.add.outer(doppler, offsets).ravel(), np.repeat(spatial, len(offsets))


def robust_rank(measured: Radar, offsets: Array, sectors: int = 90) -> float:
    edges = np.linspace(-np.pi / 2, np.pi / 2, sectors + 1)
    bandwidth = np.diff(measured.ridge(edges)[1])
    doppler, spatial = measured.ridge((edges[1:] + edges[:-1]) / 2)
    slopes = np.add.outer(doppler, offsets) / spatial[:, None]
    places = np.add.outer(np.multiply.outer(slopes, np.arange(measured.pulses)), measured.positions)
    gaps = np.diff(np.sort(places.reshape(*slopes.shape, -1)))
    apertures = np.where(gaps <= 1 / bandwidth.sum() + 1e-9, gaps, 0).sum(-1)
    return float(1 + bandwidth @ apertures.max(1))


def omp_like(atoms: Array, snapshot: Array, rank: int) -> tuple[Array, list[int]]:
    rows = np.ascontiguousarray(atoms.conj().T)
    basis = np.zeros((len(snapshot), rank), complex, order="F")
    residual, chosen = snapshot.copy(), []
    for k in range(rank):
        scores = abs(rows @ residual)
        scores[chosen] = -1
        chosen.append(int(scores.argmax()))
        q, known = atoms[:, chosen[-1]], basis[:, :k]
        for _ in range(2):
            q = q - known @ (q.conj() @ known).conj()
        basis[:, k] = q = q / np.linalg.norm(q)
        residual -= q * np.vdot(q, residual)
    return basis, chosen


def project_out(basis: Array, target: Array) -> Array:
    return target - basis @ (basis.conj().T @ target)


def loaded_smi(data: Array, target: Array, loading: float = 10.0) -> Array:
    covariance = data @ data.conj().T / data.shape[1] + loading * np.eye(len(data))
    return cho_solve(cho_factor(covariance, check_finite=False), target, check_finite=False)


def principal_components(data: Array, target: Array, rank: int) -> Array:
    size = len(data)
    return project_out(eigh(data @ data.conj().T, subset_by_index=(size - rank, size - 1))[1], target)


def sbl_covariance(atoms: Array, data: Array, iterations: int = 20) -> Array:
    """Fixed-point sparse Bayesian learning with unit noise power."""
    powers = (abs(atoms.conj().T @ data) ** 2).mean(1)
    powers *= (abs(data) ** 2).mean() / powers.sum()
    for _ in range(iterations):
        whitened = np.linalg.inv((atoms * powers) @ atoms.conj().T + np.eye(len(atoms))) @ atoms
        powers *= np.sqrt((abs(whitened.conj().T @ data) ** 2).mean(1) / (atoms.conj() * whitened).sum(0).real)
    return (atoms * powers) @ atoms.conj().T + np.eye(len(atoms))


def beamspace_smi(beams: Array, covariance: Array, target: Array, loading: float = 10.0) -> Array:
    reduced = beams.conj().T @ (covariance + loading * np.eye(len(covariance))) @ beams
    return beams @ np.linalg.solve(reduced, beams.conj().T @ target)


def virtual_snapshot(radar: Radar, covariance: Array) -> Array:
    """z = F vec(R), as a table of pulse lags by sensor lags."""
    pulses, sensors = radar.pulses, len(radar.positions)
    pairs = covariance.reshape(pulses, sensors, pulses, sensors).transpose(0, 2, 1, 3).reshape(pulses**2, -1)
    return Radar(tuple(range(pulses))).averaging @ pairs @ radar.averaging.T


def vs_pc_sinr(radar: Radar, covariance: Array, doppler: float) -> float:
    """Holds for a ridge slope of 1, where the filled array's clutter rank is sensors + pulses - 1."""
    sensors = next(lag for lag in range(radar.lags[-1] + 2) if lag not in radar.lags)
    table = virtual_snapshot(radar, covariance)[:, abs(radar.lags) < sensors]
    windows = np.lib.stride_tricks.sliding_window_view(table, (radar.pulses, sensors))
    filled = replace(radar, positions=tuple(range(sensors)))
    target = filled.steering(doppler, 0.0)[:, 0]
    weights = principal_components(windows.reshape(len(target), -1).T, target, sensors + radar.pulses - 1)
    return sinr(weights, target, filled.covariance)


def sinr(weights: Array, target: Array, covariance: Array) -> float:
    return float(abs(np.vdot(weights, target)) ** 2 / np.vdot(weights, covariance @ weights).real)


def optimum_db(target: Array, covariance: Array) -> float:
    return float(db(np.vdot(target, np.linalg.solve(covariance, target)).real))


def exceedance(form: Array, covariance: Array, threshold: float) -> float:
    """P(x^H W x > threshold > 0) for Gaussian x. Holds only for a few well-separated eigenvalues."""
    root = np.linalg.cholesky(covariance)
    values = np.linalg.eigvalsh(root.conj().T @ form @ root)
    values = values[abs(values) > 1e-9 * abs(values).max()]
    return float(sum(np.exp(-threshold / v) * np.prod(v / (v - np.delete(values, k)))
                     for k, v in enumerate(values) if v > 0))


def required_snr_db(form: Array, target: Array, covariance: Array, pfa: float = 1e-3, pd: float = 0.5) -> float:
    form = form / np.linalg.norm(form @ covariance)
    threshold = brentq(lambda t: exceedance(form, covariance, t) - pfa, 1e-6, 1e3)
    echo = np.outer(target, target.conj())
    return brentq(lambda s: exceedance(form, covariance + 10 ** (s / 10) * echo, threshold) - pd, -40, 60)


def measure(radar: Radar, speed_error: float, crab_error_deg: float, rng: np.random.Generator) -> tuple[Radar, Array]:
    measured = replace(radar, speed=radar.speed + speed_error * rng.uniform(-1, 1),
                       crab_deg=radar.crab_deg + crab_error_deg * rng.uniform(-1, 1))
    return measured, doppler_offsets(measured, speed_error, crab_error_deg)


def rtska_sweep(radar: Radar, dopplers: list[float], samples: int, trials: int,
                errors: tuple[float, float] = (2, 1), seed: int = 0) -> Array:
    """Mean virtual SINR in dB at each Doppler, with everything reusable computed once."""
    rng = np.random.default_rng(seed)
    stages = [Reduction(radar, f) for f in dopplers]
    targets = [stage.steering(stage.doppler, 0.0)[:, 0] for stage in stages]
    total = np.zeros(len(stages))
    for _ in range(trials):
        measured, offsets = measure(radar, *errors, rng)
        doppler, spatial = ridge_grid(measured, offsets)
        factors = phases(radar.pulse_lags, doppler), phases(radar.lags, spatial)
        rank = int(np.ceil(robust_rank(measured, offsets) - 1e-6))
        data = radar.draw(samples, rng)
        for i, (stage, target) in enumerate(zip(stages, targets)):
            basis, _ = omp_like(stage.atoms(*factors), stage.snapshot(data), rank)
            total[i] += sinr(project_out(basis, target), target, stage.covariance)
    return db(total / trials)


def fixed_case(radar: Radar, data: Array) -> dict[str, object]:
    measured = replace(radar, speed=126.2, crab_deg=-0.4)
    offsets = doppler_offsets(measured, 2, 1)
    stage, grid, covariance = Reduction(radar, 1 / 6), ridge_grid(measured, offsets), radar.covariance
    target, virtual_target = radar.steering(1 / 6, 0.0)[:, 0], stage.steering(1 / 6, 0.0)[:, 0]
    rank, snapshot = robust_rank(measured, offsets), stage.snapshot(data)
    basis, chosen = omp_like(stage.steering(*grid), snapshot, int(np.ceil(rank)))
    weights = project_out(basis, virtual_target)
    best = np.linalg.solve(covariance, target)
    learned = np.linalg.solve(sbl_covariance(radar.steering(*grid), data), target)
    sample = data @ data.conj().T / data.shape[1]
    local = np.kron(phases(np.arange(radar.pulses), stage.bins), phases(radar.positions, np.array([-0.1, 0, 0.1])))
    return {
        "about": "training.npy (108 x 5), Doppler 1/6, measured 126.2 m/s and -0.4 deg, errors 2 m/s and 1 deg",
        "doppler_bound": offsets[-1], "rank": rank, "atoms_chosen": chosen,
        "reduced_snapshot_real": snapshot.real.tolist(), "reduced_snapshot_imag": snapshot.imag.tolist(),
        "rtska_virtual_sinr_db": db(sinr(weights, virtual_target, stage.covariance)),
        "loaded_smi_sinr_db": db(sinr(loaded_smi(data, target), target, covariance)),
        "mdt_sinr_db": db(sinr(beamspace_smi(stage.beams, sample, target), target, covariance)),
        "jdl_sinr_db": db(sinr(beamspace_smi(local, sample, target), target, covariance)),
        "vs_pc_virtual_sinr_db": db(vs_pc_sinr(radar, sample, 1 / 6)),
        "sbl_sinr_db": db(sinr(learned, target, covariance)),
        "required_snr_db": {name: required_snr_db(form, target, covariance) for name, form in {
            "optimum": np.outer(best, best.conj()), "sbl": np.outer(learned, learned.conj()),
            "matched": np.outer(target, target.conj()), "rtska": stage.hermitian_form(weights)}.items()},
    }


def rank_case(positions: tuple[int, ...], beta: float, crab_deg: float) -> dict[str, object]:
    radar = Radar(positions, pulses=10, speed=125 * beta, crab_deg=crab_deg)
    return {"positions": list(positions), "pulses": 10, "beta": beta, "crab_deg": crab_deg,
            "eigenvalues_above_noise": int((np.linalg.eigvalsh(radar.covariance) > 2).sum()),
            "rule": robust_rank(radar, np.zeros(1)),
            "rule_5mps_4deg": robust_rank(radar, doppler_offsets(radar, 5, 4))}


def mountaintop_case(recording: str, positions: tuple[int, ...], training: int) -> dict[str, object]:
    """Loaded SMI along range; margin_db is the peak near cell 147 over the strongest cell elsewhere."""
    raw = loadmat(recording)["cpi1"].astype(complex)
    chirp = np.exp(1j * np.pi * 0.005 * (np.arange(100) - 49.5) ** 2) / 10
    cube = fftconvolve(raw.reshape(16, 403, 14), chirp[None, ::-1, None].conj(), axes=1)[:, 99:]
    data = cube[:, :, positions].transpose(0, 2, 1).reshape(-1, 403) / np.sqrt(1.5e5)
    target, powers = Radar(positions, 16).steering(0.25, 0.125)[:, 0], np.zeros(403)
    for cell in range(403):
        nearest = sorted((i for i in range(403) if abs(i - cell) > 3), key=lambda i: abs(i - cell))[:training]
        weights = loaded_smi(data[:, nearest], target)
        powers[cell] = db(abs(np.vdot(weights, data[:, cell]) / np.vdot(weights, target)) ** 2)
    near = abs(np.arange(1, 404) - 147) <= 4
    return {"positions": list(positions), "training": training, "peak_cell": int(powers.argmax()) + 1,
            "peak_db": powers.max(), "margin_db": powers[near].max() - powers[~near].max()}


def write_values(recording: str) -> None:
    radar, ula, dopplers = Radar(), Radar(tuple(range(6))), [0.05, 0.1, 1 / 6, 0.3, 0.45]
    data = radar.draw(5, np.random.default_rng(2019))
    stages = {m: [Reduction(radar, f, m) for f in dopplers] for m in (1, 3, 5, 7)}
    values = {
        "about": "The default scenario; dB at unit target power, spatial frequency 0",
        "dopplers": dopplers,
        "optimum_sinr_db": [optimum_db(radar.steering(f, 0.0), radar.covariance) for f in dopplers],
        "optimum_sinr_db_ula6": [optimum_db(ula.steering(f, 0.0), ula.covariance) for f in dopplers],
        "virtual_optimum_db": [optimum_db(radar.virtual_steering(f, 0.0), radar.virtual_covariance) for f in dopplers],
        "reduced_virtual_optimum_db": {m: [optimum_db(s.steering(s.doppler, 0.0), s.covariance) for s in row]
                                       for m, row in stages.items()},
        "rtska_mean_virtual_sinr_db_200_trials": {n: rtska_sweep(radar, dopplers, n, 200).round(2).tolist()
                                                  for n in (1, 5, 100)},
        "rank": [rank_case(positions, beta, crab) for positions in (tuple(range(10)), coprime(3, 5))
                 for beta in (0.6, 1.0) for crab in (0, 90)],
        "fixed_case": fixed_case(radar, data),
        "mountaintop": [mountaintop_case(recording, positions, training) for positions in (tuple(range(14)), coprime(2, 3))
                        for training in (6, 40)],
    }
    here = Path(__file__).parent.parent / "tests/Stap.Tests/Reference"
    np.save(here / "training.npy", data)
    (here / "values.json").write_text(json.dumps(values, indent=1) + "\n")


def keep_heap() -> None:
    """Stop glibc returning large temporaries to the kernel: the page faults slow NumPy up to 4x."""
    trim_threshold, mmap_threshold = -1, -3
    libc = ctypes.CDLL(None)
    libc.mallopt(trim_threshold, 1 << 30)
    libc.mallopt(mmap_threshold, 1 << 25)


def loaded_weights(training: Array, targets: Array, loading: float = 10.0) -> Array:
    """Loaded SMI at unit gain, through the smaller of the two Gram matrices."""
    size, count = training.shape
    gram = blas.zherk(1, training, trans=2 if count < size else 0)
    factor = cho_factor(gram + count * loading * np.eye(len(gram)), check_finite=False)
    if count < size:
        weights = targets - training @ cho_solve(factor, training.conj().T @ targets, check_finite=False)
    else:
        weights = cho_solve(factor, targets, check_finite=False)
    return weights / (targets.conj() * weights).sum(0)


def projected_weights(training: Array, targets: Array, rank: int) -> Array:
    """Principal components at unit gain, from the L × L Gram matrix."""
    count = training.shape[1]
    values, vectors = eigh(blas.zherk(1, training, trans=2), lower=False, driver="evd", check_finite=False)
    basis = training @ (vectors / np.sqrt(values))[:, max(0, count - rank):]
    weights = targets - basis @ (basis.conj().T @ targets)
    return weights / (targets.conj() * weights).sum(0)


def beamspace_sweep(radar: Radar, name: str, samples: int, rng: np.random.Generator) -> Callable[[], Array]:
    """One trial of mdt or jdl: the SINR at 101 Dopplers, all in batched calls."""
    dopplers, sensors, bins = np.linspace(-0.5, 0.5, 101), np.array(radar.positions), np.arange(-1, 2)
    spatial = np.eye(len(sensors)) if name == "mdt" else phases(sensors, bins / (sensors[-1] + 1))
    beams = np.array([np.linalg.qr(np.kron(phases(np.arange(radar.pulses), doppler + bins / radar.pulses), spatial))[0]
                      for doppler in dopplers])
    adjoints, targets = np.ascontiguousarray(beams.conj().transpose(0, 2, 1)), radar.steering(dopplers, np.zeros(101)).T
    steering, loading = adjoints @ targets[:, :, None], 10 * samples * np.eye(beams.shape[2])

    def trial() -> Array:
        reduced = (adjoints.reshape(-1, beams.shape[1]) @ radar.draw(samples, rng)).reshape(101, -1, samples)
        weights = (beams @ np.linalg.solve(reduced @ reduced.conj().transpose(0, 2, 1) + loading, steering))[:, :, 0].conj()
        return abs((weights * targets).sum(1)) ** 2 / ((weights @ radar.covariance) * weights.conj()).sum(1).real

    return trial


def seconds_per_design(name: str) -> float:
    """One design and its score. rtska, mdt and jdl: 101 Dopplers a trial. Others: one."""
    keep_heap()
    radar, rng = Radar(), np.random.default_rng(0)
    target = radar.steering(1 / 6, 0.0)[:, 0]
    if name == "rtska":
        def timed(trials: int) -> float:
            start = time.perf_counter()
            rtska_sweep(radar, list(np.linspace(-0.5, 0.5, 101)), 5, trials)
            return time.perf_counter() - start
        return (timed(21) - timed(1)) / (20 * 101)
    if name in ("mdt", "jdl"):
        return timeit.timeit(beamspace_sweep(radar, name, 40, rng), number=300) / (300 * 101)
    count, design = {
        "lsmi-few": (5000, lambda: loaded_weights(radar.draw(10, rng), target[:, None])[:, 0]),
        "pc-few": (5000, lambda: projected_weights(radar.draw(10, rng), target[:, None], 27)[:, 0]),
        "lsmi": (500, lambda: loaded_smi(radar.draw(200, rng), target)),
        "pc": (300, lambda: principal_components(radar.draw(200, rng), target, 27)),
        "sbl": (8, lambda: np.linalg.solve(
            sbl_covariance(radar.steering(*ridge_grid(*measure(radar, 2, 1, rng))), radar.draw(5, rng)), target)),
    }[name]
    design()
    start = time.perf_counter()
    for _ in range(count):
        sinr(design(), target, radar.covariance)
    return (time.perf_counter() - start) / count


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["values", path]:
            write_values(path)
        case ["bench", ("rtska" | "lsmi" | "pc" | "sbl" | "lsmi-few" | "pc-few" | "mdt" | "jdl") as workload]:
            print(f"{seconds_per_design(workload):.6g}")
        case _:
            sys.exit(__doc__)
