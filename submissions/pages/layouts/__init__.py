"""A company's layouts, and the forms in which a preparer makes one."""
