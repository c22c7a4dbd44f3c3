#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct link { struct link *next; };
struct item { double weight; struct link link; char name[]; };
#define CONTAINER(p) ((struct item *)((char *)(p) - (size_t)&((struct item *)0)->link))
static char table[(size_t)&((struct item *)0)->link];
struct node { uintptr_t both; int value; };
int main(void) {
    struct item *it = malloc(sizeof *it + 4);
    strcpy(it->name, "abc");
    printf("%s %zu\n", CONTAINER(&it->link)->name, sizeof table);
    struct node a = {0, 1}, b = {0, 2}, c = {0, 3};
    b.both = (uintptr_t)&a ^ (uintptr_t)&c;
    printf("%d\n", ((struct node *)(b.both ^ (uintptr_t)&a))->value);
    char *raw = malloc(200), *aligned = (char *)(((uintptr_t)raw + 63) & ~(uintptr_t)63);
    aligned[100] = 1;
    uintptr_t tagged = (uintptr_t)it | 1;
    printf("%s\n", ((struct item *)(tagged & ~(uintptr_t)7))->name);
    int v[4] = {1, 2, 3, 4}, *one = v - 1, sum = 0;
    for (int *p = v + 3; p >= v; p--) sum += *p + one[1];
    union { void *p; unsigned char bytes[8]; } x = {v}, y;
    for (int i = 0; i < 8; i++) y.bytes[i] = x.bytes[i];
    printf("%d %d\n", sum, ((int *)y.p)[2]);
    int m[2][3] = {1, 2, 3, 4, 5, 6}, *flat = &m[0][0];
    printf("%d %d %d\n", flat[5], (&v)[1] - v == 4, &*(int *)0 == NULL);
    void *none = malloc(0);
    free(none); free(NULL); free(raw); free(it);
    int (*call)(const char *) = (int (*)(const char *))(void *)puts;
    (***call)("through void");
    _Alignas(64) char wide[3]; static _Alignas(4096) int page;
    printf("%d %d\n", (int)((uintptr_t)wide % 64), (int)((uintptr_t)&page % 4096));
    return 0;
}
