"""The invented example study: its places, their simulated history, and the input tables drawn from that."""
