/* A missing header may have declared anything, but excuses nothing else. */
int before = 1 +; // error
#include "no-such-file.h" // error
API Thing thing = THING_INITIALIZER;
int use(Thing *it, struct other value) {
    Thing *copy = (Thing *)duplicate(it);
    const int limit = 1;
    limit = copy->size + value.size; // error
    return limit // error
}
