"""A temporary folder of answers to run things in."""

import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLEAN = "dfa\nstart p\nfinal p\n\np -a-> p\n"
WARNING = "nfa\nstart p\nfinal p\n\np -a-> p\nlost -a-> p\n"
ERROR = "partial dfa\nstart p\nfinal q\np -a-> p\nq -a-> q\np -a-> q\n"


class Course(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def call(self, *command, code=0, env=None):
        done = subprocess.run(command, cwd=self.folder, env=env, capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(done.returncode, code, done.stdout + done.stderr)
        return done.stdout
