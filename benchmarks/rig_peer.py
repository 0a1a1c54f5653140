"""Groups the objects of many cameras in NumPy, by average linkage on the mean distance of like rays. Only that is timed: no files, no undistortion."""
import time
import tomllib

import cv2
import numpy as np

LIMIT_METRES = 0.06


class Rig:
    """The frames of a folder. Each is the objects' cameras, and their unit rays in the world as (objects, points, 3)."""

    def __init__(self, folder):
        cameras = list(tomllib.loads((folder / "calibration.toml").read_text()).values())
        turns = [cv2.Rodrigues(np.array(camera["rotation"]))[0] for camera in cameras]
        self.centres = np.array([-turn.T @ camera["translation"] for camera, turn in zip(cameras, turns)])
        views = [self._rays(folder, camera, turn) for camera, turn in zip(cameras, turns)]
        self.owners = np.repeat(np.arange(len(views)), views[0].shape[1])
        self.frames = np.concatenate(views, axis=1)

    @staticmethod
    def _rays(folder, camera, turn):
        rows = np.loadtxt(folder / f"{camera['name']}.csv", delimiter=",", skiprows=1)
        flat = cv2.undistortPoints(rows[:, None, 3:].copy(), np.array(camera["matrix"]), np.array(camera["distortions"]))[:, 0]
        rays = np.column_stack([flat, np.ones(len(flat))]) @ turn
        return (rays / np.linalg.norm(rays, axis=1, keepdims=True)).reshape(int(rows[-1, 0]) + 1, -1, int(rows[:, 2].max()) + 1, 3)

    def plain_gaps(self, rays):
        """Two lines pass at |(c' − c) · n| / |n|, with n = x × y."""
        origins = self.centres[self.owners]
        normals = np.cross(rays[:, None], rays[None])
        along = np.einsum("abk,abpk->abp", origins[None] - origins[:, None], normals)
        return (np.abs(along) / np.maximum(np.linalg.norm(normals, axis=-1), 1e-7)).mean(-1)

    def quick_gaps(self, rays):
        """The same as |x · (c' × y) + y · (c × x)| over the sine of their angle, which takes matrix products only."""
        by_point = rays.transpose(1, 0, 2)
        mixed = by_point @ np.cross(self.centres[self.owners], by_point).transpose(0, 2, 1)
        cosines = by_point @ by_point.transpose(0, 2, 1)
        return (np.abs(mixed + mixed.transpose(0, 2, 1)) / np.sqrt(np.maximum(1 - cosines * cosines, 1e-14))).mean(0)

    def groups(self, gaps):
        gaps[self.owners[:, None] == self.owners] = np.inf
        members = [[k] for k in range(len(gaps))]
        while True:
            first, second = divmod(gaps.argmin(), len(gaps))
            if gaps[first, second] >= LIMIT_METRES:
                return members
            share = len(members[first]) / (len(members[first]) + len(members[second]))
            gaps[first] = gaps[:, first] = share * gaps[first] + (1 - share) * gaps[second]
            gaps[second] = gaps[:, second] = np.inf
            members[first] += members[second]
            members[second] = []

    def milliseconds(self, gaps):
        """For one frame: the mean over the frames of the best of three tries."""
        def once(rays):
            start = time.perf_counter()
            self.groups(gaps(rays))
            return time.perf_counter() - start
        return 1e3 * np.mean([min(once(rays) for _ in range(3)) for rays in self.frames])
