"""Views. They translate a request and delegate."""
