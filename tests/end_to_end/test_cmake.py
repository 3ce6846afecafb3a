"""marten_add_grammar, and what Marten's own build asks of a machine."""

import time

from harness import BUILD, ROOT, Case, main, plain_build_only

START = "cmake_minimum_required(VERSION 3.16)\nproject(user C)\n"
FIND = START + "find_package(marten REQUIRED)\n"
WORDS = "Tokens a = 'a'; Productions s = a;\n"

LIBRARIES = """
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_UNITY_BUILD ON)
foreach(type STATIC SHARED OBJECT)
  add_library(${type}_library ${type} ${type}.c)
  marten_add_grammar(${type}_library g.sablecc PREFIX ${type})
endforeach()
add_executable(all_three all_three.c)
marten_add_grammar(all_three g.sablecc)
target_link_libraries(all_three STATIC_library SHARED_library OBJECT_library)
add_executable(only_shared only.c)
target_link_libraries(only_shared PRIVATE SHARED_library)
add_executable(only_object only.c)
target_link_libraries(only_object PRIVATE OBJECT_library)
target_compile_definitions(only_shared PRIVATE parse=parse_SHARED)
target_compile_definitions(only_object PRIVATE parse=parse_OBJECT)
"""
LIBRARY = """#include "TYPE.h"
__attribute__((visibility("default")))
mt_tree *parse_TYPE(void) { return TYPE_parse("a", 1, "", 0); }
"""
ALL_THREE = """#include "g.h"
mt_tree *parse_STATIC(void), *parse_SHARED(void), *parse_OBJECT(void);
int main(void) {
    return !(mt_ok(parse_STATIC()) && mt_ok(parse_SHARED()) && mt_ok(parse_OBJECT()) &&
             mt_ok(g_parse("a", 1, "", 0)));
}
"""
ONLY = '#include "marten.h"\nmt_tree *parse(void);\nint main(void) { return !mt_ok(parse()); }\n'

# Marten cannot be asked about a grammar that is made by the build, as it cannot if it is itself.
MADE_LATE = """
add_custom_command(OUTPUT made.sablecc DEPENDS g.sablecc
  COMMAND ${CMAKE_COMMAND} -E copy "${PROJECT_SOURCE_DIR}/g.sablecc" made.sablecc)
set(grammar "${PROJECT_BINARY_DIR}/made.sablecc")
"""
USED_ELSEWHERE = """
add_library(front STATIC)
marten_add_grammar(front "${grammar}")
add_executable(user main.c)
target_link_libraries(user front)
"""


