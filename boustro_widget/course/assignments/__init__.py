"""Makes a notebook of problems for each student, and grades it. See `docs/assignments.md`."""
