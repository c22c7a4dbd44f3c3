#include <stdatomic.h>
#include <stdio.h>

struct triple { int a, b; };

int main(void) {
    _Atomic int count = 5;
    _Atomic(double) level = 1.5;
    count += 2;
    level *= 3;
    int expected = 6;
    printf("%d ", atomic_compare_exchange_strong(&count, &expected, 10));
    printf("%d ", expected);
    printf("%d ", atomic_compare_exchange_strong(&count, &expected, 10));
    printf("%d ", atomic_fetch_sub(&count, 3));
    printf("%d ", atomic_exchange(&count, 1));
    printf("%d %.1f\n", atomic_load(&count), (double)level);

    atomic_flag flag = ATOMIC_FLAG_INIT;
    printf("%d", atomic_flag_test_and_set(&flag));
    printf("%d", atomic_flag_test_and_set(&flag));
    atomic_flag_clear(&flag);
    atomic_thread_fence(memory_order_seq_cst);
    printf("%d\n", atomic_flag_test_and_set(&flag));

    unsigned char byte = 250;
    printf("%d ", __atomic_add_fetch(&byte, 10, __ATOMIC_RELAXED));
    printf("%d ", __atomic_nand_fetch(&byte, 6, __ATOMIC_SEQ_CST));
    printf("%d ", __sync_fetch_and_or(&byte, 4));
    printf("%d ", __sync_val_compare_and_swap(&byte, 255, 9));
    printf("%d ", __sync_bool_compare_and_swap(&byte, 255, 1));
    printf("%d ", __sync_lock_test_and_set(&byte, 1));
    __sync_lock_release(&byte);
    __sync_synchronize();
    printf("%d\n", byte);

    int row[3] = {1, 2, 3}, *cursor = row;
    __atomic_fetch_add(&cursor, sizeof(int), __ATOMIC_SEQ_CST);
    _Alignas(8) struct triple shared = {1, 2}, new = {3, 4}, old;
    __atomic_exchange(&shared, &new, &old, __ATOMIC_SEQ_CST);
    printf("%d %d %d\n", *cursor, shared.b, old.b);
}
