#!/usr/bin/python3
"""Times robust-sbl beside its NumPy prototype, and rtska-physical beside rtska, in one run on one thread.

The prototype fits a simpler model: a fixed ridge, a grid over the plane, jammers and a full mixing matrix.
Needs Debian's python3-numpy, python3-scipy and libopenblas0-pthread, and an otherwise idle machine.
"""
import os

# OpenBLAS reads these as it loads. The two that are removed would hold it to an older, slower kernel.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)

import time

import numpy as np
from compare import REPEATS, prepare, run_stap
from scipy.linalg import cho_factor, cho_solve, solve_triangular
from stap_reference import Array, Radar, keep_heap, measure, phases, ridge_grid


def mix(mixing: Array, columns: Array) -> Array:
    """(I ⊗ mixing) times columns."""
    return (mixing @ columns.reshape(-1, len(mixing), columns.shape[1])).reshape(columns.shape)


def sandwich(mixing: Array, matrix: Array) -> Array:
    return mix(mixing, mix(mixing, matrix).conj().T)


def pulse_sum(matrix: Array, sensors: int) -> Array:
    return np.einsum("mimj->ij", matrix.reshape(len(matrix) // sensors, sensors, -1, sensors))


def hermitian_power(matrix: Array, exponent: float) -> Array:
    values, vectors = np.linalg.eigh(matrix)
    return vectors * np.maximum(values, 0) ** exponent @ vectors.conj().T


class Atoms:
    """Steering vectors, held as their phases over the lags."""

    def __init__(self, radar: Radar, doppler: Array, spatial: Array) -> None:
        self.temporal, self.spatial = phases(radar.pulse_lags, doppler), phases(radar.lags, spatial)
        pulse = np.subtract.outer(np.arange(radar.pulses), np.arange(radar.pulses)) + radar.pulses - 1
        entry = pulse[:, None, :, None] * len(radar.lags) + np.searchsorted(radar.lags, radar.differences)[None, :, None, :]
        self.lag_of = entry.reshape(radar.pulses * len(radar.positions), -1)

    def covariance(self, powers: Array) -> Array:
        return (self.temporal * powers @ self.spatial.T).ravel()[self.lag_of]

    def quadratic_forms(self, matrix: Array) -> Array:
        real, imag = (np.bincount(self.lag_of.ravel(), part.ravel()) for part in (matrix.real, matrix.imag))
        sums = (real + 1j * imag).reshape(len(self.temporal), -1)
        return (self.temporal.conj() * (sums @ self.spatial.conj())).sum(0).real


def fit(radar: Radar, data: Array, ridge: tuple[Array, Array], iterations: int = 60) -> tuple[Array, Array]:
    """The covariance and the mixing matrix that explain the data. The noise power is 1."""
    sensors, (size, count), power = len(radar.positions), data.shape, (abs(data) ** 2).mean()
    axes = (np.arange(n) / n - 0.5 for n in (6 * radar.pulses, 6 * (radar.lags[-1] + 1)))
    doppler, spatial = (axis.ravel() for axis in np.meshgrid(*axes))
    powers = np.r_[np.full(len(ridge[0]), power / len(ridge[0])), np.full(len(doppler), power / len(doppler) / 10)]
    doppler, spatial = np.r_[ridge[0], doppler], np.r_[ridge[1], spatial]
    atoms, identity = Atoms(radar, doppler, spatial), np.eye(sensors, dtype=complex)
    mixing, jamming = identity, pulse_sum(data @ data.conj().T, sensors) / (100 * radar.pulses * count)
    precision = np.where(np.eye(sensors), 0.1**-2, 0.03**-2).ravel() * max(1, count / 5)

    def model(candidate: Array) -> Array:
        return sandwich(candidate, atoms.covariance(powers)) + np.kron(np.eye(radar.pulses), jamming) + np.eye(size)

    def cost(candidate: Array) -> float:
        root = np.linalg.cholesky(model(candidate))
        misfit = 2 * count * np.log(root.diagonal().real).sum() + (abs(solve_triangular(root, data, lower=True)) ** 2).sum()
        return misfit + precision @ abs(candidate - identity).ravel() ** 2

    def mixing_step() -> Array:
        clutter, inverse = atoms.covariance(powers), cho_solve(cho_factor(model(mixing)), np.eye(size))
        whitened, blocks = inverse @ data, (radar.pulses, sensors) * 2
        echoes = clutter @ mix(mixing.conj().T, whitened)
        products = (echoes.conj() @ echoes.T).reshape(blocks)
        curvature = np.einsum("mjnk,minh->ijhk", products, inverse.reshape(blocks), optimize=True)
        slope = pulse_sum(whitened @ echoes.conj().T - count * inverse @ mix(mixing, clutter), sensors).ravel()
        return np.linalg.solve(curvature.reshape(sensors**2, -1) + np.diag(precision),
                               slope - precision * (mixing - identity).ravel()).reshape(sensors, sensors)

    for iteration in range(iterations):
        if iteration >= 6:  # Earlier, the array would be blamed for what the spectrum has yet to learn.
            step, before = mixing_step(), cost(mixing)
            candidates = (mixing + length * step for length in (1, 0.5, 0.2, 0.05))
            mixing = next((candidate for candidate in candidates if cost(candidate) <= before), mixing)
        inverse = cho_solve(cho_factor(model(mixing)), np.eye(size))
        seen = (inverse @ data) @ (inverse @ data).conj().T / count
        found, expected = (atoms.quadratic_forms(sandwich(mixing.conj().T, matrix)) for matrix in (seen, inverse))
        powers = powers * np.sqrt(np.maximum(found, 0) / expected)
        half, minus_half = (hermitian_power(pulse_sum(inverse, sensors), exponent) for exponent in (0.5, -0.5))
        jamming = minus_half @ hermitian_power(half @ jamming @ pulse_sum(seen, sensors) @ jamming @ half, 0.5) @ minus_half
    return model(mixing), mixing


def blend(model: Array, data: Array) -> Array:
    """(ν model + X Xᴴ) / (ν + L), with the ν that predicts each left-out snapshot best."""
    size, count = data.shape
    whitened = np.linalg.solve(np.linalg.cholesky(model), data)
    values, vectors = np.linalg.eigh(whitened.conj().T @ whitened)
    values = np.maximum(values, 0)

    def surprise(weight: float) -> float:
        left_out = 1 / (weight * abs(vectors) ** 2 @ (1 / (values + weight))) - 1
        log_determinant = np.log1p(values / weight).sum() - np.log1p(left_out) + size * np.log(weight / (weight + count - 1))
        return (log_determinant + (weight + count - 1) * left_out).mean()

    best = min(np.geomspace(1, 1e5, 26), key=surprise)
    return (best * model + data @ data.conj().T) / (best + count)


def robust_weights(radar: Radar, data: Array, ridge: tuple[Array, Array], targets: Array) -> Array:
    model, mixing = fit(radar, data, ridge)
    return np.linalg.solve(blend(model, data), mix(mixing, targets))


def prototype_milliseconds(trials: int = 3) -> float:
    radar, rng = Radar(), np.random.default_rng(0)
    cases = [(radar.draw(5, rng), ridge_grid(*measure(radar, 2, 1, rng))) for _ in range(trials)]
    start = time.perf_counter()
    for data, ridge in cases:
        robust_weights(radar, data, ridge, radar.steering(1 / 6, 0.0))
    return 1000 * (time.perf_counter() - start) / trials


def stap_milliseconds(algorithm: str, samples: int, trials: int) -> float:
    """The time to train and to design for one target. Each algorithm runs alone, so that none finds another's work cached."""
    keys = f"algorithms=[{algorithm}]", f"trials={trials}", f"scenario.training={samples}", "metrics=[time]"
    return float(run_stap("lsmi", "--threads", "1", *(f"--set={key}" for key in keys)).rows[0]["value"])


def report(name: str, rival: str, goal: float, pairs: list[tuple[float, float]]) -> None:
    ours, theirs = map(min, zip(*pairs))
    print(f"{name} {ours:.3g} ms, {rival} {theirs:.4g} ms: ratio {ours / theirs:.3f}, goal at most {goal}", flush=True)


def main() -> None:
    prepare()
    keep_heap()
    print(f"One training and design, best of {REPEATS} means")
    pairs = [(stap_milliseconds("robust-sbl", 5, 40), prototype_milliseconds()) for _ in range(REPEATS)]
    report("robust-sbl", "its prototype", 0.2, pairs)
    pairs = [(stap_milliseconds("rtska-physical", 1, 3000), stap_milliseconds("rtska", 1, 3000)) for _ in range(REPEATS)]
    report("rtska-physical", "rtska", 2, pairs)


if __name__ == "__main__":
    main()
