"""One file for each law, with its estimators. `catalog` lists them."""
