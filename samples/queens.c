/* The eight queens, by backtracking. Prints the first solution and counts them all. */
#include <stdbool.h>
#include <stdio.h>

enum { SIZE = 8 };

static int column_of[SIZE];

static bool is_safe(int row, int column) {
    for (int above = 0; above < row; above++) {
        int across = column - column_of[above];
        if (across == 0 || across == row - above || across == above - row)
            return false;
    }
    return true;
}

static void print_board(void) {
    for (int row = 0; row < SIZE; row++)
        for (int column = 0; column < SIZE; column++)
            printf("%c%c", column_of[row] == column ? 'Q' : '.', column == SIZE - 1 ? '\n' : ' ');
}

static int solve(int row) {
    static bool printed;
    if (row == SIZE) {
        if (!printed)
            print_board();
        printed = true;
        return 1;
    }
    int solutions = 0;
    for (int column = 0; column < SIZE; column++) {
        if (!is_safe(row, column))
            continue;
        column_of[row] = column;
        solutions += solve(row + 1);
    }
    return solutions;
}

int main(void) {
    printf("%d solutions\n", solve(0));
    return 0;
}
