"""Exceptions and stacks, cut down to the lines of the submission and of provided files."""

import itertools
import traceback

from _pigeonhole_imports import NotOffered

FILE_NAME = "submission.py"
MAX_FRAMES = 10
MAX_STEPS = 2000  # Of a traceback, the library's included.
MAX_LINE_LENGTH = 160
MAX_SUMMARY_LENGTH = 4000

source_lines = {}  # By the name of the file.


class Waiting(BaseException):
    """The code waits for another thread, which cannot come."""


def own_frames(frames):
    own = ((frame.f_code, line) for frame, line in frames)
    return ((code.co_filename, code.co_name, line) for code, line in own if code.co_filename in source_lines and line)


def locate(frames):
    """From files, names and lines, the innermost last, to the submission's innermost line and the text of a traceback."""
    runs = [(frame, len(list(run))) for frame, run in itertools.groupby(frames)]
    if not runs:
        return None, ""
    text = "Traceback (most recent call last):\n"
    for (file, name, line), count in runs[-MAX_FRAMES:]:
        text += f'  File "{file}", line {line}, in {name}\n'
        if line <= len(source_lines[file]):
            text += f"    {source_lines[file][line - 1].strip()[:MAX_LINE_LENGTH]}\n"
        if count > 1:
            text += "  [Previous line repeated]\n"
    return next((line for (file, _, line), _ in reversed(runs) if file == FILE_NAME), None), text


def locate_stack(frame):
    def outwards(frame):
        while frame is not None:
            yield frame, frame.f_lineno
            frame = frame.f_back

    innermost = list(itertools.islice(own_frames(outwards(frame)), 4 * MAX_FRAMES))
    line, text = locate(reversed(innermost))
    return line, text.rstrip()


def summarize(error):
    try:
        # This adds hints such as "Did you mean".
        report = traceback.TracebackException(type(error), error, error.__traceback__, limit=0, lookup_lines=False)
        text = "".join(report.format_exception_only()).strip()
    except BaseException:
        text = type(error).__name__
    return text.removeprefix("submission.")[:MAX_SUMMARY_LENGTH]


def innermost_steps(step):
    steps = []
    while step is not None:
        steps.append(step)
        step = step.tb_next
    return ((step.tb_frame, step.tb_lineno) for step in steps[-MAX_STEPS:])


def explain(error):
    """Returns what `classify` does, and then the file and line if the error was raised in a provided file."""
    frames = list(own_frames(innermost_steps(error.__traceback__)))
    file, _, line = frames[-1] if frames else (FILE_NAME, None, None)
    return *classify(error, *locate(frames)), None if file == FILE_NAME else file, line


def classify(error, line, text):
    """Returns the kind, summary, line, column and traceback."""
    if isinstance(error, NotOffered):
        return "import", error.name, line, None, ""
    if isinstance(error, Waiting):
        return "waiting", "", line, None, text.rstrip()
    if isinstance(error, FileNotFoundError) and error.filename is not None:
        return "file", str(error.filename)[:MAX_LINE_LENGTH], line, None, text.rstrip()
    if line is None and isinstance(error, SyntaxError):
        return "syntax", error.msg, error.lineno, error.offset, ""
    if isinstance(error, RecursionError):
        return "recursion", "", line, None, text + "RecursionError"
    summary = summarize(error)
    if isinstance(error, OverflowError) and summary.endswith(("C ssize_t", "C size_t", "C long", "C unsigned long")):
        return "narrow", summary, line, None, text and text + summary
    return "memory" if is_too_large(error, summary) else "error", summary, line, None, text and text + summary


def is_too_large(error, summary):
    """One allocation can be so large that Python refuses it without asking for the memory."""
    signs = ("index-sized integer", "too many digits", "is too long", "are too long")
    return isinstance(error, MemoryError) or isinstance(error, OverflowError) and any(s in summary for s in signs)
