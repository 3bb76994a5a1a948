"""What-if scenarios on a stored life result. They are the company's own, and change nothing in the return."""
