/* The entries of a folder (POSIX). */
#ifndef __TACC_DIRENT_H
#define __TACC_DIRENT_H

#include <sys/types.h>

typedef struct __DIR DIR;

struct dirent {
    ino_t d_ino;
    off_t d_off;
    unsigned short d_reclen;
    unsigned char d_type;
    char d_name[256];
};

#define NAME_MAX 255
#define PATH_MAX 4096
#define DT_UNKNOWN 0
#define DT_FIFO 1
#define DT_CHR 2
#define DT_DIR 4
#define DT_BLK 6
#define DT_REG 8
#define DT_LNK 10
#define DT_SOCK 12

DIR *opendir(const char *__path);
DIR *fdopendir(int __descriptor);
struct dirent *readdir(DIR *__folder);
void rewinddir(DIR *__folder);
long telldir(DIR *__folder);
void seekdir(DIR *__folder, long __position);
int dirfd(DIR *__folder);
int closedir(DIR *__folder);

/* tacc --run does not supply the rest. */
int scandir(const char *__path, struct dirent ***__entries, int (*__keep)(const struct dirent *),
            int (*__compare)(const struct dirent **, const struct dirent **));
int alphasort(const struct dirent **__left, const struct dirent **__right);

#endif
