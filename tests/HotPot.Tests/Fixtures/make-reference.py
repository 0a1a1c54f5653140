"""Writes reference.json: values from OpenCV, NumPy, SciPy and POT on made-up inputs, which the tests compare with."""
import json
from pathlib import Path

import cv2
import numpy as np
import ot
from scipy import optimize, stats

random = np.random.default_rng(7)
K = np.array([[910.0, 0, 633], [0, 905, 371], [0, 0, 1]])
LENSES = {
    "pinhole": [-0.28, 0.11, 0.002, -0.001, -0.02, 0.01, -0.004, 0.002, 0.003, -0.001, 0.002, 0.001, 0.02, -0.015],
    "fisheye": [0.05, -0.02, 0.01, -0.003],
}


def projection(kind):
    """With no rotation and no translation, the derivatives by those are the ones by a small rotation and by the point."""
    points = random.uniform([-0.6, -0.4, 1], [0.6, 0.4, 2], (4, 3))
    zero, lens = np.zeros(3), np.array(LENSES[kind])
    if kind == "fisheye":
        pixels, jacobian = cv2.fisheye.projectPoints(points[:, None], zero, zero, K, lens)
        jacobian = jacobian[:, 8:14]
    else:
        pixels, jacobian = cv2.projectPoints(points, zero, zero, K, lens)
    return {"intrinsics": K, "lens": lens, "points": points, "pixels": pixels, "jacobians": jacobian[:, :6]}


def rotation():
    vector = np.array([0.4, -1.1, 0.7])
    return {"vector": vector, "matrix": cv2.Rodrigues(vector)[0]}


def triangulation():
    """Each ray counts by 1 / (its noise times its distance from a given point near the solution) squared."""
    near, origins, noises = np.array([0.3, -0.2, 1.5]), random.uniform(-4, 4, (4, 3)), random.uniform(0.001, 0.004, 4)
    directions = near - origins + random.normal(0, 0.01, (4, 3))
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    blocks = [(np.eye(3) - np.outer(d, d)) / (s * np.linalg.norm(near - c)) for c, d, s in zip(origins, directions, noises)]
    design, target = np.vstack(blocks), np.concatenate([block @ c for block, c in zip(blocks, origins)])
    return {"near": near, "origins": origins, "directions": directions, "noises": noises,
            "point": np.linalg.lstsq(design, target, rcond=None)[0], "covariance": np.linalg.inv(design.T @ design)}


def decay():
    """y = a exp(-b x) with two outliers. Student's loss with 3 degrees of freedom is Cauchy's with the scale root 3."""
    x, noise = np.linspace(0, 4, 25), 0.05
    y = 2.5 * np.exp(-0.9 * x) + random.normal(0, noise, 25)
    y[[4, 17]] += 1
    fit = optimize.least_squares(lambda p: (p[0] * np.exp(-p[1] * x) - y) / noise, [2, 1], loss="cauchy", f_scale=3 ** 0.5,
                                 xtol=1e-15, ftol=1e-15, gtol=1e-15)
    return {"x": x, "y": y, "noise": [noise], "solution": fit.x}


def transport():
    costs = random.uniform(0, 1, (6, 9)).round(3)
    return {"costs": costs, "assignment": [costs[optimize.linear_sum_assignment(costs)].sum()], "emd": [ot.emd2([], [], costs)]}


def densities():
    x = np.array([-7, -0.3, 0, 2.5])
    return {"x": x, "student": stats.t.logpdf(x, 3, scale=1.7), "logistic": stats.logistic.logpdf(x)}


cases = {kind: projection(kind) for kind in LENSES} | {make.__name__: make() for make in (rotation, triangulation, decay, transport, densities)}
lines = [f'  "{case}.{name}": {json.dumps(np.ravel(values).tolist())}' for case, arrays in cases.items() for name, values in arrays.items()]
Path(__file__).with_name("reference.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
