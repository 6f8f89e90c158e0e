"""The pages of the site that are derived from the sources and from the installed package."""
