"""The validated study. TOML files, the command line and QGIS all build it."""
