"""What the layouts of Eurostat share."""
