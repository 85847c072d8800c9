"""This layer lists what the numbers count: paths, box diagrams, words, snakes and structures."""
