"""The stress test: its exercises, its report, and the ways to start one."""
