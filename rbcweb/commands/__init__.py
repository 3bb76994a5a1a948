"""The subcommands of `rbcweb`, each with `configure(parser)` and `run(options) -> int`, and what they share."""
