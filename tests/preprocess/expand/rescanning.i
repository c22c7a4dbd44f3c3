self + 1 ping pong self + 1 ping
id(1) id(2)
3 4 5 6 - 7 - right(8)
id + id
0 AGAIN ()(0 + 1) ; 0 0 + 1 AGAIN ()(0 + 1 + 1) ; 0 0 + 1 0 + 1 + 1 AGAIN ()(0 + 1 + 1 + 1)
2 [c] 1, 2
long int for (; 1;)
