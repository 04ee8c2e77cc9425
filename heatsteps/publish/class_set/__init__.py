"""A different version of one problem for each student: sheets, solutions, an answer key and Moodle questions."""
