namespace GazeAnalysis;

/// <summary>A vector in the plane of the gaze angles: a position, a step or a velocity.</summary>
internal readonly record struct Displacement(double X, double Y)
{
    public double Squared => X * X + Y * Y;

    public double Length => Math.Sqrt(Squared);

    public static Displacement operator +(Displacement a, Displacement b) => new(a.X + b.X, a.Y + b.Y);

    public static Displacement operator -(Displacement a, Displacement b) => new(a.X - b.X, a.Y - b.Y);

    public static Displacement operator *(Displacement a, double factor) => new(a.X * factor, a.Y * factor);

    public double Dot(Displacement other) => X * other.X + Y * other.Y;

    public double Cross(Displacement other) => X * other.Y - Y * other.X;
}
