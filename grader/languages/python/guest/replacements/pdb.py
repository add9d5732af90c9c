"""As much of the debugger as `doctest` needs. The real one would load half of the standard library."""


def set_trace(*args, **options):
    pass


class Pdb:
    def __init__(self, *args, **options):
        pass

    reset = set_continue = set_trace = set_trace
