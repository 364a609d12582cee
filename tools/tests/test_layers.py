"""The lint of the layout, on copies of the project with one fault each."""
import shutil
from pathlib import Path

import pytest
from testkit import ROOT, run

LINT = ROOT / "tools/check-layers"


def complaint_about(file, line):
    for top in ("model", "sim", "rtl_tb"):
        shutil.copytree(ROOT / top, top, ignore=shutil.ignore_patterns("tests"))
    Path(file).parent.mkdir(exist_ok=True)
    with open(file, "a") as source:
        source.write(line + "\n")
    return run(LINT, ".", status=1).stderr


def test_the_project_keeps_its_layout():
    assert run(LINT).stderr == ""


@pytest.mark.parametrize("file, line, words", [
    ("sim/base/error.c", '#include "session/session.h"', "sim/base may not include from sim/session"),
    ("sim/base/error.c", '#include "../session/session.h"', "sim/base may not include from sim/session"),
    ("sim/base/error.c", "#include <session/session.h>", "sim/base may not include from sim/session"),
    ("sim/reports/text.c", '#include "captures/capture.h"', "sim/reports may not include from sim/captures"),
    ("sim/session/link.c", "#include <tm16/host.h>", "sim/session may not include from sim/host"),
    ("sim/host/sockets.c", '#include "vectors/vector.h"', "add that to USES"),
    ("sim/cli/main.c", '#include "chip/blocks.h"', "private to the model"),
    ("model/chip/ram.c", '#include "base/error.h"', "model may not include from sim/base"),
    ("model/chip/ram.c", '#include "checks/checkers.h"', "model/chip may not include checks/checkers.h"),
    ("model/checks/keys.c", '#include "chip/blocks.h"', "model/checks may not include chip/blocks.h"),
    ("sim/cli/main.c", "int made = pipe2(ends, 0);", "only Linux has pipe2"),
    ("sim/base/CMakeLists.txt", "tm16_folder(more USES cli SOURCES more.c)", "it USES sim/cli"),
    ("sim/host/sleep.c", "#include <unistd.h>", "unistd.h is not standard C"),
    ("sim/extra/extra.c", "", "sim/extra has no row"),
])
def test_a_fault_is_named(file, line, words):
    [complaint] = complaint_about(file, line).splitlines()
    assert complaint.startswith(file) and words in complaint
