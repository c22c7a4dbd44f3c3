before_inner
nested_leaf
  after_inner
top_leaf
nested_leaf
top_leaf
nested_leaf
only_once
guarded
guarded
first_time
later
tail
tail
red, green, wrap
(1)
"red", "green", wrap
found
