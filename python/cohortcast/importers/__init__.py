"""Add statistical agencies' files to a study. Everything here is private: only the command line is public."""
