"""
The driver of an exercise that is made of a tests.py. Before it come TESTS, the rewritten source of that file,
MODULE, the name by which it imports the submission, and SECRET, which says of each test's name whether it is secret.

The submission has run by now, and may have patched any module. So the tests get the `unittest` and `pytest` that are
written here, and this file relies on nothing but the driver's own copy of the built-ins. A test passes only by coming
to its end with no assertion failed: no exception, of whatever class, counts as a pass.
"""

import re

import submission

Module = type(submission)
Function = type(lambda: None)
HIDDEN = "<driver>"
MAX_SHOWN = 150
SCALARS = {int, float, str, bool, bytes, type(None)}
CONTAINERS = {list, tuple, dict, set, frozenset}
# The runner hands the tests themselves to functions of these names.
MODULE_HOOKS = ["setUpModule", "setup_module"]
FUNCTION_HOOKS = ["setup_function"]

CODE = compile(TESTS, HIDDEN, "exec")

failures = []  # They stand even if something catches them.
last_check = None
place = None  # The latest exception, with the innermost statement of the tests that it passed and its variables.
case = ""  # Of a parametrized test, or of a subtest.
imported = []
cleanups = []


# Showing values


def show(value):
    try:
        text = repr(value)
    except Exception:
        text = f"<{type(value).__name__}>"
    return text if len(text) <= MAX_SHOWN else f"{text[: MAX_SHOWN - 30]} … {text[-25:]}"


def first_difference(left, right):
    """For sequences that are too long to compare by eye."""
    if type(left) is not type(right) or type(left) not in (list, tuple, str) or len(left) < 12:
        return ""
    index = next((at for at, (one, other) in enumerate(zip(left, right)) if one != other), None)
    if index is None:
        return f"len: {len(left)} != {len(right)}"
    return f"[{index}]: {show(left[index])} != {show(right[index])}"


def locate(error, statement, names, variables):
    global place
    if place is None or place[0] is not error:
        shown = [name for name in names if name in variables and type(variables[name]) in SCALARS | CONTAINERS]
        place = error, statement, [(name, variables[name]) for name in shown]


# Assertions


class Failure(AssertionError):
    def __init__(self, key, *details):
        self.key, self.details = key, [str(detail) for detail in (*details, case) if detail]
        failures.append(self)


def equals_anything(value, depth=0):
    """An object whose `==` is always true would pass every comparison."""
    if type(value) in SCALARS or depth > 20:
        return False
    if isinstance(value, (list, tuple, dict)):
        items = dict.values(value) if isinstance(value, dict) else value
        if not set(map(type, items)) <= SCALARS and any(equals_anything(item, depth + 1) for item in items):
            return True
    try:
        return bool(value == object())
    except Exception:
        return False


def equal(left, right):
    return left == right and (left is right or not (equals_anything(left) or equals_anything(right)))


# Each with the words for its failure.
RELATIONS = {
    "==": (equal, "!="),
    "!=": (lambda left, right: left != right, "=="),
    "<": (lambda left, right: left < right, ">="),
    "<=": (lambda left, right: left <= right, ">"),
    ">": (lambda left, right: left > right, "<="),
    ">=": (lambda left, right: left >= right, "<"),
    "is": (lambda left, right: left is right, "is not"),
    "is not": (lambda left, right: left is not right, "is"),
    "in": (lambda left, right: left in right and not equals_anything(left), "not in"),
    "not in": (lambda left, right: left not in right, "in"),
    "true": (lambda left, right: left, None),
    "false": (lambda left, right: not left, None),
    "instance": (isinstance, "is no"),
    "no instance": (lambda left, right: not isinstance(left, right), "is a"),
}


def holds(relation, left, right=None):
    global last_check
    if RELATIONS[relation][0](left, right):
        return True
    last_check = relation, left, right
    return False


def fail_last_check(message=None):
    relation, left, right = last_check
    words = RELATIONS[relation][1]
    values = f"{show(left)} {words} {show(right)}" if words else show(left)
    raise Failure("failed", values, relation == "==" and first_difference(left, right), message)


def fail(message=None):
    raise Failure("failed", message)


def assertion(relation):
    def method(self, first, second, msg=None):
        holds(relation, first, second) or fail_last_check(msg)

    return method


def assertion_of_one(relation):
    def method(self, value, msg=None):
        holds(relation, value) or fail_last_check(msg)

    return method


class Raises:
    def __init__(self, expected, match=None, msg=None):
        self.expected, self.pattern, self.message = expected, match, msg

    def __enter__(self):
        return self

    def __exit__(self, kind, error, _):
        if kind is None:
            raise Failure("notRaised", self.message)
        if not issubclass(kind, self.expected):
            return False
        if self.pattern is not None and not re.search(self.pattern, str(error)):
            raise Failure("failed", show(error), self.message)
        self.exception = self.value = error
        self.type = kind
        return True


