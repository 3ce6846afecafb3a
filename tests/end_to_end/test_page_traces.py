"""The page's own splitting and tracing, run by Node on random sentences, against `marten trace`."""

import json
import random
import re

from harness import ROOT, Case, main

TEXTBOOK = ROOT / "tests" / "textbook"
SCRIPTS = ["grammar", "lexer", "sentence", "stepper"]
DRIVER = """
const stackText = ({ stack, states }) =>
  [states[0] ?? "$", ...stack.flatMap((n, i) => [nameOf(n.symbol), states[i + 1] ?? []].flat())];
console.log(JSON.stringify(scenes.map(([key, text, choices]) => {
  try {
    const method = data.methods.find((method) => method.key === key);
    const { words, steps } = runTrace(method, readSentence(text), choices);
    return steps.map((step) => ({
      stack: stackText(step).join(" "),
      input: namesOf(words.slice(step.position).map(({ symbol }) => symbol)),
      action: step.action,
    }));
  } catch (error) {
    return error.constructor === Error ? null : error.stack;
  }
})));
"""
ODD_NAMES = """S -> <a b> 'S' | a S '$' | aa '#' | S S | ε
<a b> -> x | <a b> α
"""
LAID_OUT = """
States code, text;
Tokens
  {code} name = ['a'..'z']+;
  {code} number = ['0'..'9']+ / [[0..0xffff] - ['a'..'z']];
  {code->Push text} open = '<';
  {text->Push code} hole = '@';
  {code->Pop} fill = '!';
  {text->Pop} close = '>';
  {text} words = ['a'..'z']+;
  {code} newline = 10;
  {code} blank = (' ' | 9)+ | '/*' Until '*/';
Ignored Tokens blank;
Layout newline, indent, dedent;
Caseless Keywords;
Soft Keywords 'get' For name;
Productions
  block = line+;
  line = {plain} (exp Separator ',')+ newline | {nested} 'do' newline indent block dedent;
  exp = {name} name | {number} number | {get} 'get' exp | {add} [left]:exp '+' [right]:exp
      | {nested} '(' exp ')' {-> exp} | {text} open part* close;
  part = {words} words | {hole} hole exp fill;
Precedence Left exp.get; Left exp.add;
"""
LINES = ["DO", "do", "get", "get get, x", "a + get + 1 ", "(x\n+ y)", "<a@<b>!>", "/* */", "", "x!"]
MARGINS = ["", "", "", "", " ", "  ", "\t"]


class PageTraces(Case):
    def compare(self, grammar, scenes):
        """Returns how many sentences were accepted."""
        self.require("node")
        self.marten("report", grammar, "-o", "page.html")
        data = re.search('type="application/json">(.*)</script>', self.read("page.html"))[1]
        script = f"const byId = () => ({{ textContent: {json.dumps(data)} }});\n"
        script += f"const scenes = {json.dumps(scenes)};\n"
        script += "".join(
            (ROOT / "templates/report" / f"{name}.js").read_text() for name in SCRIPTS
        )
        results = json.loads(self.command("node", self.write("run.js", script + DRIVER)).stdout)
        self.assertEqual(len(results), len(scenes))
        accepted = 0
        for (method, text, choices), steps in zip(scenes, results):
            chosen = ",".join("shift" if choice < 0 else str(choice) for choice in choices)
            options = ["--method", method, "--choose", chosen, "--format=json", "--"]
            done = self.marten("trace", *options, grammar, text, status=None)
            self.assertIn(done.returncode, (0, 1))
            expected = json.loads(done.stdout)["steps"] if done.stdout else None
            self.assertEqual(steps, expected, (grammar, method, text, choices))
            accepted += done.returncode == 0
        return accepted

    def read(self, name):
        return (self.folder / name).read_text()

    def random_scene(self, generator, rules):
        """A sentential form, now and then spoilt, compact, or closed with an end marker."""
        form = list(rules[0]["right"])
        for _ in range(generator.choice([2, 6, 30])):
            at = generator.randrange(len(form) or 1)
            own = [rule["right"] for rule in rules if [rule["left"]] == form[at : at + 1]]
            form[at : at + 1] = generator.choice(own) if own else form[at : at + 1]
        if generator.random() < 0.3:
            stray = generator.choice([*generator.choice(rules)["right"], "ε", "?", "#"])
            form.insert(generator.randint(0, len(form)), stray)
        text = "".join(word + generator.choice([" ", " ", ""]) for word in form)
        choices = generator.choices([-1, -1, 1, 2, 3], k=6)
        method = generator.choice(["ll1", "lr0", "slr", "lalr", "lr1"])
        return method, text + generator.choice(["", "", "$", " #"]), choices

    def test_exercises(self):
        generator = random.Random(4)
        grammars = [TEXTBOOK / f"{name}.bnf" for name in ["predictive", "dangling-else", "blocks"]]
        accepted = 0
        for grammar in [*grammars, self.write("odd.bnf", ODD_NAMES)]:
            rules = json.loads(self.marten("analyze", grammar, "--format=json").stdout)["rules"]
            scenes = [self.random_scene(generator, rules) for _ in range(80)]
            accepted += self.compare(grammar, scenes)
        self.assertIn(accepted, range(40, 280))

    def test_text_with_layout_states_and_soft_keywords(self):
        generator = random.Random(5)
        texts = ["name '+' exp newline $", "do\n get\n do\n\tget get\nx", "exp"]
        for _ in range(80):
            lines = generator.choices(LINES, k=generator.randint(1, 3))
            texts += ["\n".join(generator.choice(MARGINS) + line for line in lines)]
        scenes = [("lalr", text, [-1]) for text in texts]
        self.assertIn(self.compare(self.write("g.sablecc", LAID_OUT), scenes), range(5, 75))
        steps = self.marten("trace", "g.sablecc", "get get + get").stdout
        self.assertIn("'get' name '+' name newline $", steps)


if __name__ == "__main__":
    main()
