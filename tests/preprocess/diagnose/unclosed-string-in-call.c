#include <assert.h>
assert(name == "open);
int next;
