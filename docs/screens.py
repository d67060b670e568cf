"""Captures the screens in the README and the manual from the real program. Run it with `make screens`."""

import re
import tempfile
from pathlib import Path

from screen import Screen
from support import PLAIN_PROGRAM, ROOT

# Name: the scenario, the keys, and text that shows when the screen is ready.
SHOTS = {
    "main": ("deer", "Space Space h 200 Enter 5 Enter 20 Enter 5 Enter 30 Enter 40 Enter Enter", "Hunt applied"),
}


def capture(match: re.Match[str]) -> str:
    scenario, keys, text = SHOTS[match[1]]
    with tempfile.TemporaryDirectory(prefix="wildpop-") as folder:
        screen = Screen(Path(folder), "shot", program=PLAIN_PROGRAM)
        try:
            screen.start(scenario)
            screen.wait("q quit")
            screen.press(keys)
            shown = screen.settled(text)
            screen.press("q d")
            screen.wait("ended")
            return f"<!-- screen: {match[1]} -->\n```\n{shown}```"
        finally:
            screen.close()


for page in ROOT / "README.md", *(ROOT / "docs").glob("*.md"):
    page.write_text(re.sub(r"<!-- screen: (\S+) -->\n```\n.*?```", capture, page.read_text(), flags=re.S))
