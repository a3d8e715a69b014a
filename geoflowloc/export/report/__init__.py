"""The page, its maps and its charts."""
