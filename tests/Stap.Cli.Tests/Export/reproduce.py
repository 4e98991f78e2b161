"""Prints, for each line of draws.csv in this folder, the SINR and SINR loss of loaded SMI: reproduce.py LOADING."""

import csv
import sys

import numpy as np

with open("draws.csv", encoding="utf-8-sig") as table:
    for row in csv.DictReader(table):
        draws = np.load(row["draws"] + ".npz")
        size, trials, look = len(draws["steering"]), int(row["trials"]), int(row["look"]) - 1
        nominal = draws["steering"].reshape(size, -1)[:, look]
        covariance = draws["covariance"][:trials].reshape(-1, size, size)
        snapshots = draws["snapshots"][:trials].reshape(len(covariance), size, -1)
        true = draws["true_steering"][:trials].reshape(len(snapshots), size, -1)[:, :, look]
        sinr, share = [], []
        for x, r, v in zip(snapshots, covariance, true):
            w = np.linalg.solve(x @ x.conj().T / x.shape[1] + float(sys.argv[1]) * draws["noise_power"] * np.eye(size), nominal)
            sinr.append(abs(np.vdot(w, v)) ** 2 / np.vdot(w, r @ w).real)
            share.append(sinr[-1] / np.vdot(v, np.linalg.solve(r, v)).real)
        print(10 * np.log10(np.mean(sinr)), -10 * np.log10(np.mean(share)))
