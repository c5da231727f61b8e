using CsCheck;

namespace GazeAnalysis.Tests.Support;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases every time; CsCheck's own seed fixes only the first.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        for (uint i = 1; i <= count; i++)
            cases.Sample(check, seed: new PCG(i, 0x9E3779B97F4A7C15 * i).ToString(), iter: 1, threads: 1);
    }
}
