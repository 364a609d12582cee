"""Fills the marks of page.html. It takes Emscripten's script, the folder of licences, the version, and the file to write."""
import base64
import gzip
import html
import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
REPORT = ROOT / "sim/reports/page"
SCRIPTS = [*(REPORT / name for name in ("waveform.js", "lists.js", "report.js")),
           *(HERE / name for name in ("engine.js", "files.js", "editor.js", "keypad.js", "board.js", "learner.js", "page.js"))]


def packed(content: bytes) -> str:
    return base64.b64encode(gzip.compress(content, mtime=0)).decode()


def joined(paths: list[Path]) -> str:
    return "\n".join(path.read_text() for path in paths)


def fillings(script: Path, licences: Path, version: str) -> dict[str, str]:
    notices = [ROOT / "LICENSE", *sorted(licences.iterdir())]
    return {
        "style": joined([REPORT / "report.css", HERE / "page.css"]),
        "report": (REPORT / "body.html").read_text().replace("@@panels@@", ""),
        "javascript": joined(SCRIPTS),
        "worker": packed(joined([script, HERE / "worker.js"]).encode()),
        "wasm": packed(script.with_suffix(".wasm").read_bytes()),
        "vector": packed((HERE / "example.yaml").read_bytes()),
        "capture": packed((ROOT / "docs/examples/capture.csv").read_bytes()),
        "unknown": packed((ROOT / "docs/examples/unknown-panel.csv").read_bytes()),
        "licences": packed("\n\n".join(f"==== {path.stem}\n\n{path.read_text()}" for path in notices).encode()),
        "version": html.escape(version),
    }


def main() -> None:
    script, licences, version, target = sys.argv[1:]
    pieces = fillings(Path(script), Path(licences), version)
    Path(target).write_text(re.sub(r"@@(\w+)@@", lambda mark: pieces[mark[1]], (HERE / "page.html").read_text()))


if __name__ == "__main__":
    main()
