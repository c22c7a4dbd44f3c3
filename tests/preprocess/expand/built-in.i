3 3 4 5
100
"dir\\other.c" 7
"marked.c" 50
0 1 1 2
1 1 201112L
VALUE
2
VALUE
1
