"""The REST API. It translates requests for the same services that the pages use."""
