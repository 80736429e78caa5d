"""The rules of each standard, by clause. Each module says whether its text was confirmed."""
