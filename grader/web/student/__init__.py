"""The pages and API of the site for students."""
