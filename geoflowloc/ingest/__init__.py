"""Files, graphs and downloads in; `Roads` and a `Problem` out."""
