import os
import sys

from course import CLEAN, ERROR, ROOT, Course


class Hooks(Course):
    def commit(self, repository):
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        self.call(*git, "init")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--no-gpg-sign", "--message", "Start")
        return self.call(*git, "rev-parse", "HEAD").strip()

    def test_system_hooks(self):
        hooks = self.write("hooks/.pre-commit-hooks.yaml", (ROOT / ".pre-commit-hooks.yaml").read_text()).parent
        revision = self.commit("hooks")
        chosen = "hooks: [{id: fa-check-system, exclude: ^genes/}, {id: fa-fmt-system}]"
        self.write("work/.pre-commit-config.yaml", f"repos:\n- repo: {hooks}\n  rev: '{revision}'\n  {chosen}\n")
        answer = self.write("work/-my answer.fa", CLEAN)
        genes = self.write("work/genes/one.fa", ">one\nACGT\n")
        self.write("work/notes.txt", "not an automaton")
        self.commit("work")
        env = {**os.environ, "PRE_COMMIT_HOME": str(self.folder / "cache")}
        self.folder /= "work"

        def run(code):
            return self.call(sys.executable, "-m", "pre_commit", "run", "--all-files", code=code, env=env)

        self.assertEqual(run(0).count("Passed"), 2)
        answer.write_text(CLEAN.replace("start p", "start    p"))
        self.assertIn("files were modified", run(1))
        self.assertEqual(answer.read_text(), CLEAN)
        answer.write_text(ERROR)
        self.assertIn("error[nondeterministic]", run(1))
        self.assertEqual(genes.read_text(), ">one\nACGT\n")
