"""Needs a launcher in $PFOLD or on the path; `mvn verify` gives it one."""

import contextlib
import io
import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import numpy as np

import pfold

END = 6
# A fair walk that stays put when it would leave its ends takes n (n + 1) steps from one end to the other.
STEPS_ACROSS = END * (END + 1)
STATES = {"state_a": "c1 == 0", "state_b": f"c1 == {END}", "progress": False}


def walks(count=12, frames=4000):
    random = np.random.default_rng(1)
    folded = [random.choice([-1, 1], frames + run).cumsum() % (2 * END + 2) for run in range(count)]
    return [np.minimum(sites, 2 * END + 1 - sites) for sites in folded]


class Results(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.runs = walks()
        cls.labels = [(run == 0) + 2 * (run == END) for run in cls.runs]
        cls.result = pfold.committor(cls.runs, labels=cls.labels, dt=0.5, progress=False)

    def test_arrays_of_unequal_length_give_the_walks_committor_and_time(self):
        self.assertEqual(self.result.verdict, "good")
        self.assertAlmostEqual(self.result.mfpt_ab.value / (0.5 * STEPS_ACROSS), 1, delta=0.1)
        self.assertEqual(len(self.result.committor), len(self.runs))
        for run, q in zip(self.runs, self.result.committor):
            np.testing.assert_allclose(q, run / END, atol=0.03)
        self.assertIn("free_energy", self.result.profiles)
        self.assertIn("Verdict: good", self.result._repr_html_())

    def test_a_model_applies_to_other_frames(self):
        with self.assertWarnsRegex(pfold.PfoldWarning, "outside A and B"):
            applied = pfold.apply(self.result, [[2, 3], [4]], progress=False)
        np.testing.assert_allclose(np.concatenate(applied.committor), np.array([2, 3, 4]) / END, atol=0.03)

    def test_a_pickled_result_outlives_the_original(self):
        stored = pickle.dumps(pfold.committor(self.runs[:2], **STATES))
        np.testing.assert_allclose(pickle.loads(stored).committor[1], self.runs[1] / END, atol=0.06)

    def test_a_result_does_not_load_the_arrays_that_replaced_its_own(self):
        with tempfile.TemporaryDirectory() as out:
            first = pfold.committor(self.runs[:2], out=out, overwrite=True, **STATES)
            pfold.committor(self.runs[2:5], out=out, overwrite=True, **STATES)
            with self.assertRaisesRegex(pfold.PfoldError, "no longer holds"):
                first.committor[0]

    def test_continued_arrays_are_one_run(self):
        joined = pfold.committor(np.array_split(self.runs[0], 4), continued=True, **STATES)
        self.assertEqual(joined.trajectories, 1)

    def test_transposed_labels_are_refused(self):
        runs = np.stack([run[:3000] for run in self.runs])
        with self.assertRaisesRegex(pfold.InputError, "Transpose"):
            pfold.committor(list(runs), labels=((runs == 0) + 2 * (runs == END)).T, progress=False)

    def test_a_folder_without_lengths_gives_one_array(self):
        with tempfile.TemporaryDirectory() as out:
            result = pfold.committor(self.runs[:2], out=out, **STATES)
            Path(out, "lengths.txt").unlink()
            with self.assertWarnsRegex(pfold.PfoldWarning, "one array"):
                self.assertEqual(len(result.committor[0]), 8001)

    def test_seeds_point_into_the_arrays(self):
        picked = pfold.seeds(self.result, 20, progress=False)
        sites = [self.runs[run][frame] for run, frame in zip(picked.trajectory, picked.frame)]
        np.testing.assert_allclose(picked.committor, np.array(sites) / END, atol=0.03)

    def test_a_coordinate_and_a_passage_time_agree_with_the_walk(self):
        judged = pfold.analyze(self.runs, [run / END for run in self.runs], **STATES)
        self.assertAlmostEqual(judged.mfpt_ba.value / STEPS_ACROSS, 1, delta=0.1)
        times = pfold.mfpt(self.runs, state_a="c1 == 0", progress=False).mfpt[0]
        self.assertAlmostEqual(times[self.runs[0] == END].mean() / STEPS_ACROSS, 1, delta=0.1)


def working_in(folder):
    found = []
    for link in Path("/proc").glob("[0-9]*/cwd"):
        with contextlib.suppress(OSError):
            if link.readlink() == Path(folder).resolve():
                found.append(link.parent.name)
    return sorted(found)


class Failures(unittest.TestCase):
    def test_bad_input_is_an_exception_with_pfolds_message(self):
        with self.assertRaisesRegex(pfold.InputError, "^State B is empty"):
            pfold.committor(walks(2, 100), state_a="c1 == 0", state_b="c1 > 99", progress=False)
        with self.assertRaisesRegex(pfold.InputError, "Did you mean --stride"):
            pfold.committor(walks(2, 100), strdie=2, **STATES)
        with self.assertRaisesRegex(pfold.InputError, "Trajectory 0 has 3 frames, but labels has 2"):
            pfold.committor([[1, 2, 3], [1, 2]], labels=[[1, 2], [1, 0, 2]])
        with self.assertRaisesRegex(pfold.InputError, "Trajectory 1 has frames of shape"):
            pfold.modes([np.zeros((5, 2)), np.zeros((5, 3))])

    @unittest.skipIf(os.name == "nt", "Windows has no SIGINT to send")
    def test_ctrl_c_stops_the_jvm(self):
        with tempfile.TemporaryDirectory() as folder:
            np.save(Path(folder, "x.npy"), np.random.default_rng(1).normal(size=(20_000, 20)))
            call = "import pfold; pfold.committor('x.npy', state_a='c1<-1', state_b='c1>1', recipe='paper')"
            with subprocess.Popen(
                [sys.executable, "-c", "import signal; signal.signal(2, signal.default_int_handler); " + call],
                cwd=folder,
                stderr=subprocess.PIPE,
                text=True,
                start_new_session=True,
            ) as python:
                self.assertIn("Read 20,000 frames", python.stderr.readline())
                python.send_signal(signal.SIGINT)
                self.assertIn("KeyboardInterrupt", python.communicate(timeout=60)[1])
            self.assertEqual(working_in(folder), [])

    @unittest.skipUnless(Path("/proc/self/cwd").exists(), "It looks for processes in /proc")
    def test_one_jvm_serves_all_calls_survives_bad_input_and_ends_with_python(self):
        script = (
            "import numpy, os, pfold\n"
            "def fit(b): pfold.committor(numpy.arange(900) % 9, state_a='c1<1', state_b=b, fit_only=True)\n"
            "fit('c1>7'); print(flush=True); input()\n"
            "try: fit('c1>99')\n"
            "except pfold.InputError: fit('c1>6')\n"
            "print(flush=True); input()\n"
        )
        with tempfile.TemporaryDirectory() as folder:
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
            with subprocess.Popen([sys.executable, "-c", script], cwd=folder, text=True, **pipes) as python:
                python.stdout.readline()
                first = working_in(folder)
                print(file=python.stdin, flush=True)
                self.assertEqual(python.stdout.readline(), "\n")
                self.assertEqual(len(first), 2)
                self.assertEqual(working_in(folder), first)
                python.kill()
            for _ in range(200):
                if working_in(folder):
                    time.sleep(0.1)
            self.assertEqual(working_in(folder), [])


class Manual(unittest.TestCase):
    def test_its_python_runs_and_finds_the_time_of_the_double_well(self):
        page = (Path(__file__).parents[2] / "docs" / "python.md").read_text("utf-8")
        names = {}
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            exec("".join(re.findall(r"(?ms)^```python\n(.*?)^```", page)), names)  # noqa: S102
        x = np.linspace(-2, 1, 3001)
        energy = 2 * (x * x - 1) ** 2
        exact = (np.exp(energy) * np.exp(-energy).cumsum())[x >= -1].sum() * 0.001**2
        self.assertAlmostEqual(names["result"].mfpt_ab.value / exact, 1, delta=0.2)
        self.assertEqual(names["net"].states, ["left", "top", "right"])
        self.assertAlmostEqual(names["slow"].timescales[0].value / (exact / 2), 1, delta=0.25)
