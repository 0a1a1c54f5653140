using System.Buffers.Binary;

namespace HotPot.Loaders.Images.Flir;

/// <summary>A part of a container, in the byte order that it has for itself.</summary>
internal readonly record struct FlirBytes(byte[] Data, bool IsBigEndian)
{
    /// <summary>A record begins with the number 2.</summary>
    public static FlirBytes OfRecord(byte[] data) => new(data, IsBigEndian: data[0] == 0);

    public ushort UInt16(int at) =>
        IsBigEndian
            ? BinaryPrimitives.ReadUInt16BigEndian(Data.AsSpan(at))
            : BinaryPrimitives.ReadUInt16LittleEndian(Data.AsSpan(at));

    public int Int32(int at) =>
        IsBigEndian
            ? BinaryPrimitives.ReadInt32BigEndian(Data.AsSpan(at))
            : BinaryPrimitives.ReadInt32LittleEndian(Data.AsSpan(at));

    public float Single(int at) => BitConverter.Int32BitsToSingle(Int32(at));
}
