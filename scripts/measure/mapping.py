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


# The commands of OpenROAD-flow-scripts' abc_speed.script.
ABC_SPEED = ("&get -n; &st; &dch; &nf; " + "&st; &syn2; &if -g -K 6; &synch2; &nf; " * 5
             + "&put; buffer -c; topo; stime -c; upsize -c; dnsize -c")


def synthesize(tools, design, options, timer):
    """Returns Yosys's area, the logic's area and delay under load by ABC's timer, and what ABC could prove."""
    run = tools.run("yosys", "-p", f"read_verilog {design}.v; synth -flatten -top {design}; dfflibmap -liberty sky130.lib;"
                    f" abc {options} -liberty sky130.lib -constr abc.constr -nocleanup; opt_clean; stat -liberty sky130.lib")
    [kept] = tools.scratch.glob("_tmp_yosys-abc-*")
    first = "read_lib -w sky130.lib; read_constr abc.constr;"
    timing = tools.abc(f"{first} read {kept.name}/output.blif; topo; {timer}")
    tools.abc(f"read {kept.name}/input.blif; strash; write_aiger start.aig")
    check = tools.prove("start.aig", f"{kept.name}/output.blif", first)
    shutil.rmtree(kept)
    area = float(re.findall(r"Chip area for .*: ([\d.]+)", run.text)[-1])
    logic, delay = timing.number("Area"), timing.number("Delay")
    return {"area": area, "logic area": logic, "delay": delay, "area_delay": logic * delay / 1000,
            "seconds": run.seconds}, check


def inside_yosys(tools, options, timer):
    (tools.scratch / "sky130.lib").write_bytes(gzip.decompress(tools.path("libraries/sky130hd_tt.lib.gz").read_bytes()))
    (tools.scratch / "abc.constr").write_text("set_driving_cell sky130_fd_sc_hd__buf_1\nset_load 5\n")
    (tools.scratch / "ours").symlink_to(tools.options.gatesmith.resolve().with_name("gatesmith-abc"))
    (tools.scratch / "theirs").symlink_to(tools.options.abc)
    for design in tools.chosen(["cipher", "cpu", "crossbar", "filter", "uart"]):
        shutil.copy(ROOT / f"examples/rtl/{design}.v", tools.scratch)
        ours, check = synthesize(tools, design, f"-exe ./ours {options}", timer)
        theirs, _ = synthesize(tools, design, f"-exe ./theirs {options}", timer)
        yield design, {**{key: (ours[key], theirs[key]) for key in ours}, "check": check}


def yosys(tools):
    """Yosys's abc -constr on the designs of examples/rtl without RAM, on sky130hd, with gatesmith-abc over with ABC."""
    yield from inside_yosys(tools, "", "stime")


def yosys_speed(tools):
    """The same with OpenROAD's abc_speed script, under the library's wire load."""
    (tools.scratch / "speed.abc").write_text(ABC_SPEED + "\n")
    yield from inside_yosys(tools, "-script speed.abc", "stime -c")


TASKS = [cells, cells_max, evolved, yosys, yosys_speed]
