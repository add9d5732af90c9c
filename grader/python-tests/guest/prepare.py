"""
Reads a teacher's tests.py without running it: finds the tests and their marks, and rewrites the assertions so that they
report their values. This happens when the pack is read, in a guest that no student's code has touched.
After this file come SOURCE, which is tests.py in base 64, and PROVIDED, the names of the provided modules.
"""

import ast
import base64
import json
import re
import sys
import zlib

MARK = re.compile(r"\s*#\s*pigeonhole\s*:(.*)", re.IGNORECASE)
MARK_VALUES = {
    "points": r"\d{1,4}",
    "fuel": r"[2-9]|[1-9]\d{1,3}",
    "secret": "",
    "visible": "",
    "difficulty": "easy|medium|hard",
}
MARK_HELP = "the marks are points=N, secret, visible, fuel=N (2 or more) and difficulty=easy, medium or hard"
OPERATORS = {
    ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
    ast.Is: "is", ast.IsNot: "is not", ast.In: "in", ast.NotIn: "not in",
}  # fmt: skip
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
LOCATING = """
try:
    pass
except __BaseException__ as __error__:
    __locate__(__error__, {text!r}, {names!r}, __locals__())
    raise
"""


class Problem(Exception):
    def __init__(self, line, text):
        self.line, self.text = line, text


class Marks:
    """The `# pigeonhole:` comments. Each belongs to the test or class that it stands above."""

    def __init__(self, source):
        self.lines = source.split("\n")
        self.difficulty = "medium"
        self.by_line = {}
        self.used = set()
        for number, line in enumerate(self.lines, 1):
            if found := MARK.match(line):
                self.by_line[number] = self.read(number, found[1])
            elif MARK.search(line):
                raise Problem(number, "a mark goes on a line of its own, above its test")

    def read(self, number, text):
        marks = {}
        for word in re.sub(r"\s*=\s*", "=", text).replace(",", " ").split():
            name, _, value = word.partition("=")
            if name not in MARK_VALUES or not re.fullmatch(MARK_VALUES[name], value):
                raise Problem(number, f'"{word}" is no mark; {MARK_HELP}')
            if name == "difficulty":
                self.difficulty = value
            elif value:
                marks[name] = int(value)
            else:
                marks["secret"] = name == "secret"
        return marks

    def of(self, node):
        first = min(part.lineno for part in [node, *node.decorator_list])
        while first > 1 and self.lines[first - 2].lstrip().startswith("#"):
            first -= 1
        numbers = range(first, node.lineno)
        self.used.update(numbers)
        return {name: value for number in numbers for name, value in self.by_line.get(number, {}).items()}

    def require_all_used(self):
        for number, marks in self.by_line.items():
            if marks and number not in self.used:
                raise Problem(number, "this mark stands above no test; put it right above the def or the class")


def tests_among(statements):
    found = {}
    for node in statements:
        if not (isinstance(node, FUNCTIONS) and node.name.startswith("test")):
            continue
        if node.name in found:
            raise Problem(node.lineno, f"{node.name} is defined twice, so the first would never run")
        found[node.name] = node
    return found


def is_skipped(node):
    return any(re.match(r"(\w+\.)*skip(\(|$)", ast.unparse(decorator)) for decorator in node.decorator_list)


def find_tests(tree, marks):
    tests = []
    methods_of = {}
    test_classes = set()
    functions = tests_among(tree.body)

    def add(name, node, inherited_marks):
        own_marks = marks.of(node)
        if is_skipped(node):
            return
        title = (ast.get_docstring(node) or "").strip().split("\n")[0] or name
        tests.append({"name": name, "line": node.lineno, "title": title, **inherited_marks, **own_marks})

    for node in tree.body:
        if isinstance(node, FUNCTIONS) and node.name in functions:
            add(node.name, node, {})
        if not isinstance(node, ast.ClassDef):
            continue
        if node.name in test_classes:
            raise Problem(node.lineno, f"{node.name} is defined twice, so the first would never run")
        bases = [ast.unparse(base) for base in node.bases]
        methods = methods_of[node.name] = {}
        for base in reversed(bases):
            methods.update(methods_of.get(base, {}))
        methods.update(tests_among(node.body))
        if node.name.startswith("Test") or any(base.endswith("TestCase") or base in test_classes for base in bases):
            test_classes.add(node.name)
            class_marks = marks.of(node)
            for name, method in methods.items():
                marks.of(method)
                if not is_skipped(node):
                    add(f"{node.name}.{name}", method, class_marks)
    marks.require_all_used()
    if not tests:
        raise Problem(None, "has no test: a function named test_…, or such a method of a unittest.TestCase")
    return tests


