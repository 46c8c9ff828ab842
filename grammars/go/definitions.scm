; Named declarations.
