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

input_bytes = output_bytes = None
input_size = 0
thread_errors = []


class LogBytes(io.RawIOBase):
    def writable(self):
        return True

    def write(self, data):
        log.write(bytes(data).decode("utf-8", "replace"))
        return len(data)


class Log(io.TextIOBase):
    """Writes to the report's output."""

    encoding = "utf-8"
    mode = "w"
    buffer = LogBytes()

    def fileno(self):
        return 2

    def reconfigure(self, **options):
        pass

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


class StandardInput(io.BytesIO):
    name = "<stdin>"
    mode = "rb"
    raw = property(lambda self: self)
    readall = io.BytesIO.read

    def fileno(self):
        return 0

    def peek(self, size=0):
        ahead = self.read(max(size, 1))
        self.seek(-len(ahead), io.SEEK_CUR)
        return ahead


class StandardOutput(io.RawIOBase):
    name = "<stdout>"
    mode = "wb"
    is_used = False

    def fileno(self):
        return 1

    def close(self):
        """Stays open, since several wrappers may share it, and dropping one would close it for the others."""

    def __init__(self):
        self.decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def writable(self):
        return True

    def write(self, data):
        self.is_used = True
        serve(SERVICE["write"], self.decoder.decode(bytes(data)))
        return len(data)


def read_line(prompt=""):
    """The built-in `input` flushes two streams at each call, which costs many times the reading."""
    if prompt != "":
        sys.stdout.write(str(prompt))
    line = sys.stdin.readline()
    if not line:
        raise EOFError("EOF when reading a line")
    return line.removesuffix("\n")


def set_input(text):
    global input_bytes, input_size
    data = text.encode("utf-8", "replace")
    input_bytes, input_size = StandardInput(data), len(data)
    sys.stdin = sys.__stdin__ = io.TextIOWrapper(input_bytes, "utf-8")
    sys.stdin.mode = "r"


def connect_output():
    global output_bytes
    output_bytes = StandardOutput()
    sys.stdout = sys.__stdout__ = io.TextIOWrapper(io.BufferedWriter(output_bytes), "utf-8", "replace")
    sys.stdout.mode = "w"
    builtins.print = real_print


def connect_input():
    text = serve(SERVICE["read"])
    if text is not None:
        return set_input(text)
    import _pigeonhole_pipe

    _pigeonhole_pipe.connect()


def report_status(status):
    """Replaced for a validator, whose exit status is its judgement."""


def thread_failed(error):
    """On a desktop, a program outlives an error in a thread, such as reading past the end of its input."""
    if output_bytes is None:
        raise error
    thread_errors.append(error)
    log.write(f"Exception in a thread: {error!r}\n")


def finish_program():
    if "atexit" in sys.modules:
        sys.modules["atexit"]._run_exitfuncs()
    flush_program()
    if thread_errors and not output_bytes.is_used:
        raise thread_errors[0]


def flush_program():
    for stream in (sys.stdout, sys.__stdout__):
        try:
            stream.flush()
        except (AttributeError, ValueError):
            pass  # It is closed, detached, or the program's own and without `flush`.


set_input("")
sys.stdout = sys.stderr = sys.__stdout__ = sys.__stderr__ = log
builtins.print = print
builtins.input = read_line
