"""What a result looks like, whether on a page or on paper."""
