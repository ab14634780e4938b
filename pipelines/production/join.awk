# Joins tables with the same columns: the head of the first, and the rows of all.
FILENAME == ARGV[1] || /^[^#]/
