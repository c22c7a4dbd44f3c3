#include <stdio.h>

#define LOG(format, ...) printf(format "\n" __VA_OPT__(,) __VA_ARGS__)
#define QUOTE(...) #__VA_OPT__(<__VA_ARGS__>)

constexpr int size = 2 * 3;
constexpr struct { int width; double scale; } shape = {size + 1, 0.5};
static char buffer[shape.width];
static_assert(size == 6);

enum small : unsigned char;
enum small : unsigned char { FIRST = 254, SECOND };
enum big : long { FAR = 1L << 40 };

static const unsigned char bytes[] = {
#embed "c23.bin" suffix(, 7)
    ,
#embed "c23.bin" limit(0) prefix(1,) if_empty(42)
};

[[nodiscard]] static bool is_even([[maybe_unused]] int n, int) { return n % 2 == 0; }
struct [[gnu::packed]] tight { char c; alignas(1) char d; int i; };

int main(void) {
    bool yes = true;
    int *none = nullptr;
    auto half = 0.5f;
    auto text = "text";
    static auto count = 1'000'000L;
    typeof_unqual(size) copy = size;
    copy++;
    LOG("plain");
    LOG("%d %d %zu %zu %zu %zu", yes + false, none == nullptr, sizeof yes, sizeof half, sizeof text, sizeof count);
    LOG("%d %zu %g %d %zu", copy, sizeof buffer, shape.scale, is_even(0b1010, 0), alignof(struct tight));
    LOG("%zu %d %zu %d", sizeof SECOND, SECOND, sizeof FAR, _Generic(nullptr, void *: 0, default: 1));
    LOG("[%s] [%s] %d", QUOTE(), QUOTE(a, b), u8'a');
    for (size_t i = 0; i < sizeof bytes; i++) printf("%d ", bytes[i]);
    switch (copy) {
    case size + 1: printf("seven"); [[fallthrough]];
    default: int after_label = (static int){8}; LOG(" %d", after_label);
    }
#ifdef MISSING
#elifdef LOG
#if true && __has_embed("c23.bin") == __STDC_EMBED_FOUND__ && __has_c_attribute(nodiscard)
    LOG("chosen");
#endif
#endif
}