def find_imports(tree, provided):
    """The standard modules that the tests import, and the name by which they import the submission."""
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            if node.level:
                raise Problem(node.lineno, "import the student's code without a dot, as in: from solution import Stack")
            names.add(node.module)
    standard = {name for name in names if name.split(".")[0] in sys.stdlib_module_names}
    others = sorted(names - standard - {"pytest", *provided})
    if not others:
        raise Problem(None, "never imports the student's code; write, for example: from solution import Stack")
    if len(others) > 1:
        advice = "Only one can be the student's code; put your own modules in provided/. No package can be installed"
        raise Problem(None, f"imports {' and '.join(others)}. {advice}")
    return sorted(standard - {"unittest"}), others[0]


def call(name, *arguments):
    return ast.Call(ast.Name(name), list(arguments))


def checks_of(test):
    """Calls that pass exactly when the expression is true."""
    if isinstance(test, ast.BoolOp) and isinstance(test.op, ast.And):
        return [check for part in test.values for check in checks_of(part)]
    if isinstance(test, ast.Compare) and len(test.ops) == 1:
        return [call("__holds__", ast.Constant(OPERATORS[type(test.ops[0])]), test.left, test.comparators[0])]
    if isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not):
        return [call("__holds__", ast.Constant("false"), test.operand)]
    return [call("__holds__", ast.Constant("true"), test)]


class Rewriter(ast.NodeTransformer):
    def located(self, original, statement):
        """The statement, in a `try` that tells the runner where an exception passed."""
        text = ast.unparse(original).split("\n")[0]
        names = sorted({node.id for node in ast.walk(original) if isinstance(node, ast.Name)})
        [wrapper] = ast.parse(LOCATING.format(text=text, names=names)).body
        wrapper.body = [statement]
        return wrapper

    def visit_Assert(self, node):
        checks = checks_of(node.test)
        passes = ast.BoolOp(ast.And(), checks) if len(checks) > 1 else checks[0]
        fail = call("__fail__", *([node.msg] if node.msg else []))
        return self.located(ast.Assert(node.test), ast.Expr(ast.BoolOp(ast.Or(), [passes, fail])))

    def visit_With(self, node):
        return self.located(ast.With(node.items, [ast.Pass()], lineno=0), self.generic_visit(node))

    def visit_Expr(self, node):
        return self.located(node, node) if any(isinstance(part, ast.Call) for part in ast.walk(node)) else node

    visit_Assign = visit_AugAssign = visit_Return = visit_Expr


def read(source, provided):
    try:
        compile(source, "tests.py", "exec")
        tree = ast.parse(source)
        marks = Marks(source)
        tests = find_tests(tree, marks)
        imports, module = find_imports(tree, provided)
    except SyntaxError as error:
        return {"line": error.lineno, "problem": error.msg}
    except Problem as problem:
        return {"line": problem.line, "problem": problem.text}
    code = ast.unparse(ast.fix_missing_locations(Rewriter().visit(tree)))
    return {"tests": tests, "difficulty": marks.difficulty, "imports": imports, "module": module, "code": code}


def prepare():
    """What is printed is all that leaves a grading whole, and it is limited in size."""
    suite = read(base64.b64decode(SOURCE).decode(), PROVIDED)
    print(base64.b64encode(zlib.compress(json.dumps(suite).encode())).decode())
