"""These modules turn a lesson into a page, a chapter of a book, or slides."""
