int main(void) {
    int grid[3][4] = {0};
    for (int column = 0; column <= 4; column++)
        grid[2][column] = 1; // fault: index 4, but this row of `grid` has 4 elements, 0 to 3
    return grid[0][0];
}
