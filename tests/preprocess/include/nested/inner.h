#include "leaf.h"
