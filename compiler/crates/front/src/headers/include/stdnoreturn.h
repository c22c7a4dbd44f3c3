/* Functions that do not return (C11 7.23). */
#ifndef __TACC_STDNORETURN_H
#define __TACC_STDNORETURN_H

#define noreturn _Noreturn

#endif
