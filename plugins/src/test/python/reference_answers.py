#!/usr/bin/env python3
"""Prints the model systems' answers from SciPy; ExactAnswersTest holds pfold's own to them.

Nothing is shared with pfold's solver: lines use quadrature, and planes a finer, wider, cell-centred grid with the
energy taken at the faces, sparse LU and Lanczos.
"""
import numpy as np
import scipy.sparse as sp
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import RegularGridInterpolator
from scipy.sparse.linalg import eigsh, spsolve


def show(name, p, q, flux, times, probes):
    values = [flux, p @ (1 - q) / flux, p @ q / flux, p @ (q * (1 - q)) / flux, *times]
    print(name, *(f"{v:.5g}" for v in values), "| q:", *(f"{v:.4f}" for v in probes), flush=True)


def difference(n):
    return sp.diags([-1.0, 1.0], [0, 1], shape=(n - 1, n))


def relaxation_times(laplacian, p):
    scale = sp.diags(p**-0.5)
    rates = eigsh((scale @ laplacian @ scale).tocsc(), 3, sigma=-1e-3, return_eigenvectors=False)
    return 1 / np.sort(rates)[1:]


def line(name, energy, low, a, b, high, probes):
    inner = np.linspace(a, b, 200_001)
    resistance = cumulative_trapezoid(np.exp(energy(inner)), inner, initial=0)
    x, h = np.linspace(low, high, 4001, retstep=True)
    total = np.exp(-energy(x)).sum()
    p, d = np.exp(-energy(x)) / total, difference(x.size) / h
    times = relaxation_times(d.T @ sp.diags(np.exp(-energy(x[1:] - h / 2)) / total) @ d, p)
    q = lambda at: np.interp(at, inner, resistance / resistance[-1])
    show(name, p, q(x), 1 / (resistance[-1] * total * h), times, q(probes))


def plane(name, potential, box, a, b, radius, probes, h=0.007):
    xs, ys = np.arange(box[0], box[1], h), np.arange(box[2], box[3], h)
    x, y = np.meshgrid(xs, ys, indexing="ij")
    soften = lambda e: np.where(e < 60, e, 60 + 10 * np.log1p(np.abs(e - 60) / 10))  # Against underflow, far up the walls.
    weight = lambda u, v: np.exp(-soften(potential(u, v))).ravel()
    total = weight(x, y).sum()
    dx, dy = sp.kron(difference(xs.size), sp.eye(ys.size)), sp.kron(sp.eye(xs.size), difference(ys.size))
    across = dx.T @ sp.diags(weight(x[1:] - h / 2, y[1:])) @ dx
    up = dy.T @ sp.diags(weight(x[:, 1:], y[:, 1:] - h / 2)) @ dy
    laplacian, p = ((across + up) / (total * h * h)).tocsr(), weight(x, y) / total
    in_a, in_b = (np.hypot(x - c[0], y - c[1]).ravel() <= radius for c in (a, b))
    free, q = ~(in_a | in_b), in_b.astype(float)
    q[free] = spsolve(laplacian[free][:, free].tocsc(), -(laplacian @ q)[free])
    at = RegularGridInterpolator((xs, ys), q.reshape(x.shape))
    show(name, p, q, q @ laplacian @ q, relaxation_times(laplacian, p), at(probes))


def radial(barrier):
    bumps = lambda r: barrier * (np.exp(-((r - 6) ** 2)) + np.exp(-((r - 8) ** 2)))
    return lambda r: np.where(r < 2, 5 * (r - 2) ** 2, np.where(r > 12, 5 * (r - 12) ** 2, bumps(r)))


def bump(x, y, x0, y0, wx, wy):
    return np.exp(-(((x - x0) / wx) ** 2) - ((y - y0) / wy) ** 2)


def muller_brown(x, y):
    terms = [(-200, -1, 0, -10, 1, 0), (-100, -1, 0, -10, 0, 0.5), (-170, -6.5, 11, -6.5, -0.5, 1.5), (15, 0.7, 0.6, 0.7, -1, 1)]
    return sum(k * np.exp(a * (x - u) ** 2 + b * (x - u) * (y - v) + c * (y - v) ** 2) for k, a, b, c, u, v in terms) / 15


def two_channel(x, y):
    wells = bump(x, y, -1, 0, 0.5, 0.5) + bump(x, y, 1, 0, 0.5, 0.5)
    barriers = 4.5 * bump(x, y, -0.3, 1, 0.25, 0.8) + 3.5 * bump(x, y, 0.2, -1, 0.7, 0.8)
    return 12 * (x * x + y * y - 1) ** 2 - 2 * wells + barriers


def three_well(x, y):
    wells = [(8, -1.1, -0.4), (7.5, 1.1, -0.5), (7, 0.5, 0.9)]
    return 0.3 * (x * x + y * y) ** 2 - sum(depth * bump(x, y, u, v, 0.55, 0.55) for depth, u, v in wells)


if __name__ == "__main__":
    print("system flux mfpt_ab mfpt_ba transition_path_time timescale_1 timescale_2")
    line("radial", radial(4), 0, 2, 12, 14, [5.5, 8.2])
    line("radial barrier=12", radial(12), 0, 2, 12, 14, [5.5, 8.2])
    line("double-well", lambda x: 4 * (x * x - 1) ** 2, -2, -1, 1, 2, [-0.3, 0.1])
    # The second mode lives on a broad shoulder, which a smaller box would cut off.
    plane("muller-brown", muller_brown, (-3, 1.6, -1.2, 3), (-0.558, 1.442), (0.623, 0.028), 0.15, [(-0.82, 0.62), (-0.05, 0.47)])
    plane("two-channel", two_channel, (-1.6, 1.6, -1.6, 1.6), (-1, 0), (1, 0), 0.25, [(-0.3, 0.95), (0.1, -1)])
    plane("three-well", three_well, (-2.5, 2.5, -2.5, 2.5), (-1.1, -0.4), (1.1, -0.5), 0.25, [(0, -0.4), (0.5, 0.9)], h=0.01)
