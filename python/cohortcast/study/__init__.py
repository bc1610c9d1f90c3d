"""Read, check and load a user's study."""

from cohortcast.study.load import load_study
from cohortcast.study.notes import Note
from cohortcast.study.problems import Problem, StudyRefusedError
from cohortcast.study.read import Study, read_study

__all__ = ["Note", "Problem", "Study", "StudyRefusedError", "load_study", "read_study"]
