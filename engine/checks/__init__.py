"""What every check has in common."""
