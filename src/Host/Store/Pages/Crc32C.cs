using System.Buffers.Binary;
using System.Numerics;

namespace HotPot.Host.Store.Pages;

/// <summary>The CRC-32C register, without the final inversion, so that it can be carried from part to part.</summary>
internal static class Crc32C
{
    public const uint Start = uint.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Of(ReadOnlySpan<byte> bytes, uint sum = Start)
    {
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (byte rest in bytes)
            sum = BitOperations.Crc32C(sum, rest);
        return sum;
    }
}
