/* Files and folders by name. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SHOW(call) (errno = 0, result = (call), printf("%s: %ld %s\n", #call, result, result < 0 ? strerror(errno) : ""))

static int by_name(const void *left, const void *right)
{
    return strcmp((*(struct dirent **)left)->d_name, (*(struct dirent **)right)->d_name);
}

static void list(DIR *folder)
{
    struct dirent *entries[8];
    int count = 0;
    while ((entries[count] = readdir(folder)))
        count++;
    qsort(entries, count, sizeof *entries, by_name);
    for (int i = 0; i < count; i++)
        printf("%s%s", entries[i]->d_name, i + 1 < count ? " " : "\n");
}

int main(void)
{
    char path[PATH_MAX] = "", file[] = "fileXXXXXX", folder[] = "box/XXXXXX", wrong[] = "XXX";
    struct stat about;
    long result;
    umask(027);
    SHOW(mkdir("box", 0777));
    SHOW(mkdir("box", 0777));
    SHOW(chdir("box"));
    close(creat("a", 0666));
    SHOW(truncate("a", 1234));
    SHOW(link("a", "b"));
    SHOW(symlink("a", "c"));
    SHOW(readlink("c", path, sizeof path));
    stat("c", &about);
    printf("%o %ld %d %d\n", about.st_mode, about.st_size, (int)about.st_nlink, about.st_uid == geteuid());
    printf("%d\n", about.st_mtime > 1000000000 && about.st_mtim.tv_nsec < 1000000000);
    lstat("c", &about);
    printf("%d %ld\n", S_ISLNK(about.st_mode), about.st_size);
    SHOW(stat("d", &about));
    SHOW(access("a", R_OK | W_OK));
    SHOW(access("a", X_OK));
    SHOW(chmod("a", 0700) + access("a", X_OK));
    puts(strrchr(getcwd(path, sizeof path), '/'));
    SHOW(getcwd(path, 2) ? 0 : -1);
    char *whole = realpath("../box/c", NULL);
    puts(strrchr(whole, '/'));
    free(whole);

    DIR *here = opendir(".");
    list(here);
    unlink("b");
    rewinddir(here);
    list(here);
    closedir(here);
    SHOW(opendir("a") ? 0 : -1);

    chdir("..");
    SHOW(rmdir("box"));
    SHOW(close(mkstemp(file)) + unlink(file));
    SHOW(rmdir(mkdtemp(folder)));
    SHOW(mkstemp(wrong));
    printf("%d %d\n", (int)sizeof about, (int)sizeof(struct dirent));
    return 0;
}
