"""Where the capital required goes, and how much room is left."""
