/* Labels end in `:`, and take constants. */
int f(int x, int y) {
    switch (x) {
    case 1; // error
        return 1;
    case 2 // error
        return 2;
    case y: // error
        return 3;
    case "a": // error
        return 4;
    case 5, 6: // error
        return 5;
    default // error
        break;
    }
    break; // error
    return 0;
}
