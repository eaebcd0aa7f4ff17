fn main() -> std::process::ExitCode {
    gbsh::main()
}
