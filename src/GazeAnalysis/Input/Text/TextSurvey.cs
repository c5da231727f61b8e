using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>What one pass over some text shows, which spares most files all the others.</summary>
/// <param name="Feeds">The number of line feeds.</param>
/// <param name="IsTidy">Line feeds end the lines and nothing else does, and no character opens a group.</param>
internal readonly record struct TextSurvey(int Feeds, bool IsTidy)
{
    /// <summary>The characters that open a text or a vector, which may hold the delimiter.</summary>
    public static ReadOnlySpan<byte> GroupOpeners => "\"(["u8;

    /// <param name="buffer">Has <see cref="Chunk.Padding"/> after the text, which is overwritten.</param>
    /// <param name="length">The length of the text.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TextSurvey Of(byte[] buffer, int length)
    {
        buffer.AsSpan(length, Chunk.Padding).Clear();
        ref byte text = ref MemoryMarshal.GetArrayDataReference(buffer);
        var untidy = Vector256<byte>.Zero;
        int feeds = 0;
        for (nuint at = 0; at < (uint)length; at += (uint)Vector256<byte>.Count)
        {
            var bytes = Vector256.LoadUnsafe(ref text, at);
            var following = Vector256.LoadUnsafe(ref text, at + 1);
            var isLoneReturn = Vector256.AndNot(Is(bytes, '\r'), Is(following, '\n'));
            var opensGroup = Is(bytes, '"') | Is(bytes, '(') | Is(bytes, '[');
            untidy |= isLoneReturn | opensGroup | Is(bytes, (char)LineBreaks.Hidden);
            feeds += BitOperations.PopCount(Is(bytes, '\n').ExtractMostSignificantBits());
        }
        return new(feeds, untidy == Vector256<byte>.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Is(Vector256<byte> bytes, char wanted) =>
        Vector256.Equals(bytes, Vector256.Create((byte)wanted));
}
