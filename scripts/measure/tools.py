"""Runs Gatesmith and ABC in a scratch folder. ABC measures and proves the results of both."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]

# The aliases of ABC's abc.rc, which Debian's package does not load.
RESYN2 = "; ".join(["balance", "rewrite", "refactor", "balance", "rewrite", "rewrite -z", "balance",
                    "refactor -z", "rewrite -z", "balance"])
COMPRESS2 = "; ".join(step + " -l" for step in RESYN2.split("; "))
COMPRESS2RS = "; ".join(step + " -l" for step in [
    "balance", "resub -K 6", "rewrite", "resub -K 6 -N 2", "refactor", "resub -K 8", "balance", "resub -K 8 -N 2",
    "rewrite", "resub -K 10", "rewrite -z", "resub -K 10 -N 2", "balance", "resub -K 12", "refactor -z",
    "resub -K 12 -N 2", "rewrite -z", "balance"])


class Run(NamedTuple):
    text: str
    seconds: float

    def numbers(self, key):
        """The figures that ABC printed as `key = value`."""
        found = re.findall(rf"\b{key} *= *([\d.]+)", self.text)
        if not found:
            sys.exit(f"ABC printed no {key}:\n{self.text[-2000:]}")
        return list(map(float, found))

    def number(self, key):
        return self.numbers(key)[-1]

    def reports(self):
        return [json.loads(line) for line in self.text.splitlines()]


class Tools:
    def __init__(self, options, scratch):
        self.options = options
        self.scratch = scratch
        self.time = options.time
        self.environment = dict(os.environ)
        self.run(options.gatesmith, "--version")  # A build must not be timed.

    def run(self, *words):
        start = time.monotonic()
        done = subprocess.run(list(map(str, words)), cwd=self.scratch, stdin=subprocess.DEVNULL,
                              env=self.environment, capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(f"{done.stdout[-2000:]}{done.stderr}{' '.join(map(str, words))}: status {done.returncode}")
        return Run(done.stdout, time.monotonic() - start)

    def gatesmith(self, *words):
        return self.run(self.options.gatesmith, *words, "--json")

    def abc(self, script):
        """&deepsyn calls compress2rs by name, and stime prints in colour."""
        # ABC ends with status 0 after an error, and the circuit before may have left these files.
        written = [self.scratch / name for name in re.findall(r"\bwrite_\w+ ([^\s;]+)", script)]
        for file in written:
            file.unlink(missing_ok=True)
        run = self.run(self.options.abc, "-s", "-q", f'alias compress2rs "{COMPRESS2RS}"; {script}')
        if not all(file.exists() for file in written):
            sys.exit(f"{run.text[-2000:]}ABC failed at: {script}")
        return Run(re.sub(r"\x1b\[[\d;]*m", "", run.text), run.seconds)

    def limit_heap(self):
        self.environment["GATESMITH_JAVA_OPTS"] = "-Xmx2g"

    def path(self, name):
        path = self.options.folder.resolve() / name
        if not path.exists():
            sys.exit(f"{path} is missing; docs/benchmarks.md says where it comes from")
        return path

    def fetch(self, name):
        """Copies a benchmark into the scratch folder, so that ABC's scripts need no quoting."""
        return Path(shutil.copyfile(self.path(name), self.scratch / Path(name).name)).name

    def chosen(self, names):
        return [name for name in names if re.fullmatch(self.options.only, name)]

    def circuits(self, folder, names=None, extension=".aig"):
        """Yields the name and the scratch copy of each circuit named, or else of all in the folder."""
        every = sorted(path.stem for path in self.path(folder).glob("*" + extension))
        for name in self.chosen(names.split() if names else every):
            yield name, self.fetch(f"{folder}/{name}{extension}")

    def stats(self, file, first=""):
        return self.abc(f"{first} read {file}; print_stats")

    def prove(self, source, result, first=""):
        """Ends the whole run if the two differ. Returns what ABC could say within two minutes."""
        self.abc(f"{first} read {result}; strash; write_aiger proved.aig")
        said = self.abc(f"&cec -T 120 {source} proved.aig").text
        if "Networks are equivalent" in said:
            return "proved"
        if "UNDECIDED" in said.upper():
            return "undecided"
        sys.exit(f"{result} is not equivalent to {source}:\n{said}")