def raises(expected, pattern, call, keywords):
    if not call:
        return Raises(expected, pattern, keywords.get("msg"))
    with Raises(expected, pattern):
        call[0](*call[1:], **keywords)


class Approx:
    def __init__(self, expected, rel=None, abs=None):
        self.expected, self.relative, self.absolute = expected, rel, abs

    def is_near(self, seen, expected):
        if isinstance(expected, dict):
            has_keys = isinstance(seen, dict) and seen.keys() == expected.keys()
            return has_keys and all(self.is_near(seen[key], expected[key]) for key in expected)
        if isinstance(expected, (list, tuple)):
            has_length = isinstance(seen, (list, tuple)) and len(seen) == len(expected)
            return has_length and all(map(self.is_near, seen, expected))
        if not hasattr(seen, "__abs__"):
            return False
        relative = self.relative if self.relative is not None else 1e-6 if self.absolute is None else 0
        tolerance = max(relative * abs(expected), 1e-12 if self.absolute is None else self.absolute)
        return seen == expected or abs(seen - expected) <= tolerance < float("inf")

    def __eq__(self, seen):
        return self.is_near(seen, self.expected)

    def __repr__(self):
        return f"approx({self.expected!r})"


class Subtest:
    def __init__(self, words):
        self.words = words

    def __enter__(self):
        global case
        self.outer, case = case, self.words

    def __exit__(self, *_):
        global case
        case = self.outer


def are_near(first, second, places, delta):
    if first == second:
        return equal(first, second)
    if delta is not None:
        return abs(first - second) <= delta
    return round(abs(first - second), 7 if places is None else places) == 0


def have_same_items(first, second):
    if len(first) != len(second) or equals_anything(first) or equals_anything(second):
        return False
    try:
        counts = {}
        for items, step in ((first, 1), (second, -1)):
            for item in items:
                counts[item] = counts.get(item, 0) + step
        return not any(counts.values())
    except TypeError:
        return all(first.count(item) == second.count(item) for item in first)


class TestCase:
    assertEqual = assertListEqual = assertTupleEqual = assertSetEqual = assertDictEqual = assertion("==")
    assertMultiLineEqual = assertEqual
    assertNotEqual = assertion("!=")
    assertLess, assertLessEqual = assertion("<"), assertion("<=")
    assertGreater, assertGreaterEqual = assertion(">"), assertion(">=")
    assertIs, assertIsNot = assertion("is"), assertion("is not")
    assertIn, assertNotIn = assertion("in"), assertion("not in")
    assertIsInstance, assertNotIsInstance = assertion("instance"), assertion("no instance")
    assertTrue, assertFalse = assertion_of_one("true"), assertion_of_one("false")
    assertIsNone, assertIsNotNone = assertion_of_one("is"), assertion_of_one("is not")

    def __init__(self, methodName="runTest"):
        pass

    def assertSequenceEqual(self, first, second, msg=None):
        self.assertEqual(list(first), list(second), msg)

    def assertCountEqual(self, first, second, msg=None):
        first, second = list(first), list(second)
        if not have_same_items(first, second):
            raise Failure("failed", f"{show(first)} != {show(second)}", msg)

    def assertAlmostEqual(self, first, second, places=None, msg=None, delta=None):
        if not are_near(first, second, places, delta):
            raise Failure("failed", f"{show(first)} != {show(second)}", msg)

    def assertNotAlmostEqual(self, first, second, places=None, msg=None, delta=None):
        if are_near(first, second, places, delta):
            raise Failure("failed", f"{show(first)} ≈ {show(second)}", msg)

    def assertRegex(self, text, pattern, msg=None):
        if not re.search(pattern, text):
            raise Failure("failed", show(text), msg)

    def assertNotRegex(self, text, pattern, msg=None):
        if re.search(pattern, text):
            raise Failure("failed", show(text), msg)

    def assertRaises(self, expected, *call, **keywords):
        return raises(expected, None, call, keywords)

    def assertRaisesRegex(self, expected, pattern, *call, **keywords):
        return raises(expected, pattern, call, keywords)

    def fail(self, msg=None):
        fail(msg)

    def subTest(self, msg=None, **parameters):
        words = [f"{name} = {show(value)}" for name, value in parameters.items()]
        return Subtest(", ".join(words if msg is None else [str(msg), *words]))

    def addCleanup(self, function, /, *arguments, **keywords):
        cleanups.append(lambda: function(*arguments, **keywords))

    def setUp(self):
        pass

    tearDown = setUp
    setUpClass = tearDownClass = classmethod(setUp)


# What the tests import


def parametrize(names, rows, ids=None):
    names = names.replace(",", " ").split() if isinstance(names, str) else names
    cases = [dict(zip(names, row if len(names) > 1 else [row], strict=True)) for row in rows]

    def decorate(test):
        def each(*instance, **outer):
            for arguments in cases:
                require_finished(test(*instance, **outer, **arguments))

        return each

    return decorate


