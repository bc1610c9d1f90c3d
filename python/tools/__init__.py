"""Scripts that write the generated files under seeds/. Nothing here runs during a build."""
