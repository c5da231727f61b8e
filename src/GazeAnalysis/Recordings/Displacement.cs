using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>
/// A vector in the plane of the gaze angles: a position, a step or a velocity. Both axes share one register, so they
/// cost no more than one.
/// </summary>
internal readonly record struct Displacement(Vector128<double> Axes)
{
    public Displacement(double x, double y)
        : this(Vector128.Create(x, y)) { }

    public double X => Axes[0];

    public double Y => Axes[1];

    public double Squared => Dot(this);

    public double Length => Math.Sqrt(Squared);

    public static Displacement operator +(Displacement a, Displacement b) => new(a.Axes + b.Axes);

    public static Displacement operator -(Displacement a, Displacement b) => new(a.Axes - b.Axes);

    public static Displacement operator *(Displacement a, double factor) => new(a.Axes * factor);

    public void Deconstruct(out double x, out double y) => (x, y) = (X, Y);

    public double Dot(Displacement other) => Vector128.Sum(Axes * other.Axes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cross(Displacement other)
    {
        var products = Axes * Vector128.Shuffle(other.Axes, Vector128.Create(1L, 0));
        return products[0] - products[1];
    }

    /// <summary>The sizes of <see cref="Dot"/> and <see cref="Cross"/>, as X and Y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Displacement SizesOf(Displacement other)
    {
        var swapped = Vector128.Shuffle(other.Axes, Vector128.Create(1L, 0));
        return new(Vector128.Abs(X * other.Axes + Vector128.Create(Y, -Y) * swapped));
    }
}
