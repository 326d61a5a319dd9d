"""Reading files and fetching records."""
