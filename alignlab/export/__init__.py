"""Writers of text, tables and figures."""
