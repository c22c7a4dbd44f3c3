#include <cycle.h>
