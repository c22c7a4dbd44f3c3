#ifndef WITH_ELSE_H
#define WITH_ELSE_H
first_time
#else
later
#endif
