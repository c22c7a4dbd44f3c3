#define quote(x) #x
#define show(x) quote(x)
#define join(a, b) a ## b
#define join3(a, b, c) a ## b ## c
#define EMPTY
#define ONE 1
#define id(x) x

quote() quote(  a   +
    b  ) quote(a/**/b) quote("x\n" '\'' '"') quote(\n) quote(<: %:) quote(ONE) show(ONE)
show(a EMPTY b) show(a EMPTY+b) show(EMPTY a) show(-id( 1 )-) show(- id(1)) show(join(, x)y)
#define spaced(x) [ x] [x ] [ #x]
show(spaced()) show(spaced( z ))

join(a, b) join(1, e2) join3(1., 5, f) join(<, <=) join(-, >) join(L, 'c') join(u8, "s") join(%:, %:)
join(, ) join(a, ) join(, b) join3(, , ) join3(a, , c) join3(, b, ) join(x y, z w)
join(O, NE) join(ONE, ONE) join(ONE, ) join(un, signed) join(i, d)(9)
#define wide(x) L ## #x
#define fixed pre ## fix # not
wide(text) ; fixed
%:define digraphs(a, b) %:a a %:%: b
digraphs(p, q)
