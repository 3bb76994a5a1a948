"""The application of the group notification, cl. 5.5 and Attachment 4."""
