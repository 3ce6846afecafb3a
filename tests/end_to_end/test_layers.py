"""The check of includes that scripts/lint runs can fail, and says where."""

import shutil
import sys

from harness import ROOT, Case, main, plain_build_only

SOUND = {
    "runtime/marten.h": "base/map.h",
    "runtime/base/map.h": "",
    "runtime/tree/nodes.h": "base/map.h",
    "runtime/tree/nodes.c": "nodes.h",
    "generator/spec/spec.h": "marten.h",
    "generator/model/a.h": "spec/spec.h",
    "generator/model/b.h": "model/a.h",
    "generator/model/deep/c.h": "model/b.h",
    "generator/emit/emit.h": "tree/nodes.h",
    "generator/textbook/output/graphs.h": "",
}
FAULTS = [
    ("runtime/base/map.c", "../tree/nodes.h", "map.c:1: error: the layer 'base' may not use"),
    ("runtime/base/deep/x.c", "tree/nodes.h", "may not use runtime/tree/nodes.h"),
    ("runtime/tree/x.c", "../../generator/spec/spec.h", "may not use generator/spec/spec.h"),
    ("generator/spec/scanner.l", "model/a.h", "the layer 'spec' may not use"),
    ("generator/model/x.c", "tree/nodes.h", "the layer 'model' may not use"),
    ("generator/textbook/reading/x.c", "textbook/output/graphs.h", "'textbook/reading' may not"),
    ("generator/other/x.c", "", "other/x.c: error: it is in no layer"),
    ("generator/model/a.c", "model/b.h", "generator/model/a -> generator/model/b"),
    ("generator/model/a.c", "deep/c.h", "generator/model/a -> generator/model/deep/c"),
]


@plain_build_only
class Layers(Case):
    def check(self, files, status):
        shutil.rmtree(self.folder / "code", ignore_errors=True)
        for name, included in files.items():
            self.write(f"code/{name}", f'#include "{included or "stdio.h"}"\n')
        script = ROOT / "scripts" / "layers.py"
        return self.command(sys.executable, script, "code", status=status).stderr

    def test_each_fault_is_found(self):
        self.assertEqual(self.check(SOUND, 0), "")
        for name, included, message in FAULTS:
            with self.subTest(name):
                self.assertIn(message, self.check({**SOUND, name: included}, 1))

    def test_a_folder_with_no_code_does_not_pass(self):
        self.assertIn("no code", self.check({}, 1))


if __name__ == "__main__":
    main()
