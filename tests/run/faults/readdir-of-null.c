#include <dirent.h>
int main(void) {
    return !readdir(opendir("absent")); // fault
}
