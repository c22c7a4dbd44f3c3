/* A `}` with no `{` is traced back to the line that needed one. */
int sum(int n) {
    int total = 0;
    for (int i = 0; i < n; i++) // error
        total += i;
        total++;
    }
    return total;
}
int main(void) // error
    int x = sum(3);
    return x;
}
