// Writes its second argument to 4 bytes, in the way that its first argument chooses.
#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include <sys/cdefs.h>

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char global[4];

static inline void copy(char *to, const char *from) { strcpy(to, from); }

int main(int count, char **words) {
    const char *text = words[2];
    size_t length = strlen(text), room = count + 1;
    char local[4] = "", varying[room], *written = local;
    struct { char name[4], rest[60]; } record;
    int file = open(words[0], O_RDONLY);
    switch (atoi(words[1])) {
    case 10: strcpy(local, text); break;
    case 11: memcpy(local, text, length); break;
    case 12: sprintf(local, "%s", text); break;
    case 13: strcpy(global, text); return puts(global) < 0;
    case 14: copy(local, text); break;
    case 15: written = strcpy(malloc(4), text); break;
    case 16: return read(file, local, length) < 0;
    case 17: return pread(file, local, length, 0) < 0;
    case 20: strcpy(record.name, text); return puts(record.name) < 0;
    case 21: snprintf(record.name, length, "%s", text); return puts(record.name) < 0;
    case 30: written = strcpy(malloc(room), text); break;
    case 31: written = strcpy(varying, text); break;
    case 32: written = strcpy(local + count - 3, text); break;
    }
    return puts(written) < 0;
}
