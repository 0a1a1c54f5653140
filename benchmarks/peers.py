"""The paper's method on NumPy with POT or SciPy. Only costs and transport are timed: no files, no undistortion."""
import itertools
import time

import cv2
import numpy as np
import ot
from scipy.optimize import linear_sum_assignment


class Recording:
    """The first frames of a folder, as unit rays in the left camera's frame, an array for each object."""

    def __init__(self, folder, frames):
        storage = cv2.FileStorage(str(folder / "calibration.yml"), cv2.FILE_STORAGE_READ)
        self.rotation, translation = storage.getNode("R").mat(), storage.getNode("T").mat().ravel()
        self.centre, self.left_centre_depth = -self.rotation.T @ translation, translation[2]
        sides = [self._rays(folder / name, storage, number, turn, frames)
                 for name, number, turn in (("left.csv", 1, np.eye(3)), ("right.csv", 2, self.rotation))]
        self.frames = list(zip(*sides))

    @staticmethod
    def _rays(path, storage, number, turn, frames):
        with open(path) as lines:
            next(lines)
            rows = np.loadtxt(itertools.takewhile(lambda line: int(line.partition(",")[0]) < frames, lines), delimiter=",")
        matrix, distortion = storage.getNode(f"M{number}").mat(), storage.getNode(f"D{number}").mat()
        stop = (cv2.TERM_CRITERIA_COUNT | cv2.TERM_CRITERIA_EPS, 100, 1e-14)
        flat = cv2.undistortPointsIter(rows[:, None, 3:].copy(), matrix, distortion, None, None, stop)[:, 0]
        rays = np.column_stack([flat, np.ones(len(flat))]) @ turn
        rays /= np.linalg.norm(rays, axis=1, keepdims=True)
        return [[rays[(rows[:, 0] == frame) & (rows[:, 1] == owner)] for owner in np.unique(rows[:, 1])] for frame in range(frames)]

    def ray_costs(self, left, right):
        cosine = left @ right.T
        left_part, right_part = (left @ self.centre)[:, None], right @ self.centre
        sine_squared = 1 - cosine * cosine
        left_range, right_range = left_part - cosine * right_part, cosine * left_part - right_part
        behind = (left_range <= 0) | (right_range <= 0)
        behind |= right_range * right[:, 2] + sine_squared * self.centre[2] <= 0
        behind |= left_range * (left @ self.rotation[2])[:, None] + sine_squared * self.left_centre_depth <= 0
        costs = np.abs(np.cross(self.centre, left) @ right.T)
        costs /= np.sqrt(np.maximum(sine_squared, 1e-14, out=sine_squared), out=sine_squared)
        costs[behind] = np.linalg.norm(self.centre)
        return costs


def with_pot(costs):
    rows, columns = costs.shape
    masses = np.full(rows, 1 / rows), np.full(columns, 1 / columns)
    if rows == columns:
        return ot.emd(*masses, costs, numItermax=10**8)
    return ot.partial.partial_wasserstein(*masses, costs, m=min(rows, columns) / max(rows, columns), numItermax=10**8)


def with_scipy(costs):
    """The mean cost of the optimal assignment."""
    return costs[linear_sum_assignment(costs)].mean()


def solve_frame(recording, frame, hierarchical, transport):
    left, right = recording.frames[frame]
    if not hierarchical:
        return transport(recording.ray_costs(np.concatenate(left), np.concatenate(right)))
    return [[transport(recording.ray_costs(a, b)) for b in right] for a in left]


def optimal_mean_cost(recording, frame, hierarchical):
    found = solve_frame(recording, frame, hierarchical, with_scipy)
    return with_scipy(np.array(found)) if hierarchical else found


def milliseconds(recording, hierarchical, transport):
    """For one frame: the mean over the frames of the best of three tries."""
    def once(frame):
        start = time.perf_counter()
        solve_frame(recording, frame, hierarchical, transport)
        return time.perf_counter() - start
    return 1e3 * np.mean([min(once(frame) for _ in range(3)) for frame in range(len(recording.frames))])


def thermal_images(sample, folder, count, ending):
    """The sample's images in turn, with a camera's 0.05 K of noise in every pixel, saved with OpenCV's defaults."""
    folder.mkdir()
    random = np.random.default_rng(1)
    clean = [cv2.imread(str(path), cv2.IMREAD_UNCHANGED) for path in sorted(sample.iterdir())]
    files = [cv2.imencode(f".{ending}", (image + random.normal(0, 5, image.shape)).astype(np.uint16))[1].tobytes() for image in clean]
    for number in range(count):
        (folder / f"{number:05}.{ending}").write_bytes(files[number % len(files)])
    return folder


def seconds_to_read(folder):
    start = time.perf_counter()
    for path in sorted(folder.iterdir()):
        cv2.imread(str(path), cv2.IMREAD_UNCHANGED)
    return time.perf_counter() - start
