namespace GazeAnalysis;

internal static partial class CriticalTTable
{
    public static ReadOnlySpan<double> Values => [];
}
