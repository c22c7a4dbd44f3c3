/* Braces on lines of their own, and tabs. */
int first(int x)
{
	while (x > 0)
	{
		x--; // error
	return x;
}

int second(int x)
{
	if (x > 0) // error
		x = 1;
	}
	else
	{
		x = missing; // error
	}
	return x;
}
