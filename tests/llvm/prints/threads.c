// Atomic updates lose nothing, and each thread has its own `_Thread_local`.
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>

enum { THREADS = 4, ROUNDS = 100000 };

static _Atomic int counter;
static _Atomic double total;
static _Atomic _Complex float turns;
static long fetched, guarded;
static atomic_flag lock = ATOMIC_FLAG_INIT;
static _Thread_local int own = 5;
static volatile int may_start;

static void *work(void *result) {
    while (!may_start) {}
    for (int i = 0; i < ROUNDS; i++) {
        counter++, total += 0.5, turns += 1, own++;
        __sync_fetch_and_add(&fetched, 2);
        while (atomic_flag_test_and_set(&lock)) {
            sched_yield();
        }
        guarded++;
        atomic_flag_clear(&lock);
    }
    *(int *)result = own;
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    int results[THREADS];
    for (int i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, work, &results[i]);
    may_start = 1;
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    printf("%d %.0f %.0f %ld %ld\n", counter, total, (double)turns, fetched, guarded);
    printf("%d %d %d\n", own, results[0], results[THREADS - 1]);
}
