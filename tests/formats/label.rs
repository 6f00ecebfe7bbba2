use fa_formats::Readable::Mermaid;

use crate::common::{read, report};

#[test]
fn unclear_labels_name_their_readings() {
    let labels = "ab\na|b\na/b\n0+1\na b\ndigit\n0,2,...,8\n0,1,...\n0,...,10\n9-0\na,,b\n'a\nΣ\n[^a-z]";
    // Each label is read in a diagram of its own, and its findings are numbered by its line in `labels`.
    let findings = labels.lines().zip(1..).map(|(label, line)| {
        let diagram = format!("stateDiagram\n[*] --> p\np --> [*]\np --> p : {label}\n");
        report(&read(Mermaid, &diagram)).replace(":4: ", &format!(":{line}: "))
    });
    insta::assert_snapshot!(findings.collect::<String>());
}
