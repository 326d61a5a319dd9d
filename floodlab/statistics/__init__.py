"""Pure functions on arrays. The last axis of an array is the sample."""
