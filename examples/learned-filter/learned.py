from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np


class NotApplicable(Exception):
    pass


def blend(snapshots: np.ndarray, steering: np.ndarray, prior: np.ndarray, share: float, loading: float) -> np.ndarray:
    """The model: the sample covariance, plus a share of a prior one, plus a loading. It takes one trial or a stack."""
    sample = snapshots @ snapshots.conj().swapaxes(-1, -2) / snapshots.shape[-1]
    return np.linalg.solve(sample + share * prior + loading * np.eye(len(prior)), steering)


@cache
def read(model: Path) -> tuple[np.ndarray, float, float]:
    with np.load(model) as stored:
        return stored["prior"], float(stored["share"]), float(stored["loading"])


def weights(snapshots: np.ndarray, steering: np.ndarray, radar: SimpleNamespace, model: Path = Path("model.npz")) -> np.ndarray:
    """Loaded SMI with a learned prior covariance.

    model: The file that train.py wrote.
    """
    prior, share, loading = read(model)
    if len(prior) != len(snapshots):
        raise NotApplicable(f"its model was trained on snapshots of length {len(prior)}")
    return blend(snapshots, steering, prior, share, loading)
