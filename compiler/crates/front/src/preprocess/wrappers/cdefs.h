// This header has a part in glibc's decision, so it too must be read from within <features.h>.
#include <features.h>
#include_next <sys/cdefs.h>
