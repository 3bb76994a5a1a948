"""What every subject uses, and none owns: the audit log, jobs, notices, files, and how a result is shown."""
