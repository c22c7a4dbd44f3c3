#include <outer.h>
#include "leaf.h"
#include <nested//leaf.h>
#define quote(x) #x
#define ANGLED <leaf.h>
#include ANGLED
#include quote(nested/leaf.h)

#include <once.h>
#include <nested/../once.h>
#include <guarded.h>
#include <guarded.h>
#undef GUARDED_H
#include <guarded.h>
#include <guard-with-else.h>
#include <guard-with-else.h>
#include <guard-with-tail.h>
#include <guard-with-tail.h>

/* A call does not reach past the end of a file. */
#define wrap(x) [x]
#define COLOR(name) name,
#include <colors.h>
(1)
#undef COLOR
#define COLOR(name) #name,
#include <colors.h>

#define leaf branch
#if __has_include(<leaf.h>) && __has_include("stdio.h") && !__has_include(<absent.h>)
found
#endif
