"""Questions about a life return: why it moved, where its capital goes, what if, and can it be checked."""
