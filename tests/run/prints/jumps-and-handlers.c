#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static jmp_buf landing;

static void descend(int depth) {
    char frame[depth + 1];
    frame[depth] = 0;
    if (depth == frame[depth])
        longjmp(landing, 0);
    descend(depth - 1);
}

static int give_up(const void *left, const void *right) { longjmp(landing, 2); }
static void announce(int number) { printf("signal %d\n", number); }
static void escape(int number) { longjmp(landing, number); }
static void last(void) { puts("last"); }
static void late(void) { puts("added while exiting"); }
static void first(void) { puts("first"); atexit(late); }

int main(void) {
    volatile int visits = 0;
    int numbers[] = {2, 1};
    switch (setjmp(landing)) {
    case 0:
        visits++;
        descend(50);
    case 1:
        visits++;
        qsort(numbers, 2, sizeof(int), give_up);
    case 2:
        visits++;
        signal(SIGABRT, escape);
        abort();
    case SIGABRT:
        printf("%d visits\n", visits);
    }
    /* Not SIGINT, which a job in the background starts by ignoring. */
    printf("%d\n", signal(SIGTERM, announce) == SIG_DFL);
    printf("%d\n", raise(SIGTERM));
    printf("%d\n", signal(SIGTERM, SIG_IGN) == announce);
    printf("%d %d\n", raise(SIGTERM), signal(1000, announce) == SIG_ERR);
    atexit(last);
    atexit(first);
    exit(0);
}
