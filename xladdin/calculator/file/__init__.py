"""The workbook as a zip of XML parts: reading it, and changing cells without saving it anew."""
