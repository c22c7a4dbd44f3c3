/* What is blocked while a handler runs, and after a jump out of one. */
#include <errno.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

static sigjmp_buf back;
static int depth;

static void handle_with(int number, void (*handler)(int), int flags, int also_blocked) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    if (also_blocked) sigaddset(&action.sa_mask, also_blocked);
    sigaction(number, &action, 0);
}

static int is_blocked(int number) {
    sigset_t set;
    sigprocmask(SIG_BLOCK, 0, &set);
    return sigismember(&set, number);
}

static void note(int number) { printf("got %d\n", number); }
static void leave(int number) { siglongjmp(back, number); }

static void raise_other(int number) {
    raise(SIGUSR2);
    printf("leaving %d\n", number);
}

static void nest(int number) {
    printf("depth %d\n", ++depth);
    if (depth < 2) raise(number);
    depth--;
}

static void inform(int number, siginfo_t *about, void *context) {
    printf("%d %d %d\n", about->si_signo == number, about->si_code, about->si_pid == getpid());
}

int main(void) {
    signal(SIGUSR2, note);
    handle_with(SIGUSR1, raise_other, 0, 0);
    raise(SIGUSR1);
    handle_with(SIGUSR1, raise_other, 0, SIGUSR2);
    raise(SIGUSR1);
    handle_with(SIGUSR1, nest, SA_NODEFER, 0);
    raise(SIGUSR1);
    sigaction(SIGUSR1, &(struct sigaction){.sa_sigaction = inform, .sa_flags = SA_SIGINFO}, 0);
    raise(SIGUSR1);

    signal(SIGUSR1, leave);
    if (!sigsetjmp(back, 1)) raise(SIGUSR1);
    printf("blocked %d\n", is_blocked(SIGUSR1));
    if (!sigsetjmp(back, 0)) raise(SIGUSR1);
    printf("blocked %d\n", is_blocked(SIGUSR1));

    sigset_t pending, none;
    signal(SIGUSR1, note);
    raise(SIGUSR1);
    raise(SIGUSR1);
    sigpending(&pending);
    printf("pending %d %d\n", sigismember(&pending, SIGUSR1), sigismember(&pending, SIGUSR2));
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, 0);

    int ends[2];
    signal(SIGPIPE, note);
    if (pipe(ends) || close(ends[0])) return 1;
    FILE *stream = fdopen(ends[1], "w");
    fputs("lost", stream);
    int result = fflush(stream), is_broken = errno == EPIPE;
    printf("%d %d %d\n", result, is_broken, ferror(stream));
    return fclose(stream);
}
