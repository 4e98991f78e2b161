"""Fits the model of learned.py to an export: python3 train.py draws/draws.npz model.npz"""

import itertools
import sys

import numpy as np

from learned import blend


def train(export: str, model: str) -> None:
    with np.load(export) as draws:
        snapshots, covariances, steering = draws["snapshots"], draws["covariance"], draws["steering"]

    # The prior comes from one half of the trials and is judged on the other, or it would be trusted too much.
    half = len(snapshots) // 2
    prior = covariances[:half].mean(axis=0)
    snapshots, covariances = snapshots[half:], covariances[half:]
    target = steering[None, :, None]

    def mean_sinr(share: float, loading: float) -> float:
        w = blend(snapshots, target, prior, share, loading)
        gain = abs((w.conj() * target).sum(axis=1)) ** 2
        return float(np.mean(gain / (w.conj() * (covariances @ w)).sum(axis=1).real))

    share, loading = max(itertools.product(np.logspace(-4, 0, 5), np.logspace(-2, 2, 5)), key=lambda pair: mean_sinr(*pair))
    np.savez(model, prior=prior, share=share, loading=loading)
    print(f"share {share:g}, loading {loading:g}: {10 * np.log10(mean_sinr(share, loading)):.1f} dB")


if __name__ == "__main__":
    train(*sys.argv[1:])
