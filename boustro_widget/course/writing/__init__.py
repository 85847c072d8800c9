"""These modules write a folder of files without losing any file of the user's."""
