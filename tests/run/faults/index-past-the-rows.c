int main(int argc, char **argv) {
    int grid[3][4] = {0};
    return grid[argc + 2][1]; // fault: index 3, but `grid` has 3 elements, 0 to 2
}
