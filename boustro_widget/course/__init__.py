"""This layer checks exercises, makes worksheets and assignments, and publishes the lessons."""
