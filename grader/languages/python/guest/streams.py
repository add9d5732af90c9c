"""Prints, and a program's standard input and output."""

import builtins
import codecs
import io
import sys

from _pigeonhole_host import SERVICE, serve

BEGIN_PRINT = SERVICE["beginPrint"]
END_PRINT = SERVICE["endPrint"]
MAX_PRINT_LENGTH = 70_000  # More than a report keeps.

real_print = builtins.print
real_open = builtins.open


class Log(io.TextIOBase):
    """Writes to the report's output."""

    encoding = "utf-8"

    def writable(self):
        return True

    def write(self, text):
        if not isinstance(text, str):
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        if serve(BEGIN_PRINT):
            serve(END_PRINT, text[:MAX_PRINT_LENGTH])
        return len(text)


log = Log()


def print(*values, sep=" ", end="\n", file=None, flush=False):
    if (sys.stdout if file is None else file) is not log:
        real_print(*values, sep=sep, end=end, file=file, flush=flush)
    elif serve(BEGIN_PRINT):
        text = ""
        try:
            text = (" " if sep is None else sep).join(map(str, values)) + ("\n" if end is None else end)
        finally:
            serve(END_PRINT, text[:MAX_PRINT_LENGTH])


class StandardOutput(io.RawIOBase):
    def __init__(self):
        self.decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def writable(self):
        return True

    def write(self, data):
        serve(SERVICE["write"], self.decoder.decode(bytes(data)))
        return len(data)


def open_standard(file, mode="r", *args, **kwargs):
    stream = {0: sys.__stdin__, "/dev/stdin": sys.__stdin__, 1: sys.__stdout__}.get(file)
    if stream is None:
        return real_open(file, mode, *args, **kwargs)
    return stream.buffer if "b" in mode else stream


def read_line(prompt=""):
    """The built-in `input` flushes two streams at each call, which costs many times the reading."""
    if prompt != "":
        sys.stdout.write(str(prompt))
    line = sys.stdin.readline()
    if not line:
        raise EOFError("EOF when reading a line")
    return line.removesuffix("\n")


def set_input(text):
    data = io.BytesIO(text.encode("utf-8", "replace"))
    sys.stdin = sys.__stdin__ = io.TextIOWrapper(data, "utf-8")


def connect_program():
    set_input(serve(SERVICE["read"]))
    sys.stdout = sys.__stdout__ = io.TextIOWrapper(io.BufferedWriter(StandardOutput()), "utf-8", "replace")
    builtins.print = real_print
    builtins.open = open_standard


def flush_program():
    for stream in (sys.stdout, sys.__stdout__):
        if not getattr(stream, "closed", True):
            stream.flush()


set_input("")
sys.stdout = sys.stderr = sys.__stdout__ = sys.__stderr__ = log
builtins.print = print
builtins.input = read_line
