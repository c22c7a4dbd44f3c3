/* The names that glibc's headers and gcc's builtins turn calls into. */
#include <alloca.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

const unsigned short **__ctype_b_loc(void);
const int **__ctype_toupper_loc(void), **__ctype_tolower_loc(void);
int __isoc99_sscanf(const char *text, const char *format, ...);
FILE *tmpfile64(void);
void (*__sysv_signal(int signal, void (*handler)(int)))(int);
int __popcountdi2(unsigned long), __paritydi2(unsigned long), __clzdi2(unsigned long);
int __ctzdi2(unsigned long), __ffsdi2(unsigned long), __clrsbdi2(long);
unsigned __bswapsi2(unsigned);
unsigned long __bswapdi2(unsigned long);

static sigjmp_buf back;

static void note(int signal)
{
    printf("signal %d\n", signal);
}

static void leave(int signal, siginfo_t *about, void *context)
{
    siglongjmp(back, about->si_signo);
}

/* Each pass of the loop has a block of its own, and all last until the return. */
static int chain(int length)
{
    void **last = NULL;
    for (int i = 0; i < length; i++) {
        void **link = alloca(1000);
        *link = last;
        last = link;
    }
    for (length = 0; last; last = *last)
        length++;
    return length;
}

int main(void)
{
    int number, sum = 0;
    for (int c = -128; c < 256; c++)
        sum = (sum * 3 + (*__ctype_b_loc())[c] + (*__ctype_toupper_loc())[c] + 2 * (*__ctype_tolower_loc())[c]) % 1000003;
    __isoc99_sscanf("12", "%d", &number);
    printf("%d %d %d\n", sum, number, fclose(tmpfile64()));

    printf("%d %d %d %d ", __popcountdi2(-2), __paritydi2(7), __clzdi2(256), __ctzdi2(256));
    printf("%d %d %d %d ", __ffsdi2(256), __clrsbdi2(-3), __clrsbdi2(0), __clrsbdi2(5));
    printf("%x %lx\n", __bswapsi2(0x11223344), __bswapdi2(0x1122334455667788));

    __sysv_signal(SIGUSR1, note);
    raise(SIGUSR1);
    printf("%d\n", signal(SIGUSR1, SIG_IGN) == SIG_DFL);
    struct sigaction action = {.sa_flags = SA_SIGINFO}, before;
    action.sa_sigaction = leave;
    sigemptyset(&action.sa_mask);
    sigaddset(&action.sa_mask, SIGINT);
    sigaction(SIGUSR1, &action, &before);
    printf("%d %d\n", before.sa_handler == SIG_IGN, sigismember(&action.sa_mask, SIGINT));
    if (sigsetjmp(back, 1) == 0)
        raise(SIGUSR1);
    else
        puts("back");

    for (int i = sum = 0; i < 300; i++)
        sum += chain(1000);
    printf("%d\n", sum);
    return 0;
}
