"""A validator's command line, files and exit status."""

import errno
import io
import json
import os
import stat
import sys

import _pigeonhole_descriptors as descriptors
import _pigeonhole_streams as streams
from _pigeonhole_host import SERVICE, serve

paths = set()
writable = ""


class WrittenFile(io.RawIOBase):
    def __init__(self, path):
        self.name = path
        self.write(b"")

    def writable(self):
        return True

    def write(self, data):
        serve(SERVICE["writeFile"], self.name + "\0" + bytes(data).decode("utf-8", "replace"))
        return len(data)


def missing(path):
    return FileNotFoundError(errno.ENOENT, "No such file or directory", path)


def open_file(file, mode="r", buffering=-1, encoding=None, errors=None, newline=None, **_):
    path = os.path.abspath(file)
    if "r" in mode and path in paths:
        data = io.BufferedReader(io.BytesIO(serve(SERVICE["readFile"], path).encode("utf-8", "replace")))
    elif "r" not in mode and path.startswith(writable):
        paths.add(path)
        data = WrittenFile(path)
    else:
        raise missing(path)
    return data if "b" in mode else io.TextIOWrapper(data, encoding or "utf-8", errors, newline, write_through=True)


def stat_file(file, **_):
    path = os.path.abspath(file)
    if path in paths:
        kind, size = stat.S_IFREG, len(serve(SERVICE["readFile"], path).encode("utf-8", "replace"))
    elif writable.startswith(path + "/"):
        kind, size = stat.S_IFDIR, 0
    else:
        raise missing(path)
    return os.stat_result((kind | 0o755, 0, 0, 1, 0, 0, size, 0, 0, 0))


def report_status(status):
    if isinstance(status, int):
        streams.finish_program()
        serve(SERVICE["exit"], int(status))


def connect(description):
    global writable
    args, given, writable = json.loads(description)
    paths.update(given)
    sys.argv[:] = ["validator.py", *args]
    descriptors.real_open, descriptors.real_stat = open_file, stat_file
    streams.report_status = report_status
