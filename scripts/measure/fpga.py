"""LUTs: map, and gatesmith-abc inside Yosys's FPGA scripts."""

import json
import re
import shutil
from collections import Counter
from statistics import geometric_mean

from .tools import ROOT

SEEDS = range(1, 6)


def beside(tools, script, circuits, *flags):
    for name, source in circuits:
        seconds = (tools.gatesmith("map", source, "--lut", 6, "-o", "ours.blif", *flags).seconds,
                   tools.abc(f"read {source}; {script}; write_blif theirs.blif").seconds)
        both = [tools.stats(file) for file in ("ours.blif", "theirs.blif")]
        yield name, {"LUTs": tuple(stats.number("nd") for stats in both),
                     "depth": tuple(stats.number("lev") for stats in both),
                     "seconds": seconds, "check": tools.prove(source, "ours.blif")}


def luts(tools):
    """map --lut 6, over &dch; &if -K 6; &mfs, on the EPFL circuits but hyp and mem_ctrl, and on the cores."""
    circuits = (pair for folder in ("epfl", "cores") for pair in tools.circuits(folder)
                if pair[0] not in ("hyp", "mem_ctrl"))
    yield from beside(tools, "&get -n; &dch; &if -K 6; &mfs; &put", circuits)


def luts_fast(tools):
    """map --lut 6 --effort fast, over if -K 6."""
    yield from beside(tools, "if -K 6", tools.circuits("epfl"), "--effort", "fast")


def synthesize(tools, design, family, setting):
    """Leaves the netlist in netlist.json, and returns its LUTs and the seconds taken."""
    flag = "-abc9" if re.search(r"^ *-abc9$", tools.run("yosys", "-h", f"synth_{family}").text, re.M) else ""
    run = tools.run("yosys", "-q", "-p", f"read_verilog {design}.v; {setting}"
                    f" synth_{family} {flag} -top {design} -json netlist.json")
    cells = json.loads((tools.scratch / "netlist.json").read_text())["modules"][design]["cells"]
    counts = Counter(cell["type"] for cell in cells.values())
    return {"LUTs": counts["SB_LUT4"] + counts["LUT4"], "seconds": run.seconds}


def clock_period(tools):
    """In nanoseconds, as the geometric mean over the seeds."""
    periods = []
    for seed in SEEDS:
        tools.run("nextpnr-ice40", "--hx8k", "--package", "ct256", "--json", "netlist.json", "--seed", seed,
                  "--timing-allow-fail", "--report", "report.json", "-q")
        clocks = json.loads((tools.scratch / "report.json").read_text())["fmax"].values()
        periods.append(1000 / min(clock["achieved"] for clock in clocks))
    return geometric_mean(periods)


def beside_stock(tools, family):
    (tools.scratch / "ours").symlink_to(tools.options.gatesmith.resolve().with_name("gatesmith-abc"))
    for design in tools.chosen(sorted(path.stem for path in (ROOT / "examples/rtl").glob("*.v"))):
        shutil.copy(ROOT / f"examples/rtl/{design}.v", tools.scratch)
        both = []
        for setting in ("scratchpad -set abc9.exe ./ours;", ""):
            both.append(synthesize(tools, design, family, setting))
            if family == "ice40":
                both[-1]["period"] = clock_period(tools)
        yield design, {key: (both[0][key], both[1][key]) for key in both[0]}


def ice40(tools):
    """synth_ice40 and nextpnr-ice40 on examples/rtl, with gatesmith-abc over with Yosys's own ABC."""
    yield from beside_stock(tools, "ice40")


def ecp5(tools):
    """The same for synth_ecp5, without placing and routing."""
    yield from beside_stock(tools, "ecp5")


TASKS = [luts, luts_fast, ice40, ecp5]