def skip(reason=None):
    """Such a test is no check, and never runs."""
    return reason if callable(reason) else lambda test: test


def module_of(name, **members):
    module = Module(name)
    vars(module).update(members)
    return module


FRAMEWORKS = {
    "unittest": module_of("unittest", TestCase=TestCase, skip=skip),
    "pytest": module_of(
        "pytest",
        approx=Approx,
        fail=fail,
        raises=lambda expected, *call, match=None, **keywords: raises(expected, match, call, keywords),
        mark=module_of("pytest.mark", parametrize=parametrize, skip=skip),
    ),
}


def import_for_tests(name, importer=None, _=None, fromlist=(), level=0):
    if name in FRAMEWORKS:
        return FRAMEWORKS[name]
    if name != MODULE:
        imported.append(__import__(name, None, None, ("__name__",), 0))
        return __import__(name, None, None, fromlist, 0)
    if "*" not in (fromlist or ()):
        return submission
    # A star must not bring in what would take the place of a built-in or of a name of the tests, nor a hook.
    offered = Module(name)
    for key, value in vars(submission).items():
        is_taken = key in importer or key in __builtins__ or key in MODULE_HOOKS + FUNCTION_HOOKS
        if not (key.startswith("_") or is_taken or isinstance(value, Module)):
            setattr(offered, key, value)
    return offered


def is_by_submission(value):
    return type(value) is Function and value.__code__.co_filename == "submission.py"


def replaced_name(own_classes):
    """What the submission has put in the place of something that the tests rely on."""
    for module in [re, *imported]:
        for name, value in vars(module).items():
            if is_by_submission(value):
                return f"{module.__name__}.{name}"
    for kind, members in own_classes:
        for name, value in vars(kind).items():
            if members.get(name) is not value and name.startswith(("assert", "fail", "is_", "__e")):
                return f"{kind.__name__}.{name}"


# Running


def require_finished(result):
    if hasattr(result, "send"):
        raise TypeError("a test cannot be async, and cannot yield")


def call_first(owner, names, *arguments):
    found = next((getattr(owner, name) for name in names if hasattr(owner, name)), None)
    if found:
        found(*arguments[: found.__code__.co_argcount - hasattr(found, "__self__")])


def remove_secret_methods(tests):
    """A submission can find any class. It must not call a secret test where its prints are shown."""
    methods = [(*name.split("."), is_secret) for name, is_secret in SECRET.items() if "." in name]
    owners = {False: set(), True: set()}
    for kind, method, is_secret in methods:
        owners[bool(is_secret)].update((base, method) for base in getattr(tests, kind).__mro__ if method in vars(base))
    for base, method in owners[True] - owners[False]:
        delattr(base, method)


def execute(name, own_classes):
    helpers = {"__holds__": holds, "__fail__": fail_last_check, "__locate__": locate, "__import__": import_for_tests}
    tests = Module("driver")
    tests.__file__ = "tests.py"
    vars(tests)["__builtins__"] = {**__builtins__, **helpers, "__locals__": locals, "__BaseException__": BaseException}
    exec(CODE, vars(tests))
    if not SECRET[name]:
        remove_secret_methods(tests)
    call_first(tests, MODULE_HOOKS, tests)
    class_name, _, test_name = name.rpartition(".")
    if not class_name:
        test = getattr(tests, test_name)
        call_first(tests, FUNCTION_HOOKS, test)
        return require_finished(test())
    kind = getattr(tests, class_name)
    own_classes += [(base, dict(vars(base))) for base in kind.__mro__[:-1]]
    instance = kind(test_name) if issubclass(kind, TestCase) else kind()
    test = getattr(instance, test_name)
    call_first(kind, ["setUpClass", "setup_class"], kind)
    call_first(instance, ["setUp", "setup_method"], test)
    require_finished(test())
    call_first(instance, ["tearDown", "teardown_method"], test)
    while cleanups:
        cleanups.pop()()


def comes_from_submission(error):
    step = error.__traceback__
    while step.tb_next:
        step = step.tb_next
    return step.tb_frame.f_code.co_filename == "submission.py"


def run_test(name):
    """Gives "passed", or else a message's key, a statement and its values, each on a line."""
    own_classes = [(kind, dict(vars(kind))) for kind in (TestCase, Raises, Approx)]
    try:
        execute(name, own_classes)
    except BaseException as error:
        if not failures and isinstance(error, AssertionError) and not comes_from_submission(error):
            Failure("failed", error)
        elif not failures:
            # The grader tells of an exception itself, with the student's line.
            if place and place[0] is error:
                error.add_note(f"{name}: {place[1]}")
            raise
    if failures:
        _, statement, variables = place or (None, name, [])
        values = [f"{variable} = {show(value)}" for variable, value in variables]
        details = dict.fromkeys([*failures[0].details, *values])
        return "\n".join([failures[0].key, statement, "; ".join(details)])
    replaced = replaced_name(own_classes)
    return f"replaced\n{replaced}\n" if replaced else "passed"
