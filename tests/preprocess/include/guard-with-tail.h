#ifndef WITH_TAIL_H
#define WITH_TAIL_H
#endif
tail
