"""Draw futures around a projection, by replaying its ledger with errors."""
