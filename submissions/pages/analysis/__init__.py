"""The pages under the Analysis tab of a life return."""
