using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace HotPot.Loaders.Images.Flir;

/// <summary>The sensor's counts in a container's image record.</summary>
internal static class RawCounts
{
    public const int DataAt = 32;
    public const int Compressed = 4;

    private const int Png = 3;

    public static (ImageSize Size, ushort[] Counts) Of(int subtype, FlirBytes record)
    {
        var size = ImageRules.Checked(record.UInt16(2), record.UInt16(4));
        var data = new ArraySegment<byte>(record.Data)[DataAt..];
        ushort[] counts = subtype switch
        {
            Png => FromPng(data),
            Compressed => JpegLs.Decode(data),
            _ => Plain(data, record.IsBigEndian),
        };
        int pixels = size.Width * size.Height;
        if (counts.Length < pixels || (counts.Length > pixels && subtype is Png or Compressed))
            throw new InvalidDataException($"its thermal image does not have the {size} pixels that it states");
        Array.Resize(ref counts, pixels);
        return (size, counts);
    }

    private static ushort[] Plain(ReadOnlySpan<byte> data, bool isBigEndian)
    {
        ushort[] counts = MemoryMarshal.Cast<byte, ushort>(data).ToArray();
        if (isBigEndian)
            BinaryPrimitives.ReverseEndianness(counts, counts);
        return counts;
    }

    // Cameras write the samples against PNG's byte order. The right order is the one in which the image is smooth.
    private static ushort[] FromPng(ArraySegment<byte> data)
    {
        var image = PngLoader.Read(new MemoryStream(data.Array!, data.Offset, data.Count));
        var (width, height) = image.Size;
        ushort[] counts = [.. Enumerable.Range(0, width * height).Select(k => (ushort)image[k % width, k / width])];
        ushort[] swapped = Array.ConvertAll(counts, BinaryPrimitives.ReverseEndianness);
        return Roughness(counts) < Roughness(swapped) ? counts : swapped;
    }

    private static long Roughness(ushort[] counts) =>
        counts.Zip(counts.Skip(1), (one, next) => (long)Math.Abs(next - one)).Sum();
}
