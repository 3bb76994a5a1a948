"""The parts of the reader. Files become sheets of text (`sources`), and sheets become typed tables (`tables`)."""
