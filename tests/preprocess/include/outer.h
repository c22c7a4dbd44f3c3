/* Tokens on both sides of an include. */
before_inner
#include "nested/inner.h"
#pragma kept  for others
  after_inner
