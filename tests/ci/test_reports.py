import json
import os
from pathlib import Path
from urllib.parse import unquote

import jsonschema
import junitparser
import xmlschema
from course import CLEAN, ERROR, WARNING, Course
from sarif import loader

SCHEMAS = Path(os.environ["FA_SCHEMAS"])
ODD_NAME = "week 1/é&<b>#%:.fa"


class Reports(Course):
    def report(self, kind, *flags):
        self.write("clean.fa", CLEAN)
        self.write("warning.fa", WARNING)
        self.write(ODD_NAME, ERROR)
        self.write("controls.fa", 'start p\n"\uffff]]>" -a-> p\n\x01\x1b\n')
        return self.write("report", self.call("fa-check", "--format", kind, *flags, ".", "absent.fa", code=2))

    def test_junit(self):
        for flags, denied in [([], []), (["--deny-warnings"], ["warning.fa"])]:
            path = str(self.report("junit", *flags))
            xmlschema.validate(path, str(SCHEMAS / "junit.xsd"))
            report = junitparser.JUnitXml.fromfile(path)
            cases = [case for suite in report for case in suite]
            self.assertCountEqual([case.name for case in cases if case.is_failure], [ODD_NAME, "controls.fa", *denied])
            self.assertEqual([case.name for case in cases if case.is_error], ["absent.fa"])
            stated = (report.tests, report.failures, report.errors)
            report.update_statistics()
            self.assertEqual(stated, (report.tests, report.failures, report.errors))
            self.assertEqual(report.tests, 5)

    def test_sarif(self):
        path = self.report("sarif")
        schema = json.loads((SCHEMAS / "sarif.json").read_bytes())
        jsonschema.Draft7Validator(schema).validate(json.loads(path.read_bytes()))
        records = loader.load_sarif_file(str(path)).get_records()
        found = {(unquote(record["Location"]), record["Code"], record["Severity"]) for record in records}
        self.assertIn((ODD_NAME, "nondeterministic", "error"), found)
        self.assertIn(("warning.fa", "unreachable-state", "warning"), found)
