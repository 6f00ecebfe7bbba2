"""Runs the scripts of action.yml as a runner would. The cache steps and the build are not run."""

import os
import re
import sys

import yaml
from course import CLEAN, ERROR, ROOT, WARNING, Course

ACTION = yaml.safe_load((ROOT / "action.yml").read_text())
INPUT = re.compile(r"\$\{\{ inputs\.(\S+) }}")
STEPS = {step.get("id"): step for step in ACTION["runs"]["steps"]}


class Action(Course):
    def step(self, name, inputs, code=0):
        values = {name: entry["default"] for name, entry in ACTION["inputs"].items()} | inputs
        env = {key: values[INPUT.sub(r"\1", value)] for key, value in STEPS[name].get("env", {}).items()}
        runner = {"RUNNER_TEMP": "temp", "GITHUB_ACTION_PATH": "action", "GITHUB_OUTPUT": "output"}
        env |= os.environ | {key: str(self.folder / path) for key, path in runner.items()}
        return self.call("bash", "--norc", "-eo", "pipefail", "-c", STEPS[name]["run"], code=code, env=env)

    def check(self, inputs, code=0):
        return self.step("check", {"binary": "fa-check", **inputs}, code)

    def test_schema(self):
        self.call(sys.executable, "-m", "check_jsonschema", "--builtin-schema", "github-actions", ROOT / "action.yml")

    def test_no_script_has_an_expression(self):
        self.assertEqual([name for name, step in STEPS.items() if "${{" in step.get("run", "")], [])

    def test_flags(self):
        self.write("a.fa", WARNING + "p -b-> p\n")
        self.assertIn("::warning file=a.fa", self.check({}))
        self.check({"deny-warnings": "true"}, 1)
        self.check({"deny-warnings": "yes"}, 2)
        self.check({"require": "dfa"}, 1)

    def test_a_failing_check_still_writes_its_reports(self):
        self.write("a.fa", ERROR)
        self.check({"junit": "out/j.xml", "sarif": "out/s.sarif"}, 1)
        self.assertIn("<failure", (self.folder / "out/j.xml").read_text())
        self.assertIn('"ruleId"', (self.folder / "out/s.sarif").read_text())

    def test_inputs_stay_text(self):
        names = ["$(touch ran) a.fa", "--fix"]
        for name in names:
            self.write(name, CLEAN)
        self.write("unlisted.fa", ERROR)
        self.check({"paths": "\n".join(names) + "\n", "junit": "`touch ran`"})
        self.check({"require": "dfa; touch ran"}, 2)
        self.assertFalse((self.folder / "ran").exists())

    def test_the_cached_program_is_the_default(self):
        self.write("a.fa", ERROR)
        (self.folder / "temp/fa-action").mkdir(parents=True)
        (self.folder / "temp/fa-action/bin").symlink_to(os.environ["FA_BIN"])
        self.assertIn("::error file=a.fa", self.step("check", {}, 1))

    def test_the_cache_key_follows_the_source(self):
        for name in ["src/a.rs", "target/a", "src/b.rs"]:
            self.write(f"action/{name}", "text")
            self.step("source", {})
        first, after_build, after_edit = (self.folder / "output").read_text().splitlines()
        self.assertEqual(first, after_build)
        self.assertNotEqual(first, after_edit)
