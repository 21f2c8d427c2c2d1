"""Case + catalogue → result with its working. Pure Python: nothing here imports Django."""
