"""From a series of floods to design floods and their uncertainty."""
