"""The Python interface."""

from .batch import FileResult, book, solve_files, verify_files
from .class_sets import ClassSet, Version, class_set
from .handout import Handout
from .lesson import Lesson
from .problem import Problem, load, solve
from .result import Result
from .solution import Solution

__all__ = [
    "ClassSet",
    "FileResult",
    "Handout",
    "Lesson",
    "Problem",
    "Result",
    "Solution",
    "Version",
    "book",
    "class_set",
    "load",
    "solve",
    "solve_files",
    "verify_files",
]
