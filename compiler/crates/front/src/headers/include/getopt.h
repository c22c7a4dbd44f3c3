/* Command-line options, short and long (GNU). */
#ifndef __TACC_GETOPT_H
#define __TACC_GETOPT_H

struct option {
    const char *name;
    int has_arg;
    int *flag;
    int val;
};

#define no_argument 0
#define required_argument 1
#define optional_argument 2

extern char *optarg;
extern int optind;
extern int opterr;
extern int optopt;
int getopt(int __count, char *const *__words, const char *__letters);
int getopt_long(int __count, char *const *__words, const char *__letters,
                const struct option *__options, int *__index);
int getopt_long_only(int __count, char *const *__words, const char *__letters,
                     const struct option *__options, int *__index);

#endif
