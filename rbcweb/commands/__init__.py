"""The subcommands of `rbcweb`. Each module has `configure(parser)` and `run(options) -> int`."""
