/* Files by descriptor, and streams on top of them. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define SHOW(call) (errno = 0, result = (call), printf("%s: %ld %s\n", #call, result, result < 0 ? strerror(errno) : ""))

int main(void)
{
    char text[32] = "";
    long result;
    int file = open("data", O_RDWR | O_CREAT | O_EXCL, 0600), ends[2];
    SHOW(open("data", O_WRONLY | O_CREAT | O_EXCL, 0600));
    SHOW(open("absent", O_RDONLY));
    SHOW(open("data", O_RDONLY | O_DIRECTORY));
    SHOW(write(file, "one\ntwo\n", 8));
    SHOW(lseek(file, -4, SEEK_END));
    SHOW(lseek(file, -9, SEEK_CUR));
    SHOW(read(file, text, sizeof text));
    SHOW(pwrite(file, "O", 1, 0));
    SHOW(pread(file, text + 4, 4, 0));
    fputs(text, stdout);
    SHOW(fcntl(file, F_GETFL) & O_ACCMODE);
    SHOW(fcntl(file, F_DUPFD, 50));
    SHOW(ftruncate(50, 6));
    SHOW(lseek(50, 0, SEEK_END) + lseek(file, 0, SEEK_CUR));
    SHOW(isatty(file) - 1);
    SHOW(close(50));
    SHOW(close(50));
    SHOW(read(-1, text, 1));

    /* Standard output goes to the file for a while. */
    int saved = dup(STDOUT_FILENO);
    fflush(stdout);
    dup2(file, STDOUT_FILENO);
    printf("elve\n");
    fflush(stdout);
    dup2(saved, STDOUT_FILENO);
    close(file);

    file = open("data", O_RDONLY);
    SHOW(write(file, "x", 1));
    SHOW(fdopen(file, "w") ? 0 : -1);
    FILE *stream = fdopen(file, "r");
    SHOW(fileno(stream) == file);
    fputs(fgets(text, sizeof text, stream), stdout);
    fflush(stream);
    SHOW(lseek(file, 0, SEEK_CUR));
    fputs(fgets(text, sizeof text, stream), stdout);
    SHOW(fputc('x', stream));
    fclose(stream);
    SHOW(close(file));

    SHOW(pipe(ends));
    SHOW(dprintf(ends[1], "%d pipes\n", 2));
    SHOW(lseek(ends[0], 0, SEEK_SET));
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    SHOW(read(ends[0], text, 20));
    SHOW(read(ends[0], text, 20));
    close(ends[1]);
    SHOW(read(ends[0], text, 20));
    return 0;
}
