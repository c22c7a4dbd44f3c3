#include <wchar.h>
int main(void) {
    return wscanf(L""); // fault
}
