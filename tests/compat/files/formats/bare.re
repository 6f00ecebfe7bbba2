# Ends in b.
(a|b)*b
