"""A standard input that comes piece by piece, in answer to what the program writes."""

import builtins
import io
import os
import sys

import _pigeonhole_descriptors as descriptors
import _pigeonhole_streams as streams
from _pigeonhole_host import SERVICE, serve


class Pipe(io.RawIOBase):
    name = "<stdin>"
    mode = "rb"
    unread = memoryview(b"")

    def fileno(self):
        return 0

    def readable(self):
        return True

    def close(self):
        """Stays open, since several wrappers may share it."""

    def readinto(self, target):
        if not self.unread:
            self.unread = memoryview(serve(SERVICE["receive"]).encode("utf-8", "replace"))
        size = min(len(target), len(self.unread))
        target[:size] = self.unread[:size]
        self.unread = self.unread[size:]
        return size


def read_line(prompt=""):
    """Like the built-in `input`, it first sends what was printed."""
    sys.stdout.write(str(prompt))
    sys.stdout.flush()
    return streams.read_line()


def connect():
    pipe = streams.input_bytes = Pipe()
    sys.stdin = sys.__stdin__ = io.TextIOWrapper(io.BufferedReader(pipe), "utf-8")
    sys.stdin.mode = "r"
    builtins.input = read_line
    os.read = lambda number, size: pipe.read(size) if number == 0 else descriptors.real_read(number, size)
    workspace = serve(SERVICE["describeWorkspace"])
    if workspace is not None:
        import _pigeonhole_workspace

        _pigeonhole_workspace.connect(workspace)
