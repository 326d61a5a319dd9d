"""Records of a river: daily flows, and the floods drawn from them."""
