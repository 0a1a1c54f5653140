"""Times `hotpot match` beside NumPy with POT and SciPy on the same simulated input, and measures growth and start-up. Prints Markdown."""
import argparse
import csv
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import peers
import rig_peer

ROOT = Path(__file__).resolve().parents[1]
HOTPOT = ROOT / "src/Host/bin/Release/net10.0/hotpot"
PEER_FRAMES = 6

# Name, solver, points of a right face, and frames of the long run.
JOBS = [
    ("`emd`, 1872 × 1872", "emd", 468, 480),
    ("`partial`, 1872 × 280", "partial", 70, 7200),
    ("`hot`, 4 × 468 against 4 × 468", "hot", 468, 2400),
    ("`hot`, 4 × 468 against 4 × 70", "hot", 70, 7200),
    ("`coherent`, 4 × 468 against 4 × 70", "coherent", 70, 2400),
]


def run(*command):
    """The seconds and the peak megabytes of a whole process."""
    start = time.perf_counter()
    # A direct child would count this process's memory as its own.
    process = subprocess.run(["time", "--format=%M", *map(str, command)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if process.returncode:
        sys.exit(process.stderr)
    return time.perf_counter() - start, int(process.stderr.split()[-1]) / 1024


class Bench:
    def __init__(self, work):
        self.work = work

    def recording(self, frames, right_points, faces=4, lasting=False):
        folder = self.work / f"{faces}x{right_points}-{frames}-{lasting}"
        if not folder.exists():
            run(HOTPOT, "run", ROOT / "benchmarks/recording.csx", "--db", self.work / "scripts.db", "--",
                "--to", folder, "--frames", frames, "--faces", faces, "--right-points", right_points, "--lasting", lasting)
        return folder

    def match(self, folder, solver, *more, files=("left.csv", "right.csv")):
        database = self.work / "run.db"
        database.unlink(missing_ok=True)
        return run(HOTPOT, "match", "--calibration", folder / "calibration.yml", "--left", folder / files[0], "--right", folder / files[1],
                   "--solver", solver, "--db", database, *more)

    def per_frame(self, solver, frames, right_points, faces=4, lasting=False):
        """In milliseconds. The difference between a long and a short recording leaves start-up out; each is the better of two."""
        long, short = (min(self.match(self.recording(count, right_points, faces, lasting), solver)[0] for _ in range(2)) for count in (frames, frames // 5))
        return 1e3 * (long - short) / (frames - frames // 5)

    def assert_optimal(self, folder, solver, recording):
        self.match(folder, solver, "--out", self.work / "matches.csv")
        with open(self.work / "matches.csv") as table:
            rows = list(csv.DictReader(table))
        for frame in range(PEER_FRAMES):
            own = statistics.fmean(float(row["cost"]) for row in rows if row["frame"] == str(frame))
            optimum = peers.optimal_mean_cost(recording, frame, solver == "hot")
            if abs(own - optimum) > 1e-7 * optimum:
                sys.exit(f"{solver} is not optimal in frame {frame}: {own} against SciPy's {optimum}")

    def speed(self):
        print("| Job | HotPot | NumPy + POT | NumPy + SciPy | Against POT | Against the better |\n|---|---|---|---|---|---|")
        for name, solver, right_points, frames in JOBS:
            folder = self.recording(PEER_FRAMES, right_points)
            recording = peers.Recording(folder, PEER_FRAMES)
            if solver != "coherent":
                self.assert_optimal(folder, solver, recording)
            own = self.per_frame(solver, frames, right_points)
            pot, scipy = (peers.milliseconds(recording, solver in ("hot", "coherent"), transport) for transport in (peers.with_pot, peers.with_scipy))
            print(f"| {name} | {own:.2f} ms | {pot:.1f} ms | {scipy:.1f} ms | {pot / own:.1f}× | {min(pot, scipy) / own:.1f}× |", flush=True)

    def tables(self):
        pot = peers.milliseconds(peers.Recording(self.recording(PEER_FRAMES, 468, lasting=True), PEER_FRAMES), True, peers.with_pot)
        further = self.per_frame("coherent", 5000, 468, lasting=True)
        print("| `coherent`, 4 × 468 against 4 × 468, ids last | A frame | NumPy + POT | Against POT | MB |\n|---|---|---|---|---|")
        print(f"| Each further frame | {further:.2f} ms | {pot:.1f} ms | {pot / further:.0f}× | |")
        for frames in (1000, 5000):
            seconds, megabytes = min(self.match(self.recording(frames, 468, lasting=True), "coherent") for _ in range(2))
            whole = 1e3 * seconds / frames
            print(f"| A whole run of {frames:,} frames | {whole:.2f} ms | {pot:.1f} ms | {pot / whole:.0f}× | {megabytes:.0f} |", flush=True)

    def growth(self):
        print("| Growth | Small | Ten times the size |\n|---|---|---|")
        for solver, right_points, frames in (("hot", 468, 120), ("hot", 70, 240), ("coherent", 70, 60)):
            few, many = self.per_frame(solver, 10 * frames, right_points), self.per_frame(solver, frames, right_points, faces=40)
            print(f"| `{solver}`, 4 and 40 faces of 468 against {right_points} | {few:.2f} ms a frame | {many:.1f} ms a frame ({many / few:.1f}×) |", flush=True)
        for name, solver, sizes in (("`emd`, one set of 1,872 and 18,720 points a side", "emd", [(1, 468, 4), (1, 468, 40)]),
                                    ("`coherent`, 1,000 and 10,000 frames of 4 × 468 against 4 × 70", "coherent", [(1000, 70), (10000, 70)])):
            cells = ("{:.1f} s, {:.0f} MB".format(*self.match(self.recording(*size), solver)) for size in sizes)
            print(f"| {name} | {' | '.join(cells)} |", flush=True)

    def limits(self):
        print("| One frame, `coherent` | Seconds | MB |\n|---|---|---|")
        for objects, points in ((1, 5000), (1, 20000), (1, 100000), (500, 10), (500, 200)):
            folder = self.work / f"limit-{objects}x{points}"
            run(HOTPOT, "run", ROOT / "benchmarks/domes.csx", "--db", self.work / "scripts.db", "--", "--to", folder, "--objects", objects, "--points", points)
            print("| {:,} × {:,} points a side | {:.1f} | {:.0f} |".format(objects, points, *self.match(folder, "coherent")), flush=True)

    def rig(self, frames, cameras, people, points):
        folder = self.work / f"rig-{cameras}x{people}x{points}-{frames}"
        if not folder.exists():
            run(HOTPOT, "run", ROOT / "benchmarks/rig.csx", "--db", self.work / "scripts.db", "--",
                "--to", folder, "--frames", frames, "--cameras", cameras, "--people", people, "--points", points)
        return folder

    def rig_seconds(self, folder, *options):
        """A whole process; the better of two."""
        def once():
            (self.work / "run.db").unlink(missing_ok=True)
            return run(HOTPOT, "match", "--calibration", folder / "calibration.toml", "--view", folder / "{camera}.csv", *options, "--db", self.work / "run.db")[0]
        return min(once(), once())

    def rig_per_frame(self, frames, *shape):
        """As per_frame. Both recordings are longer than the sample that is learned from."""
        long, short = (self.rig_seconds(self.rig(count, *shape), "--same-landmarks") for count in (frames, frames // 5))
        return 1e3 * (long - short) / (frames - frames // 5)

    def rigs(self):
        print("| Cameras × people × points | HotPot | NumPy | NumPy with matrix products |\n|---|---|---|---|")
        for frames, *shape in ((20000, 5, 4, 17), (2000, 5, 40, 17), (10000, 7, 30, 1), (400, 7, 300, 1), (4000, 16, 4, 17), (1500, 32, 4, 17)):
            own = self.rig_per_frame(frames, *shape)
            peer = rig_peer.Rig(self.rig(2 if shape[1] > 100 else PEER_FRAMES, *shape))
            cells = (f"{time:.2f} ms ({time / own:.1f}×)" for time in (peer.milliseconds(peer.plain_gaps), peer.milliseconds(peer.quick_gaps)))
            print(f"| {' × '.join(map(str, shape))} | {own:.2f} ms | {' | '.join(cells)} |", flush=True)
        folder = self.rig(300, 32, 4, 17)
        default, told = self.rig_seconds(folder), self.rig_seconds(folder, "--same-landmarks")
        print(f"\n300 frames of 32 × 4 × 17 take {default:.1f} s by default and {told:.1f} s with `--same-landmarks` ({default / told:.2f}×).")

    def store(self):
        """Most syncs overlap with matching, so their time is the most that they can cost."""
        frames, frames_each_hour = 8000, 30 * 3600
        folder, database, syncs = self.rig(frames, 6, 3, 17), self.work / "run.db", self.work / "syncs.txt"
        database.unlink(missing_ok=True)
        seconds, _ = run("strace", "--follow-forks", "--seccomp-bpf", "--trace=fsync", "--summary-only", "--summary-wall-clock", "--output", syncs,
                         HOTPOT, "match", "--calibration", folder / "calibration.toml", "--view", folder / "{camera}.csv", "--same-landmarks", "--db", database)
        syncing = float(syncs.read_text().splitlines()[-1].split()[1])
        megabytes = database.stat().st_size / 1e6 * frames_each_hour / frames
        print(f"6 × 3 × 17: {megabytes:.0f} MB an hour. {frames:,} frames take {seconds:.2f} s, and their syncs {syncing:.2f} s ({syncing / seconds:.1%}).")

    def measure(self):
        print("| Images of 640 × 512, four faces | `hotpot measure` | MB | `cv2.imread` alone | Ratio |\n|---|---|---|---|---|")
        for frames, ending in ((1000, "png"), (1000, "tif"), (4000, "png")):
            folder = self.work / f"moving-{frames}"
            if not folder.exists():
                run(HOTPOT, "run", ROOT / "benchmarks/moving.csx", "--db", self.work / "scripts.db", "--", "--to", folder, "--frames", frames)
                self.match(folder, "coherent")
            images = peers.thermal_images(ROOT / "samples/images", folder / ending, frames, ending)
            command = HOTPOT, "measure", "last", "--db", self.work / "run.db", "--images", images, "--unit", "centikelvin", "--out", self.work / "read.csv"
            seconds, megabytes = min(run(*command) for _ in range(3))
            peer = min(peers.seconds_to_read(images) for _ in range(3))
            print(f"| {frames:,} as .{ending} | {seconds:.2f} s | {megabytes:.0f} | {peer:.2f} s | {seconds / peer:.2f} |", flush=True)

    def start(self):
        tries = [(self.match(ROOT / "samples", "coherent", files=("rgb.jsonl", "thermal.npy"))[0], run(sys.executable, "-c", "import ot, cv2")[0]) for _ in range(9)]
        print("`hotpot match` on the sample: {:.2f} s. `import ot, cv2`: {:.2f} s. (Whole processes, medians of nine.)".format(*map(statistics.median, zip(*tries))))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["speed", "tables", "growth", "limits", "rigs", "store", "measure", "start"], help="any of speed, tables, growth, limits, rigs, store, measure and start; all by default")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch))
        for part in parser.parse_args().parts:
            getattr(bench, part)()
            print()
