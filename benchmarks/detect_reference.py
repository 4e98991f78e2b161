#!/usr/bin/python3
"""What a careful NumPy user would write to scan a cube: the speed baseline for `stap detect`, and a check on it.

    detect_reference.py CUBE.npz ALGORITHM TRAINING [POWERS.npy]

It prints the seconds to scan the cube at broadside and one Doppler for each pulse, and saves the powers if asked.
A cube is range × channel × pulse, from a uniform array, with a noise power of 1. Cells count from 0.
"""
import sys
import time

import numpy as np
from scipy.linalg import lapack
from stap_reference import Array, Radar, keep_heap, loaded_weights, phases, projected_weights

GUARD, LOADING = 3, 10.0


def windows(cells: int, count: int) -> list[list[int]]:
    """For each cell, the nearest outside its guard. The shorter range wins a tie."""
    def nearest(cell: int) -> list[int]:
        candidates = [*range(cell - GUARD - 1, -1, -1)[:count], *range(cell + GUARD + 1, cells)[:count]]
        return sorted(candidates, key=lambda other: (abs(other - cell), other))[:count]

    return [nearest(cell) for cell in range(cells)]


def snapshots(cube: Array) -> Array:
    return np.asfortranarray(cube.transpose(2, 1, 0).reshape(-1, len(cube)))


def scan_beams(beams: Array, steering: Array, sliding: list[list[int]]) -> Array:
    """One look's output powers from beams that are cell × beam. Each window's covariance is a difference of running sums."""
    sums = np.zeros((len(beams) + 1, len(steering), len(steering)), complex)
    np.cumsum(beams[:, :, None] * beams[:, None, :].conj(), axis=0, out=sums[1:])
    cell = np.arange(len(beams))
    first, last = np.array([min(w) for w in sliding]), np.array([max(w) + 1 for w in sliding])
    covariance = sums[last] - sums[first]
    covariance -= sums[np.clip(cell + GUARD + 1, first, last)] - sums[np.clip(cell - GUARD, first, last)]
    covariance += len(sliding[0]) * LOADING * np.eye(len(steering))
    weights = np.array([lapack.zposv(matrix, steering)[1] for matrix in covariance])
    return abs((weights.conj() * beams).sum(1) / (weights.conj() @ steering)) ** 2


def scan(cube: Array, algorithm: str, count: int) -> Array:
    """Output power at unit gain, cell × Doppler, for the Dopplers k/M − 1/2."""
    cells, sensors, pulses = cube.shape
    sliding, dopplers = windows(cells, count), np.arange(pulses) / pulses - 0.5
    if algorithm in ("lsmi", "pc"):
        data, targets = snapshots(cube), Radar(tuple(range(sensors)), pulses).steering(dopplers, np.zeros(pulses))
        design = loaded_weights if algorithm == "lsmi" else lambda x, v: projected_weights(x, v, sensors + pulses - 1)
        return np.array([abs(data[:, cell].conj() @ design(data[:, w], targets)) ** 2 for cell, w in enumerate(sliding)])
    spatial = np.eye(sensors) if algorithm == "mdt" else phases(np.arange(sensors), np.arange(-1, 2) / sensors) / np.sqrt(sensors)
    spectra = np.fft.fftshift(np.fft.fft(cube, norm="ortho"), axes=2).transpose(0, 2, 1) @ spatial.conj()
    steering = np.kron([0, np.sqrt(pulses), 0], spatial.conj().sum(0)).astype(complex)
    return np.array([scan_beams(spectra[:, np.arange(k - 1, k + 2) % pulses].reshape(cells, -1), steering, sliding)
                     for k in range(pulses)]).T


if __name__ == "__main__":
    keep_heap()
    match sys.argv[1:]:
        case [path, ("lsmi" | "pc" | "mdt" | "jdl") as name, training, *saved] if len(saved) < 2:
            samples = np.load(path)["cube"]
            start = time.perf_counter()
            powers = scan(samples.reshape(samples.shape[:3]), name, int(training))
            print(f"{time.perf_counter() - start:.6g}")
            if saved:
                np.save(saved[0], powers)
        case _:
            sys.exit(__doc__)
