"""What the layouts of US agencies share, and the download of a state."""
