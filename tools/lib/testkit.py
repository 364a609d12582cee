"""What the Python tests share. Each test runs in an empty folder of its own."""
import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any, Union

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("TM16_BUILD", ROOT / "build"))
TM16SIM = BUILD / "tm16sim"
SANITIZED = "ASAN_OPTIONS" in os.environ

# Verilator compiles its own run-time library for each testbench, which takes longer than the tests.
if shutil.which("ccache"):
    os.environ.setdefault("OBJCACHE", "ccache")
    os.environ.setdefault("CCACHE_DIR", str(BUILD / "ccache"))


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


def seeds(count: int) -> range:
    """The sanitizers, which are slow and look for other faults, take the first fifth."""
    return range(count // 5 if SANITIZED else count)


def run(*command: object, status: Union[int, None] = 0, **options: Any) -> "subprocess.CompletedProcess[str]":
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run(
        [str(word) for word in command], stderr=subprocess.PIPE, encoding="utf-8", timeout=300, **options
    )
    assert status is None or done.returncode == status, f"{done.stdout}\n{done.stderr}"
    return done


def sim(*arguments: object, status: int = 0, **options: Any) -> str:
    return run(TM16SIM, *arguments, status=status, **options).stdout


def refusal(*arguments: object, **options: Any) -> str:
    done = run(TM16SIM, *arguments, status=2, **options)
    assert done.stdout == ""
    return done.stderr


def result(*arguments: object, **options: Any) -> Any:
    done = run(TM16SIM, *arguments, "--json", "--frames", status=None, **options)
    assert done.returncode in (0, 1), done.stderr
    report = json.loads(done.stdout)
    assert report["pass"] == (done.returncode == 0)
    [only] = report["results"]
    return only


def counts(report: Any) -> dict[str, int]:
    return {finding["rule"]: finding["count"] for finding in report["findings"]}


def frames(report: Any) -> list[str]:
    return [f"{frame['write']} {frame['read']}".strip() for frame in report["frames"]]


def using(prefix: Path) -> dict[str, str]:
    """The environment of a user who has installed tm16sim under a prefix."""
    libraries = next(prefix.glob("lib*/**/tm16.pc")).parents[1]
    return {**os.environ, "PATH": f"{prefix}/bin:{os.environ['PATH']}", "CMAKE_PREFIX_PATH": str(prefix),
            "PKG_CONFIG_PATH": f"{libraries}/pkgconfig", "PYTHONPATH": f"{libraries}/tm16/python"}


def write(name: str, content: Union[str, bytes]) -> str:
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def dead_link(report: Any) -> str:
    """The words of a dead-link finding, which must fail the run and lead its report."""
    first = report["findings"][0]
    assert first["rule"] == "dead-link" and not report["pass"] and report["cause"] == first["message"]
    return f"{first['message']}; {first['help']}"


def verilate(top: str, *arguments: object, fast: bool = False) -> Path:
    """Builds a testbench with Verilator's default warnings, and returns the program."""
    optimisation = "OPT_FAST=-O1 OPT_GLOBAL=-O1" if fast else "OPT_FAST=-O0 OPT_GLOBAL=-O0"
    as_one_unit = "VM_PARALLEL_BUILDS=0"  # Verilator's headers take longer than the design does
    run("verilator", "--binary", "-j", 2, "--top-module", top, "-MAKEFLAGS", f"{optimisation} {as_one_unit}", *arguments)
    return Path("obj_dir", f"V{top}").resolve()


def marks(report: dict[str, Any]) -> list[int]:
    """The data byte of each frame of two bytes, which is how test firmware tells what it saw."""
    return [int(frame["write"][3:], 16) for frame in report["frames"] if len(frame["write"]) == 5]


def period_us(report: dict[str, Any]) -> float:
    """The mean time from frame to frame, without the first."""
    starts: list[float] = [frame["start_ns"] for frame in report["frames"]][1:]
    assert len(starts) >= 3
    return (starts[-1] - starts[0]) / (len(starts) - 1) / 1000


def copy_as_repository(folder: Path) -> None:
    """Makes the work tree a repository of its own, with one commit."""
    shutil.copytree(ROOT, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("build", "build-*", ".git"))
    run("sh", "-c", "git init -qb main && git add -A && git -c user.name=test -c user.email=test commit -qm test", cwd=folder)
