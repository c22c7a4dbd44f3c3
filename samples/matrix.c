/* Matrices of any size, as variable-length arrays: a product and a determinant. */
#include <math.h>
#include <stdio.h>
#include <string.h>

static void multiply(int rows, int inner, int columns, double a[rows][inner],
                     double b[inner][columns], double product[rows][columns]) {
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < columns; j++) {
            product[i][j] = 0;
            for (int k = 0; k < inner; k++)
                product[i][j] += a[i][k] * b[k][j];
        }
}

/* Gaussian elimination on a copy, with the largest pivot in each column. */
static double determinant(int n, double matrix[n][n]) {
    double m[n][n], result = 1;
    memcpy(m, matrix, sizeof m);
    for (int column = 0; column < n; column++) {
        int pivot = column;
        for (int row = column + 1; row < n; row++)
            if (fabs(m[row][column]) > fabs(m[pivot][column]))
                pivot = row;
        if (m[pivot][column] == 0)
            return 0;
        if (pivot != column) {
            double saved[n];
            memcpy(saved, m[pivot], sizeof saved);
            memcpy(m[pivot], m[column], sizeof saved);
            memcpy(m[column], saved, sizeof saved);
            result = -result;
        }
        result *= m[column][column];
        for (int row = column + 1; row < n; row++) {
            double factor = m[row][column] / m[column][column];
            for (int k = column; k < n; k++)
                m[row][k] -= factor * m[column][k];
        }
    }
    return result;
}

int main(void) {
    double a[3][4] = {{1, 2, 0, -1}, {0, 1.5, 3, 2}, {4, 0, 1, 1}};
    double b[4][3] = {[0] = {2, 1, 0}, [1][1] = 2, [2] = {1, 0, 1}, [3][2] = -3};
    double product[3][3];
    multiply(3, 4, 3, a, b, product);
    for (int i = 0; i < 3; i++)
        printf("| %5.1f %5.1f %5.1f |\n", product[i][0], product[i][1], product[i][2]);
    printf("determinant %.3f\n", determinant(3, product));
    return 0;
}
