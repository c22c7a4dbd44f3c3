COLOR(red) COLOR(green) wrap
