use fa_model::Code;

use super::{Rule, Stage};

pub(crate) static RULE: Rule = Rule {
    code: Code::JflapLabel,
    stage: Stage::Meaning,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A label in a JFLAP file may not mean what it shows.",
    why: "JFLAP reads a label as a string: `0,1` is a 0, then a comma, then a 1, and a typed `λ` or `ε` is a letter.
          The file is read as JFLAP runs it. For 0 or 1, draw two transitions; for a move that reads nothing, leave the
          label empty. With `--jflap-labels lists`, commas separate choices and `λ` and `ε` read nothing.
          Two faults of JFLAP's are not copied, and get this warning too: version 7.0's Multiple Run takes no λ-move
          straight after a range such as `[0-9]`, and JFLAP refuses an expression such as `a!b`.",
    example: "<structure><type>fa</type>
  <state id='0'><initial/><final/></state>
  <transition><from>0</from><to>0</to><read>0,1</read></transition>
</structure>
",
    mended: "<structure><type>fa</type>
  <state id='0'><initial/><final/></state>
  <transition><from>0</from><to>0</to><read>0</read></transition>
  <transition><from>0</from><to>0</to><read>1</read></transition>
</structure>
",
    // Only the reader of JFLAP files sees the labels, so it reports them.
    check: |_| {},
};
