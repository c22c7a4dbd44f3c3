/* Signal handling (C11 7.14). */
#ifndef __TACC_SIGNAL_H
#define __TACC_SIGNAL_H

typedef int sig_atomic_t;
typedef void (*__signal_handler)(int);

#define SIG_DFL ((__signal_handler)0)
#define SIG_IGN ((__signal_handler)1)
#define SIG_ERR ((__signal_handler)-1)

#define SIGINT 2
#define SIGILL 4
#define SIGABRT 6
#define SIGFPE 8
#define SIGSEGV 11
#define SIGTERM 15

__signal_handler signal(int __signal, __signal_handler __handler);
int raise(int __signal);

#endif
