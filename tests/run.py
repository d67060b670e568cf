"""Runs suites of tests, as in `tests/run.py unit cli terminal`. `-k TEXT` picks tests by name."""

import io
import re
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from typing import Iterator

from support import ROOT


def run_unit(pattern: str) -> list[bool]:
    done = subprocess.run([ROOT / "build/checked/unit", f"*{pattern}*"], cwd=ROOT, text=True, errors="replace",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    passed = len(re.findall(r"^\[ +OK \]", done.stdout, re.M))
    started = len(re.findall(r"^\[ RUN +\]", done.stdout, re.M))
    if done.returncode:
        print(re.sub(r"^\[ RUN .*\n\[ +OK \].*\n", "", done.stdout, flags=re.M))
    # A leak or a crash fails the run even when every test has passed.
    return [True] * passed + [False] * max(started - passed, done.returncode != 0)


def flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from flatten(item)
        else:
            yield item


def run_one(test: unittest.TestCase) -> bool:
    log = io.StringIO()
    result = unittest.TextTestRunner(stream=log).run(test)
    passed = result.wasSuccessful() and not result.skipped
    if not passed:
        print(log.getvalue(), flush=True)
    return passed


def run_folder(name: str, pattern: str) -> list[bool]:
    tests = [test for test in flatten(unittest.TestLoader().discover(str(ROOT / "tests" / name)))
             if pattern in test.id() or "FailedTest" in test.id()]
    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(run_one, tests))


def main(arguments: list[str]) -> int:
    pattern = ""
    if "-k" in arguments:
        pattern = arguments[arguments.index("-k") + 1]
        arguments = arguments[:arguments.index("-k")]
    results: list[bool] = []
    for name in arguments:
        found = run_unit(pattern) if name == "unit" else run_folder(name, pattern)
        print(f"{name} tests: {sum(found)} of {len(found)}", flush=True)
        results += found
    print(f"{sum(results)} passed, {len(results) - sum(results)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
