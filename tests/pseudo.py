"""The program on a bare pseudo-terminal, for counting bytes and for hanging up on it."""

import contextlib
import fcntl
import os
import select
import struct
import subprocess
import termios
import time
from pathlib import Path

from support import PATIENCE, PROGRAM, environment


class Pseudo:
    def __init__(self, folder: Path, *arguments: str, program: Path = PROGRAM, term: str = "xterm-256color",
                 controlling: bool = True, start_in: Path | None = None) -> None:
        self.master, slave = os.openpty()
        self.resize(80, 24)
        # setsid -c makes the terminal the controlling one; without it, a hang-up sends no signal.
        command = ["setsid", "-c"] if controlling else ["setsid"]
        self.process = subprocess.Popen([*command, str(program), *arguments], stdin=slave, stdout=slave, stderr=slave,
                                        cwd=start_in or folder, env={**environment(folder), "TERM": term})
        os.close(slave)

    def resize(self, width: int, height: int) -> None:
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", height, width, 0, 0))

    def send(self, keys: bytes) -> None:
        with contextlib.suppress(OSError):  # the program may just have quit
            os.write(self.master, keys)

    def read(self, seconds: float) -> bytes:
        try:
            return os.read(self.master, 65536) if select.select([self.master], [], [], seconds)[0] else b""
        except OSError:
            return b""

    def read_until(self, text: bytes) -> bytes:
        seen = b""
        deadline = time.monotonic() + PATIENCE
        while text not in seen:
            if time.monotonic() > deadline:
                raise AssertionError(f"waited for {text!r} in {seen[-2000:]!r}")
            seen += self.read(0.1)
        return seen

    def drain(self, quiet: float = 0.1) -> bytes:
        seen = b""
        while more := self.read(quiet):
            seen += more
        return seen

    def hang_up(self) -> int:
        os.close(self.master)
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()
