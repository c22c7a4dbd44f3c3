/* Memory that lasts until the calling function returns. */
#ifndef __TACC_ALLOCA_H
#define __TACC_ALLOCA_H

typedef unsigned long size_t;

void *alloca(size_t __size);

#endif
