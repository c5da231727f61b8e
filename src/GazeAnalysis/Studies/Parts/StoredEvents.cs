using System.Runtime.InteropServices;

namespace GazeAnalysis;

/// <summary>The binary form of events: for each, a byte with its type and flags, and then its numbers.</summary>
internal static class StoredEvents
{
    private const int TypeMask = 15;
    private const int IsBinocular = 16;
    private const int HasHitPoint = 32;
    private const int HasVergence = 64;
    private const int IsCut = 128;

    /// <summary>The numbers that every event has.</summary>
    private const int NumberCount = 17;

    /// <summary>The length of what <see cref="Write(BinaryWriter, EventList)"/> writes.</summary>
    public static int BytesOf(EventList events) => checked(sizeof(int) + events.Sum(BytesOf));

    public static void Write(BinaryWriter writer, EventList events) => writer.WriteList(events, e => Write(writer, e));

    public static EventList Read(BinaryReader reader) => new(reader.ReadList(() => ReadEvent(reader)), []);

    private static int BytesOf(GazeEvent e)
    {
        const int EveryEvent = sizeof(byte) + NumberCount * sizeof(double);
        const int OfHitPoint = sizeof(int) + 3 * sizeof(double);
        const int OfVergence = sizeof(int) + 5 * sizeof(double);
        return EveryEvent + (e.HitPoint is null ? 0 : OfHitPoint) + (e.Vergence is null ? 0 : OfVergence);
    }

    private static void Write(BinaryWriter writer, GazeEvent e)
    {
        int flags = (int)e.Type;
        flags |= e.Binocular ? IsBinocular : 0;
        flags |= e.HitPoint is null ? 0 : HasHitPoint;
        flags |= e.Vergence is null ? 0 : HasVergence;
        flags |= e.IsCut ? IsCut : 0;
        writer.Write((byte)flags);
        ReadOnlySpan<double> numbers =
        [
            e.OnsetMs,
            e.OffsetMs,
            e.X,
            e.Y,
            e.XDeg,
            e.YDeg,
            e.StartXDeg,
            e.StartYDeg,
            e.EndXDeg,
            e.EndYDeg,
            e.AmplitudeDeg,
            e.PeakVelocityDegS,
            e.DirectionDeg,
            e.Pupil,
            e.PredictedOffsetMs,
            e.PredictedXDeg,
            e.PredictedYDeg,
        ];
        writer.Write(MemoryMarshal.AsBytes(numbers));
        if (e.HitPoint is var (x, y, z))
            writer.WriteNumbers(x, y, z);
        if (e.Vergence is var (disparityMm, vergenceDeg, point))
            writer.WriteNumbers(disparityMm, vergenceDeg, point.X, point.Y, point.Z);
    }

    private static GazeEvent ReadEvent(BinaryReader reader)
    {
        int flags = reader.ReadByte();
        Span<double> numbers = stackalloc double[NumberCount];
        reader.ReadExactly(MemoryMarshal.AsBytes(numbers));
        int next = 0;
        return new((EventType)(flags & TypeMask), OnsetMs: numbers[next++], OffsetMs: numbers[next++])
        {
            X = numbers[next++],
            Y = numbers[next++],
            XDeg = numbers[next++],
            YDeg = numbers[next++],
            StartXDeg = numbers[next++],
            StartYDeg = numbers[next++],
            EndXDeg = numbers[next++],
            EndYDeg = numbers[next++],
            AmplitudeDeg = numbers[next++],
            PeakVelocityDegS = numbers[next++],
            DirectionDeg = numbers[next++],
            Pupil = numbers[next++],
            PredictedOffsetMs = numbers[next++],
            PredictedXDeg = numbers[next++],
            PredictedYDeg = numbers[next],
            Binocular = (flags & IsBinocular) != 0,
            IsCut = (flags & IsCut) != 0,
            HitPoint = (flags & HasHitPoint) != 0 ? ReadHitPoint(reader) : null,
            Vergence = (flags & HasVergence) != 0 ? ReadVergence(reader) : null,
        };
    }

    private static Point3D ReadHitPoint(BinaryReader reader) =>
        reader.ReadNumbers() is [var x, var y, var z] ? new(x, y, z) : throw new InvalidDataException("It is damaged.");

    private static VergencePoint ReadVergence(BinaryReader reader) =>
        reader.ReadNumbers() is [var disparityMm, var vergenceDeg, var x, var y, var z]
            ? new(disparityMm, vergenceDeg, new(x, y, z))
            : throw new InvalidDataException("It is damaged.");
}
