"""The grammars of real languages in examples/languages, and the program c11."""

import json
import re

from harness import BUILD, ROOT, Case, main

LANGUAGES = ROOT / "examples" / "languages"
C11 = BUILD / "examples" / "languages" / "c11"

# Each follows `typedef int T;`. At @ the word T is a type, and at $ it is an ordinary name.
SCOPES = [
    "void f(void) { @ $; $ = 1; } @ a;",
    "void f(void) { { int a, (*$)(void); $(); } @ * b; }",
    "void f(int $) { $ = 1; } void g(int $, int a[$]); @ b;",
    "void f(int (@)); void g(@ (@)); void h(int (*$));",
    "int (*f(@ a))(int $) { @ b; } int (*g(int $))(int a) { $++; }",
    "int f(enum { $ } a) { return $; } @ b;",
    "int f(a) @ a; { @ b; }",
    "void f(void) { int $[sizeof(@)], a = sizeof($); }",
    "void f(void) { int $ = $; { typedef char $; @ c; } $ = 1; }",
    "void f(void) { enum { $ = (@)1, U = $ }; }",
    "void f(void) { for (int $;;) if ($) ; else $++; @ a; }",
    "void f(void) { for (int $;;) if ($) ; @ a; }",
    "void f(void) { if (1) sizeof(enum { $ }); else { @ a; } }",
    "void f(void) { do sizeof(enum { $ }); while ((@)1); }",
    "struct $ { @ $; unsigned $ : 1; const @ : 1; } a = { .$ = 1 }; @ b = a.$;",
    "typedef @ U[sizeof(@)], V; int typedef W; U a<:1:> = <% (V)1, (W)2 %>;",
]


def kinds_of_t(node):
    if isinstance(node, dict) and "text" in node:
        return {node["column"]: node["node"]} if node["text"] == "T" else {}
    children = node["fields"].values() if isinstance(node, dict) else node or []
    return {column: kind for child in children for column, kind in kinds_of_t(child).items()}


class Grammars(Case):
    def test_each_has_no_warning_and_passes_its_cases(self):
        for name in ["lua", "python", "sql", "c"]:
            with self.subTest(name):
                stem = LANGUAGES / name / name
                done = self.marten("test", f"{stem}.sablecc", f"{stem}.cases")
                self.assertRegex(done.stdout + done.stderr, r"^[1-9]\d* passed, 0 failed\n$")

    def test_the_python_grammar_takes_these_tests(self):
        files = ROOT.glob("tests/end_to_end/*.py")
        self.marten("parse", LANGUAGES / "python" / "python.sablecc", "--format=none", *files)


class Typedefs(Case):
    def places_of_errors(self, text):
        said = self.command(C11, "--format=none", stdin=text, status=1).stderr
        return re.findall(r"(\d+:\d+): error", said)

    def test_a_name_is_a_type_only_in_the_scope_of_its_typedef(self):
        for marked in SCOPES:
            with self.subTest(marked):
                marked = f"typedef int $; {marked}"
                done = self.command(C11, "--format=json", stdin=re.sub("[@$]", "T", marked))
                self.assertEqual(
                    kinds_of_t(json.loads(done.stdout)["tree"]),
                    {
                        mark.end(): "TTypeName" if mark[0] == "@" else "TName"
                        for mark in re.finditer("[@$]", marked)
                    },
                )

    def test_each_file_starts_afresh(self):
        self.command(C11, self.write("a", "typedef int T;"), self.write("b", "int a = T * 2;"))

    def test_a_type_is_no_value(self):
        self.assertEqual(self.places_of_errors("typedef int T;\nint a = 1 + T;"), ["2:13"])

    def test_typedefs_hold_after_a_mistake(self):
        text = "int a = 1\ntypedef int T;\nT b;\ntypedef T U;\nvoid f(U c) { U * d; c = ; }"
        self.assertEqual(self.places_of_errors(text), ["1:10", "5:26"])

    def test_it_takes_the_options_of_marten_parse(self):
        done = self.command(C11, "--root", "stmt", stdin="{ typedef int T; T * a; }")
        self.assertIn("items[1]: ADeclarationStmt", done.stdout)
        self.assertIn("--max-errors", self.command(C11, "--help").stdout)
        self.command(C11, "missing.c", status=2)


if __name__ == "__main__":
    main()
