"""Prints the names and definitions of the files named on standard input, as ../common/navigation.mjs takes them.

Only syntax is read here; pyright decides what each name means. A file that does not parse is null.
"""

import ast
import json
import re
import sys

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


class Outline:
    def __init__(self, text):
        self.lines = text.split("\n")
        self.names = []
        self.definitions = []
        tree = ast.parse(text)
        self.collect_names(tree)
        self.collect_definitions(tree, owner=None, in_function=False)

    def position(self, line, byte_offset):
        """The syntax tree counts UTF-8 bytes, a language server UTF-16 units."""
        before = self.lines[line - 1].encode()[:byte_offset].decode(errors="ignore")
        return {"line": line, "column": len(before.encode("utf-16-le")) // 2}

    def name_of(self, node):
        if isinstance(node, ast.Name):
            return {**self.position(node.lineno, node.col_offset), "text": node.id}
        if isinstance(node, ast.Attribute):
            return self.ending(node, node.attr)
        if isinstance(node, ast.keyword) and node.arg:
            return {**self.position(node.lineno, node.col_offset), "text": node.arg}
        return None

    def ending(self, node, text):
        return {**self.position(node.end_lineno, node.end_col_offset - len(text.encode())), "text": text}

    def collect_names(self, tree):
        callees = {node.func for node in ast.walk(tree) if isinstance(node, ast.Call)}
        for node in ast.walk(tree):
            if name := self.name_of(node):
                self.names.append({**name, "isCall": node in callees})
            elif isinstance(node, ast.alias):
                self.names.append({**self.ending(node, node.asname or node.name), "isImport": True, "renames": node.name})
            for annotation in (getattr(node, "annotation", None), getattr(node, "returns", None)):
                if annotation:
                    self.collect_quoted_names(annotation)
        self.names.sort(key=lambda name: (name["line"], name["column"]))

    def collect_quoted_names(self, annotation):
        for node in ast.walk(annotation):
            if isinstance(node, ast.Constant) and isinstance(node.value, str) and node.lineno == node.end_lineno:
                quoted = self.lines[node.lineno - 1].encode()[node.col_offset : node.end_col_offset]
                for word in re.finditer(rb"[A-Za-z_]\w*", quoted):
                    start = self.position(node.lineno, node.col_offset + word.start())
                    self.names.append({**start, "text": word.group().decode()})

    def collect_definitions(self, parent, owner, in_function):
        for node in ast.iter_child_nodes(parent):
            if isinstance(node, ast.ClassDef):
                if not in_function:
                    self.collect_definitions(node, self.define_class(node), False)
            elif isinstance(node, FUNCTIONS):
                if not in_function:
                    self.define_function(node, owner)
                self.collect_definitions(node, owner, True)
            else:
                if isinstance(getattr(node, "ctx", None), ast.Store):
                    self.define_variable(node, owner, in_function)
                self.collect_definitions(node, owner, in_function)

    def define(self, node, kind):
        header = re.compile(rb"(?:async\s+)?(?:def|class)\s+").match(self.lines[node.lineno - 1].encode(), node.col_offset)
        definition = {
            **self.position(node.lineno, header.end()),
            "name": node.name,
            "kind": kind,
            "first": min(part.lineno for part in [node, *node.decorator_list]),
            "last": node.end_lineno,
            "shownBy": [{"line": node.lineno, "name": node.name}],
        }
        self.definitions.append(definition)
        return definition

    def define_class(self, node):
        definition = self.define(node, "type")
        bases = (self.name_of(base.value if isinstance(base, ast.Subscript) else base) for base in node.bases)
        definition["bases"] = [base for base in bases if base]
        return definition

    def define_function(self, node, owner):
        definition = self.define(node, "method" if owner else "function")
        definition["id"] = f"{owner['line']}.{node.name}" if owner else node.name
        if owner:
            definition["container"] = owner["name"]
            # A property is as much a field as a method, so either answer is right.
            if any(re.search(r"property|\.setter", ast.unparse(decorator)) for decorator in node.decorator_list):
                definition["shownBy"] += owner["shownBy"]

    def define_variable(self, node, owner, in_function):
        name = self.name_of(node)
        is_reachable = owner and in_function if isinstance(node, ast.Attribute) else not in_function
        if name and is_reachable:
            shown_by = owner["shownBy"] if owner else [{"line": name["line"], "name": name["text"]}]
            self.definitions.append({**name, "name": name["text"], "kind": "field" if owner else "value", "shownBy": shown_by})


def outline(path):
    try:
        with open(path, encoding="utf-8-sig") as file:
            result = Outline(file.read())
    except (SyntaxError, ValueError):
        return None
    return {"names": result.names, "definitions": result.definitions}


json.dump([outline(path) for path in json.load(sys.stdin)], sys.stdout)
