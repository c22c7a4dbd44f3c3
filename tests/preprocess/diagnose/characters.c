	puts(“it’s 5%”);
int 世界 = 5 – 3;
int x @@ ;
int a = 4ever, b = 0\
89, c = '';
char *s = "C:\Users";
/* caf� */ �old� "open
/* never closed
