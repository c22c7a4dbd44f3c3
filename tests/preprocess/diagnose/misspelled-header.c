#include <stido.h>
