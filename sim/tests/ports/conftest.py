"""The jobs on which a port must answer as the command does."""
import json
import os
import shutil
from pathlib import Path

import pytest
from testkit import ROOT, TM16SIM, run

EXAMPLES = ROOT / "docs/examples"
JOBS = {
    "suite": (ROOT, "vectors", ["run", "vectors", "--frames"]),
    "corners": (ROOT, "vectors", ["run", "vectors/demo.yaml", "--corners", "--part", "all"]),
    "capture": (EXAMPLES, "capture.csv", ["check", "capture.csv", "--frames", "--supply", "5V"]),
    "unknown panel": (EXAMPLES, "unknown-panel.csv", ["check", "unknown-panel.csv"]),
}


def corpus_jobs(corpus):
    jobs = {}
    for trace in sorted([*corpus.glob("drivers/*.vcd"), *corpus.glob("captures/*.csv")]):
        part = json.loads(trace.with_suffix(".json").read_text())["part"]
        jobs[trace.name] = (trace.parent, trace.name, ["check", trace.name, "--frames", "--part", part])
    assert len(jobs) >= 12
    pins = {".dsl": ["0", "1", "2"], "ds1054z": ["CH1", "CH2", "CH3"], "nrf24": ["CE", "Channel 1", "Channel 2"],
            "saleae2_v2": ["Channel 0", "Channel 3", "Channel 4"], "ws1": ["Channel 0", "Channel 1", "Channel 2"]}
    for file in sorted(corpus.glob("formats/*")):
        names = next((names for mark, names in pins.items() if mark in file.name), [])
        words = [word for pair in zip(["--stb", "--clk", "--dio"], names) for word in pair]
        jobs[file.name] = (file.parent, file.name, ["check", file.name, "--frames", *words])
    return jobs


if "TM16_CORPUS" in os.environ:
    JOBS.update(corpus_jobs(Path(os.environ["TM16_CORPUS"])))


@pytest.fixture(params=JOBS)
def job(request):
    """The arguments. Their files are in the test's folder."""
    folder, name, words = JOBS[request.param]
    copy = shutil.copytree if (folder / name).is_dir() else shutil.copyfile
    copy(folder / name, name)
    return [*words, "--json"]


@pytest.fixture(scope="session")
def timer(tmp_path_factory):
    """A folder with the example's firmware for each MCU, and files of other kinds that only Linux runs."""
    folder = tmp_path_factory.mktemp("timer")
    shutil.copytree(EXAMPLES / "kitchen-timer", folder, dirs_exist_ok=True)
    run("make", "binaries", cwd=folder)
    run("avr-objcopy", "-O", "ihex", "avr.elf", "avr.hex", cwd=folder / "build")
    run(TM16SIM, "run", ROOT / "vectors/demo.yaml", "--vcd", folder / "a.vcd")
    run("vcd2fst", folder / "a.vcd", folder / "build/a.fst")
    shutil.copy(EXAMPLES / "arduino/counter.ino", folder / "build")
    return folder / "build"


@pytest.fixture(params=["avr.elf", "avr.hex", "stm32.elf", "a.fst", "counter.ino"])
def linux_only(request, timer):
    return timer / request.param


@pytest.fixture
def on_linux():
    """Runs the command. It goes by its bare name, which some reports repeat."""
    return lambda *words: run("tm16sim", *words, executable=TM16SIM, status=None)
