/* A command gets the program's environment and descriptors, and gives its wait status. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static volatile sig_atomic_t caught;
static void note(int number) { caught = number; }

int main(void) {
    setvbuf(stdout, 0, _IONBF, 0);
    printf("%d %d %d\n", system(0) != 0, system("true"), system("exit 3") >> 8);
    printf("%d\n", system("kill -TERM $$"));
    setenv("GREETING", "hello", 1);
    system("echo $GREETING");

    dup2(1, 7);
    system("echo seven >&7");
    fcntl(7, F_SETFD, FD_CLOEXEC);
    printf("%d %d\n", fcntl(7, F_GETFD), system("exec 2>&-; echo seven >&7") != 0);

    /* The program ignores SIGINT while it waits, and no other signal. */
    signal(SIGUSR1, note);
    system("kill -INT $PPID; kill -USR1 $PPID");
    printf("%d\n", caught);
    signal(SIGTERM, SIG_IGN);
    printf("%d\n", system("kill -TERM $$"));
    return 0;
}
