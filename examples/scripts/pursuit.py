import numpy as np


def solve(dictionary: np.ndarray, measurements: np.ndarray, noise_power: float, rank: int) -> np.ndarray:
    """Orthogonal matching pursuit, until the rank or the noise is reached."""
    norms = np.linalg.norm(dictionary, axis=0)
    coefficients = np.zeros((dictionary.shape[1], measurements.shape[1]), complex)
    residual = measurements
    chosen: list[int] = []
    while len(chosen) < rank and np.mean(abs(residual) ** 2) > noise_power:
        chosen.append(int(np.argmax(np.linalg.norm(dictionary.conj().T @ residual, axis=1) / norms)))
        coefficients[chosen] = np.linalg.lstsq(dictionary[:, chosen], measurements, rcond=None)[0]
        residual = measurements - dictionary[:, chosen] @ coefficients[chosen]
    return coefficients
