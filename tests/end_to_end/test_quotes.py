"""Quotes in every kind of grammar. Each must give the tree that its text, filled in, parses to."""

import json

from harness import ROOT, Case, main, shape

LANGUAGES = ROOT / "examples" / "languages"

PROGRAM = """
#include <string.h>
#include "g.h"
static void *alone(int root, const char *text) {
    return g_start(g_parse(text, strlen(text), "", &(mt_options){.root = root}))->root;
}
static void show(mt_tree *tree, const void *made, const void *parsed) {
    mt_print_errors(tree, stderr);
    mt_print(made, MT_JSON, stdout);
    mt_print(parsed, MT_JSON, stdout);
}
const char *__asan_default_options(void);
const char *__asan_default_options(void) { return "detect_leaks=0"; }
int main(void) {
    mt_tree *tree = mt_lexer_tree(g_lexer("", 0, "", NULL));
%s}
"""

LADDER = """
Tokens
  name = ['a'..'z']+;  blank = ' '+;
Ignored Tokens blank;
Root stmt, sum, term;
Productions
  stmt = {if} 'if' '(' sum ')' closed rest {-> New stmt.if(sum.exp, closed.stmt, rest.stmt)}
       | {closed} closed {-> closed.stmt};
  rest {-> stmt} = {else} 'else' stmt {-> stmt} | {none} {-> New stmt.block([])};
  closed {-> stmt} = {block} '{' stmt* '}' {-> New stmt.block([stmt])}
       | {set} target '=' sum ';' {-> New stmt.set(target.exp, sum.exp)};
  target {-> exp} = '$' name {-> New exp.name(name)};
  sum {-> exp} = {add} sum '+' term {-> New exp.add(sum.exp, term.exp)} | {term} term {-> term.exp};
  term {-> exp} = {times} term '*' atom {-> New exp.times(term.exp, atom.exp)}
       | {atom} atom {-> atom.exp};
  atom {-> exp} = {name} '$' name {-> New exp.name(name)} | {nested} '(' sum ')' {-> sum.exp};
Abstract Syntax Tree
  stmt = {if} exp [then]:stmt [else]:stmt | {block} stmt* | {set} [target]:exp exp;
  exp = {add} [left]:exp [right]:exp | {times} [left]:exp [right]:exp | {name} name;
"""

STATES = """
States code, text;
Tokens
  {code} name = ['a'..'z']+;
  {code} blank = ' '+;
  {code} plus = '+';
  {code->Push text} open = '"';
  {text->Pop} close = '"';
  {text->Push code} enter = '{';
  {code->Pop} leave = '}';
  {text} words = [[0..0xffff] - ['"' + '{']]+;
Ignored Tokens blank;
Root exp;
Productions
  exp = {add} exp plus atom | {atom} atom;
  atom = {name} name | {string} open part* close;
  part = {words} words | {code} enter exp leave;
"""

LAYOUT = """
Tokens
  name = ['a'..'z']+;  newline = 10;  blank = ' '+;
Ignored Tokens blank;
Layout newline, indent, dedent;
Soft Keywords 'show' For name;
Root stmt, exp;
Productions
  program = stmt*;
  stmt = {while} 'while' exp ':' newline indent stmt+ dedent
       | {show} 'show' exp newline
       | {set} name '=' exp newline;
  exp = {add} [left]:exp '+' [right]:exp | {nested} '(' exp ')' {-> exp} | {name} name;
Precedence
  Left exp.add;
"""

CASTS = """
Tokens
  name = ['a'..'z']+;  blank = ' '+;
Ignored Tokens blank;
Root exp;
Productions
  exp = {cast} '<' name '>' exp | postfix;
  braces {-> exp} = {list} '{' exp '}';
  postfix {-> exp} = {literal} '<' name '>' braces | {member} postfix '.' name
                   | {name} name | {nested} '(' exp ')' {-> exp};
"""


def literal(text):
    return json.dumps(text)


