"""Opening users' files in a child process, so that no file can exhaust the worker's memory or abort it."""
