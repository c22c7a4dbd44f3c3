[] "" [a] "a" [a,b , c] "a,b , c" [(,),] "(,)," 1: ; 1: ; 1: 2, 3;
print("a") print("a",) print("a", 1, 2) print(0) print(0,x)
1 2 3 kk k1, mk
