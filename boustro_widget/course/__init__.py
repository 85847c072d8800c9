"""The course: checks for exercises, worksheets, and the lessons in each form they go out in."""
