"""What a notebook holds. The tests of pandas, MDTraj, MDAnalysis and matplotlib skip where those are not installed."""

import importlib
import importlib.util
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from test_package import END, STEPS_ACROSS, walks

import pfold

RUNS = walks(4, 6000)
SITES = {"state_a": "site == 0", "state_b": f"site == {END}", "progress": False}
PAIR = {"state_a": "distance(1,2) < 0.32", "state_b": "distance(1,2) > 0.58", "progress": False}


def needing(name):
    if importlib.util.find_spec(name) is None:
        raise unittest.SkipTest(f"{name} is not installed")
    return importlib.import_module(name)


def ions(run):
    """In nm. They are 0.3 apart and 0.05 more for each site, but only across the edge of a box of 2."""
    xyz = np.zeros((len(run), 2, 3), np.float32)
    xyz[:, 1, 0] = 1.7 - 0.05 * run
    return xyz


class Inputs(unittest.TestCase):
    def assert_time(self, result, dt=1):
        self.assertAlmostEqual(result.mfpt_ab.value / (dt * STEPS_ACROSS), 1, delta=0.15)

    def tables(self):
        noise = np.random.default_rng(2).integers(0, END + 1, 7000)
        columns = [[("site", run), ("noise", noise[: len(run)])] for run in RUNS]
        return [dict(each[:: (-1) ** k]) for k, each in enumerate(columns)]

    def test_columns_are_matched_by_name(self):
        self.assert_time(pfold.committor(self.tables(), **SITES))
        with self.assertRaisesRegex(pfold.InputError, "differ in the columns"):
            pfold.committor([{"site": RUNS[0]}, {"other": RUNS[1]}], **SITES)

    def test_data_frames_are_too(self):
        self.assert_time(pfold.committor(map(needing("pandas").DataFrame, self.tables()), **SITES))

    def test_boolean_states_and_an_array_of_objects(self):
        states = {"state_a": [run == 0 for run in RUNS], "state_b": [run == END for run in RUNS]}
        self.assert_time(pfold.committor(np.array(RUNS, object), progress=False, **states))
        with self.assertRaisesRegex(pfold.InputError, "two states"):
            pfold.committor(RUNS[0], state_a=RUNS[0] < 3, state_b=RUNS[0] > 1)

    def test_an_iterator_of_paths(self):
        with tempfile.TemporaryDirectory() as folder:
            for k, run in enumerate(RUNS):
                np.savetxt(Path(folder, f"{k}.txt"), run, header="site")
            self.assert_time(pfold.committor(Path(folder).glob("*.txt"), **SITES))

    def test_mdtraj_brings_its_names_box_and_times(self):
        md = needing("mdtraj")
        topology = md.Topology()
        for name, element in (("NA", md.element.sodium), ("CL", md.element.chlorine)):
            topology.add_atom(name, element, topology.add_residue(name, topology.add_chain()))
        boxes = [(np.full((len(run), 3), 2.0), np.full((len(run), 3), 90.0)) for run in RUNS]
        runs = [md.Trajectory(ions(run), topology, 2.0 * np.arange(len(run)), *box) for run, box in zip(RUNS, boxes)]
        result = pfold.committor(runs, cv="distances(ions)", **PAIR)
        self.assert_time(result, 2)
        self.assertIn("NA", result.ranking[0]["label"])

    def test_mdanalysis_does_too(self):
        universe = needing("MDAnalysis").Universe.empty(2, 2, atom_resindex=[0, 1], trajectory=True)
        for name, values in (("names", ["NA", "CL"]), ("resnames", ["NA", "CL"]), ("resids", [1, 2])):
            universe.add_TopologyAttr(name, values)
        universe.load_new(10 * ions(walks(1, 24000)[0]), dimensions=np.array([20.0, 20, 20, 90, 90, 90]), dt=2)
        self.assert_time(pfold.committor(universe, cv="distances(ions)", **PAIR), 2)


class Tutorial(unittest.TestCase):
    def test_it_finds_the_exact_rate_and_ratio(self):
        needing("mdtraj"), needing("matplotlib")
        page = (Path(__file__).parents[2] / "docs/notebook.md").read_text("utf-8")
        checks = """
x = np.linspace(-2.5, 2.5, 5001)
time = [np.exp(-u).sum() / 2 * np.exp(u[abs(x) < 1]).sum() * 1e-6 * 500 for u in np.outer([4, 5], (x * x - 1) ** 2)]
assert result.verdict == "good" and result.rate_ab.low < 1 / time[0] < result.rate_ab.high, 1 / time[0]
assert change.rate_ab_ratio.low < time[0] / time[1] < change.rate_ab_ratio.high, time
assert abs(distance.at_transition_state.value - 0.4) < 0.005
print(1 / time[0], time[0] / time[1])
"""
        with tempfile.TemporaryDirectory() as folder:
            code = "".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)) + checks
            done = subprocess.run([sys.executable, "-c", code], cwd=folder, capture_output=True, text=True, check=False)
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr[-2000:])
            self.assertIn("<svg", Path(folder, "free_energy.svg").read_text())


class Figures(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        tables = [{"site": run, "noise": np.random.default_rng(len(run)).random(len(run))} for run in RUNS]
        cls.result = pfold.committor(tables, observe={"square": "site^2", "own": [run**2 for run in RUNS]}, **SITES)

    def test_an_observable_has_the_mean_of_the_flat_distribution(self):
        square = self.result.observables["square"]
        self.assertTrue(square.low < 13 < square.high, square)
        np.testing.assert_allclose([square.in_a.value, square.in_b.value], [0, END**2])
        self.assertEqual(self.result.observables["own"].value, square.value)
        self.assertEqual(self.result.observe([run**2 for run in RUNS]).high, square.high)
        np.testing.assert_allclose(square.after_start_in_a([0, 1e9]), [square.side_of_a.value, square.value])

    def test_a_walk_that_is_timed_twice_as_slowly_has_half_the_rates(self):
        slow = pfold.committor([{"site": run} for run in walks(8, 6000)[4:]], dt=2, **SITES)
        fast = pfold.committor([{"site": run} for run in RUNS], dt=1, **SITES)
        found = pfold.compare(fast, slow)
        self.assertTrue(found.rate_ab_ratio.low < 0.5 < found.rate_ab_ratio.high < 0.7, found)
        self.assertTrue(found.free_energy_change.low < 0 < found.free_energy_change.high, found)

    def test_results_draw_themselves(self):
        needing("matplotlib").use("agg")
        drawn = self.result.plot_free_energy().lines[0].get_ydata()
        np.testing.assert_array_equal(drawn, self.result.plots["Along the natural coordinate"]["series"][0]["y"])
        self.assertEqual({text.get_text() for text in self.result.plot_map().texts}, {"A", "B"})
        self.assertEqual(self.result.plot_flux().get_xscale(), "log")
        for title in self.result.plots:
            self.result.plot(title).figure.canvas.draw()
            needing("matplotlib.pyplot").close()
        network = pfold.network(RUNS, states={"left": "c1 == 0", "right": f"c1 == {END}"}, progress=False)
        self.assertIn("left", [text.get_text() for text in network.plot_network().texts])
