"""Say how a projected number arose."""
