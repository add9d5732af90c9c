import { expect, test } from 'vitest'
import { apiOf, int, makeOutput, programApi, python, run } from './support'

const program = (source: string) => run(python, source, { api: programApi, args: ['1\n2\n4\n'] })
const SUM = 'print(sum(map(int, open(0))))'

test.each([
  'import io, os\ninput = io.BytesIO(os.read(0, os.fstat(0).st_size)).readline\nprint(int(input()) + int(input()) + int(input()))',
  `import sys, threading\ndef main(): ${SUM}\nsys.setrecursionlimit(1 << 20)\nthreading.stack_size(1 << 26)\nthreading.Thread(target=main).start()`,
  `import os\n${SUM}`,
  `import sys\nif sys.stdin.isatty(): print("n?")\nassert sys.stdin.fileno() == 0\n${SUM}`,
  'import os, sys\nassert "r" in sys.stdin.mode and "r" not in sys.stdout.mode\nos.write(sys.stdout.fileno(), b"7\\n")\nos.write(2, b"debug")\nos._exit(0)',
  'import atexit, io, os, sys\nsys.stdout = out = io.StringIO()\natexit.register(lambda: os.write(1, out.getvalue().encode()))\nprint(7)',
  'import io, sys\nsys.stdout = io.TextIOWrapper(sys.stdout.detach(), encoding="utf-8")\nsys.stdin.reconfigure(encoding="ascii")\nprint(sum(map(int, sys.stdin)))',
  'import io, os\nwith os.fdopen(1, "w") as out: print(sum(map(int, io.BufferedReader(io.FileIO(0)))), file=out)',
  'with open("/dev/stdout", "wb") as out: out.write(b"7\\n")',
  'import fileinput\nprint(sum(map(int, fileinput.input())))',
  'from pathlib import Path\nassert not (Path(__file__).resolve().parent / "in.txt").exists()\nprint(len(Path("/dev/stdin").read_text()) + 1)',
  `import os, sys\nif os.path.exists("in.txt") or os.getenv("LOCAL") or sys.platform != "linux": 1 / 0\nos.path.abspath(__file__), os.getpid(), os.isatty(0), os.cpu_count(), os.times()\n${SUM}`,
  `import gc, resource, signal\ngc.disable()\nresource.setrlimit(resource.RLIMIT_STACK, (resource.RLIM_INFINITY,) * 2)\nsignal.signal(signal.SIGPIPE, signal.SIG_DFL)\n${SUM}`,
  'import threading\ndef main():\n    print(7)\n    while True: input()\nt = threading.Thread(target=main)\nt.start()\nt.join()',
  'from concurrent.futures import ThreadPoolExecutor\nwith ThreadPoolExecutor() as pool: print(sum(pool.map(int, open(0))))',
  'import queue\nq = queue.PriorityQueue()\nq.put(9), q.put(7)\nprint(q.get())\nq.get()\ntry: q.get(timeout=1)\nexcept queue.Empty: pass',
  'import unittest\nclass T(unittest.TestCase):\n    def test(self): self.assertEqual(1, 1)\nprint(7)\nunittest.main()',
  'def g():\n    """\n    >>> g()\n    7\n    """\n    return 7\nimport doctest\nprint(doctest.testmod().attempted + 6)',
  'import argparse, logging\nargparse.ArgumentParser().parse_args()\nlogging.basicConfig(level=logging.DEBUG, format="%(asctime)s %(message)s")\nlogging.debug("x")\nprint(7)',
  'from datetime import *\nprint((datetime.strptime("2024-01-08", "%Y-%m-%d") - datetime.now()).days)',
  'import platform, secrets, timeit, uuid\nplatform.system(), platform.python_implementation(), uuid.uuid4(), secrets.token_hex(), timeit.timeit(int, number=3)\nprint(7)',
  `import numpy as np, sys\nfrom turtle import *\nfrom tkinter.tix import Tree\n${SUM}`,
])('a program: %j', (source) => {
  expect(program(source)).toEqual({ value: '7\n' })
})

test.each([
  'assert "a".encode("utf-16-le") == b"a\\0"',
  'assert ["ž".encode(c) for c in ("cp1250", "iso-8859-2", "raw_unicode_escape")] == [b"\\x9e", b"\\xbe", b"\\\\u017e"]',
  'import codecs\nassert codecs.encode("a", "rot13") == "n" and codecs.encode(b"a", "hex") == b"61"',
  'import unittest\nclass T(unittest.TestCase): pass\nif __name__ == "__main__": unittest.main()',
  'import time\nassert time.gmtime(0)[:] == (1970, 1, 1, 0, 0, 0, 3, 1, 0)',
  'import time\nassert time.process_time() == time.process_time()\ntime.get_clock_info("monotonic")',
  'import time\nassert time.strftime("%Y %j %Z") == "2024 001 UTC" and time.ctime() == "Mon Jan  1 00:00:00 2024"',
  'import time\nassert time.mktime(time.localtime(10**9)) == 10**9',
  'import hashlib\nassert hashlib.md5(b"").hexdigest()[:8] == "d41d8cd9" and hashlib.sha256(b"").hexdigest()[:8] == "e3b0c442"',
  'try:\n    import numpy\n    raise SystemExit\nexcept ImportError: pass',
])('beside a function: %j', (source) => {
  expect(run(python, `${source}\nf = lambda: 7`)).toEqual({ value: 7 })
})

test('every character of a string reaches the low bits of its hash', () => {
  // Python's own FNV gives one slot for all of these. Random slots would give about 61.
  const source = 'def f(): return len({hash("abc" + chr(48 + i) + "_" * 12) % 1024 for i in range(64)})'
  expect(run(python, source).value).toBeGreaterThan(50)
})

test('an import inside a function fits a small budget', () => {
  expect(run(python, 'def f():\n    import unittest, datetime\n    return 7', { fuel: 10_000 })).toEqual({ value: 7 })
})

test('the modules for randomness restart with each call', () => {
  const source = 'import secrets, os\ndef f(): return secrets.randbits(20) + os.urandom(1)[0]'
  const guest = python.load(source, apiOf({}, int), makeOutput())
  expect(guest.call('f', [], 1e6)).toBe(guest.call('f', [], 1e6))
})

test.each([
  ['\nopen("input.txt")', 'guest.no-file', 'input.txt'],
  ['\nimport numpy\nnumpy.zeros(1)', 'guest.import-offered', 'numpy'],
  ['\nfrom numpy import *\nzeros(1)', 'guest.import-offered', 'numpy'],
  ['import queue\nqueue.Queue().get()', 'guest.waiting-thread', 'queue'],
  ['import threading\nthreading.Thread(target=lambda: 1 / 0).start()', 'guest.exception-at', 'ZeroDivisionError'],
])('%j is explained', (source, key, named) => {
  expect(program(source)).toMatchObject({ key, line: 2, text: expect.stringContaining(named) })
})
