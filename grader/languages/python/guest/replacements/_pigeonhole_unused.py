"""Drops the imports that would be refused and that nothing uses, such as those that an editor added by itself."""

import ast
import builtins
import sys

from _pigeonhole_imports import ALLOWED


def has_unexplained_names(nodes, used):
    """Whether the code uses a name that only a refused `import *` could have brought."""
    known = {*vars(builtins), "__file__"}
    for node in nodes:
        if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            known.add(node.id)
        elif isinstance(node, ast.ImportFrom) and node.module in ALLOWED and node.names[0].name == "*":
            known.update(dir(sys.modules.get(node.module)))
        else:
            known.update(str(getattr(node, field, "")).partition(".")[0] for field in ("name", "asname", "arg"))
    return not used <= known


def drop_unused_imports(tree):
    nodes = list(ast.walk(tree))
    used = {node.id for node in nodes if isinstance(node, ast.Name)}

    def is_used(alias):
        if alias.name == "*":
            return has_unexplained_names(nodes, used)
        return (alias.asname or alias.name.partition(".")[0]) in used

    def prune(statement):
        if isinstance(statement, ast.Import):
            statement.names = [alias for alias in statement.names if alias.name in ALLOWED or is_used(alias)]
        elif isinstance(statement, ast.ImportFrom) and (statement.level or statement.module not in ALLOWED):
            statement.names = [alias for alias in statement.names if is_used(alias)]
        else:
            return statement
        return statement if statement.names else ast.copy_location(ast.Pass(), statement)

    # An import in a `try` may be there to find out whether it works.
    tried = {
        inner for node in nodes if isinstance(node, ast.Try) for outer in node.body for inner in ast.walk(outer)
    }
    for node in nodes:
        for field in ("body", "orelse"):
            block = getattr(node, field, None)
            if isinstance(block, list):
                block[:] = [statement if statement in tried else prune(statement) for statement in block]
    return tree