@plain_build_only
class CMake(Case):
    def configure(self, text, *options, status=0):
        self.require("ninja")
        self.write("CMakeLists.txt", text)
        words = ["cmake", "-GNinja", "-B", "build", f"-Dmarten_DIR={BUILD}", *options]
        return " ".join(self.command(*words, status=status).stderr.split())

    def build(self, *options):
        return self.command("cmake", "--build", "build", *options).stdout

    def test_the_files_are_those_that_marten_names(self):
        package = "Package my.calc;\n"
        grammars = {
            "accent": (f"// écrite pour tests/*.txt\n{package}/* Jetons */", "calc"),
            "backslash": (f"// C:\\grammars\\\n{package}", "calc"),
            "return": ("// A calculator\rPackage my.calc;\r", "calc"),
            "long": ("/*" + " old = {first} word word;\n" * 5000 + f"*/ {package}", "calc"),
            "taken": ("Package my.io;", "io_"),
        }
        text = FIND
        for name, (start, _) in grammars.items():
            self.write(f"{name}.sablecc", start + WORDS)
            text += f"add_library({name} OBJECT)\nmarten_add_grammar({name} {name}.sablecc)\n"
        self.configure(text)
        headers = [f"marten_generated/{name}/{each[1]}.h" for name, each in grammars.items()]
        self.build("--target", *headers)
        for header in headers:
            self.assertTrue((self.folder / "build" / header).exists(), header)

    def follow_changes(self, text):
        for number, (package, tokens) in enumerate([("one", 1), ("one", 2), ("two", 2)]):
            time.sleep(0.05)
            grammar = "Tokens " + "b = 'b';" * (tokens - 1) + "a = 'a'; Productions s = a;"
            self.write("g.sablecc", f"Package {package}; {grammar}")
            if number != 1:
                body = f'mt_free({package}_parse("a", 1, "", 0)); return {package}_kind_TA;'
                self.write("main.c", f'#include "{package}.h"\nint main(void) {{ {body} }}\n')
            if number == 0:
                self.configure(text + USED_ELSEWHERE)
            self.build()
            self.command("build/user", status=tokens)
            self.assertIn("no work to do", self.build())

    def test_one_build_follows_each_change_of_a_grammar(self):
        self.follow_changes(FIND + "set(grammar g.sablecc)")

    def test_so_it_does_if_marten_cannot_be_asked_beforehand(self):
        self.follow_changes(FIND + MADE_LATE)

    def test_grammars_in_libraries_of_each_type_and_in_their_user(self):
        self.write("g.sablecc", WORDS)
        for name in ["STATIC", "SHARED", "OBJECT"]:
            self.write(f"{name}.c", LIBRARY.replace("TYPE", name))
        self.write("all_three.c", ALL_THREE)
        self.write("only.c", ONLY)
        self.configure(FIND + LIBRARIES)
        self.build()
        for name in ["all_three", "only_shared", "only_object"]:
            self.command(f"build/{name}")

    def test_the_runtime_gets_the_toolchain_and_the_flags_but_not_the_warnings(self):
        compiler = "x86_64-w64-mingw32-gcc"
        self.require(compiler)
        self.write("g.sablecc", WORDS)
        text = FIND + "add_executable(user)\nmarten_add_grammar(user g.sablecc OPTIONS --main)\n"
        text += "target_compile_definitions(user PRIVATE mt_error_count=renamed_by_the_target)\n"
        text += "set_source_files_properties(build/marten_generated/marten_runtime.c\n"
        text += "  PROPERTIES COMPILE_OPTIONS -Werror=declaration-after-statement)"
        toolchain = ["-DCMAKE_SYSTEM_NAME=Windows", f"-DCMAKE_C_COMPILER={compiler}"]
        self.configure(text, *toolchain, "-DCMAKE_C_FLAGS=-Dmt_free=renamed_by_the_project")
        self.build()
        program = (self.folder / "build/user.exe").read_bytes()
        self.assertTrue(b"renamed_by_the_target" in program and b"renamed_by_the_proj" in program)

    def test_cross_compiling_with_marten_as_a_subdirectory_below_brackets(self):
        compiler = "x86_64-w64-mingw32-gcc"
        self.require(compiler)
        (self.folder / "[CS 440]").symlink_to(ROOT)
        self.write("g.sablecc", "Package a.calc;" + WORDS)
        text = START + 'add_subdirectory("[CS 440]" marten)\nadd_executable(user)\n'
        text += "marten_add_grammar(user g.sablecc OPTIONS --main)\n"
        self.configure(text, "-DCMAKE_SYSTEM_NAME=Windows", f"-DCMAKE_C_COMPILER={compiler}")
        self.build("--target", "user")
        self.assertIn(b"calc_parse", (self.folder / "build/user.exe").read_bytes())

    def test_a_project_without_c_is_told_to_enable_it(self):
        text = FIND.replace("user C", "user NONE") + "marten_add_grammar(user g.sablecc)"
        self.assertIn("enable that language", self.configure(text, status=1))

    def test_a_library_is_exported_without_marten_as_a_subdirectory(self):
        self.write("g.sablecc", WORDS)
        text = START + f'add_subdirectory("{ROOT}" marten)\nadd_library(front STATIC)\n'
        text += "marten_add_grammar(front g.sablecc)\ninstall(TARGETS front EXPORT all)\n"
        self.configure(text + "install(EXPORT all DESTINATION lib)\nexport(EXPORT all)")
        self.assertTrue((self.folder / "build/all.cmake").exists())

    def test_an_old_jansson_is_refused(self):
        script = ROOT / "cmake" / "Jansson.cmake"
        for version, status in [("2.9", 1), ("2.12", 1), ("2.13", 0), ("2.13.1", 0)]:
            self.write("jansson.h", f'#define JANSSON_VERSION "{version}"\n')
            found = [f"-DJANSSON_INCLUDE_DIR={self.folder}", "-DJANSSON_LIBRARY=any"]
            said = self.command("cmake", *found, "-P", script, status=status).stderr
            self.assertEqual("needs jansson 2.13 or later" in said, status == 1)


if __name__ == "__main__":
    main()
