names
arithmetic
conversions
short_circuits
characters
second_group
spliced
[a, b] list(d)
