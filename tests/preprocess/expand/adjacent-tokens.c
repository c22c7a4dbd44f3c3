/* Printed with no space, each of these would be read as something else. */
#define id(x) x
#define EMPTY
+id(+) -EMPTY- id(a)id(b) id(1)id(.) id(0xe)id(+) id(L)"s" id(/)id(/) id(/)id(*) id(<)id(:)
id(.)id(.)id(.) id(.).. id(%:)id(%)id(:) id(.)id(5) id(<)id(<)id(=) id(?)id(?)id(=)