class Quotes(Case):
    def check(self, grammar, classes, cases):
        """A case is a root, a quote, the same filled in, and a root and a text for each hole."""
        lines = ""
        for root, quote, whole, *holes in cases:
            nodes = "".join(f", alone(g_root_{name}, {literal(text)})" for name, text in holes)
            made = f"g_quote_{classes[root]}(tree, {literal(quote)}{nodes})"
            lines += f"    show(tree, {made}, alone(g_root_{root}, {literal(whole)}));\n"
        return self.trees(grammar, lines, len(cases))

    def trees(self, grammar, lines, count):
        self.write("g.sablecc", f"Package g;\n{grammar}")
        done = self.command(self.compile("g.sablecc", self.write("use.c", PROGRAM % lines)))
        self.assertEqual(done.stderr, "")
        trees = [shape(json.loads(line)) for line in done.stdout.splitlines()]
        self.assertEqual(len(trees), 2 * count)
        return trees[::2], trees[1::2]

    def test_a_ladder_with_a_tree_section_and_dollars(self):
        one, two = ("stmt", "$a = $b;"), ("stmt", "$c = $d;")
        total = ("sum", "$a + $b")
        cases = [
            ("sum", "$1 * $$c", "($a + $b) * $c", total),
            ("sum", "$c + $1 * $1 + $1", "$c + ($a + $b) * ($a + $b) + ($a + $b)", total),
            ("term", "$1", "($a + $b)", total),
            ("stmt", "$1 = $2;", "$x = $a + $b;", ("sum", "$x"), total),
            ("stmt", "{ if ($x) $1 $2 }", "{ if ($x) $a = $b; $c = $d; }", one, two),
            ("stmt", "if ($x) $1 else $2", "if ($x) $a = $b; else $c = $d;", one, two),
        ]
        classes = {"stmt": "PStmt", "sum": "PExp", "term": "PExp"}
        self.assertEqual(*self.check(LADDER, classes, cases))

    def test_holes_in_pushed_states(self):
        cases = [("exp", '"$$1 is {$1 + b} $" + c', '"$1 is {a + b} $" + c', ("exp", "a"))]
        self.assertEqual(*self.check(STATES, {"exp": "PExp"}, cases))

    def test_layout_and_soft_keywords(self):
        loop = ("stmt", "while b:\n  show c\n")
        cases = [
            ("exp", "a + $1", "a + (b + c)", ("exp", "b + c")),
            ("stmt", "show = $1\n", "show = a\n", ("exp", "a")),
            ("stmt", "$1", loop[1], loop),
            (
                "stmt",
                "while ($2\n + show):\n  $1\n  show $2\n  $1\n",
                "while a + show:\n while b:\n  show c\n show a\n while b:\n  show c\n",
                loop,
                ("exp", "a"),
            ),
        ]
        self.assertEqual(*self.check(LAYOUT, {"stmt": "PStmt", "exp": "PExp"}, cases))

    def test_a_token_in_a_hole_changes_the_state(self):
        made = 'g_quote_PExp(tree, "$1a + b$2", g_new_TOpen(tree), g_new_TClose(tree))'
        lines = f'    show(tree, {made}, alone(g_root_exp, "\\"a + b\\""));\n'
        self.assertEqual(*self.trees(STATES, lines, 1))

    def test_a_node_stands_for_a_symbol_that_can_make_it(self):
        cases = [
            ("exp", "<t> $1.x", "<t> a.x", ("exp", "a")),
            ("exp", "<t> $1.x", "<t> (<u> a).x", ("exp", "<u> a")),
        ]
        self.assertEqual(*self.check(CASTS, {"exp": "PExp"}, cases))

    def test_lua(self):
        grammar = (LANGUAGES / "lua" / "lua.sablecc").read_text().replace("Package lua;", "")
        total, call = ("exp", "a + b"), ("stat", "f(1)")
        cases = [
            ("exp", "-$1 ^ $1", "-(a + b) ^ (a + b)", total),
            ("exp", "$1.x($1)[$1]", "(a + b).x(a + b)[a + b]", total),
            ("stat", "do x = y $1 $1 end", "do x = y f(1) f(1) end", call),
            ("stat", "$1, $1.y = $2", "x, x.y = a + b", ("exp", "x"), total),
        ]
        self.assertEqual(*self.check(grammar, {"stat": "PStat", "exp": "PExp"}, cases))


if __name__ == "__main__":
    main()
