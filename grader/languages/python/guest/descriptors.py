"""`open` and `os` on a program's standard streams, by number or by name."""

import builtins
import io
import os
import stat
import sys

import _pigeonhole_streams as streams
from _pigeonhole_host import SERVICE, serve

NUMBERS = {0: 0, 1: 1, 2: 2, "/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2}

real_open = builtins.open
real_file = io.FileIO
real_os_open, real_read, real_write, real_stat, real_close = os.open, os.read, os.write, os.stat, os.close


def number_of(file):
    return NUMBERS.get(os.fspath(file) if isinstance(file, os.PathLike) else file)


def open_standard(file, mode="r", *args, **kwargs):
    number = number_of(file)
    if number is None:
        return real_open(file, mode, *args, **kwargs)
    stream = (sys.__stdin__, sys.__stdout__, sys.__stderr__)[number]
    return stream.buffer if "b" in mode else stream


def open_raw(file, mode="r", *args, **kwargs):
    number = number_of(file)
    if number is None:
        return real_file(file, mode, *args, **kwargs)
    return (streams.input_bytes, streams.output_bytes, streams.log.buffer)[number]


def os_open(path, *args, **kwargs):
    number = number_of(path)
    return real_os_open(path, *args, **kwargs) if number is None else number


def os_read(number, size):
    return streams.input_bytes.read(min(size, streams.input_size)) if number == 0 else real_read(number, size)


def os_write(number, data):
    return open_raw(number).write(data) if number in (1, 2) else real_write(number, data)


def os_stat(file, **options):
    number = number_of(file)
    if number is None:
        return real_stat(file, **options)
    size = streams.input_size if number == 0 else 0
    return os.stat_result((stat.S_IFREG | 0o644, 0, 0, 1, 0, 0, size, 0, 0, 0))


def os_close(number):
    if number not in (0, 1, 2):
        real_close(number)


def os_exit(status):
    streams.flush_program()
    serve(SERVICE["exit"], status)


def connect():
    builtins.open = io.open = os.fdopen = open_standard
    io.FileIO = open_raw
    os.open, os.read, os.write, os.close, os._exit = os_open, os_read, os_write, os_close, os_exit
    os.stat = os.fstat = os_stat
