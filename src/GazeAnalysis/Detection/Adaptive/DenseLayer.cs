using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GazeAnalysis;

/// <summary>One fully connected layer: a row of weights and a bias for each output.</summary>
internal sealed record DenseLayer(float[] Weights, float[] Biases)
{
    /// <summary>Outputs are computed this many at a time, so their number is a multiple of it.</summary>
    public const int OutputGroup = 4;

    public int Outputs => Biases.Length;

    public int Inputs => Weights.Length / Biases.Length;

    /// <summary>
    /// Each vector lane is one case, summed in input order and without fused multiply-adds, so the result is the
    /// same at every vector width.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(FeatureTable input, FeatureTable output, bool rectify)
    {
        int inputs = input.Rows;
        int stride = input.Stride;
        ArgumentOutOfRangeException.ThrowIfNotEqual(inputs * Outputs, Weights.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(Outputs % OutputGroup, 0);
        output.Reshape(Outputs, input.Cases);
        for (int o = 0; o < Outputs; o += OutputGroup)
            ApplyGroup(Weights.AsSpan(o * inputs), Biases.AsSpan(o), input, output.Cells[(o * stride)..], rectify);
    }

    /// <summary>Four outputs for two vectors of cases at a time, which is as many sums as the registers hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyGroup(
        ReadOnlySpan<float> weights,
        ReadOnlySpan<float> biases,
        FeatureTable input,
        Span<float> output,
        bool rectify
    )
    {
        nuint inputs = (nuint)input.Rows;
        nuint stride = (nuint)input.Stride;
        nuint lanes = (nuint)Vector<float>.Count;
        ref float cells = ref MemoryMarshal.GetReference(input.Cells);
        ref float target = ref MemoryMarshal.GetReference(output);
        ref float w0 = ref MemoryMarshal.GetReference(weights);
        ref float w1 = ref Unsafe.Add(ref w0, inputs);
        ref float w2 = ref Unsafe.Add(ref w1, inputs);
        ref float w3 = ref Unsafe.Add(ref w2, inputs);
        for (nuint at = 0; at < stride; at += 2 * lanes)
        {
            var (a0, a1, a2, a3) = (
                Vector.Create(biases[0]),
                Vector.Create(biases[1]),
                Vector.Create(biases[2]),
                Vector.Create(biases[3])
            );
            var (b0, b1, b2, b3) = (a0, a1, a2, a3);
            for (nuint i = 0, cell = at; i < inputs; i++, cell += stride)
            {
                var a = Vector.LoadUnsafe(ref cells, cell);
                var b = Vector.LoadUnsafe(ref cells, cell + lanes);
                Add(Unsafe.Add(ref w0, i), a, b, ref a0, ref b0);
                Add(Unsafe.Add(ref w1, i), a, b, ref a1, ref b1);
                Add(Unsafe.Add(ref w2, i), a, b, ref a2, ref b2);
                Add(Unsafe.Add(ref w3, i), a, b, ref a3, ref b3);
            }
            Store(a0, b0, rectify, ref Unsafe.Add(ref target, at));
            Store(a1, b1, rectify, ref Unsafe.Add(ref target, at + stride));
            Store(a2, b2, rectify, ref Unsafe.Add(ref target, at + 2 * stride));
            Store(a3, b3, rectify, ref Unsafe.Add(ref target, at + 3 * stride));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(
        float weight,
        Vector<float> a,
        Vector<float> b,
        ref Vector<float> sumA,
        ref Vector<float> sumB
    )
    {
        var weights = Vector.Create(weight);
        sumA += weights * a;
        sumB += weights * b;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> a, Vector<float> b, bool rectify, ref float target)
    {
        if (rectify)
        {
            a &= Vector.GreaterThan<float>(a, Vector<float>.Zero);
            b &= Vector.GreaterThan<float>(b, Vector<float>.Zero);
        }
        a.StoreUnsafe(ref target);
        b.StoreUnsafe(ref target, (nuint)Vector<float>.Count);
    }
}
