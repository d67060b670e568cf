"""What the tests share: a scratch folder, and running the program's commands in it."""

import csv
import io
import json
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests/data"
PROGRAM = ROOT / "build/checked/wildpop"
PLAIN_PROGRAM = ROOT / "build/wildpop"
HERD = (DATA / "herd.ini").read_text()
PATIENCE = int(os.environ.get("PATIENCE", 30))
# A hang-up comes with SIGCONT, which deadlocks the leak check if it arrives as the program exits.
NO_LEAK_CHECK = "LSAN_OPTIONS=detect_leaks=0"


def environment(folder: Path) -> dict[str, str]:
    """Sanitizer reports go to files, so that none is lost on a full screen."""
    log = f"log_path={folder}/.sanitizer"
    return {"PATH": os.environ["PATH"], "HOME": str(folder), "LC_ALL": "C.UTF-8", "SHELL": "/bin/sh",
            "ASAN_OPTIONS": log, "UBSAN_OPTIONS": f"{log}:print_stacktrace=1",
            "LSAN_OPTIONS": f"suppressions={folder}/.leaks:print_suppressions=0"}


def wait_until(condition: Callable[[], object]) -> bool:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.01)
    return True


def refuse_constant(name: str) -> None:
    raise ValueError(f"{name} in JSON")


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="wildpop-")).resolve()
        self.addCleanup(shutil.rmtree, self.folder)
        self.addCleanup(self.check_sanitizers)
        self.write(".leaks", "leak:libtinfo\nleak:libncursesw\nleak:libpanelw\n")  # ncurses keeps its caches until exit
        self.write("herd.ini", HERD)

    def check_sanitizers(self) -> None:
        for log in self.folder.glob(".sanitizer*"):
            self.fail(log.read_text())

    def write(self, name: str, content: str | bytes) -> str:
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name: str) -> str:
        return (self.folder / name).read_bytes().decode()

    def wildpop(self, *arguments: object, status: int | None = 0, **options: Any) -> "subprocess.CompletedProcess[str]":
        options.setdefault("input", "")
        done = subprocess.run([str(PROGRAM), *map(str, arguments)], cwd=self.folder, env=environment(self.folder),
                              capture_output=True, encoding="utf-8", timeout=120, **options)
        self.assertIn(done.returncode, (0, 1) if status is None else (status,), done.stderr)
        self.assertNotRegex(done.stdout + done.stderr, r"(?i)\b(nan|inf)\b(?!')")
        return done

    def shell(self, lines: str) -> str:
        """Runs commands as a manual gives them."""
        settings = environment(self.folder)
        done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", lines], cwd=self.folder, capture_output=True,
                              env={**settings, "PATH": f"{PROGRAM.parent}:{settings['PATH']}"}, encoding="utf-8")
        self.assertEqual(done.returncode, 0, lines + done.stderr)
        return done.stdout

    def table(self, **columns: Any) -> str:
        """Writes a CSV file with these columns, and ages from 0 unless they are given."""
        columns.setdefault("age", range(len(next(iter(columns.values())))))
        rows = [list(columns), *zip(*columns.values(), strict=True)]
        return self.write("table.csv", "".join(",".join(map(str, row)) + "\n" for row in rows))

    def report(self, *arguments: object) -> Any:
        return json.loads(self.wildpop(*arguments, "--format", "json").stdout, parse_constant=refuse_constant)

    def rows(self, *arguments: object) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.wildpop(*arguments, "--format", "csv").stdout)))

    def error(self, *arguments: object, status: int = 1) -> str:
        done = self.wildpop(*arguments, status=status)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def assert_close(self, found: list[float], expected: list[float], tolerance: float, relative: float = 0) -> None:
        self.assertEqual(len(found), len(expected))
        for one, other in zip(found, expected):
            self.assertAlmostEqual(one, other, delta=tolerance + relative * abs(other), msg=f"{found} {expected}")

    def assert_values(self, report: Any, tolerance: float, **expected: float | None) -> None:
        for name, value in expected.items():
            found = report["values"][name.rstrip("_")]
            self.assertTrue(found is value if None in (found, value) else abs(found - value) <= tolerance,
                            f"{name} is {found}, not {value}: {report['warnings']}")

    def assert_warns(self, report: Any, text: str) -> None:
        self.assertIn(text, "\n".join(report["warnings"]))


def column(table: list[dict[str, Any]], name: str) -> list[Any]:
    return [row[name] for row in table]


def uniform_herd(classes: int, more: str = "") -> str:
    return (f"[population]\nmax_age = {classes - 0.5}\nfemales = 25\nmales = 25\n[attributes]\nclutch_size = 1\n"
            f"survival_females = 0.65\nsurvival_males = 0.65\n{more}")
