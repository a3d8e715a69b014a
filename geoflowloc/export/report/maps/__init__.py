"""The maps of a report: one picture, close-ups to print, and the data of the one to click on."""
