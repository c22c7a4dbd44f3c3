/* The sieve of Eratosthenes, in one bit for each number. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

#define LIMIT 10000

static uint64_t composite[LIMIT / 64 + 1];

static inline bool is_prime(unsigned n) {
    return !(composite[n >> 6] >> (n & 63) & 1);
}

int main(void) {
    for (unsigned n = 2; n * n < LIMIT; n++)
        if (is_prime(n))
            for (unsigned multiple = n * n; multiple < LIMIT; multiple += n)
                composite[multiple >> 6] |= UINT64_C(1) << (multiple & 63);

    unsigned count = 0, previous = 2, gap = 0, gap_start = 0;
    uint64_t total = 0;
    for (unsigned n = 2; n < LIMIT; n++) {
        if (!is_prime(n))
            continue;
        total += n;
        if (++count <= 30)
            printf("%4u%s", n, count % 10 ? "" : "\n");
        if (n - previous > gap) {
            gap = n - previous;
            gap_start = previous;
        }
        previous = n;
    }
    printf("%u primes below %d add up to %" PRIu64 "\n", count, LIMIT, total);
    printf("the widest gap is from %u to %u\n", gap_start, gap_start + gap);
    return 0;
}
