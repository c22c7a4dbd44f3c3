#define MONTH 09
#define DATE(day) (MONTH * 100 + (day))
int month = 08;
#if 1
