/* Files by descriptor, folders and processes (POSIX). */
#ifndef __TACC_UNISTD_H
#define __TACC_UNISTD_H

#include <sys/types.h>

typedef long intptr_t;

#undef NULL
#define NULL ((void *)0)
#define _POSIX_VERSION 200809L
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#define _SC_CLK_TCK 2
#define _SC_OPEN_MAX 4
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE 30
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84
#define _PC_NAME_MAX 3
#define _PC_PATH_MAX 4

ssize_t read(int __descriptor, void *__buffer, size_t __count);
ssize_t write(int __descriptor, const void *__buffer, size_t __count);
ssize_t pread(int __descriptor, void *__buffer, size_t __count, off_t __offset);
ssize_t pwrite(int __descriptor, const void *__buffer, size_t __count, off_t __offset);
off_t lseek(int __descriptor, off_t __offset, int __origin);
int close(int __descriptor);
int dup(int __descriptor);
int dup2(int __descriptor, int __copy);
int pipe(int __ends[2]);
int isatty(int __descriptor);
int ftruncate(int __descriptor, off_t __length);
int fsync(int __descriptor);
int fdatasync(int __descriptor);

int access(const char *__path, int __wanted);
int unlink(const char *__path);
int rmdir(const char *__path);
int link(const char *__existing, const char *__path);
int symlink(const char *__target, const char *__path);
ssize_t readlink(const char *__path, char *__buffer, size_t __size);
int truncate(const char *__path, off_t __length);
int chdir(const char *__path);
char *getcwd(char *__buffer, size_t __size);

pid_t getpid(void);
pid_t getppid(void);
uid_t getuid(void);
uid_t geteuid(void);
gid_t getgid(void);
gid_t getegid(void);
long sysconf(int __name);
int getpagesize(void);
unsigned sleep(unsigned __seconds);
int usleep(useconds_t __microseconds);
_Noreturn void _exit(int __status);

extern char *optarg;
extern int optind;
extern int opterr;
extern int optopt;
int getopt(int __count, char *const *__words, const char *__letters);

#ifdef _GNU_SOURCE
extern char **environ;
#endif

/* tacc --run does not supply the rest. */
pid_t fork(void);
pid_t vfork(void);
int execl(const char *__path, const char *__first, ...);
int execle(const char *__path, const char *__first, ...);
int execlp(const char *__name, const char *__first, ...);
int execv(const char *__path, char *const __words[]);
int execve(const char *__path, char *const __words[], char *const __environment[]);
int execvp(const char *__name, char *const __words[]);
unsigned alarm(unsigned __seconds);
int pause(void);
pid_t setsid(void);
int setpgid(pid_t __process, pid_t __group);
pid_t getpgid(pid_t __process);
pid_t getpgrp(void);
pid_t tcgetpgrp(int __descriptor);
int tcsetpgrp(int __descriptor, pid_t __group);
int setuid(uid_t __user);
int seteuid(uid_t __user);
int setgid(gid_t __group);
int setegid(gid_t __group);
int nice(int __change);
char *getlogin(void);
int gethostname(char *__buffer, size_t __size);
char *ttyname(int __descriptor);
int chown(const char *__path, uid_t __user, gid_t __group);
int lchown(const char *__path, uid_t __user, gid_t __group);
int fchown(int __descriptor, uid_t __user, gid_t __group);
int fchdir(int __descriptor);
int unlinkat(int __folder, const char *__path, int __flags);
long pathconf(const char *__path, int __name);
void sync(void);
void *sbrk(intptr_t __change);
int brk(void *__end);
long syscall(long __number, ...);

#endif
