"""Work done on the worker, with its state kept in the database."""
