#define TWICE(x) ((x) + (x))
unsigned long größe<:2:> = { 0x1Fu, TWICE(017) }; // a comment
double ra\
te = .5e+3f /* another */ ;
char *text = u8"a\"<b>\n", letter = '\x41';
