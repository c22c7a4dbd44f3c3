/* A calculator for each line of standard input, by recursive descent. */
#include <ctype.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <string.h>

static char *next;
static jmp_buf on_error;

static noreturn void fail(const char *message) {
    printf("%s\n", message);
    longjmp(on_error, 1);
}

static int accept(char wanted) {
    while (isspace((unsigned char)*next))
        next++;
    if (*next != wanted)
        return 0;
    next++;
    return 1;
}

static double sum(void);

/* factor: '-' factor | (number | '(' sum ')') ['^' factor] */
static double factor(void) {
    double value;
    if (accept('-'))
        return -factor();
    if (accept('(')) {
        value = sum();
        if (!accept(')'))
            fail("expected )");
    } else {
        char *start = next;
        value = strtod(start, &next);
        if (next == start)
            fail("expected a number");
    }
    return accept('^') ? pow(value, factor()) : value;
}

/* term: factor (('*' | '/') factor)* */
static double term(void) {
    double value = factor();
    for (;;) {
        if (accept('*')) {
            value *= factor();
        } else if (accept('/')) {
            double divisor = factor();
            if (divisor == 0)
                fail("division by zero");
            value /= divisor;
        } else {
            return value;
        }
    }
}

/* sum: term (('+' | '-') term)* */
static double sum(void) {
    double value = term();
    for (;;) {
        if (accept('+'))
            value += term();
        else if (accept('-'))
            value -= term();
        else
            return value;
    }
}

int main(void) {
    static char line[256];
    while (fgets(line, sizeof line, stdin)) {
        line[strcspn(line, "\r\n")] = '\0';
        printf("%s => ", line);
        next = line;
        if (setjmp(on_error) == 0) {
            double value = sum();
            if (!accept('\0'))
                fail("expected an operator");
            printf("%g\n", value);
        }
    }
    return 0;
}
