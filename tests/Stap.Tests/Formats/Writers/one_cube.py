"""Saves one cube in the ways that people store them, or with a MAT file's name, copies its cpi1 to copy.h5."""

import json
import sys
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray
from scipy.io import loadmat, savemat

from hdf5_storage import MAT73_HEADER


def clean_cube() -> NDArray[np.complex128]:
    """200 cells × 6 channels × 8 pulses: noise 1, side-looking clutter of 40 dB, and 5 dB in cell 100 at Doppler +0.25."""
    rng = np.random.default_rng(1)

    def white(*shape: int) -> NDArray[np.complex128]:
        return (rng.normal(size=shape) + 1j * rng.normal(size=shape)) / np.sqrt(2)

    ridge = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 181)) / 2
    across, along = (np.exp(2j * np.pi * np.outer(ridge, np.arange(count))) for count in (6, 8))
    cube = np.einsum("rk,kn,km->rnm", white(200, 181) * np.sqrt(1e4 / 181), across, along) + white(200, 6, 8)
    cube[99] += 10 ** (5 / 20) * np.exp(2j * np.pi * 0.25 * np.arange(8))
    return cube


def save_mat73(name: str, cube: NDArray[np.complex128], libver: str = "earliest", **storage: Any) -> None:
    samples = np.rec.fromarrays([cube.T.real, cube.T.imag], names="real,imag")
    with h5py.File(name, "w", userblock_size=512, libver=libver) as file:
        file.create_dataset("cube", data=samples, **storage).attrs["MATLAB_class"] = np.bytes_("double")
    with open(name, "r+b") as raw:
        raw.write(MAT73_HEADER)


def write_all() -> None:
    cube = clean_cube()
    np.save("clean", cube)
    np.save("iq-axis", np.stack([cube.real, cube.imag], -1))
    np.save("two-channel-axes", cube.reshape(200, 2, 3, 8))
    savemat("iq-variables.mat", {"I": cube.real, "Q": cube.imag})
    savemat("channel-variables.mat", {f"ch{n + 1}": cube[:, n] for n in range(6)})
    frames = np.empty((1, 2), object)
    frames[0, :] = [{"note": "first"}, cube]
    savemat("cell.mat", {"frames": frames})
    savemat("struct-array.mat", {"run": np.array([[(cube,), (cube,)]], [("iq", object)])})
    save_mat73("checksum.mat", cube, chunks=(4, 2, 100), fletcher32=True)
    save_mat73("many-chunks.mat", cube, "latest", chunks=(1, 1, 4))
    for name, compression in {"plain.h5": None, "lzf.h5": "lzf"}.items():
        with h5py.File(name, "w") as file:
            file.create_dataset("radar/cube", data=cube, compression=compression)
    with h5py.File("links.h5", "w") as file:
        file["Flüge/cube"] = cube
        file["views/latest"], file["views/top"] = h5py.SoftLink("/Flüge/cube"), file["/"]
        file["calibration"] = h5py.ExternalLink("plain.h5", "/radar/cube")
    pairs = np.round(16 * cube.transpose(2, 1, 0)).reshape(-1, 2)  # Pulse, channel, range.
    np.hstack([pairs.real, pairs.imag]).astype("<i2").tofile("iiqq.bin")
    cube.transpose(2, 0, 1).astype("<c8").tofile("capture.sigmf-data")  # Pulse, range, channel.
    with open("capture.sigmf-meta", "w") as meta:
        description = {"core:datatype": "cf32_le", "core:version": "1.0.0", "core:num_channels": 6}
        json.dump({"global": description, "captures": [{"core:sample_start": 0}], "annotations": []}, meta)


if __name__ == "__main__":
    if len(sys.argv) == 1:
        write_all()
    else:
        with h5py.File("copy.h5", "w") as copy:
            copy["cpi1"] = loadmat(sys.argv[1])["cpi1"]
