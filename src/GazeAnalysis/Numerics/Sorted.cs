namespace GazeAnalysis;

/// <summary>Binary search.</summary>
internal static class Sorted
{
    /// <summary>How many of the first items pass a test that, once failed, fails for all the rest.</summary>
    public static int CountBelow(int count, Func<int, bool> isBelow)
    {
        int low = 0,
            high = count;
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (isBelow(middle))
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    /// <summary>How many rising values are below a limit. It is quick where that is just above a guess.</summary>
    public static int CountBelow(ReadOnlySpan<double> values, double limit, int guess)
    {
        int low = guess > 0 && guess <= values.Length && values[guess - 1] < limit ? guess : 0;
        long step = 1;
        for (; low + step <= values.Length && values[(int)(low + step - 1)] < limit; step *= 2)
            low += (int)step;
        for (step /= 2; step > 0; step /= 2)
        {
            if (low + step <= values.Length && values[(int)(low + step - 1)] < limit)
                low += (int)step;
        }
        return low;
    }
}
