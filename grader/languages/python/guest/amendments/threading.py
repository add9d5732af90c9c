# Appended to the module. There is one thread, so another runs to its end inside `start`.

import _pigeonhole_errors
import _pigeonhole_streams

_stack_size = 0
_seconds_waited = 0.0


def stack_size(size=None):
    global _stack_size
    former = _stack_size
    if size is not None:
        _stack_size = size
    return former


def _time():
    return _seconds_waited


def _start_in_place(self):
    if self._started.is_set():
        raise RuntimeError("threads can only be started once")
    self._started.set()
    self._ident = get_ident()
    starter = _active[self._ident]
    _active[self._ident] = self
    self._is_running = True
    try:
        self.run()
    except SystemExit:
        pass
    except _pigeonhole_errors.Waiting:
        raise
    except Exception as error:
        _pigeonhole_streams.thread_failed(error)
    finally:
        self._is_running = False
        _active[self._ident] = starter


def _join(self, timeout=None):
    if not self._started.is_set():
        raise RuntimeError("cannot join thread before it is started")


def _wait_alone(self, timeout=None):
    global _seconds_waited
    if timeout is None:
        raise _pigeonhole_errors.Waiting
    _seconds_waited += max(timeout, 0.001)
    return False


Thread._is_running = False
_main_thread._is_running = True
Thread.start = _start_in_place
Thread.join = _join
Thread.is_alive = lambda self: self._is_running
Condition.wait = _wait_alone
