#include <dirent.h>
int main(void) {
    DIR *folder = opendir(".");
    struct dirent *entry = readdir(folder);
    closedir(folder);
    return entry->d_name[0]; // fault
}
