using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>Decodes the samples of an EDF file straight into the recording's columns.</summary>
internal sealed class EdfSamples(EyeLinkSamples samples)
{
    /// <summary>What a lost position is stored as.</summary>
    public const short Missing = short.MinValue;

    /// <summary>Samples are decoded so many at a time: first their times, then each eye.</summary>
    private const int BatchRows = 1024;

    /// <summary>Where the fields of each sample of the batch start.</summary>
    private readonly int[] _fieldsAt = new int[BatchRows];
    private EdfSampleLayout? _layout;
    private Eye[] _eyes = [];
    private double _gazeDivisor;
    private long _wholeMs;
    private double _lastMs;

    public bool HasGaze { get; private set; }

    /// <summary>Some sample is flagged as half a millisecond later than its stamp.</summary>
    public bool HasHalfMilliseconds { get; private set; }

    public void StartBlock(double gazeDivisor)
    {
        _gazeDivisor = gazeDivisor;
        _layout = null;
    }

    /// <summary>Reads a batch of samples, up to another kind of record, the end of the bytes or a fault.</summary>
    /// <returns>The number of bytes that were used, which is 0 if the first sample is not whole.</returns>
    public int Read(ReadOnlySpan<byte> bytes, out EdfFault? fault)
    {
        fault = _layout is null ? TakeLayout(BinaryPrimitives.ReadUInt16BigEndian(bytes)) : null;
        if (_layout is not { } layout)
            return 0;
        samples.MakeRoom(BatchRows);
        var (rows, used) = ReadTimes(bytes, layout, out fault);
        for (int place = 0; place < _eyes.Length; place++)
            ReadEye(bytes, layout, place, _fieldsAt.AsSpan(0, rows));
        samples.Commit(rows, _eyes);
        return used;
    }

    private EdfFault? TakeLayout(int flags)
    {
        if ((flags & EdfSampleLayout.UnknownFields) != 0)
            return EdfFault.Damage($"its samples have unknown fields (flags {flags:X4})");
        if ((flags & EdfSampleLayout.AbsoluteTime) == 0)
            return EdfFault.Damage("the first sample of a block has no time");
        var layout = new EdfSampleLayout(flags);
        _eyes = (layout.HasLeft, layout.HasRight) switch
        {
            (true, true) => [Eye.Left, Eye.Right],
            (true, false) => [Eye.Left],
            (false, true) => [Eye.Right],
            _ => [],
        };
        HasGaze |= layout.HasGaze && _eyes.Length > 0;
        _layout = layout;
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Rows, int Bytes) ReadTimes(ReadOnlySpan<byte> bytes, EdfSampleLayout layout, out EdfFault? fault)
    {
        fault = null;
        var timesMs = samples.TimeMs.AsSpan(samples.Count, BatchRows);
        int[] fieldsAtRow = _fieldsAt;
        long wholeMs = _wholeMs;
        double lastMs = _lastMs;
        int rows = 0;
        int used = 0;
        while (rows < timesMs.Length && bytes.Length - used >= sizeof(ushort))
        {
            var record = bytes[used..];
            int flags = BinaryPrimitives.ReadUInt16BigEndian(record);
            if ((flags & EdfSampleLayout.FieldFlags) != layout.Flags)
            {
                if ((flags & EdfSampleLayout.IsSample) != 0)
                    fault = ChangeOfFlags(layout.Flags, flags);
                break;
            }
            bool isAbsolute = (flags & EdfSampleLayout.AbsoluteTime) != 0;
            int fieldsAt = sizeof(ushort) + (isAbsolute ? sizeof(uint) : sizeof(byte));
            int length = fieldsAt + layout.FixedBytes;
            if (layout.HasHeadBlock)
                length += length < record.Length ? EdfSampleLayout.HeadBlockBytes(record[length]) : 1;
            if (length > record.Length)
                break;

            wholeMs = isAbsolute ? BinaryPrimitives.ReadUInt32BigEndian(record[2..]) : wholeMs + record[2];
            double timeMs = wholeMs;
            if ((flags & EdfSampleLayout.HalfMsLater) != 0)
            {
                timeMs += 0.5;
                HasHalfMilliseconds = true;
            }
            if (timeMs < lastMs)
            {
                fault = EdfFault.Damage("a sample's time runs backwards");
                break;
            }
            timesMs[rows] = lastMs = timeMs;
            fieldsAtRow[rows++] = used + fieldsAt;
            used += length;
        }
        _wholeMs = wholeMs;
        _lastMs = lastMs;
        return (rows, used);
    }

    private static EdfFault ChangeOfFlags(int from, int to) =>
        EdfFault.Damage($"a sample's flags change from {from:X4} to {to:X4}");

    private void ReadEye(ReadOnlySpan<byte> bytes, EdfSampleLayout layout, int place, ReadOnlySpan<int> fieldsAt)
    {
        var eye = samples.Of(_eyes[place]);
        if (!layout.HasGaze || !layout.HasPupil)
            eye.Blank(samples.Count, samples.Count + fieldsAt.Length);
        if (layout.HasGaze && !fieldsAt.IsEmpty)
        {
            var points = bytes[(layout.GazeAt + place * sizeof(int))..];
            ReadPoints(points, fieldsAt, _gazeDivisor, eye.X.AsSpan(samples.Count), eye.Y.AsSpan(samples.Count));
        }
        if (layout.HasPupil && !fieldsAt.IsEmpty)
            ReadSizes(bytes[(layout.PupilAt + place * sizeof(ushort))..], fieldsAt, eye.Pupil.AsSpan(samples.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadPoints(
        ReadOnlySpan<byte> bytes,
        ReadOnlySpan<int> places,
        double divisor,
        Span<double> xs,
        Span<double> ys
    )
    {
        for (int i = 0; i < places.Length; i++)
        {
            int point = BinaryPrimitives.ReadInt32BigEndian(bytes.Slice(places[i], sizeof(int)));
            short x = (short)(point >> 16);
            short y = (short)point;
            bool isLost = x == Missing || y == Missing;
            var position = isLost ? Vector128.Create(double.NaN) : Vector128.Create((double)x, y) / divisor;
            xs[i] = position[0];
            ys[i] = position[1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadSizes(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> places, Span<double> sizes)
    {
        for (int i = 0; i < places.Length; i++)
            sizes[i] = BinaryPrimitives.ReadUInt16BigEndian(bytes.Slice(places[i], sizeof(ushort)));
    }
}
