# FASTA files end in .fa too: give such a repository's hooks `files` or `exclude`. See docs/ci.md.
# `--` lets a file's name start with a dash. fa works in parallel by itself, hence `require_serial`.
- id: fa-check
  name: fa-check
  description: Find the mistakes in automata. Builds fa with Rust on first use.
  language: rust
  entry: fa-check
  args: ["--"]
  files: '(?i)\.(fa|jff)$'
  require_serial: true

- id: fa-fmt
  name: fa fmt
  description: Format automata. Builds fa with Rust on first use.
  language: rust
  entry: fa fmt
  args: ["--"]
  files: '(?i)\.fa$'
  require_serial: true

- id: fa-check-system
  name: fa-check
  description: Find the mistakes in automata, with the fa-check on PATH.
  language: system
  entry: fa-check
  args: ["--"]
  files: '(?i)\.(fa|jff)$'
  require_serial: true

- id: fa-fmt-system
  name: fa fmt
  description: Format automata, with the fa on PATH.
  language: system
  entry: fa fmt
  args: ["--"]
  files: '(?i)\.fa$'
  require_serial: true
