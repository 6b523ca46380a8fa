"""Cells and LUTs: map, evolve, and gatesmith-abc inside Yosys."""

import gzip
import re
import shutil

from .tools import COMPRESS2, ROOT


def beside_nf(tools, *flags):
    library = tools.fetch("libraries/asap7.genlib")
    first = f"read_library {library};"
    for name, source in tools.circuits("epfl"):
        tools.abc(f"read {source}; {COMPRESS2}; write_aiger start.aig")
        seconds = (tools.gatesmith("map", "start.aig", "--lib", library, "-o", "ours.blif", *flags).seconds,
                   tools.abc(f"{first} &read start.aig; &nf; &put; write_blif theirs.blif").seconds)
        both = [tools.stats(file, first) for file in ("ours.blif", "theirs.blif")]
        figures = {key: tuple(stats.number(key) for stats in both) for key in ("area", "delay")}
        yield name, {**figures, "seconds": seconds, "check": tools.prove("start.aig", "ours.blif", first)}


def cells(tools):
    """map onto ASAP7 after compress2, over &nf."""
    yield from beside_nf(tools)


def cells_max(tools):
    """The same with --effort max."""
    yield from beside_nf(tools, "--effort", "max")


def evolved(tools):
    """The same with operators evolved from plain on ISCAS-85, with no LLM, for 120 times --time."""
    report = tools.gatesmith("evolve", tools.path("iscas85"), "--lib", tools.path("libraries/asap7.genlib"), "-o", "run",
                             "--from", "plain", "--time", 120 * tools.time, "--threads", 1).reports()[0]
    print(f"{report['candidates']} candidates gained {report['training']['overall_gain']:.1%} in training"
          f" and {report['held_out']['overall_gain']:.1%} held out.\n")
    yield from beside_nf(tools, "--operators", "run")


def synthesize(tools, design, executable):
    """Returns Yosys's area, the logic's area and delay by ABC's timer, and what ABC could prove."""
    run = tools.run("yosys", "-p", f"read_verilog {design}.v; synth -flatten -top {design}; dfflibmap -liberty sky130.lib;"
                    f" abc -exe {executable} -liberty sky130.lib -nocleanup; opt_clean; stat -liberty sky130.lib")
    [kept] = tools.scratch.glob("_tmp_yosys-abc-*")
    first = "read_lib -w sky130.lib;"
    timing = tools.abc(f"{first} read {kept.name}/output.blif; topo; stime")
    tools.abc(f"read {kept.name}/input.blif; strash; write_aiger start.aig")
    check = tools.prove("start.aig", f"{kept.name}/output.blif", first)
    shutil.rmtree(kept)
    area = float(re.findall(r"Chip area for .*: ([\d.]+)", run.text)[-1])
    return {"area": area, "logic area": timing.number("Area"), "logic delay": timing.number("Delay"),
            "seconds": run.seconds}, check


def yosys(tools):
    """Yosys on the designs of examples/rtl without RAM, on sky130hd, with gatesmith-abc over with ABC."""
    (tools.scratch / "sky130.lib").write_bytes(gzip.decompress(tools.path("libraries/sky130hd_tt.lib.gz").read_bytes()))
    (tools.scratch / "ours").symlink_to(tools.options.gatesmith.resolve().with_name("gatesmith-abc"))
    (tools.scratch / "theirs").symlink_to(tools.options.abc)
    for design in tools.chosen(["cipher", "cpu", "crossbar", "filter", "uart"]):
        shutil.copy(ROOT / f"examples/rtl/{design}.v", tools.scratch)
        ours, check = synthesize(tools, design, "./ours")
        theirs, _ = synthesize(tools, design, "./theirs")
        yield design, {**{key: (ours[key], theirs[key]) for key in ours}, "check": check}


TASKS = [cells, cells_max, evolved, yosys]
