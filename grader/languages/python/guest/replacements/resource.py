"""Programs raise their stack's limit with this. The limits are remembered and change nothing."""

from collections import namedtuple

RLIM_INFINITY = -1
RLIMIT_CPU, RLIMIT_FSIZE, RLIMIT_DATA, RLIMIT_STACK, RLIMIT_CORE, RLIMIT_RSS, RLIMIT_NPROC, RLIMIT_NOFILE = range(8)
RLIMIT_MEMLOCK, RLIMIT_AS = 8, 9
RUSAGE_SELF, RUSAGE_CHILDREN, RUSAGE_THREAD = 0, -1, 1

error = OSError
_FIELDS = "utime stime maxrss ixrss idrss isrss minflt majflt nswap inblock oublock msgsnd msgrcv nsignals nvcsw nivcsw"
struct_rusage = namedtuple("struct_rusage", ["ru_" + field for field in _FIELDS.split()])
_limits = {}


def getrlimit(resource):
    return _limits.get(resource, (RLIM_INFINITY, RLIM_INFINITY))


def setrlimit(resource, limits):
    _limits[resource] = tuple(limits)


def getrusage(who):
    return struct_rusage(0.0, 0.0, *[0] * 14)


def getpagesize():
    return 4096
