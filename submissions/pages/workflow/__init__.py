"""The pages on which people review, sign, submit and supervise a return."""
