fn main() -> std::process::ExitCode {
    fa_cli::fa()
}
