/* A tiny stack machine that works out 10 factorial. One macro lists its operations. */
#include <stdio.h>

#define OPERATIONS(X) X(PUSH) X(LOAD) X(STORE) X(MULTIPLY) X(SUBTRACT) X(JUMP_IF) X(PRINT) X(HALT)
#define AS_CONSTANT(name) OP_##name,
#define AS_STRING(name) [OP_##name] = #name,

enum operation { OPERATIONS(AS_CONSTANT) OPERATION_COUNT };
static const char *const names[] = {OPERATIONS(AS_STRING)};

struct instruction {
    unsigned operation : 4;
    signed operand : 12;
};

enum { N, PRODUCT };

static const struct instruction program[] = {
    {OP_PUSH, 10}, {OP_STORE, N},
    {OP_PUSH, 1}, {OP_STORE, PRODUCT},
    {OP_LOAD, PRODUCT}, {OP_LOAD, N}, {OP_MULTIPLY, 0}, {OP_STORE, PRODUCT},
    {OP_LOAD, N}, {OP_PUSH, 1}, {OP_SUBTRACT, 0}, {OP_STORE, N},
    {OP_LOAD, N}, {OP_JUMP_IF, -10},
    {OP_LOAD, PRODUCT}, {OP_PRINT, 0}, {OP_HALT, 0},
};

int main(void) {
    long stack[16], *top = stack, variables[2] = {0};
    int executed[OPERATION_COUNT] = {0};

    for (const struct instruction *next = program;;) {
        struct instruction now = *next++;
        executed[now.operation]++;
        switch (now.operation) {
        case OP_PUSH:
            *top++ = now.operand;
            break;
        case OP_LOAD:
            *top++ = variables[now.operand];
            break;
        case OP_STORE:
            variables[now.operand] = *--top;
            break;
        case OP_MULTIPLY:
            top--;
            top[-1] *= *top;
            break;
        case OP_SUBTRACT:
            top--;
            top[-1] -= *top;
            break;
        case OP_JUMP_IF:
            if (*--top)
                next += now.operand;
            break;
        case OP_PRINT:
            printf("%ld\n", *--top);
            break;
        default:
            goto halted;
        }
    }

halted:
    for (int operation = 0; operation < OPERATION_COUNT; operation++)
        printf("%-8s x %d\n", names[operation], executed[operation]);
    return 0;
}
