using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>
/// The least-squares line through gaze against sample number, kept as central moments so that fits can be joined.
/// </summary>
/// <param name="Count">The samples that are not lost.</param>
/// <param name="Time">Their mean sample number.</param>
/// <param name="Mean">Their mean position.</param>
/// <param name="TimeSquares">The sum of squared deviations in sample number.</param>
/// <param name="Products">The sum of the products of the deviations in sample number and in position.</param>
/// <param name="Squares">The sum of squared deviations in position.</param>
internal readonly record struct LineFit(
    int Count,
    double Time,
    Displacement Mean,
    double TimeSquares,
    Displacement Products,
    double Squares
)
{
    /// <summary>Degrees per sample.</summary>
    public Displacement Slope => TimeSquares > 0 ? Products * (1 / TimeSquares) : default;

    /// <summary>The SD about the line on each axis.</summary>
    public double ResidualDeg => Math.Sqrt(Math.Max(0, Squares - Slope.Dot(Products)) / (2 * Math.Max(1, Count - 2)));

    public Displacement At(int sample) => Mean + Slope * (sample - Time);

    public static LineFit Of(GazeSignal gaze, SampleRange range)
    {
        var whole = OfTracked(gaze, range);
        if (!double.IsNaN(whole.Squares))
            return whole;
        LineFit joined = default;
        foreach (var run in TrackedRunFinder.Without([range], SampleRanges.Gaps(gaze.XDeg, range)))
            joined = joined.Join(OfTracked(gaze, run));
        return joined;
    }

    /// <summary>The fit to the samples of both (Chan, Golub and LeVeque's update).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineFit Join(in LineFit other)
    {
        if (other.Count == 0)
            return this;
        double share = (double)other.Count / (Count + other.Count);
        double weight = Count * share;
        double later = other.Time - Time;
        var apart = other.Mean - Mean;
        return new(
            Count + other.Count,
            Time + later * share,
            Mean + apart * share,
            TimeSquares + other.TimeSquares + later * later * weight,
            Products + other.Products + apart * (later * weight),
            Squares + other.Squares + apart.Squared * weight
        );
    }

    /// <summary>Its squares are NaN if a sample is lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LineFit OfTracked(GazeSignal gaze, SampleRange range)
    {
        var x = gaze.XDeg[range.Start..range.End];
        var y = gaze.YDeg[range.Start..range.End];
        if (x.IsEmpty)
            return default;
        var origin = new Displacement(x[0], y[0]);
        Vector256<double> sumsX = default;
        Vector256<double> sumsY = default;
        Vector256<double> productsX = default;
        Vector256<double> productsY = default;
        Vector256<double> squareSums = default;
        int i = 0;
        for (var t = Vector256<double>.Indices; i + 4 <= x.Length; i += 4, t += Vector256.Create(4.0))
        {
            var dx = Vector256.Create(x[i..]) - Vector256.Create(origin.X);
            var dy = Vector256.Create(y[i..]) - Vector256.Create(origin.Y);
            sumsX += dx;
            sumsY += dy;
            productsX += t * dx;
            productsY += t * dy;
            squareSums += dx * dx + dy * dy;
        }
        var sum = new Displacement(Columnwise.Sum(sumsX), Columnwise.Sum(sumsY));
        var products = new Displacement(Columnwise.Sum(productsX), Columnwise.Sum(productsY));
        double squares = Columnwise.Sum(squareSums);
        for (; i < x.Length; i++)
        {
            var offset = new Displacement(x[i], y[i]) - origin;
            sum += offset;
            products += offset * i;
            squares += offset.Squared;
        }

        double count = x.Length;
        double time = (count - 1) / 2;
        var mean = sum * (1 / count);
        double timeSquares = count * (count * count - 1) / 12;
        return new(
            x.Length,
            range.Start + time,
            mean + origin,
            timeSquares,
            products - sum * time,
            squares - sum.Dot(mean)
        );
    }
}
